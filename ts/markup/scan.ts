// One pass over the text of the canonical layout. The engine wrote the text, so nothing is checked.

import { endOfDoctype, trimSpace } from "../support/markup-text.js";
import type { Shape } from "./shape.js";
import { Code, type Source } from "./source.js";
import { type Tag, Tags } from "./tags.js";

/** A comment, a processing instruction or the DOCTYPE. */
export class Remark {
  constructor(
    readonly kind: "comment" | "instruction" | "doctype",
    readonly text: string,
  ) {}
}

/** A sub-element by its number, a remark, or text that still has its references. */
export type Item = number | Remark | string;

const NONE: readonly never[] = [];

/** The columns of an element's row. `After` is the number of the first element that is not inside it. */
export enum Column {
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
export enum Extra {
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

/** A row for each element in document order, and what the rows have no place for. */
export class Scan {
  readonly standalone: boolean | undefined;
  /** The remarks after the root. */
  readonly closing: readonly Remark[];
  readonly tags: Tags;
  readonly before = new Map<number, readonly Remark[]>();
  /** The content of the few elements that hold neither only sub-elements nor only their value. */
  readonly irregular = new Map<number, readonly Item[]>();
  rows: Uint32Array;
  #size = 0;
  #at = 0;

  constructor(
    private readonly source: Source,
    shape: Shape,
  ) {
    this.tags = new Tags(source);
    this.rows = new Uint32Array(Math.ceil(source.bytes.length / BYTES_PER_ELEMENT) * Column.Count);
    const declaration = source.hasText("<?xml ", 0) ? this.#readUpTo(0, "?>") : "";
    const standalone = / standalone="(\w+)"/.exec(declaration)?.[1];
    this.standalone = standalone === undefined ? undefined : standalone === "yes";
    const prolog = this.#readRemarks();
    this.#readElement(this.tags.root(this.#at + 1, shape), 0, prolog);
    this.closing = this.#readRemarks();
  }

  #readElement(tag: Tag, parent: number, before: readonly Remark[]): void {
    const { source } = this;
    const { bytes } = source;
    const element = this.#size++;
    const row = element * Column.Count;
    if (row === this.rows.length) {
      const longer = new Uint32Array(2 * row);
      longer.set(this.rows);
      this.rows = longer;
    }
    const nameEnd = this.#at + tag.length + 1;
    let at = nameEnd;
    while (bytes[at] === Code.Space) at = source.find(Code.Quote, source.find(Code.Quote, at) + 1) + 1;
    const isEmpty = bytes[at] === Code.Slash;
    const contentStart = isEmpty ? at : at + 1;
    this.#at = contentStart;
    const irregular = isEmpty ? undefined : this.#readContent(element, tag);
    if (irregular !== undefined) this.irregular.set(element, irregular);
    if (before.length > 0) this.before.set(element, before);
    const rows = this.rows;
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
        previous = this.tags.child(next + 1, tag, previous);
        this.#readElement(previous, element, before);
      }
    }
    return irregular && tag.shape === undefined ? withoutIndentation(irregular) : irregular;
  }

  #childrenSoFar(element: number): Item[] {
    const children: number[] = [];
    for (
      let child = element + 1;
      child < this.#size;
      child = this.rows[child * Column.Count + Column.After] as number
    ) {
      children.push(child);
    }
    return children;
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
