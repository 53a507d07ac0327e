// Which format `arxml convert` writes, and what its files are called.
import { extname } from "node:path";
import type { Command } from "commander";
import {
  ARXML_OUTPUT,
  byExtension,
  INPUT_FORMATS,
  namesOf,
  OUTPUT_FORMATS,
  type OutputFile,
  type OutputFormat,
  outputFormatOf,
} from "../convert/formats.js";
import { Failure, fileFailure } from "./failure.js";
import type { Output } from "./outputs.js";

/** The format that `--to` names, or else the output's extension. With neither it is ARXML. */
export function chooseFormat(to: string | undefined, output = ""): OutputFormat {
  if (to !== undefined) return outputFormatOf(to);
  const extension = extname(output).toLowerCase();
  const format = extension === "" ? ARXML_OUTPUT : byExtension(OUTPUT_FORMATS, extension);
  if (format !== undefined) return format;
  throw fileFailure(
    output,
    `No format has the extension ${extension}. Choose one with --to: ${namesOf(OUTPUT_FORMATS)}`,
  );
}

/** Fails if an option was given that only other formats heed. */
export function checkOptions(command: Command, format: OutputFormat): void {
  for (const option of command.options) {
    const key = option.attributeName();
    // This one is about the inputs too.
    if (key === "dbcEncoding") continue;
    const users = OUTPUT_FORMATS.filter(({ options }) => options.some((name) => name === key));
    if (users.length === 0 || users.includes(format) || command.getOptionValueSource(key) !== "cli") continue;
    throw new Failure(`${option.long} has no effect on ${format.name} output, only on ${namesOf(users)}`);
  }
}

function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

/** The name that an input has once it is converted. ARXML under a name of the user's own keeps that name. */
export function withExtension(path: string, format: OutputFormat): string {
  const source = byExtension(INPUT_FORMATS, path)?.name ?? ARXML_OUTPUT.name;
  return source === format.name ? path : withoutExtension(path) + format.extensions[0];
}

/** Where a result's files go: `out.dbc` alone, or `out_<part>.dbc` for each of several. */
export function outputsAt(path: string, files: readonly OutputFile[]): Output[] {
  return files.map(({ part, bytes }) => [part ? `${withoutExtension(path)}_${part}${extname(path)}` : path, bytes]);
}
