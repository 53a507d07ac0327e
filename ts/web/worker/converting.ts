// Conversions work on a copy of the model in a worker of their own: sorting and dropping change it, and they can be cancelled.
import { AutosarVersion } from "autosar-data-ts";
import { type ConvertOptions, OUTPUT_FORMATS, type OutputFormat, outputFormatOf } from "autosar-data-ts/convert";
import { type Range, sliceOf } from "../../explore/slice.js";
import type { Content } from "./intake.js";
import { type Loaded, loadAll, rebuild } from "./loading.js";
import { projectErrors } from "./projects.js";
import type { Message, Recipe } from "./protocol.js";
import { asNamedBlob, contentsOf, packed } from "./saving.js";

export interface ConversionRequest extends Omit<ConvertOptions, "release"> {
  readonly format: string;
  readonly release?: string | undefined;
  /** Converts each file alone instead of merging them. */
  readonly each?: boolean | undefined;
  /** The result's name without an extension. */
  readonly stem: string;
}

let messages: Message[] = [];

/** Notes sum up and say what to do, so they go first. */
const isNote = ({ severity }: Message): boolean => severity === "note";

/** The library's advice names the options of the command line. */
function inPageWords(message: Message): Message {
  const reworded = message.message
    .replace("add --drop-incompatible", 'tick "Drop incompatible content"')
    .replace("--all-signals", '"Keep misplaced signals"')
    .replace(/ --(release|bus|table)\b/g, " $1");
  return { ...message, message: reworded };
}

async function write({ model }: Loaded, format: OutputFormat, options: ConvertOptions, stem: string, file?: string) {
  const result = await format.write(model, options);
  messages = messages.concat(result.messages.map((message) => inPageWords({ ...message, file: message.file ?? file })));
  model.dispose();
  const nameOf = (part: string | undefined): string => `${stem}${part ? `_${part}` : ""}${format.extensions[0]}`;
  return result.files.map(({ part, bytes }): Content => ({ name: nameOf(part), bytes }));
}

async function writeEach(whole: Loaded, format: OutputFormat, options: ConvertOptions): Promise<Content[]> {
  const results: Content[][] = [];
  for (const content of contentsOf(whole)) {
    const stem = content.name.replace(/\.[^./]*$/, "");
    results.push(await write(await loadAll([content]), format, options, stem, content.name));
  }
  return results.some((files) => files.length === 0) ? [] : results.flat();
}

async function convert(recipe: Recipe, { format: name, each, stem, ...given }: ConversionRequest) {
  const format = outputFormatOf(name);
  const all = { ...given, release: given.release ? AutosarVersion.from(given.release) : undefined };
  const options: ConvertOptions = Object.fromEntries(format.options.map((option) => [option, all[option]]));
  // A DBC file is read anew for the release and the encoding, unless edits depend on the elements that it gave.
  const reading = { release: options.release, dbcEncoding: given.dbcEncoding };
  const loaded = await rebuild(recipe, recipe.edits.length === 0 ? reading : {});
  messages = await projectErrors(loaded.model);
  if (messages.length > 0) return { files: [], download: undefined };
  const files = await (each ? writeEach(loaded, format, options) : write(loaded, format, options, stem));
  return { files: files.map(asNamedBlob), download: files.length > 0 ? packed(files, `${stem}.zip`) : undefined };
}

export const converting = {
  formats: () => OUTPUT_FORMATS.map(({ name, options }) => ({ name, options })),
  convert,
  conversionMessages: (range: Range) =>
    sliceOf(
      messages.toSorted((a, b) => Number(isNote(b)) - Number(isNote(a))),
      range,
      (message) => message,
    ),
};
