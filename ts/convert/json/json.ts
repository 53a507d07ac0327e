import { loaderFor, type Syntax, transcriberFor, writerFor } from "./format.js";
import { parseJson } from "./parse-json.js";
import { printJson } from "./print-json.js";

const JSON_SYNTAX: Syntax = { name: "json", parse: parseJson, print: printJson };

export const write = writerFor(JSON_SYNTAX);
export const transcribe = transcriberFor(JSON_SYNTAX);
export const load = loaderFor(JSON_SYNTAX);
