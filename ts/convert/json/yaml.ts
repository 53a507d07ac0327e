import { parseYaml } from "../../support/data/parse-yaml.js";
import { loaderFor, type Syntax, transcriberFor, writerFor } from "./format.js";
import { printYaml } from "./print-yaml.js";

const YAML_SYNTAX: Syntax = { name: "yaml", parse: parseYaml, print: printYaml };

export const write = writerFor(YAML_SYNTAX);
export const transcribe = transcriberFor(YAML_SYNTAX);
export const load = loaderFor(YAML_SYNTAX);
