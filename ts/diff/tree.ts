// A canonical text with a digest for each element. An element becomes a node only if a comparison gets to it, so the
// number of objects follows the size of the differences.
import { Outline } from "../markup/outline.js";
import type { Shape } from "../markup/shape.js";
import type { DiffOptions } from "./change.js";
import { Digester } from "./digester.js";
import { Node } from "./node.js";
import { orderMatters } from "./order.js";
import { Reading } from "./reading.js";

const NONE: readonly never[] = [];

export interface TreeOptions extends DiffOptions {
  /** In a YAML project, a connector's name only counts those before it. */
  readonly numbersConnectors?: boolean;
}

export class Tree {
  readonly outline: Outline;
  readonly reading: Reading;
  readonly #digests: Float64Array;
  readonly #nodes: (Node | undefined)[];

  constructor(
    text: string | Uint8Array,
    shape: Shape,
    readonly options: TreeOptions,
  ) {
    this.outline = new Outline(text, shape);
    this.reading = new Reading(this.outline, options, (element) => this.digest(element));
    const size = this.outline.after(Outline.ROOT);
    this.#nodes = new Array(size);
    this.#digests = new Float64Array(size);
    new Digester(this.outline, this.reading, this.#digests).run(Outline.ROOT);
  }

  get root(): Node {
    return this.node(Outline.ROOT);
  }

  node(element: number): Node {
    this.#nodes[element] ??= new Node(this, element);
    return this.#nodes[element];
  }

  digest(element: number): number {
    return this.#digests[element] as number;
  }

  /** Without the short name. Mixed content has none. */
  children(element: number, nameElement: number | undefined): readonly number[] {
    if (this.reading.isOneValue(element)) return NONE;
    const children = this.outline.children(element);
    if (nameElement !== undefined) children.splice(children.indexOf(nameElement), 1);
    return children;
  }

  isOrdered(element: number): boolean {
    return !this.reading.isOneValue(element) && orderMatters(this.outline, element);
  }

  /** The first element from `start` up to `end` that has a path and is not part of a value, or else `end`. */
  nextNamed(start: number, end: number): number {
    const { outline, reading } = this;
    let element = start;
    while (element < end && reading.nameElement(element) === undefined) {
      element = outline.tag(element).shape?.value === undefined ? element + 1 : outline.after(element);
    }
    return Math.min(element, end);
  }
}
