import type { Shape } from "../markup/shape.js";
import type { Property, Value } from "./reading.js";
import type { Tree } from "./tree.js";

/** An element with only what has meaning. */
export class Node {
  readonly name: string;
  /** The name as it is compared: with the namespace for the prefix. */
  readonly key: string;
  /** Undefined for a foreign element. */
  readonly shape: Shape | undefined;
  /** Equal for elements that mean the same. */
  readonly digest: number;
  /** Kept by `stepTo`, which finds it for all siblings at once. */
  step: string | undefined;
  readonly #nameElement: number | undefined;
  #shortName: string | undefined;
  #path: string | undefined;
  #children: readonly Node[] | undefined;

  constructor(
    readonly tree: Tree,
    private readonly element: number,
  ) {
    const { name, shape } = tree.outline.tag(element);
    this.name = name;
    this.key = tree.reading.key(element);
    this.shape = shape;
    this.#nameElement = tree.reading.nameElement(element);
    this.digest = tree.digest(element);
  }

  /** Set if the element has a path. */
  get shortName(): string | undefined {
    if (this.#nameElement !== undefined) this.#shortName ??= this.tree.reading.value(this.#nameElement)?.text;
    return this.#shortName;
  }

  get parent(): Node | undefined {
    const parent = this.tree.outline.parent(this.element);
    return parent === undefined ? undefined : this.tree.node(parent);
  }

  /** The element's text. Mixed content is one value, and has no children. */
  get value(): Value | undefined {
    return this.tree.reading.value(this.element);
  }

  get properties(): readonly Property[] {
    return this.tree.reading.properties(this.element, this.#nameElement);
  }

  /** Without the short name. */
  get children(): readonly Node[] {
    this.#children ??= this.childElements.map((child) => this.tree.node(child));
    return this.#children;
  }

  /** The `children` by their numbers in the tree. */
  get childElements(): readonly number[] {
    return this.tree.children(this.element, this.#nameElement);
  }

  get isOrdered(): boolean {
    return this.tree.isOrdered(this.element);
  }

  /** This element and those inside it that have a path, by their numbers in the tree. */
  *namedElements(): Generator<number> {
    const { tree } = this;
    const end = tree.outline.after(this.element);
    for (let at = tree.nextNamed(this.element, end); at < end; at = tree.nextNamed(at + 1, end)) yield at;
  }

  get holdsNamed(): boolean {
    const end = this.tree.outline.after(this.element);
    return this.shape?.value === undefined && this.tree.nextNamed(this.element + 1, end) < end;
  }

  /** True for a connector that its ends identify, and not its name. */
  get isNumbered(): boolean {
    return this.tree.options.numbersConnectors === true && this.name.endsWith("-SW-CONNECTOR");
  }

  get uuid(): string | undefined {
    return this.#nameElement === undefined ? undefined : this.tree.reading.uuid(this.element);
  }

  /** This node if it has a path, or else the nearest around it that has one, or else the root. */
  get owner(): Node {
    return this.shortName === undefined && this.parent !== undefined ? this.parent.owner : this;
  }

  /** The owner's path. The root's is `/`. */
  get path(): string {
    const { owner } = this;
    const { parent } = owner;
    if (parent === undefined) return "/";
    // Joined, since the pieces of a sum would be put together again and again in sorting.
    owner.#path ??= [parent.path === "/" ? "" : parent.path, owner.shortName].join("/");
    return owner.#path;
  }

  property(name: string): string | undefined {
    return this.properties.find((property) => property.name === name)?.text;
  }

  child(name: string): Node | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** Visits this node and those inside it, except inside those for which `enter` returns false. */
  visit(enter: (node: Node) => boolean): void {
    if (enter(this)) for (const child of this.children) child.visit(enter);
  }
}
