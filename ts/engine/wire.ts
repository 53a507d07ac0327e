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

export class RequestWriter {
  readonly #memory: Memory;
  readonly #reserve: (words: number) => number;
  #start = 0;
  #capacity = 0;
  #length = 0;

  /** `reserve` resizes the request buffer, keeping its content, and returns its address. */
  constructor(memory: Memory, reserve: (words: number) => number) {
    this.#memory = memory;
    this.#reserve = reserve;
  }

  write(args: readonly Argument[]): void {
    this.#length = 0;
    for (const argument of args) this.#value(argument);
  }

  /** The index of the next free word, with room for this many from there. */
  #room(words: number): number {
    if (this.#length + words > this.#capacity) {
      this.#capacity = Math.ceil(1.5 * (this.#length + words)) + 1024;
      this.#start = this.#reserve(this.#capacity) >>> 2;
    }
    return this.#start + this.#length;
  }

  #put(count: number, tag: Tag, first = 0, second = 0): void {
    const at = this.#room(3);
    const { words } = this.#memory;
    words[at] = tag;
    words[at + 1] = first;
    words[at + 2] = second;
    this.#length += count;
  }

  #value(value: Argument): void {
    if (typeof value === "string") this.#text(Tag.Text, value);
    else if (value === undefined) this.#put(1, Tag.None);
    else if (typeof value === "number") this.#number(value);
    else if (value instanceof Resident)
      this.#put(3, Tag.Element, Resident.homeOf(value).usable().number, Resident.numberOf(value));
    else if (typeof value === "boolean") this.#put(1, value ? Tag.True : Tag.False);
    else if (typeof value === "bigint") this.#integer(value);
    else {
      this.#put(2, Tag.List, value.length);
      for (const item of value) this.#value(item);
    }
  }

  #number(value: number): void {
    if (Number.isInteger(value) && value >= 0 && value < WORD * WORD) {
      this.#put(3, Tag.Unsigned, value % WORD, Math.floor(value / WORD));
    } else if (Number.isSafeInteger(value)) {
      this.#text(Tag.Digits, String(value));
    } else {
      float[0] = value;
      this.#put(3, Tag.Float, floatWords[0], floatWords[1]);
    }
  }

  #integer(value: bigint): void {
    if (BigInt.asUintN(64, value) === value)
      this.#put(3, Tag.Unsigned, Number(value & 0xffffffffn), Number(value >> 32n));
    else this.#text(Tag.Digits, String(value));
  }

  #text(tag: Tag, text: string): void {
    // A UTF-16 unit takes at most three bytes, so a word for each is enough.
    const start = (this.#room(text.length + 3) + 2) * 4;
    const { bytes } = this.#memory;
    let length = 0;
    if (text.length <= SHORT_TEXT) {
      for (let code = 0; length < text.length; length++) {
        code = text.charCodeAt(length);
        if (code > 0x7f) break;
        bytes[start + length] = code;
      }
    }
    if (length < text.length) length = encoder.encodeInto(text, bytes.subarray(start, start + 3 * text.length)).written;
    const { words } = this.#memory;
    words[start / 4 - 2] = tag;
    words[start / 4 - 1] = length;
    this.#length += 2 + Math.ceil(length / 4);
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
