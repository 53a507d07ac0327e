import { extname } from "node:path";
import type { ConvertOptions } from "../convert/to-arxml.js";
import { convertInputs } from "./conversion.js";
import { fileFailure } from "./failure.js";
import type { Input } from "./inputs.js";
import type { Message } from "./terminal.js";

/** Something that `arxml convert` can write. */
export interface Format {
  /** The value of `--to`. */
  readonly name: string;
  /** The extensions that choose this format, in lower case. */
  readonly extensions: readonly string[];
  convert(inputs: readonly Input[], options: ConvertOptions): Promise<{ bytes: Uint8Array; messages: Message[] }>;
}

const ARXML: Format = { name: "arxml", extensions: [".arxml", ".xml"], convert: convertInputs };

export const FORMATS: readonly Format[] = [ARXML];

/** The format that `--to` names, or else the output's extension. With neither it is ARXML. */
export function chooseFormat(to: string | undefined, output = ""): Format {
  const extension = extname(output).toLowerCase();
  if (to === undefined && extension === "") return ARXML;
  const format = FORMATS.find(({ name, extensions }) => (to ? name === to : extensions.includes(extension)));
  if (format !== undefined) return format;
  const names = FORMATS.map(({ name }) => name).join(", ");
  throw fileFailure(output, `No format has the extension ${extension}. Choose one with --to: ${names}`);
}
