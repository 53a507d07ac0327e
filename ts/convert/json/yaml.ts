import { parseYaml } from "../../support/data/parse-yaml.js";
import { loaderFor, writerFor } from "./format.js";
import { printYaml } from "./print-yaml.js";

export const write = writerFor(printYaml);
export const load = loaderFor(parseYaml, 250e6);
