// The format of requests and replies: 32-bit words, each value led by its tag. `crate/src/binding/` is the other half.
import { type Fault, toError } from "./errors.js";
import type { Home } from "./home.js";
import type { Memory } from "./memory.js";
import { Resident } from "./resident.js";

enum Tag {
  None,
  False,
  True,
  Unsigned,
  Signed,
  Float,
  Text,
  Element,
  File,
  List,
  Record,
  Bytes,
  Words,
  Fault,
  Digits,
  Word,
}

export type Argument = undefined | boolean | number | bigint | string | Resident | readonly Argument[];

const WORD = 2 ** 32;
const SHORT_TEXT = 64;
const encoder = new TextEncoder();
const float = new Float64Array(1);
const floatWords = new Uint32Array(float.buffer);
const unsigned = new BigUint64Array(float.buffer);

export class RequestWriter {
  readonly #memory: Memory;
  readonly #reserve: (words: number) => number;
  #start = 0;
  #capacity = 0;

  /** `reserve` resizes the request buffer, keeping its content, and returns its address. */
  constructor(memory: Memory, reserve: (words: number) => number) {
    this.#memory = memory;
    this.#reserve = reserve;
  }

  /**
   * Writes values after so many words, and returns the new length. Most scripts end before V8 has optimized this, so
   * the common values take no further call.
   */
  write(values: readonly Argument[], length = 0): number {
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      // A UTF-16 unit takes at most three bytes, so a word for each is enough.
      const needed = length + 3 + (typeof value === "string" ? value.length : 0);
      if (needed > this.#capacity) this.#grow(needed);
      const at = this.#start + length;
      const { words } = this.#memory;
      if (typeof value === "string") {
        length += this.#text(at, Tag.Text, value);
      } else if (typeof value === "number" && value >>> 0 === value) {
        words[at] = Tag.Unsigned;
        words[at + 1] = value;
        words[at + 2] = 0;
        length += 3;
      } else if (value === undefined || typeof value === "boolean") {
        words[at] = value === undefined ? Tag.None : value ? Tag.True : Tag.False;
        length += 1;
      } else if (typeof value !== "object") {
        length += this.#otherNumber(length, value);
      } else if (value instanceof Resident) {
        words[at] = Tag.Element;
        words[at + 1] = Resident.homeOf(value).usable().number;
        words[at + 2] = Resident.numberOf(value);
        length += 3;
      } else {
        words[at] = Tag.List;
        words[at + 1] = value.length;
        length = this.write(value, length + 2);
      }
    }
    return length;
  }

  #grow(needed: number): void {
    this.#capacity = Math.ceil(1.5 * needed) + 1024;
    this.#start = this.#reserve(this.#capacity) >>> 2;
  }

  /** Returns the number of words written, as `#text` does. */
  #otherNumber(length: number, value: number | bigint): number {
    const isWhole = typeof value === "bigint" || Number.isInteger(value);
    const isUnsigned = isWhole && value >= 0 && value < WORD * WORD;
    if (!isUnsigned && (typeof value === "bigint" || Number.isSafeInteger(value))) {
      const digits = String(value);
      if (length + digits.length + 3 > this.#capacity) this.#grow(length + digits.length + 3);
      return this.#text(this.#start + length, Tag.Digits, digits);
    }
    if (isUnsigned) unsigned[0] = BigInt(value);
    else float[0] = Number(value);
    const [at, { words }] = [this.#start + length, this.#memory];
    words[at] = isUnsigned ? Tag.Unsigned : Tag.Float;
    words.set(floatWords, at + 1);
    return 3;
  }

  #text(at: number, tag: Tag, text: string): number {
    const start = (at + 2) * 4;
    const { bytes, words } = this.#memory;
    let length = 0;
    if (text.length <= SHORT_TEXT) {
      for (let code = 0; length < text.length; length++) {
        code = text.charCodeAt(length);
        if (code > 0x7f) break;
        bytes[start + length] = code;
      }
    }
    if (length < text.length) length = encoder.encodeInto(text, bytes.subarray(start, start + 3 * text.length)).written;
    words[at] = tag;
    words[at + 1] = length;
    return 2 + ((length + 3) >>> 2);
  }
}

export class ReplyReader {
  readonly #memory: Memory;
  readonly #knownWords = new Map<number, string>();
  #at = 0;
  /** How many bytes of text the last reply pointed to. */
  heldBytes = 0;

  constructor(memory: Memory) {
    this.#memory = memory;
  }

  /** Decodes the reply at an address, and throws it if it is an error. Its elements and files belong to `home`. */
  read(address: number, home: Home): unknown {
    this.#at = address >>> 2;
    this.heldBytes = 0;
    return this.#value(home);
  }

  #word(): number {
    return this.#memory.words[this.#at++] as number;
  }

  #knownWord(start: number, length: number): string {
    const key = start * 128 + length;
    let word = this.#knownWords.get(key);
    if (word === undefined) {
      word = this.#memory.internedText(start, start + length);
      this.#knownWords.set(key, word);
    }
    return word;
  }

  #value(home: Home): unknown {
    const tag: Tag = this.#word();
    switch (tag) {
      case Tag.None:
        return undefined;
      case Tag.False:
      case Tag.True:
        return tag === Tag.True;
      case Tag.Unsigned:
        return toInteger(this.#word(), this.#word());
      case Tag.Signed:
        return toInteger(this.#word(), this.#word() | 0);
      case Tag.Float:
        floatWords[0] = this.#word();
        floatWords[1] = this.#word();
        return float[0];
      case Tag.Text:
      case Tag.Bytes: {
        const start = this.#word();
        const end = start + this.#word();
        this.heldBytes += end - start;
        return tag === Tag.Text ? this.#memory.text(start, end) : this.#memory.bytes.slice(start, end);
      }
      case Tag.Word:
        return this.#knownWord(this.#word(), this.#word());
      case Tag.Element:
        return home.element(this.#word(), this.#word());
      case Tag.File:
        return home.file(this.#word());
      case Tag.List: {
        const list: unknown[] = [];
        for (let count = this.#word(); count > 0; count--) list.push(this.#value(home));
        return list;
      }
      case Tag.Record: {
        const record: Record<string, unknown> = {};
        for (let count = this.#word(); count > 0; count--) record[this.#value(home) as string] = this.#value(home);
        return record;
      }
      case Tag.Words: {
        const count = this.#word();
        this.#at += count;
        return this.#memory.words.slice(this.#at - count, this.#at);
      }
      default:
        throw toError(this.#value(home) as Fault);
    }
  }
}

function toInteger(low: number, high: number): number | bigint {
  if (high === 0) return low;
  const value = high * WORD + low;
  return Number.isSafeInteger(value) ? value : (BigInt(high) << 32n) + BigInt(low);
}
