import type { AutosarModel, Element, XmlElement, XmlNode } from "autosar-data-ts";
import { byName, sortedBy } from "../support/order.js";
import { Reading } from "../support/reading.js";
import { descriptionOf, type Numeric, parseNumeric, textOf } from "../support/values.js";
import type { ComponentItem } from "./types.js";

/** What the nodes of one model share. */
export class Source {
  readonly references: Reading;
  /** Foreign elements come with a warning, so a model without any need not be asked for them. */
  readonly hasForeignElements: boolean;
  #systemConstants: Map<string | undefined, Node | undefined> | undefined;

  constructor(readonly model: AutosarModel) {
    this.references = new Reading(model);
    this.hasForeignElements = model.problems.length > 0;
  }

  /** The named elements of some kinds, sorted by path. */
  all(...elementNames: string[]): Node[] {
    const elements = this.model.files.length === 0 ? [] : elementNames.flatMap((name) => this.model.findAll(name));
    const named = elements.filter((element) => element.isIdentifiable);
    return sortedBy(
      named.map((element) => new Node(this, element)),
      (node) => node.path,
    );
  }

  isAutosarName(name: string): boolean {
    try {
      this.model.rootElement.getSubElement(name);
      return true;
    } catch {
      return false;
    }
  }

  systemConstant(path: string | undefined): Node | undefined {
    this.#systemConstants ??= new Map(
      this.all("SW-SYSTEMCONSTANT-VALUE-SET")
        .flatMap((set) => set.list("SW-SYSTEMCONSTANT-VALUES"))
        .map((value) => [value.reference("SW-SYSTEMCONST-REF"), value.child("VALUE")]),
    );
    return this.#systemConstants.get(path);
  }
}

const SPECIAL_NUMBERS = new Map([
  ["INF", Number.POSITIVE_INFINITY],
  ["+INF", Number.POSITIVE_INFINITY],
  ["-INF", Number.NEGATIVE_INFINITY],
  ["NAN", Number.NaN],
]);

const isElement = <Item extends XmlNode>(node: Item): node is Item & XmlElement => node.kind === "element";

/** An element of the model or of its foreign content. Tools put data where the schema has no place for it. */
export class Node {
  readonly elementName: string;
  readonly #source: Source;
  readonly #parent: Node | undefined;
  readonly #element: Element | undefined;
  readonly #foreign: XmlElement | undefined;
  #children: Node[] | undefined;
  #path: string | undefined;

  constructor(source: Source, content: Element | XmlElement, parent?: Node) {
    this.#source = source;
    this.#parent = parent;
    if ("kind" in content) this.#foreign = content;
    else this.#element = content;
    this.elementName = "kind" in content ? content.name.replace(/^.*:/, "") : content.elementName;
  }

  get children(): Node[] {
    if (this.#children !== undefined) return this.#children;
    const foreign = this.#foreign?.children ?? (this.#source.hasForeignElements ? this.#element?.foreignContent : []);
    const contents = [...(this.#element?.subElements ?? []), ...(foreign ?? []).filter(isElement)];
    this.#children = contents.map((content) => new Node(this.#source, content, this));
    return this.#children;
  }

  /** The first node along a chain of names. */
  child(...names: string[]): Node | undefined {
    let found: Node | undefined = this;
    for (const name of names) found = found?.children.find((node) => node.elementName === name);
    return found;
  }

  /** The nearest node at any depth whose name matches. */
  find(name: RegExp): Node | undefined {
    for (let level = this.children; level.length > 0; level = level.flatMap((node) => node.children)) {
      const found = level.find((node) => name.test(node.elementName));
      if (found) return found;
    }
    return undefined;
  }

  /** The items of the list at the end of a chain of names, in their order. A vendor's own elements are no items. */
  list(...names: string[]): Node[] {
    const items = this.child(...names)?.children ?? [];
    return items.filter((item) => item.#element !== undefined || this.#source.isAutosarName(item.elementName));
  }

  /** Reads the named items of a list, and sorts them by name. Of variants, the first stands. */
  named<Item extends ComponentItem>(list: string, read: (node: Node) => Item): Item[] {
    const items = byName(this.list(list).flatMap((node) => (node.child("SHORT-NAME") ? read(node) : [])));
    return items.filter((item, index) => item.name !== items[index - 1]?.name);
  }

  /** The text as it is spelled. */
  get text(): string {
    const pieces = this.#foreign?.children.map((node) => (node.kind === "text" ? node.text : ""));
    return pieces?.join("").trim() ?? textOf(this.#element) ?? "";
  }

  /** The text at the end of a chain of names, unless it is empty. */
  word(...names: string[]): string | undefined {
    return this.child(...names)?.text.trim() || undefined;
  }

  attribute(name: string): string | undefined {
    if (this.#element) return this.#element.attributeValue(name)?.toString();
    return this.#foreign?.attributes.find((attribute) => attribute.name === name)?.value;
  }

  get #literal(): Numeric | undefined {
    const value = this.#element?.characterData ?? this.text;
    if (typeof value !== "string") return value;
    return parseNumeric(value.trim()) ?? SPECIAL_NUMBERS.get(value.trim().toUpperCase());
  }

  /** A literal, or a system constant that has one. Longer formulas are not evaluated. */
  get numeric(): Numeric | undefined {
    const constant = this.child("SYSC-REF");
    if (constant === undefined) return this.#literal;
    const value = constant.text === this.text ? this.#source.systemConstant(constant.target) : undefined;
    return value === undefined ? undefined : value.#literal;
  }

  number(...names: string[]): number | undefined {
    const value = this.child(...names)?.numeric;
    return value === undefined ? undefined : Number(value);
  }

  flag(name: string): boolean {
    return this.number(name) === 1;
  }

  /** The absolute path that this reference names. */
  get target(): string | undefined {
    const text = this.text.trim();
    if (text === "" || text.startsWith("/")) return text || undefined;
    return (this.#element?.isReference ? this.#source.references.target(this.#element)?.path : undefined) ?? text;
  }

  reference(...names: string[]): string | undefined {
    return this.child(...names)?.target;
  }

  /** The targets of a list of references, each of which may be wrapped in a `-CONDITIONAL`. Sorted. */
  references(list: string): string[] {
    const targets = this.list(list).flatMap((node) => (node.find(/-REF$/) ?? node).target ?? []);
    return [...new Set(targets)].sort();
  }

  /** The path of this node, or of the nearest one around it that has a short name. */
  get path(): string {
    if (this.#path !== undefined) return this.#path;
    const name = this.word("SHORT-NAME");
    this.#path = this.#parent ? this.#parent.path + (name ? `/${name}` : "") : (this.#element?.path ?? "");
    return this.#path;
  }

  get item(): ComponentItem {
    const description = this.child("DESC") && descriptionOf(this.#element);
    return { name: this.word("SHORT-NAME") ?? "", path: this.path, description };
  }
}
