// The methods of text, with the receiver first.

import { unsupported, ValueError } from "../errors.js";
import { bounds, len, slice } from "../items.js";
import { chr, ord, padded } from "../text.js";
import { characters, type Dynamic, isTuple, primitive, tuple, typeName } from "../values.js";
import { noAttribute } from "./shared.js";

export { encode } from "../bytes.js";
export { formatMap, strFormat as format } from "../formatting.js";
export { count, index } from "./shared.js";

function textOf(owner: unknown, method: string): string {
  if (typeof primitive(owner) === "string") return primitive(owner);
  if (owner instanceof Uint8Array) unsupported(`call ${method} on bytes that no annotation marks as such`);
  throw noAttribute(owner, method);
}

function argument(value: unknown): string {
  if (typeof primitive(value) === "string") return primitive(value);
  throw new TypeError(`must be str, not ${typeName(value)}`);
}

/** A method that does its work on the checked receiver. */
function method<Args extends unknown[], Result>(name: string, work: (text: string, ...args: Args) => Result) {
  return (owner: unknown, ...args: Args): Result => work(textOf(owner, name), ...args);
}

const matching = (name: string, pattern: RegExp) => method(name, (text) => pattern.test(text));
const SPACE = "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";
const [SPACES, WORD] = [new RegExp(`^[${SPACE}]+$`), new RegExp(`[^${SPACE}]+`, "g")];
const capitalized = ([first = "", ...rest]: string): string => first.toUpperCase() + rest.join("").toLowerCase();

/** `str.upper` */
export const upper = method("upper", (text) => text.toUpperCase());
/** `str.lower` */
export const lower = method("lower", (text) => text.toLowerCase());
/** `str.casefold` */
export const casefold = method("casefold", (text) => text.toUpperCase().toLowerCase());
/** `str.capitalize` */
export const capitalize = method("capitalize", capitalized);
/** `str.title` */
export const title = method("title", (text) => text.replace(/\p{Cased}+/gu, (word) => capitalized(word)));
/** `str.swapcase` */
export const swapcase = method("swapcase", (text) =>
  text.replace(/./gsu, (each) => (each === each.toUpperCase() ? each.toLowerCase() : each.toUpperCase())),
);
/** `str.isalnum` */
export const isalnum = matching("isalnum", /^[\p{L}\p{N}]+$/u);
/** `str.isalpha` */
export const isalpha = matching("isalpha", /^\p{L}+$/u);
/** `str.isascii` */
export const isascii = matching("isascii", /^\p{ASCII}*$/u);
/** `str.isdecimal` */
export const isdecimal = matching("isdecimal", /^\p{Nd}+$/u);
/** `str.isdigit` */
export const isdigit = matching("isdigit", /^[\p{Nd}²³¹]+$/u);
/** `str.isnumeric` */
export const isnumeric = matching("isnumeric", /^\p{N}+$/u);
/** `str.isidentifier` */
export const isidentifier = matching("isidentifier", /^[\p{XID_Start}_]\p{XID_Continue}*$/u);
/** `str.isprintable` */
export const isprintable = matching("isprintable", /^(?: |[^\p{C}\p{Z}])*$/u);
/** `str.isspace` */
export const isspace = matching("isspace", SPACES);
/** `str.islower` */
export const islower = matching("islower", /^(?=.*\p{Ll})[^\p{Lu}\p{Lt}]*$/su);
/** `str.isupper` */
export const isupper = matching("isupper", /^(?=.*\p{Lu})[^\p{Ll}\p{Lt}]*$/su);
/** `str.istitle` */
export const istitle = method("istitle", (text) => /\p{Cased}/u.test(text) && title(text) === text);

function stripping(name: string, fromStart: boolean, fromEnd: boolean) {
  return method(name, (text, unwanted?: string) => {
    const all = [...text];
    const isKept = (each: string): boolean => (unwanted === undefined ? !SPACES.test(each) : !unwanted.includes(each));
    const first = all.findIndex(isKept);
    return first < 0
      ? ""
      : all.slice(fromStart ? first : 0, fromEnd ? all.findLastIndex(isKept) + 1 : undefined).join("");
  });
}

/** `str.strip` */
export const strip = stripping("strip", true, true);
/** `str.lstrip` */
export const lstrip = stripping("lstrip", true, false);
/** `str.rstrip` */
export const rstrip = stripping("rstrip", false, true);

/** `str.ljust` */
export const ljust = method("ljust", (text, width: number, fill: string = " ") => padded(text, width, fill, () => 0));
/** `str.rjust` */
export const rjust = method("rjust", (text, width: number, fill: string = " ") =>
  padded(text, width, fill, (missing) => missing),
);
/** `str.center` */
export const center = method("center", (text, width: number, fill: string = " ") =>
  padded(text, width, fill, (missing) => (missing >> 1) + (missing & width & 1)),
);
/** `str.zfill` */
export const zfill = method("zfill", (text, width: number) =>
  text.replace(/^[+-]?/, `$&${"0".repeat(Math.max(width - len(text), 0))}`),
);
/** `str.expandtabs` */
export const expandtabs = method("expandtabs", (text, size: number = 8) =>
  text.replace(/([^\t\r\n]*)\t/g, (_, part: string) => part + " ".repeat(size > 0 ? size - (len(part) % size) : 0)),
);

function nonEmpty(separator: unknown): string {
  if (argument(separator) === "") throw new ValueError("empty separator");
  return argument(separator);
}

function splitText(text: string, separator?: string, most = -1): string[] {
  if (separator === undefined) {
    const words = [...text.matchAll(WORD)];
    const rest = most < 0 ? undefined : words[most];
    return [
      ...words.slice(0, rest ? most : undefined).map(([word]) => word),
      ...(rest ? [text.slice(rest.index)] : []),
    ];
  }
  const parts = text.split(nonEmpty(separator));
  return most < 0 || parts.length <= most ? parts : [...parts.slice(0, most), parts.slice(most).join(separator)];
}

const backwards = (text: string): string => [...text].reverse().join("");

/** `str.split`, or that of a pattern. */
export function split(owner: Dynamic, separator?: string, most?: number): string[] {
  return owner?.pattern ? owner.split(separator, most) : splitText(textOf(owner, "split"), separator, most);
}
/** `str.rsplit` */
export const rsplit = method("rsplit", (text, separator?: string, most?: number) =>
  splitText(backwards(text), separator && backwards(separator), most)
    .map(backwards)
    .reverse(),
);
/** `str.splitlines` */
export const splitlines = method("splitlines", (text, keepsEnds: boolean = false): string[] => {
  const ends = "\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029";
  const lines = [...text.matchAll(new RegExp(`([^${ends}]*)(?:\\r\\n|[${ends}])|([^${ends}]+)`, "g"))];
  return lines.map(([whole, line, last]) => (keepsEnds ? whole : (line ?? last ?? "")));
});

/** `str.partition` */
export const partition = method("partition", (text, separator: string): readonly [string, string, string] => {
  const [before = "", after] = splitText(text, nonEmpty(separator), 1);
  return tuple(before, after === undefined ? "" : separator, after ?? "");
});
/** `str.rpartition` */
export const rpartition = method("rpartition", (text, separator: string): readonly [string, string, string] => {
  const at = text.lastIndexOf(nonEmpty(separator));
  return at < 0 ? tuple("", "", text) : tuple(text.slice(0, at), separator, text.slice(at + separator.length));
});

function finding(name: string, search: "indexOf" | "lastIndexOf") {
  return method(name, (text, part: string, start?: number, end?: number) => {
    const [from, to] = bounds(len(text), start, end);
    const window = slice(text, from, to);
    const at = from > to || (start ?? 0) > len(text) ? -1 : window[search](argument(part));
    return at < 0 ? -1 : from + len(window.slice(0, at));
  });
}

/** `str.find` */
export const find = finding("find", "indexOf");
/** `str.rfind` */
export const rfind = finding("rfind", "lastIndexOf");
/** `str.rindex` */
export const rindex = method("rindex", (text, part: string, start?: number, end?: number) => {
  const at = rfind(text, part, start, end);
  if (at < 0) throw new ValueError("substring not found");
  return at;
});

function affixTest(name: string, test: "startsWith" | "endsWith") {
  return method(name, (text, affix: unknown, start?: number, end?: number) => {
    if (!isTuple(affix) && typeof primitive(affix) !== "string")
      throw new TypeError(`${name} first arg must be str or a tuple of str, not ${typeName(affix)}`);
    return (isTuple(affix) ? affix : [affix]).some((each) => slice(text, start, end)[test](argument(each)));
  });
}

/** `str.startswith`, which also takes a tuple of prefixes. */
export const startswith = affixTest("startswith", "startsWith");
/** `str.endswith`, which also takes a tuple of suffixes. */
export const endswith = affixTest("endswith", "endsWith");
/** `str.removeprefix` */
export const removeprefix = method("removeprefix", (text, prefix: string) =>
  text.startsWith(prefix) ? text.slice(prefix.length) : text,
);
/** `str.removesuffix` */
export const removesuffix = method("removesuffix", (text, suffix: string) =>
  text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text,
);

/** `str.replace`, in which `$` is nothing special. */
export const replace = method("replace", (text, old: string, added: string, most: number = -1) => {
  const parts = argument(old) === "" ? ["", ...text, ""] : text.split(old);
  return parts.reduce((joined, part, at) => joined + (most < 0 || at <= most ? argument(added) : old) + part);
});

/** `str.join`, which takes only text. */
export const join = method("join", (separator, parts: Iterable<unknown>) =>
  Array.from(parts, (part, at) => {
    if (typeof primitive(part) === "string") return primitive(part);
    throw new TypeError(`sequence item ${at}: expected str instance, ${typeName(part)} found`);
  }).join(separator),
);

/** `str.maketrans` */
export function maketrans(from: Dynamic, to: Dynamic = "", removed: Dynamic = ""): Map<number, Dynamic> {
  const pairs =
    from instanceof Map
      ? [...from]
      : [
          ...Array.from(from as string, (each, at) => [each, characters(to)[at]]),
          ...Array.from(removed as string, (each) => [each, undefined]),
        ];
  return new Map(pairs.map(([key, value]) => [typeof key === "string" ? ord(key) : key, value]));
}

/** `str.translate` */
export const translate = method("translate", (text, table: ReadonlyMap<number, Dynamic>) =>
  text.replace(/./gsu, (each) => {
    const value = table.has(ord(each)) ? (table.get(ord(each)) ?? "") : each;
    return typeof value === "number" ? chr(value) : value;
  }),
);
