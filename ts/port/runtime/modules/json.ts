// Python's `json`. Objects are maps, ints keep all their digits, and 1.0 stays a float.

import { decode } from "../bytes.js";
import { Dict } from "../containers.js";
import { ValueError } from "../errors.js";
import { sorted } from "../iteration.js";
import { float, int } from "../numbers.js";
import { repr } from "../printing.js";
import { type Dynamic, isFloat, isNumeric, primitive, tuple, typeName } from "../values.js";

/** Text that is not JSON. */
export class JSONDecodeError extends ValueError {
  readonly msg: string;
  readonly pos: number;
  readonly lineno: number;
  readonly colno: number;

  constructor(msg: string, text: string, pos: number) {
    const lines = text.slice(0, pos).split("\n");
    const column = (lines.at(-1)?.length ?? 0) + 1;
    super(`${msg}: line ${lines.length} column ${column} (char ${pos})`);
    [this.msg, this.pos, this.lineno, this.colno] = [msg, pos, lines.length, column];
  }
}

const WORDS: Readonly<Record<string, unknown>> = {
  true: true,
  false: false,
  null: undefined,
  NaN: Number.NaN,
  Infinity: Infinity,
  "-Infinity": -Infinity,
};
const SCALAR = /true|false|null|NaN|-?Infinity|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const STRING = /"(?:[ !#-[\]-\uffff]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/y;
const LENIENT_STRING = /"(?:[^"\\]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*/y;
const SPACE = /[ \t\n\r]*/y;

/** What `loads` takes by keyword. */
export interface LoadOptions {
  readonly objectHook?: (object: Dynamic) => unknown;
  readonly objectPairsHook?: (pairs: Dynamic) => unknown;
  readonly parseFloat?: (text: string) => unknown;
  readonly parseInt?: (text: string) => unknown;
  /** False allows control characters in strings. */
  readonly strict?: boolean;
}

/** Reads JSON. */
export function loads(
  source: unknown,
  {
    objectHook = (object) => object,
    objectPairsHook = (pairs) => objectHook(new Dict(pairs)),
    parseFloat: toFloat = float,
    parseInt: toInt = int,
    strict = true,
  }: LoadOptions = {},
): Dynamic {
  const text = source instanceof Uint8Array ? decode(source, "utf-8-sig") : source;
  if (typeof text !== "string")
    throw new TypeError(`the JSON object must be str, bytes or bytearray, not ${typeName(text)}`);
  let at = 0;
  const fail = (message: string, place = at): never => {
    throw new JSONDecodeError(message, text, place);
  };
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const [found = ""] = pattern.exec(text) ?? [];
    at += found.length;
    return found;
  };
  const accept = (character: string): boolean => {
    take(SPACE);
    return text[at] === character && ++at > 0;
  };
  const string = (): string => {
    const [start, body] = [at, take(strict ? STRING : LENIENT_STRING)];
    if (at >= text.length) fail("Unterminated string starting at", start);
    if (text[at] !== '"') fail(text[at] === "\\" ? "Invalid \\escape" : "Invalid control character at");
    at++;
    return JSON.parse(
      `${strict ? body : body.replace(/[^ -\uffff]/g, (control) => JSON.stringify(control).slice(1, -1))}"`,
    );
  };
  const members = <Member>(close: string, kind: string, member: () => Member): Member[] => {
    const all: Member[] = [];
    while (!accept(close)) {
      if (all.length > 0 && !accept(",")) fail("Expecting ',' delimiter");
      const comma = at - 1;
      if (all.length > 0 && accept(close)) fail(`Illegal trailing comma before end of ${kind}`, comma);
      all.push(member());
    }
    return all;
  };
  const pair = (): [string, unknown] => {
    const key = text[at] === '"' ? string() : fail("Expecting property name enclosed in double quotes");
    return accept(":") ? [key, value()] : fail("Expecting ':' delimiter");
  };
  const value = (): unknown => {
    if (accept("{")) return objectPairsHook(members("}", "object", pair).map((each) => tuple(...each)));
    if (accept("[")) return members("]", "array", value);
    if (text[at] === '"') return string();
    const word = take(SCALAR) || fail("Expecting value");
    return word in WORDS ? WORDS[word] : /[.eE]/.test(word) ? toFloat(word) : toInt(word);
  };
  if (text.startsWith("\uFEFF")) fail("Unexpected UTF-8 BOM (decode using utf-8-sig)");
  const result = value();
  take(SPACE);
  return at < text.length ? fail("Extra data") : result;
}

/** Reads JSON from a file. */
export const load = (file: { read(): unknown }, options?: LoadOptions): Dynamic => loads(file.read(), options);

/** A subclass says in `default` how to write what JSON lacks. */
export class JSONEncoder {
  default(value: Dynamic): unknown {
    throw new TypeError(`Object of type ${typeName(value)} is not JSON serializable`);
  }
}

/** What `dumps` takes by keyword. */
export interface DumpOptions {
  readonly indent?: number | string | undefined;
  readonly sortKeys?: boolean;
  readonly ensureAscii?: boolean;
  readonly allowNan?: boolean;
  readonly skipkeys?: boolean;
  readonly cls?: new () => JSONEncoder;
  readonly separators?: readonly string[] | undefined;
  readonly default?: ((value: Dynamic) => unknown) | undefined;
}

/** Writes JSON. */
export function dumps(
  root: unknown,
  {
    indent,
    sortKeys,
    ensureAscii = true,
    allowNan = true,
    skipkeys,
    separators,
    cls = JSONEncoder,
    default: convert = (value) => new cls().default(value),
  }: DumpOptions = {},
): string {
  const step = typeof indent === "number" ? " ".repeat(indent) : indent;
  const [comma, colon] = separators ?? [step === undefined ? ", " : ",", ": "];
  const open = new Set<unknown>();
  const write = (given: unknown, margin: string): string => {
    if (open.has(given)) throw new ValueError("Circular reference detected");
    if (typeof given === "object") open.add(given);
    const text = spell(given, margin);
    open.delete(given);
    return text;
  };
  const spell = (given: unknown, margin: string): string => {
    const value = primitive(given);
    if (given === undefined || typeof given === "boolean") return String(given ?? null);
    if (!allowNan && isFloat(given) && !Number.isFinite(value))
      throw new ValueError(`Out of range float values are not JSON compliant: ${repr(value)}`);
    if (isNumeric(value)) return isFloat(given) && Number.isFinite(value) ? repr(given) : String(value);
    if (typeof value === "string")
      return JSON.stringify(value).replace(/[\x7f-\uffff]/g, (unit) =>
        ensureAscii ? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}` : unit,
      );
    const inner = step === undefined ? "" : margin + step;
    const list = (start: string, parts: string[], close: string): string =>
      parts.length === 0
        ? start + close
        : `${start}${inner}${parts.join(comma + inner)}${step === undefined ? "" : margin}${close}`;
    if (Array.isArray(value) && !/^(dict_|deque)/.test(typeName(value)))
      return list(
        "[",
        value.map((item) => write(item, inner)),
        "]",
      );
    if (value instanceof Map) {
      const name = (key: unknown): string => {
        if (typeof primitive(key) === "object")
          throw new TypeError(`keys must be str, int, float, bool or None, not ${typeName(key)}`);
        return write(typeof primitive(key) === "string" ? key : write(key, ""), "");
      };
      return list(
        "{",
        (sortKeys ? sorted(value.keys()) : [...value.keys()])
          .filter((key) => !skipkeys || typeof primitive(key) !== "object")
          .map((key) => `${name(key)}${colon}${write(value.get(key), inner)}`),
        "}",
      );
    }

    return write(convert(value), margin);
  };
  return write(root, "\n");
}

/** Writes JSON to a file. */
export function dump(value: unknown, file: { write(text: string): unknown }, options?: DumpOptions): void {
  file.write(dumps(value, options));
}
