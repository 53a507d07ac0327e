// Gives each element of a text a digest of what it means. This is where a diff of large files spends its time.
import { Outline } from "../markup/outline.js";
import type { Tag } from "../markup/tags.js";
import { addDigests, chainDigests, digestBytes, digestText } from "./digest.js";
import { orderMatters } from "./order.js";
import type { Reading } from "./reading.js";

const NO_TEXT = digestText("");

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

  constructor(
    private readonly outline: Outline,
    private readonly reading: Reading,
    private readonly digests: Float64Array,
  ) {}

  run(): void {
    // Backwards, since a digest takes in those of the elements inside.
    for (let element = this.digests.length - 1; element >= 0; element--) this.#digest(element);
  }

  #digest(element: number): void {
    const { outline, digests } = this;
    const tag = outline.tag(element);
    const end = outline.after(element);
    let digest = chainDigests(this.#head(element, tag), this.#value(element, tag));
    if (end > element + 1 && !this.reading.isOneValue(element)) {
      const isOrdered = orderMatters(outline, element);
      let sum = 0;
      for (let child = element + 1; child < end; child = outline.after(child)) {
        if (isOrdered) digest = chainDigests(digest, digests[child] as number);
        else sum = addDigests(sum, digests[child] as number);
      }
      digest = chainDigests(digest, sum);
    }
    digests[element] = digest;
  }

  /** Of the name, the attributes and the remarks. */
  #head(element: number, { id, shape }: Tag): number {
    const { outline, reading } = this;
    const isPlain = shape !== undefined && outline.isPlain(element) && element !== Outline.ROOT;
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
    const digest = chainDigests(digestText(reading.key(element)), sum);
    return isPlain && !hasPrefix ? this.#heads.set(spelling, digest) : digest;
  }

  #value(element: number, { id, shape }: Tag): number {
    const { outline } = this;
    if (shape === undefined || !outline.isPlain(element)) return this.#readValue(element);
    if (shape.value === undefined) return NO_TEXT;
    if (outline.after(element) > element + 1) return this.#readValue(element);
    const { view } = outline.source;
    const start = outline.contentStart(element);
    const end = outline.contentEnd(element);
    if (shape.value === "text" && outline.source.isLiteral(start, end)) return digestBytes(view, start, end);
    // With the attributes, since one of them can say that white space counts.
    const spelling = digestBytes(view, outline.nameEnd(element), end, id);
    return this.#values.get(spelling) ?? this.#values.set(spelling, this.#readValue(element));
  }

  #readValue(element: number): number {
    return digestText(this.reading.value(element)?.meaning ?? "");
  }
}
