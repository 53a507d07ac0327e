import { ByteSink } from "../../support/byte-sink.js";
import { hasTooManyValues } from "../../support/data/parse-yaml.js";
import { MOST_VALUES } from "../../support/data/parsed.js";
import { type Data, isList, type Mapping, type Printed, type Scalar, valueIn } from "./form.js";

/** What YAML 1.1 and 1.2 both read as a string without quotes, unless it is one of the words. */
const PLAIN = /^(?:[\p{L}_/](?:[\p{L}\p{N}_/.,()+ -]*[\p{L}\p{N}_/.)])?|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/u;
const WORD = /^(?:y|n|yes|no|on|off|true|false|null|e[+-]?\d+|_[\d_.]*)$/i;
/** JSON leaves these as they are, and YAML forbids them or takes them for line ends. */
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

function scalar(value: Scalar): string {
  if (typeof value !== "string" || (PLAIN.test(value) && !WORD.test(value))) return String(value);
  return JSON.stringify(value).replace(
    UNPRINTABLE,
    (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Prints what follows a key's colon or an entry's dash. `line` is the indentation of that key or dash. */
function print(out: ByteSink, given: Data, line: string, isEntry: boolean): void {
  const data = valueIn(given);
  if (typeof data !== "object") {
    out.write(` ${scalar(data)}`);
    return;
  }
  const inner = `${line}  `;
  if (isList(data)) {
    if (data.length === 0) out.write(" []");
    for (const item of data) {
      out.write(`${inner}-`);
      print(out, item, inner, true);
    }
    return;
  }
  const keys = Object.keys(data);
  if (keys.length === 0) out.write(" {}");
  for (const [at, key] of keys.entries()) {
    out.write(`${isEntry && at === 0 ? " " : inner}${scalar(key)}:`);
    print(out, data[key] as Data, inner, false);
  }
}

const PIECE_BYTES = 1 << 16;
const LINE_FEED = 10;

/** The text, some whole lines at a time. */
function* piecesOf(bytes: Uint8Array): Generator<string> {
  const decoder = new TextDecoder();
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    end = bytes.indexOf(LINE_FEED, start + PIECE_BYTES) + 1 || bytes.length;
    yield decoder.decode(bytes.subarray(start, end));
  }
}

export function printYaml(document: Mapping): Printed {
  const out = new ByteSink();
  for (const [key, data] of Object.entries(document)) {
    out.write(`${key}:`);
    print(out, data, "\n", false);
    out.write("\n");
  }
  const bytes = out.finish().slice();
  return { bytes, hasTooManyValues: bytes.length > MOST_VALUES.yaml && hasTooManyValues(piecesOf(bytes)) };
}
