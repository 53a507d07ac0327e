import { MOST_VALUES } from "../../support/data/parsed.js";
import type { Data } from "./form.js";
import { loaderFor, type Syntax, writerFor } from "./format.js";
import { parseJson } from "./parse-json.js";
import { printJson } from "./print-json.js";

function countValues(data: Data): number {
  return typeof data === "object" ? Object.values(data).reduce((sum: number, item) => sum + countValues(item), 1) : 1;
}

const JSON_SYNTAX: Syntax = {
  name: "json",
  parse: parseJson,
  print: printJson,
  hasTooManyValues: (document, { length }) => length > MOST_VALUES.json && countValues(document) > MOST_VALUES.json,
};

export const write = writerFor(JSON_SYNTAX);
export const load = loaderFor(JSON_SYNTAX);
