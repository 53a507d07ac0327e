// The building blocks of the format. Each reads its part of a file, and describes itself as a JSON Schema.
import type { SourceLocation } from "autosar-data-ts";
import type { Parsed } from "../../support/data/parsed.js";
import { type Numeric, parseNumeric } from "../../support/values.js";
import { closest, type Faults } from "../faults.js";

type JsonSchema = Readonly<Record<string, unknown>>;

export interface Reading {
  readonly file: string;
  readonly faults: Faults;
  /** The code for an unusable value, if not `InvalidValue`. */
  readonly code?: string;
}

export interface Form<Value> {
  readonly schema: JsonSchema;
  /** Reports each fault, and gives as much as is usable. `label` names the value in messages. */
  read(parsed: Parsed, label: string, reading: Reading): Value | undefined;
}

export type ValueOf<Of> = Of extends Form<infer Value> ? Value : never;

function refuse(parsed: Parsed, label: string, expected: string, reading: Reading, suggestion?: string): undefined {
  const text = parsed.kind === "scalar" && (parsed.value === "" ? "empty" : `"${parsed.value.slice(0, 60)}"`);
  const message = `${label} must be ${expected}, but is ${text || `a ${parsed.kind}`}`;
  reading.faults.error(reading.code ?? "InvalidValue", { file: reading.file, line: parsed.line }, message, suggestion);
  return undefined;
}

/** Scalars are read as they were typed, so `ON` is a name and `4.2` a version with or without quotes. */
export function scalar<Value>(
  schema: JsonSchema,
  expected: string,
  convert: (text: string) => Value | undefined,
): Form<Value> {
  return {
    schema,
    read: (parsed, label, reading) =>
      (parsed.kind === "scalar" ? convert(parsed.value) : undefined) ?? refuse(parsed, label, expected, reading),
  };
}

export const text = scalar({ type: "string" }, "text", (value) => value);

export function matching(pattern: RegExp, expected: string): Form<string> {
  return scalar({ type: "string", pattern: pattern.source }, expected, (value) =>
    pattern.test(value) ? value : undefined,
  );
}

/** Numbers as YAML 1.1 spells them, which ARForge reads: `1_000` is a thousand, and `010` is eight. */
export function numberIn(value: string): Numeric | undefined {
  if (!/^[+-]?\.?\d/.test(value)) return undefined;
  const plain = value.replaceAll("_", "");
  return /^[+-]?0[0-7]+$/.test(plain) ? Number.parseInt(plain, 8) : parseNumeric(plain);
}

export function booleanIn(value: string): boolean | undefined {
  return /^(true|yes|on|false|no|off)$/i.test(value) ? /^(true|yes|on)$/i.test(value) : undefined;
}

export const number = scalar({ type: "number" }, "a number", numberIn);

export const boolean = scalar({ type: "boolean" }, "true or false", booleanIn);

export function integer(minimum?: number): Form<Numeric> {
  const expected = `a whole number${minimum === undefined ? "" : ` of at least ${minimum}`}`;
  return scalar({ type: "integer", minimum }, expected, (written) => {
    const value = numberIn(written);
    const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
    return value !== undefined && isWhole && value >= (minimum ?? value) ? value : undefined;
  });
}

export function choice<const Word extends string>(...words: Word[]): Form<Word> {
  const expected = words.join(", ").replace(/, (?=\w+$)/, " or ");
  return {
    schema: { enum: words },
    read(parsed, label, reading) {
      const word = parsed.kind === "scalar" ? parsed.value : "";
      return words.find((known) => known === word) ?? refuse(parsed, label, expected, reading, closest(word, words));
    },
  };
}

export function list<Item>(item: Form<Item>, minItems?: 1): Form<Item[]> {
  return {
    schema: { type: "array", minItems, items: item.schema },
    read(parsed, label, reading) {
      if (parsed.kind !== "list") return refuse(parsed, label, "a list", reading);
      if (minItems && parsed.value.length === 0) {
        reading.faults.error("InvalidValue", { file: reading.file, line: parsed.line }, `${label} must not be empty`);
      }
      return parsed.value.flatMap((entry) => item.read(entry, `An item of ${label}`, reading) ?? []);
    },
  };
}

/** A value with its place, for those in lists. */
export function located<Value>(form: Form<Value>): Form<{ readonly value: Value; readonly at: SourceLocation }> {
  return {
    schema: form.schema,
    read(parsed, label, reading) {
      const value = form.read(parsed, label, reading);
      return value === undefined ? undefined : { value, at: { file: reading.file, line: parsed.line } };
    },
  };
}

export function described<Value>(description: string, form: Form<Value>): Form<Value> {
  return { ...form, schema: { description, ...form.schema } };
}

/** A value that one of ARForge's rules judges. Its fault has that rule's code. */
export function ruled<Value>(code: string, form: Form<Value>): Form<Value> {
  return { ...form, read: (parsed, label, reading) => form.read(parsed, label, { ...reading, code }) };
}

/** What was read from a mapping knows where it stands. */
export interface Placed {
  readonly at: SourceLocation;
  /** The line of each key that was written, even if its value is unusable. */
  readonly lines: Readonly<Record<string, number>>;
}

export function placeOf(item: Placed, key: string): SourceLocation {
  return { file: item.at.file, line: item.lines[key] ?? item.at.line };
}

export function has(item: Placed, key: string): boolean {
  return item.lines[key] !== undefined;
}

type Fields = Readonly<Record<string, Form<unknown>>>;
type Values<Of extends Fields> = { readonly [Key in keyof Of]: ValueOf<Of[Key]> };

/** Keys from ARForge's articles that its schemas do not have. */
const OTHER_SPELLINGS = new Map([["delegationPorts", "delegationConnectors"]]);

/** Beside slips of typing, people leave off the end of a key, as in `interface` or `timingEvent`. */
function meantKey(written: string, keys: readonly string[]): string | undefined {
  const longer = keys.filter((key) => key === OTHER_SPELLINGS.get(written) || key.replace(/(Ref|Ms)$/, "") === written);
  return longer[0] ?? closest(written, keys);
}

const MERGE_KEY = "<<";

/** The entries with those that `<<` brings in. A mapping's own keys win, and then the earlier source's. */
function withMerged(entries: readonly Parsed[]): readonly Parsed[] {
  const merge = entries.find(({ key }) => key === MERGE_KEY);
  if (merge === undefined || merge.kind === "scalar") return entries;
  const all = entries.filter((entry) => entry !== merge);
  for (const source of merge.kind === "list" ? merge.value : [merge]) {
    if (source.kind !== "mapping") return entries;
    const taken = new Set(all.map(({ key }) => key));
    for (const entry of withMerged(source.value)) if (!taken.has(entry.key)) all.push(entry);
  }
  return all;
}

/**
 * Without one of its `essential` keys, a mapping is left out. Without a `required` one it is a fault that is kept, so
 * that what refers to it is not blamed too.
 */
export function mapping<Essential extends Fields, Other extends Fields>(
  essential: Essential,
  other: Other,
  required: readonly (keyof Other & string)[] = [],
): Form<Placed & Values<Essential> & Partial<Values<Other>>> {
  const fields = new Map(Object.entries({ ...essential, ...other }));
  const essentialKeys = Object.keys(essential);
  const requiredKeys = [...essentialKeys, ...required];
  const properties = Object.fromEntries([...fields].map(([key, { schema }]) => [key, schema]));
  return {
    schema: { type: "object", required: requiredKeys, properties, additionalProperties: false },
    read(parsed, label, reading) {
      if (parsed.kind !== "mapping") return refuse(parsed, label, "a mapping", reading);
      const { file, faults } = reading;
      const lines: Record<string, number> = {};
      const at = { file, line: parsed.line };
      const values: Record<string, unknown> = { at, lines };
      const entries = withMerged(parsed.value);
      let unusedKeys: string[] | undefined;
      for (const entry of entries) {
        const { key: written = "", line } = entry;
        let key: string | undefined = written;
        if (!fields.has(written)) {
          unusedKeys ??= [...fields.keys()].filter((known) => !entries.some((other) => other.key === known));
          key = meantKey(written, unusedKeys);
          const allowed = key === undefined ? `. It takes ${[...fields.keys()].join(", ")}` : "";
          faults.error("UnknownKey", { file, line }, `${label} has the unknown key ${written}${allowed}`, key);
        } else if (lines[key] !== undefined) {
          faults.error("DuplicateKey", { file, line }, `The key ${key} is already on line ${lines[key]}`);
        }
        // A misspelt key is read as the right one, so that one slip gives one message.
        if (key === undefined || lines[key] !== undefined) continue;
        lines[key] = line;
        values[key] = fields.get(key)?.read(entry, key, reading);
      }
      for (const key of requiredKeys) {
        if (lines[key] === undefined) faults.error("MissingKey", at, `${label} lacks the key ${key}`);
      }
      const isUsable = essentialKeys.every((key) => values[key] !== undefined);
      return isUsable ? (values as Placed & Values<Essential> & Partial<Values<Other>>) : undefined;
    },
  };
}
