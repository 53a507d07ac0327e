import { ByteSink } from "../../support/byte-sink.js";
import { MOST_VALUES } from "../../support/data/parsed.js";
import { type Data, isList, type Mapping, type Printed, TEXT, valueIn } from "./form.js";

/** A value with its attributes fits on one line. */
function isLeaf(mapping: Mapping, keys: readonly string[]): boolean {
  return keys.every((key) => (key === TEXT || key.startsWith("@")) && typeof mapping[key] !== "object");
}

/** Returns the count of values. */
function print(out: ByteSink, given: Data, line: string, isEntry = false): number {
  const data = valueIn(given);
  let count = 1;
  if (typeof data !== "object") {
    out.write(JSON.stringify(data));
    return count;
  }
  const inner = `${line}  `;
  if (isList(data)) {
    for (const [at, item] of data.entries()) {
      out.write((at === 0 ? "[" : ",") + inner);
      count += print(out, item, inner, true);
    }
    out.write(data.length === 0 ? "[]" : `${line}]`);
    return count;
  }
  const keys = Object.keys(data);
  // The braces around an entry's one key share its lines, which saves a level of indentation.
  const isInline = isEntry || isLeaf(data, keys);
  for (const [at, key] of keys.entries()) {
    out.write(`${at === 0 ? "{" : ","}${isInline ? " " : inner}${JSON.stringify(key)}: `);
    count += print(out, data[key] as Data, isInline ? line : inner);
  }
  out.write(keys.length === 0 ? "{}" : `${isInline ? " " : line}}`);
  return count;
}

export function printJson(document: Mapping): Printed {
  const out = new ByteSink();
  const count = print(out, document, "\n");
  out.write("\n");
  return { bytes: out.finish().slice(), hasTooManyValues: count > MOST_VALUES.json };
}
