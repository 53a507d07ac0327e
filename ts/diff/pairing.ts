// Which child of an old element is which child of the new one.
import { align } from "./align.js";
import { endsOf, labelOf } from "./describe.js";
import { changedInPlace } from "./in-place.js";
import type { Node } from "./node.js";

/** What is known of moves and new names beforehand. */
export interface Moves {
  /** The element with the same UUID in the other model, where that may not be at the same path. */
  readonly partners: ReadonlyMap<Node, Node>;
  /** What an old path, or a text that starts with one, has become. */
  follow(oldPath: string): string;
}

type KeyOf = (node: Node, follow: (path: string) => string) => string | number | undefined;

const byDigest: KeyOf = (node) => node.digest;
const byKind: KeyOf = (node) => node.key;
const byName: KeyOf = (node) => `${node.key} ${node.isNumbered ? endsOf(node) : node.shortName}`;
const byVariant: KeyOf = (node, follow) =>
  `${byName(node, follow)} ${node.child("VARIATION-POINT")?.child("SHORT-LABEL")?.value?.text}`;
const byUuid: KeyOf = ({ key, uuid }) => uuid && `${key} ${uuid}`;

const byLabel: KeyOf = (node, follow) => {
  const label = labelOf(node);
  return label && `${node.key} ${follow(label)}`;
};

/** By the elements that it refers to or holds. */
const byLandmarks: KeyOf = (node, follow) => {
  const landmarks: string[] = [];
  node.visit(({ shortName, shape, value }) => {
    if (shortName !== undefined) landmarks.push(shortName);
    else if (shape?.isReference && value) landmarks.push(follow(value.text));
    return shortName === undefined;
  });
  return landmarks.length === 0 ? undefined : `${byLabel(node, follow) ?? node.key} ${landmarks.sort().join(" ")}`;
};

/** An entry of a list of references that points elsewhere is another entry, and so is one with another label. */
const byTurn: KeyOf = (node) => {
  const isReference = node.shape?.isReference || node.name.endsWith("-REF-CONDITIONAL");
  const isListed = node.parent?.shape?.isList && node.parent.children.length > 1;
  return (isReference && isListed) || labelOf(node) !== undefined ? undefined : node.key;
};

export interface Pairing {
  /** The new children. If `isInPlace`, those that have not changed may be left out. */
  readonly news: readonly Node[];
  /** For each of those, the old child. */
  readonly olds: readonly (Node | undefined)[];
  /** The old children that have no new one. */
  readonly leftOver: readonly Node[];
  readonly isInPlace: boolean;
}

export function pairChildren(old: Node, now: Node, moves: Moves): Pairing {
  const changed = changedInPlace(old, now, moves.partners);
  if (changed) return { olds: changed[0], news: changed[1], leftOver: [], isInPlace: true };
  const search = new Search(old, now, moves);
  return {
    news: now.children,
    olds: now.children.map((child) => search.oldOf.get(child)),
    leftOver: old.children.filter((child) => !search.isPaired(child)),
    isInPlace: false,
  };
}

class Search {
  /** The old child for each new one that has one. */
  readonly oldOf = new Map<Node, Node>();
  readonly #paired = new Set<Node>();

  constructor(
    old: Node,
    now: Node,
    private readonly moves: Moves,
  ) {
    for (const child of now.children) {
      const partner = moves.partners.get(child);
      if (partner?.parent === old) this.#pair(partner, child);
    }
    const select = (isNamed: boolean): [Node[], Node[]] => {
      const isSelected = (child: Node) => (child.shortName !== undefined) === isNamed && !moves.partners.has(child);
      return [old.children.filter(isSelected), now.children.filter(isSelected)];
    };
    const [named, unnamed] = [select(true), select(false)];
    this.#match(...named, byDigest);
    this.#match(...named, byName, true);
    for (const keyOf of [byVariant, byName]) this.#match(...named, keyOf);
    this.#match(...named, byUuid, true);

    if (old.isOrdered && now.isOrdered) this.#matchInOrder(...unnamed);
    else {
      this.#match(...unnamed, byDigest);
      if (!now.shape?.isList) this.#match(...unnamed, byKind, true);
      for (const keyOf of [byLandmarks, byLabel, byTurn]) this.#match(...unnamed, keyOf);
    }
  }

  isPaired(child: Node): boolean {
    return this.#paired.has(child);
  }

  #pair(old: Node, now: Node): void {
    this.oldOf.set(now, old);
    this.#paired.add(old).add(now);
  }

  #matchInOrder(old: readonly Node[], now: readonly Node[]): void {
    // In a table of values whose size stays, the position is what counts.
    const isTable = old.length === now.length && old.every(({ key, value }, at) => value && key === now[at]?.key);
    if (isTable) this.#match(old, now, byKind);
    else {
      const stretches = align(old, now, (before, after) => this.#pair(before, after));
      // An entry that only has another place is no removal and addition. Among plain values that is chance.
      if (old.every((node) => node.shape?.value === undefined)) this.#match(old, now, byDigest);
      for (const stretch of stretches) this.#match(...stretch, byKind);
    }
  }

  /** Pairs those that are still free and have the same key: in turn, or with `onlyUnique` if no others share it. */
  #match(old: readonly Node[], now: readonly Node[], keyOf: KeyOf, onlyUnique = false): void {
    const isFree = (node: Node): boolean => !this.#paired.has(node);
    if (!old.some(isFree) || !now.some(isFree)) return;
    const group = (nodes: readonly Node[], follow: (path: string) => string) => {
      const groups = new Map<string | number, Node[]>();
      for (const node of nodes) {
        const key = isFree(node) ? keyOf(node, follow) : undefined;
        if (key !== undefined) groups.get(key)?.push(node) ?? groups.set(key, [node]);
      }
      return groups;
    };
    const oldGroups = group(old, this.moves.follow);
    for (const [key, nodes] of group(now, (path) => path)) {
      const others = oldGroups.get(key) ?? [];
      if (onlyUnique && nodes.length + others.length > 2) continue;
      for (const [turn, other] of others.slice(0, nodes.length).entries()) this.#pair(other, nodes[turn] as Node);
    }
  }
}
