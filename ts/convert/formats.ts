// Every format that a model can be read from or written to. A format's code is loaded when it is first used.
import { AutosarDataError, type AutosarModel, type AutosarVersion } from "autosar-data-ts";
import type { ConversionMessage } from "../support/remark.js";
import type { ArxmlOptions } from "./to-arxml.js";

/** The tables that CSV files and workbooks can show: the signal matrix, and the values of an ECU configuration. */
export const TABLE_NAMES = ["signals", "parameters"] as const;

/** One of the tables that CSV files and workbooks can show. */
export type TableName = (typeof TABLE_NAMES)[number];

/** The options of all output formats. Each format lists those that it heeds. */
export interface ConvertOptions extends ArxmlOptions {
  /** The name or path of the one bus to write. */
  readonly bus?: string | undefined;
  /** Keeps signals that overlap or do not fit into their frame, though strict DBC readers refuse such a file. */
  readonly allSignals?: boolean | undefined;
  /** The encoding of DBC files, by a name that `TextDecoder` knows, such as `"gbk"`. By default, Windows-1252. */
  readonly dbcEncoding?: string | undefined;
  /** The one table to write. By default, those that have rows. */
  readonly table?: TableName | undefined;
}

/** One file of a conversion's result. */
export interface OutputFile {
  /** What tells this file from the others, such as a bus, fit for a file name. A lone file has none. */
  readonly part?: string | undefined;
  /** The file's content. */
  readonly bytes: Uint8Array;
}

/** What writing a model gives. */
export interface ConversionResult {
  /** Empty if the model cannot be written. Errors among the messages then say why. */
  readonly files: readonly OutputFile[];
  /** What the user should know. */
  readonly messages: readonly ConversionMessage[];
}

/** Something that a model can be written as. */
export interface OutputFormat {
  /** The value of `--to`, such as `"dbc"`. */
  readonly name: string;
  /** The extensions that choose this format, in lower case and with the dot. New files get the first. */
  readonly extensions: readonly string[];
  /** The options that have an effect on this format. */
  readonly options: readonly (keyof ConvertOptions)[];
  /** Converts a model. `sort` and `dropIncompatible` change the model. */
  write(model: AutosarModel, options?: ConvertOptions): Promise<ConversionResult>;
}

/** Options for reading a file into a model. */
export interface LoadOptions {
  /** The release for formats that name none, such as DBC. By default, the newest. */
  readonly release?: AutosarVersion | undefined;
  /** What to call the bus of a DBC file that gives it no name. By default, `"Network"`. */
  readonly busName?: string | undefined;
  /** The code page of a DBC file that is not in UTF-8 or UTF-16, such as `"gbk"`. By default, Windows-1252. */
  readonly dbcEncoding?: string | undefined;
}

/** Something that a model can be read from. */
export interface InputFormat {
  /** Such as `"dbc"`. */
  readonly name: string;
  /** The extensions that choose this format, in lower case and with the dot. */
  readonly extensions: readonly string[];
  /**
   * Adds a file to a model, and returns what there is to say beyond `model.problems`. An unusable file gives an
   * `AutosarDataError` that names it, and the model stays as it was.
   */
  load(model: AutosarModel, bytes: Uint8Array, filename: string, options?: LoadOptions): Promise<ConversionMessage[]>;
}

/** What the module behind an output format exports as `write`. */
export type Writer = (model: AutosarModel, options: ConvertOptions) => ConversionResult;

/** Turns the result of a conversion to ARXML in the canonical layout into another format, with no model. */
export type Transcriber = (arxml: ConversionResult, release: AutosarVersion) => ConversionResult;

/** What the module behind an input format exports as `load`. */
export type Loader = (
  model: AutosarModel,
  bytes: Uint8Array,
  filename: string,
  options: LoadOptions,
) => ConversionMessage[];

function output(
  name: string,
  extensions: readonly string[],
  options: OutputFormat["options"],
  code: () => Promise<{ write: Writer }>,
): OutputFormat {
  return { name, extensions, options, write: async (model, given = {}) => (await code()).write(model, given) };
}

/** How each input format's text starts, for input whose name does not tell. */
const STARTS = new Map<InputFormat, RegExp>();

function input(
  name: string,
  extensions: readonly string[],
  start: RegExp,
  code: () => Promise<{ load: Loader }>,
): InputFormat {
  const load: InputFormat["load"] = async (model, bytes, filename, options = {}) =>
    (await code()).load(model, bytes, filename, options);
  const format = { name, extensions, load };
  STARTS.set(format, start);
  return format;
}

/** The options of formats that hold the whole tree. */
const TREE_OPTIONS = ["release", "dropIncompatible", "sort"] as const;

export const ARXML_OUTPUT = output(
  "arxml",
  [".arxml", ".xml"],
  [...TREE_OPTIONS, "layout"],
  () => import("./arxml.js"),
);
export const ARXML_INPUT = input("arxml", [".arxml", ".xml"], /^\s*</, () => import("./arxml.js"));

/** The formats that a model can be written as. */
export const OUTPUT_FORMATS: readonly OutputFormat[] = [
  ARXML_OUTPUT,
  output("dbc", [".dbc"], ["bus", "allSignals", "dbcEncoding"], () => import("./dbc/write.js")),
  output("csv", [".csv"], ["bus", "table"], () => import("./sheets/csv.js")),
  output("xlsx", [".xlsx"], ["bus", "table"], () => import("./sheets/xlsx.js")),
  output("json", [".json"], TREE_OPTIONS, () => import("./json/json.js")),
  output("yaml", [".yaml", ".yml"], TREE_OPTIONS, () => import("./json/yaml.js")),
];

/** By name, the output formats that need only the text of ARXML. */
export const TRANSCRIBERS = new Map<string, () => Promise<{ transcribe: Transcriber }>>([
  ["json", () => import("./json/json.js")],
  ["yaml", () => import("./json/yaml.js")],
]);

/** The formats that a model can be read from. */
export const INPUT_FORMATS: readonly InputFormat[] = [
  ARXML_INPUT,
  input(
    "dbc",
    [".dbc"],
    /^\s*((\/\/.*\r?\n|\/\*([^*]|\*(?!\/))*\*\/)\s*)*(VERSION\s+"|(NS|BS|BU)_\s*:|BO_\s)/,
    () => import("./dbc/load.js"),
  ),
  input("json", [".json"], /^\s*\{/, () => import("./json/json.js")),
  input("yaml", [".yaml", ".yml"], /^["']?(?:format|AUTOSAR)["']?:/m, () => import("./json/yaml.js")),
];

/** The format among `formats` that a file name's extension chooses. */
export function byExtension<Format extends InputFormat | OutputFormat>(
  formats: readonly Format[],
  filename: string,
): Format | undefined {
  const name = filename.toLowerCase();
  return formats.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
}

export function namesOf(formats: readonly (InputFormat | OutputFormat)[]): string {
  return formats.map(({ name }) => name).join(", ");
}

/** Enough for the comments that a file may start with. */
const START_LENGTH = 4096;

/**
 * The format of a file: by its extension, or else by how it starts, or else ARXML. Throws an `AutosarDataError` for a
 * format that is only written. Without bytes, it chooses and throws as `outputFormatOf` does.
 */
export function inputFormatOf(nameOrFilename: string, bytes?: Uint8Array): InputFormat {
  return bytes ? formatOfFile(nameOrFilename, bytes) : formatNamed(INPUT_FORMATS, nameOrFilename, "input");
}

function formatOfFile(filename: string, bytes: Uint8Array): InputFormat {
  const start = new TextDecoder().decode(bytes.subarray(0, START_LENGTH));
  const format = byExtension(INPUT_FORMATS, filename) ?? INPUT_FORMATS.find((each) => STARTS.get(each)?.test(start));
  const writtenOnly = format ? undefined : byExtension(OUTPUT_FORMATS, filename);
  if (writtenOnly === undefined) return format ?? ARXML_INPUT;
  const message = `${writtenOnly.name.toUpperCase()} can be written but not read. Inputs may be ${namesOf(INPUT_FORMATS)}`;
  throw new AutosarDataError(message, { code: "InvalidForm", file: filename });
}

/** The format with this name, such as `"dbc"`, or the one that this file name's extension chooses. Throws a `RangeError`. */
export function outputFormatOf(nameOrFilename: string): OutputFormat {
  return formatNamed(OUTPUT_FORMATS, nameOrFilename, "output");
}

function formatNamed<Format extends InputFormat | OutputFormat>(
  formats: readonly Format[],
  nameOrFilename: string,
  kind: string,
): Format {
  const format = formats.find(({ name }) => name === nameOrFilename) ?? byExtension(formats, nameOrFilename);
  if (format !== undefined) return format;
  throw new RangeError(`"${nameOrFilename}" names no ${kind} format. There are ${namesOf(formats)}`);
}
