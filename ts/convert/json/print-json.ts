import { ByteSink } from "../../support/byte-sink.js";
import { type Data, isList, type Mapping, TEXT } from "./form.js";

/** A value with its attributes fits on one line. */
function isLeaf(mapping: Mapping, keys: readonly string[]): boolean {
  return keys.every((key) => (key === TEXT || key.startsWith("@")) && typeof mapping[key] !== "object");
}

function print(out: ByteSink, data: Data, line: string, isEntry = false): void {
  if (typeof data !== "object") {
    out.write(JSON.stringify(data));
    return;
  }
  const inner = `${line}  `;
  if (isList(data)) {
    for (const [at, item] of data.entries()) {
      out.write((at === 0 ? "[" : ",") + inner);
      print(out, item, inner, true);
    }
    out.write(data.length === 0 ? "[]" : `${line}]`);
    return;
  }
  const keys = Object.keys(data);
  // The braces around an entry's one key share its lines, which saves a level of indentation.
  const isInline = isEntry || isLeaf(data, keys);
  for (const [at, key] of keys.entries()) {
    out.write(`${at === 0 ? "{" : ","}${isInline ? " " : inner}${JSON.stringify(key)}: `);
    print(out, data[key] as Data, isInline ? line : inner);
  }
  out.write(keys.length === 0 ? "{}" : `${isInline ? " " : line}}`);
}

export function printJson(document: Mapping): Uint8Array {
  const out = new ByteSink();
  print(out, document, "\n");
  out.write("\n");
  return out.finish().slice();
}
