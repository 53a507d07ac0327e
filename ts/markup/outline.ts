// Reads the text of the canonical layout, which holds all that a model has: foreign content, and values as spelled.
// That is also far faster than asking the engine about each element.
import { Column, Extra, type Item, type Remark, Scan } from "./scan.js";
import type { Shape } from "./shape.js";
import { Code, Source } from "./source.js";
import type { Tag } from "./tags.js";

type Attribute = readonly [name: string, written: string];

const NONE: readonly never[] = [];

/** Where each element of a text is. Elements are numbers in document order, so millions of them take no objects. */
export class Outline {
  static readonly ROOT = 0;
  readonly source: Source;
  /** By id. */
  readonly tags: readonly Tag[];
  readonly standalone: boolean | undefined;
  /** The remarks after the root. */
  readonly closing: readonly Remark[];
  readonly #scan: Scan;
  readonly #rows: Uint32Array;

  constructor(text: string | Uint8Array, shape: Shape) {
    this.source = new Source(text);
    this.#scan = new Scan(this.source, shape);
    this.#rows = this.#scan.rows;
    this.tags = this.#scan.tags.byId;
    this.standalone = this.#scan.standalone;
    this.closing = this.#scan.closing;
  }

  tag(element: number): Tag {
    return this.tags[this.#cell(element, Column.Tag)] as Tag;
  }

  parent(element: number): number | undefined {
    return element === Outline.ROOT ? undefined : this.#cell(element, Column.Parent);
  }

  /** The elements inside one have the numbers between it and this. */
  after(element: number): number {
    return this.#cell(element, Column.After);
  }

  children(element: number): number[] {
    const children: number[] = [];
    for (let child = element + 1, end = this.after(element); child < end; child = this.after(child)) {
      children.push(child);
    }
    return children;
  }

  /** Where the attributes start. They end with the start tag, before the content. */
  nameEnd(element: number): number {
    return this.#cell(element, Column.NameEnd);
  }

  contentStart(element: number): number {
    return this.#cell(element, Column.ContentStart);
  }

  contentEnd(element: number): number {
    return this.#cell(element, Column.ContentEnd);
  }

  hasAttributes(element: number): boolean {
    return this.source.bytes[this.nameEnd(element)] === Code.Space;
  }

  attributes(element: number): readonly Attribute[] {
    if (!this.hasAttributes(element)) return NONE;
    const text = this.source.text(this.nameEnd(element), this.contentStart(element));
    const attributes: Attribute[] = [];
    for (let at = 0; text[at] === " "; ) {
      const opening = text.indexOf('"', at);
      const closing = text.indexOf('"', opening + 1);
      attributes.push([text.slice(at + 1, opening - 1), text.slice(opening + 1, closing)]);
      at = closing + 1;
    }
    return attributes;
  }

  /** True for an element with regular content and no remarks before it. */
  isPlain(element: number): boolean {
    return this.#cell(element, Column.Extras) === 0;
  }

  /** The remarks directly before the element. */
  before(element: number): readonly Remark[] {
    return this.#cell(element, Column.Extras) & Extra.Before ? (this.#scan.before.get(element) as Remark[]) : NONE;
  }

  /** Without the white space that is only layout, and without the remarks that are `before` a sub-element. */
  content(element: number): readonly Item[] {
    const irregular = this.irregularContent(element);
    if (irregular !== undefined) return irregular;
    const written = this.loneText(element);
    return written === undefined ? this.children(element) : [written];
  }

  /** The content, unless it is only sub-elements or only a value. */
  irregularContent(element: number): readonly Item[] | undefined {
    return this.#cell(element, Column.Extras) & Extra.Irregular ? this.#scan.irregular.get(element) : undefined;
  }

  /** The text of an element whose content is regular, if it has any. */
  loneText(element: number): string | undefined {
    const { shape } = this.tag(element);
    if (this.after(element) > element + 1 || (shape !== undefined && shape.value === undefined)) return undefined;
    return this.innerText(element) || undefined;
  }

  /** All that stands between the element's tags. */
  innerText(element: number): string {
    return this.source.text(this.contentStart(element), this.contentEnd(element));
  }

  #cell(element: number, column: number): number {
    return this.#rows[element * Column.Count + column] as number;
  }
}
