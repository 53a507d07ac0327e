// The methods of bytes and bytearrays, with the receiver first.
import { bytearray, bytes, spliceBytes } from "../bytes.js";
import { ValueError } from "../errors.js";
import { asByte, at, setSlice } from "../items.js";
import { type Dynamic, isTuple, KINDS, tuple } from "../values.js";
import * as text from "./str.js";

export { decode } from "../bytes.js";
export { copy } from "./shared.js";

/** `bytes.hex` */
export function hex(data: Uint8Array, separator = "", group = 1): string {
  const startsGroup = (at: number): boolean => at > 0 && (group < 0 ? at : data.length - at) % group === 0;
  return Array.from(data, (code, at) => (startsGroup(at) ? separator : "") + code.toString(16).padStart(2, "0")).join(
    "",
  );
}

/** `bytes.fromhex` */
export function fromhex(text: string): Uint8Array {
  if (!/^(\s*[\da-f]{2})*\s*$/i.test(text)) throw new ValueError("non-hexadecimal number found in fromhex() arg");
  return Uint8Array.from(text.match(/\S\S/g) ?? [], (pair) => Number.parseInt(pair, 16));
}

/** Text methods must not take the bytes above ASCII for letters or spaces, so those move to a private area. */
const PRIVATE = 0xe000;

function asText(value: Dynamic): Dynamic {
  if (typeof value === "string") throw new TypeError("a bytes-like object is required, not 'str'");
  if (value instanceof Uint8Array)
    return Array.from(value, (code) => String.fromCharCode(code < 128 ? code : PRIVATE + code)).join("");
  return isTuple(value) ? tuple(...value.map(asText)) : value?.[Symbol.iterator] ? Array.from(value, asText) : value;
}

function asBytes(value: Dynamic, make: typeof bytes): Dynamic {
  if (typeof value === "string") return make(Array.from(value, (each) => each.charCodeAt(0) % PRIVATE));
  if (!Array.isArray(value)) return value;
  const parts = value.map((each) => asBytes(each, make));
  return isTuple(value) ? tuple(...parts) : parts;
}

const like =
  (name: keyof typeof text) =>
  (owner: unknown, ...args: unknown[]): Dynamic => {
    const given =
      /find|index|count/.test(name) && typeof args[0] === "number" ? [bytes([args[0]]), ...args.slice(1)] : args;
    return asBytes(
      (Reflect.get(text, name) as Dynamic)(...[owner, ...given].map(asText)),
      KINDS.has(owner as object) ? bytearray : bytes,
    );
  };

/** Searching, as in text. */
export const [count, endswith, find, index, rfind, startswith] = [
  like("count"),
  like("endswith"),
  like("find"),
  like("index"),
  like("rfind"),
  like("startswith"),
];
/** Splitting and joining, as of text. */
export const [join, partition, rsplit, split, splitlines] = [
  like("join"),
  like("partition"),
  like("rsplit"),
  like("split"),
  like("splitlines"),
];
/** Trimming, as of text. */
export const [lstrip, removeprefix, removesuffix, rstrip, strip] = [
  like("lstrip"),
  like("removeprefix"),
  like("removesuffix"),
  like("rstrip"),
  like("strip"),
];
/** Changed copies, as of text. */
export const [ljust, lower, replace, rjust, upper] = [
  like("ljust"),
  like("lower"),
  like("replace"),
  like("rjust"),
  like("upper"),
];

/** `bytearray.extend` */
export const extend = (owner: Uint8Array, added: Iterable<unknown>): void =>
  spliceBytes(owner, owner.length, owner.length, added);
/** `bytearray.append` */
export const append = (owner: Uint8Array, byte: number): void => extend(owner, [asByte(byte)]);
/** `bytearray.insert` */
export const insert = (owner: Uint8Array, at: number, byte: number): void => setSlice(owner, [asByte(byte)], at, at);
/** `bytearray.reverse` */
export const reverse = (owner: Uint8Array): void => void owner.reverse();
/** `bytearray.clear` */
export const clear = (owner: Uint8Array): void => setSlice(owner, []);

/** `bytearray.pop` */
export function pop(owner: Uint8Array, place = -1): number {
  const byte = at(owner, place);
  setSlice(owner, [], place, place + 1 || undefined);
  return byte;
}
