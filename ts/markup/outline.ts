// Reads the text of the canonical layout, which holds all that a model has: foreign content, and values as spelled.
// That is also far faster than asking the engine about each element. The engine wrote the text, so nothing is checked.
import type { Shape } from "./shape.js";
import { Code, Source } from "./source.js";
import { type Tag, Tags } from "./tags.js";
import { endOfDoctype, trimSpace } from "./text.js";

/** A comment, a processing instruction or the DOCTYPE. */
export class Remark {
  constructor(
    readonly kind: "comment" | "instruction" | "doctype",
    readonly text: string,
  ) {}
}

/** A sub-element by its number, a remark, or text that still has its references. */
export type Item = number | Remark | string;
export type Attribute = readonly [name: string, written: string];

const NONE: readonly never[] = [];

/** The columns of an element's row. `After` is the number of the first element that is not inside it. */
enum Column {
  Tag,
  Parent,
  After,
  NameEnd,
  ContentStart,
  ContentEnd,
  Extras,
  Count,
}
/** The bits of `Column.Extras`, which save most elements a look-up. */
enum Extra {
  Before = 1,
  Irregular = 2,
}
/** A first guess at the number of rows, which suits real files. */
const BYTES_PER_ELEMENT = 64;

/** In a foreign element, blank text between elements is layout unless there are words beside it. */
function withoutIndentation(content: Item[]): Item[] {
  const hasWords = content.some((item) => typeof item === "string" && trimSpace(item) !== "");
  return hasWords || content.length === 1 ? content : content.filter((item) => typeof item !== "string");
}

function takeLastRemarks(content: Item[]): Remark[] {
  let first = content.length;
  while (first > 0 && content[first - 1] instanceof Remark) first--;
  return content.splice(first) as Remark[];
}

/** Where each element of a text is. Elements are numbers in document order, so millions of them take no objects. */
export class Outline {
  static readonly ROOT = 0;
  readonly source: Source;
  readonly standalone: boolean | undefined;
  /** The remarks after the root. */
  readonly closing: readonly Remark[];
  readonly #tags: Tags;
  #rows: Uint32Array;
  #size = 0;
  readonly #before = new Map<number, readonly Remark[]>();
  /** The content of the few elements that hold neither only sub-elements nor only their value. */
  readonly #irregular = new Map<number, readonly Item[]>();
  #at = 0;

  constructor(text: string | Uint8Array, shape: Shape) {
    const source = new Source(text);
    this.source = source;
    this.#tags = new Tags(source);
    this.#rows = new Uint32Array(Math.ceil(source.bytes.length / BYTES_PER_ELEMENT) * Column.Count);
    const declaration = source.hasText("<?xml ", 0) ? this.#readUpTo(0, "?>") : "";
    const standalone = / standalone="(\w+)"/.exec(declaration)?.[1];
    this.standalone = standalone === undefined ? undefined : standalone === "yes";
    const prolog = this.#readRemarks();
    this.#readElement(this.#tags.root(this.#at + 1, shape), Outline.ROOT, prolog);
    this.closing = this.#readRemarks();
  }

  tag(element: number): Tag {
    return this.#tags.byId[this.#cell(element, Column.Tag)] as Tag;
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
    return this.#cell(element, Column.Extras) & Extra.Before ? (this.#before.get(element) as Remark[]) : NONE;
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
    return this.#cell(element, Column.Extras) & Extra.Irregular ? this.#irregular.get(element) : undefined;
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

  #readElement(tag: Tag, parent: number, before: readonly Remark[]): void {
    const { source } = this;
    const { bytes } = source;
    const element = this.#size++;
    const row = element * Column.Count;
    if (row === this.#rows.length) {
      const longer = new Uint32Array(2 * row);
      longer.set(this.#rows);
      this.#rows = longer;
    }
    const nameEnd = this.#at + tag.length + 1;
    let at = nameEnd;
    while (bytes[at] === Code.Space) at = source.find(Code.Quote, source.find(Code.Quote, at) + 1) + 1;
    const isEmpty = bytes[at] === Code.Slash;
    const contentStart = isEmpty ? at : at + 1;
    this.#at = contentStart;
    const irregular = isEmpty ? undefined : this.#readContent(element, tag);
    if (irregular !== undefined) this.#irregular.set(element, irregular);
    if (before.length > 0) this.#before.set(element, before);
    const rows = this.#rows;
    rows[row + Column.Tag] = tag.id;
    rows[row + Column.Parent] = parent;
    rows[row + Column.After] = this.#size;
    rows[row + Column.NameEnd] = nameEnd;
    rows[row + Column.ContentStart] = contentStart;
    rows[row + Column.ContentEnd] = this.#at;
    rows[row + Column.Extras] = (before.length > 0 ? Extra.Before : 0) | (irregular ? Extra.Irregular : 0);
    this.#at += isEmpty ? 2 : tag.length + 3;
  }

  /** Returns the content if it is irregular. */
  #readContent(element: number, tag: Tag): Item[] | undefined {
    const { source } = this;
    const { bytes } = source;
    const holdsOnlyElements = tag.shape !== undefined && tag.shape.value === undefined;
    let previous: Tag | undefined;
    let irregular: Item[] | undefined;
    for (;;) {
      const at = holdsOnlyElements ? source.skipSpace(this.#at) : this.#at;
      const next = bytes[at] === Code.Less ? at : source.find(Code.Less, at);
      const mark = bytes[next + 1];
      this.#at = next;
      if (next > at) {
        if (!holdsOnlyElements && mark === Code.Slash && previous === undefined && irregular === undefined)
          return undefined;
        irregular ??= this.#childrenSoFar(element);
        irregular.push(holdsOnlyElements ? trimSpace(source.text(at, next)) : source.text(at, next));
      }
      if (mark === Code.Slash) break;
      if (mark === Code.Bang || mark === Code.Question) {
        irregular ??= this.#childrenSoFar(element);
        irregular.push(this.#readRemark());
      } else {
        const before = irregular === undefined ? NONE : takeLastRemarks(irregular);
        irregular?.push(this.#size);
        previous = this.#tags.child(next + 1, tag, previous);
        this.#readElement(previous, element, before);
      }
    }
    return irregular && tag.shape === undefined ? withoutIndentation(irregular) : irregular;
  }

  #childrenSoFar(element: number): Item[] {
    this.#rows[element * Column.Count + Column.After] = this.#size;
    return this.children(element);
  }

  #readRemarks(): Remark[] {
    const remarks: Remark[] = [];
    for (;;) {
      this.#at = this.source.skipSpace(this.#at);
      const mark = this.source.bytes[this.#at + 1];
      if (mark !== Code.Bang && mark !== Code.Question) return remarks;
      remarks.push(this.#readRemark());
    }
  }

  #readRemark(): Remark {
    const { source } = this;
    const start = this.#at;
    if (source.hasText("<!--", start)) return new Remark("comment", this.#readUpTo(start + 4, "-->"));
    if (source.hasText("<?", start)) return new Remark("instruction", this.#readUpTo(start + 2, "?>"));
    const rest = source.text(start, source.bytes.length);
    const doctype = rest.slice(0, endOfDoctype(rest, 0));
    this.#at = start + new TextEncoder().encode(doctype).length;
    return new Remark("doctype", doctype);
  }

  #readUpTo(start: number, closing: string): string {
    const end = this.source.findText(closing, start);
    this.#at = end + closing.length;
    return this.source.text(start, end);
  }
}
