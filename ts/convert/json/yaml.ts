import { hasTooManyValues, parseYaml } from "../../support/data/parse-yaml.js";
import { loaderFor, type Syntax, writerFor } from "./format.js";
import { printYaml } from "./print-yaml.js";

const YAML_SYNTAX: Syntax = {
  name: "yaml",
  parse: parseYaml,
  print: printYaml,
  hasTooManyValues: (_, printed) => hasTooManyValues(new TextDecoder().decode(printed)),
};

export const write = writerFor(YAML_SYNTAX);
export const load = loaderFor(YAML_SYNTAX);
