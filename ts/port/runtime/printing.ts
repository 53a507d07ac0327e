// Python's printed forms.

import { AutosarVersion } from "autosar-data-ts";
import { Counter, DefaultDict, OrderedDict } from "./containers.js";
import { coreRepr } from "./core-repr.js";
import { asPythonError, errorArgs } from "./errors.js";
import { isNegative } from "./numbers.js";
import { redirection } from "./redirection.js";
import { writeStandardOutput } from "./standard-output.js";
import { BARE_TEXTS, type Dynamic, id, isFloat, isOfApi, isTuple, KINDS, typeName } from "./values.js";

export function floatRepr(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
  const [mantissa, power] = value.toExponential().split("e");
  if (Number(power) < -4 || Number(power) >= 16) return `${mantissa}e${power?.replace(/^(.)(\d)$/, "$10$2")}`;
  return Number.isInteger(value) ? `${isNegative(value) ? "-" : ""}${Math.abs(value)}.0` : String(value);
}

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\" };

function escaped(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16);
  return (
    ESCAPES[character] ??
    (code.length <= 2
      ? `\\x${code.padStart(2, "0")}`
      : code.length <= 4
        ? `\\u${code.padStart(4, "0")}`
        : `\\U${code.padStart(8, "0")}`)
  );
}

function quoted(text: string): string {
  const body = text.replace(/(?! )[\\\p{C}\p{Z}]/gu, escaped);
  return text.includes("'") && !text.includes('"') ? `"${body}"` : `'${body.replaceAll("'", "\\'")}'`;
}

const inProgress = new Set<unknown>();

function containerRepr(value: Dynamic, show: (item: unknown) => string): string {
  if (value instanceof Map) {
    const pairs = value instanceof Counter ? value.mostCommon() : [...value];
    const body = `{${pairs.map(([key, item]) => `${show(key)}: ${show(item)}`).join(", ")}}`;
    if (value instanceof Counter || value instanceof OrderedDict)
      return `${typeName(value)}(${value.size > 0 ? body : ""})`;
    return value instanceof DefaultDict ? `defaultdict(${show(value.factory)}, ${body})` : body;
  }
  const [items, kind] = [Array.from(value, show).join(", "), KINDS.get(value)];
  if (value instanceof Set && value.size === 0) return `${kind ?? "set"}()`;
  const body =
    value instanceof Set ? `{${items}}` : isTuple(value) ? `(${items}${value.length === 1 ? "," : ""})` : `[${items}]`;
  return kind ? `${kind}(${body}${value.maxlen === undefined ? "" : `, maxlen=${value.maxlen}`})` : body;
}

/** Python's `repr`. Members of the given enumerations of the API, which are strings, appear without quotes. */
export function repr(value: Dynamic, ...enumerations: object[]): string {
  if (typeof value === "string")
    return BARE_TEXTS.has(value) ||
      enumerations.some((each) => typeof each === "object" && Object.values(each).includes(value))
      ? value
      : quoted(value);
  if (value === undefined || value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (isFloat(value)) return floatRepr(Number(value));
  if (typeof value === "function")
    return /^class\b/.test(String(value)) || value.isType ? `<class '${value.name}'>` : `<function ${value.name}>`;
  if (typeof value !== "object") return String(value);
  if (value.__repr__) return value.__repr__();
  if (value instanceof Error)
    return `${typeName(value)}(${errorArgs(value)
      .map((each) => repr(each))
      .join(", ")})`;
  if (KINDS.get(value) === "bytearray") return `bytearray(${repr(Uint8Array.from(value))})`;
  if (value instanceof Uint8Array) return `b${ascii(Array.from(value, (code) => String.fromCharCode(code)).join(""))}`;
  if (value instanceof AutosarVersion) return `AutosarVersion.${value.name}`;
  if (!Array.isArray(value) && !(value instanceof Map) && !(value instanceof Set))
    return isOfApi(value)
      ? coreRepr(typeName(value), value)
      : `<__main__.${typeName(value)} object at 0x${id(value).toString(16)}>`;
  if (inProgress.has(value)) return Array.isArray(value) ? "[...]" : "{...}";
  inProgress.add(value);
  try {
    return containerRepr(value, (item) => repr(item, ...enumerations));
  } finally {
    inProgress.delete(value);
  }
}

/** Python's `ascii`. */
export const ascii = (value: unknown): string => repr(value).replace(/\P{ASCII}/gu, escaped);

const NATIVE_FORMS: readonly unknown[] = [Object, Array, Number, Uint8Array].map(({ prototype }) => prototype.toString);

/** Python's `str`. */
export function str(given: unknown): string {
  if (typeof given === "string") return given;
  const value = asPythonError(given) as Dynamic;
  if (
    typeof value !== "object" ||
    value === null ||
    value instanceof Uint8Array ||
    NATIVE_FORMS.includes(value.toString)
  )
    return repr(value);
  return value.toString === Error.prototype.toString ? value.message : value.toString();
}

/** What `print` takes by keyword. */
export interface PrintOptions {
  readonly sep?: string | undefined;
  readonly end?: string | undefined;
  readonly file?: { write(text: string): unknown } | undefined;
}

/** Python's `print`, with keyword arguments. */
export function printWith({ sep = " ", end = "\n", file }: PrintOptions, ...values: unknown[]): void {
  const text = values.map(str).join(sep) + end;
  const target = file ?? redirection.stdout;
  if (target) target.write(text);
  else writeStandardOutput(text);
}

/** Python's `print`. */
export function print(...values: unknown[]): undefined {
  printWith({}, ...values);
}
