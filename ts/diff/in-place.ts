// The usual case of pairing, which needs no search and no nodes for what is unchanged: all children are where they
// were, and a name tells each that has changed from its siblings.
import type { Node } from "./node.js";
import type { Tree } from "./tree.js";

/** An element's short name as a digest, or else its key. Undefined if the digest would hold more than the name. */
function nameOf(tree: Tree, element: number): number | string | undefined {
  const { outline, reading } = tree;
  const name = reading.nameElement(element);
  if (name === undefined) return reading.key(element);
  return outline.isPlain(name) && !outline.hasAttributes(name) ? tree.digest(name) : undefined;
}

function areUnique(tree: Tree, changed: readonly number[], all: readonly number[]): boolean {
  if (changed.length === 0 || all.length === 1) return true;
  const names = new Set(changed.map((element) => nameOf(tree, element)));
  let count = 0;
  for (const element of all) {
    const name = nameOf(tree, element);
    if (name === undefined) return false;
    if (names.has(name)) count++;
  }
  return count === names.size;
}

/** The children that differ or have a partner, in pairs. Undefined if this is not the usual case. */
export function changedInPlace(
  old: Node,
  now: Node,
  partners: ReadonlyMap<Node, Node>,
): [olds: Node[], news: Node[]] | undefined {
  const oldChildren = old.childElements;
  const newChildren = now.childElements;
  if (oldChildren.length !== newChildren.length) return undefined;
  const olds: Node[] = [];
  const news: Node[] = [];
  const changed: number[] = [];
  for (let at = 0; at < newChildren.length; at++) {
    const oldChild = oldChildren[at] as number;
    const newChild = newChildren[at] as number;
    const isSame = old.tree.digest(oldChild) === now.tree.digest(newChild);
    if (isSame && partners.size === 0) continue;
    const before = old.tree.node(oldChild);
    const after = now.tree.node(newChild);
    if (partners.has(before) || partners.has(after)) {
      if (partners.get(before) !== after) return undefined;
    } else if (!isSame) {
      const name = nameOf(now.tree, newChild);
      if (name === undefined || name !== nameOf(old.tree, oldChild) || before.key !== after.key) return undefined;
      if (after.isNumbered || (typeof name === "string" && now.shape?.isList)) return undefined;
      changed.push(newChild);
    }
    olds.push(before);
    news.push(after);
  }
  return areUnique(now.tree, changed, newChildren) ? [olds, news] : undefined;
}
