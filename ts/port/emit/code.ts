import { type Atom, exact, find, has, is, joinAll, lose, only, present, type Type } from "../analysis/types.js";
import type { Home, LibraryClass } from "../library/library.js";
import { RUNTIME } from "../library/notation.js";

export interface Value {
  readonly code: string;
  readonly type: Type;
  /** Plainer code that will do where the value, or each of its items, is only taken apart or compared. */
  readonly loose?: string | undefined;
  /** Plainer code that will do for a loop. */
  readonly iterable?: string | undefined;
  /** Whether TypeScript takes it for `any`, although its type is known here. */
  readonly isUntyped?: boolean | undefined;
}

/** An imported name. The module's writer collects these marks, and no literal or comment can hold one. */
export function imported(entry: string, path: string, use: "value" | "type" = "value"): string {
  const [name, ...inner] = path.split(".");
  return [`\uFDD0${entry} ${name} ${use}\uFDD1`, ...inner].join(".");
}
export const IMPORT_MARK = /\uFDD0([^\uFDD1]+) (\S+) (value|type)\uFDD1/g;

export const runtime = (name: string): string => imported(RUNTIME, name);
export const helper = (name: string, ...args: string[]): string => `${runtime(name)}(${args.join(", ")})`;

export function exportOf({ entry, namespace }: Home, name: string, use: "value" | "type" = "value"): string {
  return imported(entry, namespace === undefined ? name : `${namespace}.${name}`, use);
}

export function libraryClass({ name, home, flags }: LibraryClass, use: "value" | "type" = "value"): string {
  if (name === "TypeError") return name;
  return exportOf(home, [...flags].find((flag) => flag.startsWith("as:"))?.slice(3) ?? name, use);
}

const escapeUnits = (text: string): string =>
  text.replace(
    /[\u007f-\u00a0\u2028\u2029\ufdd0\ufdd1\ufeff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export const quote = (text: string): string => escapeUnits(JSON.stringify(text));

/** Text for the inside of a template literal. */
export function templateText(text: string, keepsLines: boolean): string {
  const escaped = quote(text).slice(1, -1);
  return escaped.replace(/\\.|`|\$(?=\{|$)/g, (found, at: number) => {
    if (found === '\\"') return '"';
    if (found === "\\n" && keepsLines) return "\n";
    const isHarmless = found.startsWith("\\") || (found === "$" && at === escaped.length - 1);
    return isHarmless ? found : `\\${found}`;
  });
}

export const lineComment = (text: string): string => `//${escapeUnits(text)}`;

export function docComment(text: string | undefined): string {
  if (!text?.trim()) return "";
  const [first = "", ...rest] = escapeUnits(text)
    .replaceAll("*/", "*\\/")
    .trim()
    .split(/\r\n?|\n/);
  if (rest.length === 0) return `/** ${first} */\n`;
  const indent = Math.min(...rest.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return `/**\n${[first, ...rest.map((line) => line.slice(indent))].map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

/** The value in the form that the runtime can read without knowing its type. */
export const boxed = ({ code, type }: Value): string =>
  find(type, "float")?.mayBeBare ? helper("asFloat", code) : code;

/** The value in the form that a place of this type holds. */
export function into(value: Value, type: Type): string {
  if (has(type, "any")) lose(value.type);
  return find(type, "float")?.mayBeBare ? value.code : boxed(value);
}

export const exactValue = (value: Value): Value => ({ ...value, code: boxed(value), type: exact(value.type) });

/** The type of any one of the values, and the code of each under that type. */
export function unite(values: readonly Value[]): [type: Type, codes: string[]] {
  const type = joinAll(values.map((value) => value.type));
  return [type, values.map((value) => into(value, type))];
}

/** Python would raise on `None` here, and so will JavaScript. */
export const required = ({ code, type }: Value): string =>
  has(type, "none") ? (is(type, "none") ? `(${code} as any)` : `${code}!`) : code;

export const soleAtom = (type: Type): Atom | undefined => (present(type).length === 1 ? present(type)[0] : undefined);

export const isArray = (type: Type): boolean =>
  is(type, "list", "seq", "tuple") || only(type, "instance")?.of.form === "tuple";
