// Bytes are a `Uint8Array`.

import { ofKind } from "./containers.js";
import { UnicodeDecodeError, UnicodeEncodeError, unsupported, ValueError } from "./errors.js";
import { iterate } from "./iteration.js";
import { noAttribute } from "./methods/shared.js";
import { asIndex } from "./numbers.js";
import { ascii } from "./printing.js";
import type { Dynamic } from "./values.js";
import { KINDS } from "./values.js";

const CODECS: Readonly<Record<string, string>> = {
  utf8: "utf-8",
  utf8sig: "utf-8-sig",
  utf16: "utf-16",
  utf16le: "utf-16le",
  ascii: "ascii",
  usascii: "ascii",
  latin1: "latin-1",
  latin: "latin-1",
  iso88591: "latin-1",
  cp1252: "cp1252",
  windows1252: "cp1252",
};

const codec = (encoding: string): string =>
  CODECS[encoding.toLowerCase().replace(/[-_]/g, "")] ?? unsupported(`use the encoding ${encoding}`);

/** What Windows has from 0x80 on, in place of Latin-1's control characters. */
const WINDOWS = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

/** The character of each byte. */
function alphabet(name: string): string[] {
  return Array.from({ length: 256 }, (_, code) =>
    name === "ascii" && code > 127 ? "\uFFFD" : (name === "cp1252" && WINDOWS[code - 128]) || String.fromCharCode(code),
  );
}

const STAND_INS: Readonly<Record<string, (character: string) => string>> = {
  ignore: () => "",
  replace: () => "?",
  backslashreplace: (character) => ascii(character).slice(1, -1),
  xmlcharrefreplace: (character) => `&#${character.codePointAt(0)};`,
};

/** `str.encode`, for UTF-8, UTF-16, ASCII, Latin-1 and Windows-1252. */
export function encode(text: unknown, encoding = "utf-8", errors = "strict"): Uint8Array {
  if (typeof text !== "string") throw noAttribute(text, "encode");
  const name = codec(encoding);
  const marked = name === "utf-8-sig" || name === "utf-16" ? `\uFEFF${text}` : text;
  if (name.startsWith("utf-8")) return new TextEncoder().encode(marked);
  if (name.startsWith("utf"))
    return new Uint8Array(Uint16Array.from(marked.split(""), (unit) => unit.charCodeAt(0)).buffer);
  const known = alphabet(name);
  const codes = [...text].flatMap((each, at) => {
    if (each !== "\uFFFD" && known.includes(each)) return known.indexOf(each);
    const standIn = STAND_INS[errors]?.(each);
    if (standIn !== undefined) return Array.from(standIn, (letter) => letter.charCodeAt(0));
    const [title, reason] =
      name === "cp1252"
        ? ["charmap", "character maps to <undefined>"]
        : [name, `ordinal not in range(${name === "ascii" ? 128 : 256})`];
    const escaped = ascii(each);
    throw new UnicodeEncodeError(`'${title}' codec can't encode character ${escaped} in position ${at}: ${reason}`);
  });
  return Uint8Array.from(codes);
}

/** `bytes.decode`, for the encodings of `encode`. */
export function decode(data: unknown, encoding = "utf-8", errors = "strict"): string {
  if (!(data instanceof Uint8Array)) throw noAttribute(data, "decode");
  const name = codec(encoding);
  const known = alphabet(name);
  const label = name.startsWith("utf-8") ? "utf-8" : name === "utf-16" && data[0] === 0xfe ? "utf-16be" : "utf-16le";
  const text = name.startsWith("utf")
    ? new TextDecoder(label, { ignoreBOM: name === "utf-8" || name === "utf-16le" }).decode(data)
    : Array.from(data, (code) => known[code]).join("");
  if (errors === "replace" || !text.includes("\uFFFD")) return text;
  if (errors === "ignore") return text.replaceAll("\uFFFD", "");
  if (errors !== "strict") unsupported(`decode with errors=${errors}`);
  if (name.startsWith("utf") && encode(text, name).every((code, at) => code === data[at])) return text;
  const at = encode(text.slice(0, text.indexOf("\uFFFD")), name).length;
  const code = data[at] ?? 0;
  const reason =
    name === "ascii"
      ? "ordinal not in range(128)"
      : name === "cp1252"
        ? "character maps to <undefined>"
        : code < 0xc2 || code > 0xf4
          ? "invalid start byte"
          : at + 1 === data.length
            ? "unexpected end of data"
            : "invalid continuation byte";
  throw new UnicodeDecodeError(
    `'${name === "cp1252" ? "charmap" : name.replace("-sig", "")}' codec can't decode byte 0x${code.toString(16)} in position ${at}: ${reason}`,
  );
}

/** Python's `bytes`: of a length, of numbers, or of a text and its encoding. */
export function bytes(source: Dynamic = 0, encoding?: string): Uint8Array {
  if (typeof source === "number") return new Uint8Array(source);
  if (typeof source === "string") {
    if (encoding === undefined) throw new TypeError("string argument without an encoding");
    return encode(source, encoding);
  }
  const codes = Array.from(iterate(source), (code) => asIndex(code));
  if (codes.some((code) => !(code >= 0 && code < 256))) throw new ValueError("bytes must be in range(0, 256)");
  return Uint8Array.from(codes);
}

/** Address space is reserved for this many bytes, but no memory. */
const LONGEST = 2 ** 26;

/** Python's `bytearray`, on a buffer that can grow. */
export function bytearray(source?: Dynamic, encoding?: string): Uint8Array {
  const content = bytes(source, encoding);
  const buffer = Reflect.construct(ArrayBuffer, [
    content.length,
    { maxByteLength: Math.max(LONGEST, content.length * 2) },
  ]);
  const array = new Uint8Array(buffer);
  array.set(content);
  return ofKind("bytearray", array);
}

/** Replaces the bytes from `from` to `to` of a bytearray. */
export function spliceBytes(owner: Uint8Array, from: number, to: number, added: Iterable<unknown>): void {
  if (KINDS.get(owner) !== "bytearray") throw new TypeError("'bytes' object does not support item assignment");
  const [middle, tail] = [bytes(added), owner.slice(to)];
  const [buffer, length]: [Dynamic, number] = [owner.buffer, from + middle.length + tail.length];
  if (length > buffer.maxByteLength) unsupported(`grow a bytearray to ${length} bytes`);
  buffer.resize(length);
  owner.set(middle, from);
  owner.set(tail, from + middle.length);
}
