import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/files.js";

const readme = readFileSync(join(repository, "README.md"), "utf8");

/** The README's one code block in a language that contains a piece of text. */
export function readmeBlock(language: string, containing = "") {
  const blocks = [...readme.matchAll(/^```(\w+)\n(.*?)^```$/gms)]
    .filter(([, name, code]) => name === language && code.includes(containing))
    .map(([, , code]) => code);
  if (blocks.length !== 1) throw new Error(`The README has ${blocks.length} ${language} blocks with "${containing}"`);
  return blocks[0];
}

/** The arguments that follow `npm start --`. */
export const startArguments = readmeBlock("sh", "npm start -- convert").split("\n")[0].split(" ").slice(3);
