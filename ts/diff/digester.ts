// Gives each element of a text a digest of what it means. This is where a diff of large files spends its time.
import { Outline } from "../markup/outline.js";
import type { Tag } from "../markup/tags.js";
import { addDigests, chainDigests, digestBytes, digestText } from "./digest.js";
import { mayKeepOrder, orderMatters } from "./order.js";
import type { Reading } from "./reading.js";

/** The digest of a meaning, by the digest of its spelling. A newer entry may take the place of an older one. */
class Memo {
  static readonly #SIZE = 2 ** 14;
  readonly #spellings = new Float64Array(Memo.#SIZE).fill(-1);
  readonly #meanings = new Float64Array(Memo.#SIZE);

  get(spelling: number): number | undefined {
    const slot = spelling & (Memo.#SIZE - 1);
    return this.#spellings[slot] === spelling ? this.#meanings[slot] : undefined;
  }

  set(spelling: number, meaning: number): number {
    const slot = spelling & (Memo.#SIZE - 1);
    this.#spellings[slot] = spelling;
    this.#meanings[slot] = meaning;
    return meaning;
  }
}

export class Digester {
  readonly #heads = new Memo();
  readonly #values = new Memo();

  /** By tag: the digest of a start tag that has no attributes, and `mayKeepOrder`. */
  readonly #bareHeads: Float64Array;
  readonly #mayKeepOrder: readonly boolean[];

  constructor(
    private readonly outline: Outline,
    private readonly reading: Reading,
    private readonly digests: Float64Array,
  ) {
    this.#bareHeads = Float64Array.from(outline.tags, ({ name }) => digestText(name));
    this.#mayKeepOrder = outline.tags.map(({ name }) => mayKeepOrder(name));
  }

  /** Of an element and all inside it. */
  run(element: number): void {
    const { outline, digests } = this;
    const tag = outline.tag(element);
    const { shape } = tag;
    const end = outline.after(element);
    let sum = 0;
    let mayBeOrdered = shape === undefined || shape.isOrdered;
    for (let child = element + 1; child < end; child = outline.after(child)) {
      this.run(child);
      sum = addDigests(sum, digests[child] as number);
      mayBeOrdered ||= this.#mayKeepOrder[outline.tag(child).id] as boolean;
    }
    const isPlain = shape !== undefined && outline.isPlain(element) && element !== Outline.ROOT;
    const isBare = isPlain && !outline.hasAttributes(element);
    const head = isBare ? (this.#bareHeads[tag.id] as number) : this.#head(element, tag, isPlain);
    let content: number;
    if (isPlain && shape.value !== undefined && end === element + 1) content = this.#plainValue(element, tag);
    else {
      content = mayBeOrdered && orderMatters(outline, element) ? this.#inOrder(element) : sum;
      if (!isPlain || shape.value !== undefined) content = this.#withValue(element, content);
    }
    digests[element] = chainDigests(head, content);
  }

  #inOrder(element: number): number {
    return this.outline
      .children(element)
      .reduce((chain, child) => chainDigests(chain, this.digests[child] as number), 0);
  }

  #withValue(element: number, ofChildren: number): number {
    if (this.reading.isOneValue(element)) return this.#readValue(element);
    return this.reading.value(element) === undefined ? ofChildren : chainDigests(ofChildren, this.#readValue(element));
  }

  /** Of the name, the attributes and the remarks. */
  #head(element: number, { id, shape }: Tag, isPlain: boolean): number {
    const { outline, reading } = this;
    const spelling = digestBytes(outline.source.view, outline.nameEnd(element), outline.contentStart(element), id);
    const known = isPlain ? this.#heads.get(spelling) : undefined;
    if (known !== undefined) return known;
    let sum = 0;
    // A prefix may stand for another namespace next time.
    let hasPrefix = false;
    for (const { key, meaning } of reading.properties(element)) {
      sum = addDigests(sum, digestText(`${key} ${meaning}`));
      hasPrefix ||= key.startsWith("{");
    }
    const digest = addDigests(shape ? (this.#bareHeads[id] as number) : digestText(reading.key(element)), sum);
    return isPlain && !hasPrefix ? this.#heads.set(spelling, digest) : digest;
  }

  #plainValue(element: number, { id, shape }: Tag): number {
    const { outline } = this;
    const { view } = outline.source;
    const start = outline.contentStart(element);
    const end = outline.contentEnd(element);
    if (shape?.value === "text" && outline.source.isLiteral(start, end)) return digestBytes(view, start, end);
    // With the attributes, since one of them can say that white space counts.
    const spelling = digestBytes(view, outline.nameEnd(element), end, id);
    return this.#values.get(spelling) ?? this.#values.set(spelling, this.#readValue(element));
  }

  #readValue(element: number): number {
    return digestText(this.reading.value(element)?.meaning ?? "");
  }
}
