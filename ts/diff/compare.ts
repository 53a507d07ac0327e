import type { Change, ChangeType } from "./change.js";
import { contentOf, endsOf, stepsTo, stepTo } from "./describe.js";
import type { Node } from "./node.js";
import { type Moves, type Pairing, pairChildren } from "./pairing.js";
import type { Property, Value } from "./reading.js";

type Side = "added" | "removed";

export function valueOn(side: Side, value: string): Pick<Change, "oldValue" | "newValue"> {
  return side === "added" ? { newValue: value } : { oldValue: value };
}

/** Equal text is the same value even if two releases read it differently. */
function isSame(old: Value | undefined, now: Value | undefined): boolean {
  return old?.meaning === now?.meaning || old?.text === now?.text;
}

class Comparison {
  readonly changes: Change[] = [];
  /** The element in the new model for each old one that is being compared, or has been. */
  readonly #successors = new Map<Node, Node>();

  constructor(private readonly moves: Moves) {}

  compare(old: Node, now: Node): void {
    if (old.digest === now.digest) return;
    if (now.owner === now) this.#successors.set(old, now);
    const [was, is] = [old.value, now.value];
    if (!isSame(was, is)) {
      const [oldValue, newValue] = [was?.text ?? "", is?.text ?? ""];
      const follows = now.shape?.isReference && this.moves.follow(oldValue) === newValue;
      const part = now.shape !== undefined && now.shape.value === undefined ? "#text" : undefined;
      this.#addPart("changed", now, part, { oldValue, newValue, ...(follows && { followsTarget: true }) });
    }
    this.#compareProperties(old.properties, now.properties, now);

    const pairing = pairChildren(old, now, this.moves);
    for (const child of pairing.leftOver) this.#addUnpaired("removed", child);
    for (const [at, child] of pairing.news.entries()) {
      const before = pairing.olds[at];
      if (before === undefined) this.#addUnpaired("added", child);
      else {
        if (before.shortName !== child.shortName && !child.isNumbered) this.#addWhole("renamed", child, before);
        this.compare(before, child);
      }
    }
    if (!pairing.isInPlace && old.isOrdered && now.isOrdered) this.#compareOrder(old, now, pairing);
  }

  #compareProperties(old: readonly Property[], now: readonly Property[], node: Node): void {
    for (const { key, name, text } of old) {
      if (!now.some((other) => other.key === key)) this.#addPart("removed", node, name, { oldValue: text });
    }
    for (const property of now) {
      const { key, name, text: newValue } = property;
      const before = old.find((other) => other.key === key);
      if (before === undefined) this.#addPart("added", node, name, { newValue });
      else if (!isSame(before, property)) this.#addPart("changed", node, name, { oldValue: before.text, newValue });
    }
  }

  /** Shows the entries that both lists have, from the first to the last that is out of place. */
  #compareOrder(old: Node, now: Node, { olds, leftOver }: Pairing): void {
    const gone = new Set(leftOver);
    const before = old.children.filter((child) => !gone.has(child));
    const after = olds.filter((child) => child !== undefined);
    const isDisplaced = (child: Node, at: number): boolean => child !== after[at];
    const [first, last] = [before.findIndex(isDisplaced), before.findLastIndex(isDisplaced)];
    if (first < 0) return;
    const list = (nodes: Node[]): string =>
      nodes
        .slice(first, last + 1)
        .map((node) => node.shortName ?? stepTo(node))
        .join(", ");
    this.#addPart("changed", now, "#order", { oldValue: list(before), newValue: list(after) });
  }

  /** An element that its parent has on one side only. Packages and lists are looked into. */
  #addUnpaired(side: Side, node: Node): void {
    const partner = this.moves.partners.get(node);
    if (partner !== undefined) {
      if (side === "added") this.#addMove(partner, node);
    } else if (node.isNumbered) {
      this.changes.push({ type: side, path: node.path, kind: node.name, ...valueOn(side, endsOf(node)) });
    } else if (node.shortName !== undefined) {
      this.#addWhole(side, node);
      this.#lookInto(side, node, node.name === "AR-PACKAGE");
    } else if (node.holdsNamed) {
      if (side === "added") this.#compareProperties([], node.properties, node);
      else this.#compareProperties(node.properties, [], node);
      for (const child of node.children) this.#addUnpaired(side, child);
    } else {
      this.#addPart(side, node, undefined, valueOn(side, contentOf(node)));
    }
  }

  /** Finds what has moved into a new element, and with `listsNamed` the elements that come or go with it. */
  #lookInto(side: Side, top: Node, listsNamed: boolean): void {
    const { partners } = this.moves;
    if (!listsNamed && (side === "removed" || partners.size === 0)) return;
    top.visit((node) => {
      const isReported = node !== top && (partners.has(node) || (listsNamed && node.shortName !== undefined));
      if (isReported) this.#addUnpaired(side, node);
      return !isReported;
    });
  }

  #addMove(old: Node, now: Node): void {
    this.#addWhole("moved", now, old);
    this.compare(old, now);
  }

  #addWhole(type: ChangeType, { path, name }: Node, old?: Node): void {
    this.changes.push({ type, path, kind: name, ...(old && { oldPath: old.path }) });
  }

  #addPart(type: ChangeType, node: Node, part: string | undefined, values: Partial<Change>): void {
    const { path, name } = this.#successors.get(node.owner) ?? node.owner;
    const detail = [...stepsTo(node), ...(part === undefined ? [] : [part])].join("/") || "#text";
    this.changes.push({ type, path, kind: name, detail, ...values });
  }
}

export function compareNodes(old: Node, now: Node, moves: Moves): Change[] {
  const comparison = new Comparison(moves);
  comparison.compare(old, now);
  return comparison.changes;
}
