export enum Code {
  Return = 13,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Ampersand = 38,
  Slash = 47,
  Less = 60,
  Greater = 62,
  Question = 63,
}

const FOUR_SPACES = 0x20202020;

/** Not 0 if a byte of the word is the code. The lowest bit that is set is in the first such byte. */
function matches(word: number, code: Code): number {
  const zeroed = word ^ Math.imul(code, 0x01010101);
  return ((zeroed - 0x01010101) | 0) & ~zeroed & 0x80808080;
}

/** Which of a word's bytes is the first that is not 0. */
function firstByte(word: number): number {
  return (31 - Math.clz32(word & -word)) >> 3;
}

/** A text as UTF-8, which can be searched four bytes at a time. Positions count bytes. */
export class Source {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** The text, if it was given and positions hold in it too. A slice of it is cheaper than decoding. */
  readonly #ascii: string | undefined;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(text: string | Uint8Array) {
    const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#ascii = typeof text === "string" && text.length === bytes.length ? text : undefined;
  }

  text(start: number, end: number): string {
    return this.#ascii?.slice(start, end) ?? this.#decoder.decode(this.bytes.subarray(start, end));
  }

  /** Where a byte comes next, or the end. */
  find(code: number, start: number): number {
    const { bytes, view } = this;
    const { length } = bytes;
    let at = start;
    for (; at + 4 <= length; at += 4) {
      const found = matches(view.getInt32(at, true), code);
      if (found !== 0) return at + firstByte(found);
    }
    while (at < length && bytes[at] !== code) at++;
    return at;
  }

  /** True if an element's text has no reference and no carriage return. This reads into its end tag. */
  isLiteral(start: number, end: number): boolean {
    const { view } = this;
    for (let at = start; at < end; at += 4) {
      const word = view.getInt32(at, true);
      if ((matches(word, Code.Ampersand) | matches(word, Code.Return)) !== 0) return false;
    }
    return true;
  }

  /** Where a piece of ASCII comes next, or the end. */
  findText(ascii: string, start: number): number {
    const first = ascii.charCodeAt(0);
    let at = this.find(first, start);
    while (at < this.bytes.length && !this.hasText(ascii, at)) at = this.find(first, at + 1);
    return at;
  }

  hasText(ascii: string, start: number): boolean {
    for (let at = 0; at < ascii.length; at++) if (this.bytes[start + at] !== ascii.charCodeAt(at)) return false;
    return true;
  }

  /** True if the same bytes stand at two places. */
  repeats(one: number, other: number, length: number): boolean {
    const { bytes, view } = this;
    if (Math.max(one, other) + length > bytes.length) return false;
    let at = 0;
    for (; at + 4 <= length; at += 4)
      if (view.getInt32(one + at, true) !== view.getInt32(other + at, true)) return false;
    for (; at < length; at++) if (bytes[one + at] !== bytes[other + at]) return false;
    return true;
  }

  skipSpace(start: number): number {
    const { bytes, view } = this;
    const { length } = bytes;
    let at = start;
    while (at < length && (bytes[at] as number) <= Code.Space) {
      for (at++; at + 4 <= length; at += 4) {
        const others = view.getInt32(at, true) ^ FOUR_SPACES;
        if (others === 0) continue;
        at += firstByte(others);
        break;
      }
    }
    return at;
  }
}
