import type { Node } from "./node.js";
import { type Moves, pairChildren } from "./pairing.js";

export const NO_MOVES: Moves = { partners: new Map(), follow: (path) => path };

/** The elements by kind and UUID. Copies often share a UUID, and then it identifies none of them. */
function indexByUuid(tops: readonly Node[]): Map<string, number | undefined> {
  const found = new Map<string, number | undefined>();
  for (const top of tops) {
    const { reading } = top.tree;
    for (const element of top.namedElements()) {
      const uuid = reading.uuid(element);
      if (uuid === undefined) continue;
      const key = `${reading.key(element)} ${uuid}`;
      found.set(key, found.has(key) ? undefined : element);
    }
  }
  return found;
}

/** Finds the elements that keep their UUID but not their path. Only what differs by path is searched. */
export function findMoves(oldRoot: Node, newRoot: Node): Moves {
  const [oldStrays, newStrays]: [Node[], Node[]] = [[], []];
  const pairs: [Node, Node][] = [];
  const search = (old: Node, now: Node): void => {
    if (old.digest === now.digest) return;
    if (old.uuid !== now.uuid) {
      oldStrays.push(old);
      newStrays.push(now);
      return;
    }
    if (old.shortName !== now.shortName && !now.isNumbered) pairs.push([old, now]);
    if (!old.holdsNamed && !now.holdsNamed) return;
    const { olds, news, leftOver } = pairChildren(old, now, NO_MOVES);
    for (const child of leftOver) oldStrays.push(child);
    for (const [at, after] of news.entries()) {
      const before = olds[at];
      if (before === undefined) newStrays.push(after);
      else search(before, after);
    }
  };
  search(oldRoot, newRoot);

  if (oldStrays.length > 0 && newStrays.length > 0) {
    const candidates = indexByUuid(oldStrays);
    for (const [key, now] of indexByUuid(newStrays)) {
      const old = candidates.get(key);
      if (old !== undefined && now !== undefined) pairs.push([oldRoot.tree.node(old), newRoot.tree.node(now)]);
    }
  }
  if (pairs.length === 0) return NO_MOVES;

  const partners = new Map<Node, Node>();
  for (const [old, now] of pairs) partners.set(old, now).set(now, old);
  const paths = new Map(pairs.map(([old, now]) => [old.path, now.path]));
  const follow = (text: string): string => {
    const space = text.indexOf(" ");
    for (let end = space < 0 ? text.length : space; end > 0; end = text.lastIndexOf("/", end - 1)) {
      const moved = paths.get(text.slice(0, end));
      if (moved !== undefined) return moved + text.slice(end);
    }
    return text;
  };
  return { partners, follow };
}
