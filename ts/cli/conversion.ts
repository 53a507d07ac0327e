// What the commands that convert a model share: their options, and the way from inputs to files.

import { AutosarVersion } from "autosar-data-ts";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  ARXML_OUTPUT,
  type ConvertOptions,
  type OutputFile,
  type OutputFormat,
  TRANSCRIBERS,
} from "../convert/formats.js";
import { startEngine } from "./engine.js";
import { Failure, messagesOf } from "./failure.js";
import type { Input } from "./inputs.js";
import { bytesOf, loadForExport, loadWarnings, nameOf } from "./load.js";
import { type Message, showProgress } from "./terminal.js";

const RELEASE_EXAMPLES = "4.3.0, 00046, R22-11 or AUTOSAR_00051.xsd";

function parseRelease(text: string): AutosarVersion {
  try {
    return AutosarVersion.from(text);
  } catch {
    const range = `${AutosarVersion.AUTOSAR_4_0_1} to ${AutosarVersion.LATEST}`;
    throw new InvalidArgumentError(`Name a release from ${range}, such as ${RELEASE_EXAMPLES}`);
  }
}

export function addConversionOptions(command: Command): Command {
  const layout = new Option("--layout <layout>", "keep the input's formatting, or lay it out anew");
  return command
    .option("--release <release>", `the release to write, such as ${RELEASE_EXAMPLES}`, parseRelease)
    .option("--drop-incompatible", "leave out what that release does not allow, and list it")
    .option("--sort", "sort the elements, except where their order has meaning")
    .addOption(layout.choices(["preserve", "canonical"]).default("preserve"));
}

/** From this size on, a DBC file may give a model of hundreds of megabytes. */
const LARGE_DBC = 500_000;

/** The one input, if that is a large DBC file whose ARXML is wanted just as it is made, or as JSON or YAML. */
function loneLargeDbc(
  [input, other]: readonly Input[],
  format: OutputFormat,
  options: ConvertOptions,
): Input | undefined {
  const needsNoModel = format === ARXML_OUTPUT ? options.layout !== "canonical" : TRANSCRIBERS.has(format.name);
  const isPlain = needsNoModel && !options.sort;
  return isPlain && input && !other && input.size >= LARGE_DBC && /\.dbc$/i.test(input.path) ? input : undefined;
}

/** What loading has set aside may be why there is no result. A disagreement that is an error now is said once. */
function failureAfter(warnings: readonly Message[], error: unknown): Failure {
  const causes = messagesOf(error);
  const isNew = ({ file, line, message }: Message): boolean =>
    !causes.some((cause) => cause.file === file && cause.line === line && message.startsWith(cause.message));
  return new Failure([...warnings.filter(isNew), ...causes]);
}

/** The inputs as the files of a format, and what to tell the user once those are stored. */
export async function convertInputs(
  inputs: readonly Input[],
  format: OutputFormat,
  options: ConvertOptions & { readonly each?: true },
): Promise<{ files: readonly OutputFile[]; messages: Message[] }> {
  const dbc = loneLargeDbc(inputs, format, options);
  if (dbc) {
    showProgress("Converting", true);
    const [{ dbcToArxml }] = await Promise.all([import("../convert/dbc/load.js"), startEngine()]);
    const transcriber = await TRANSCRIBERS.get(format.name)?.();
    const arxml = dbcToArxml(await bytesOf(dbc), nameOf(dbc), options);
    const { files, messages } = transcriber?.transcribe(arxml, options.release ?? AutosarVersion.LATEST) ?? arxml;
    return { files, messages: messages.map((message) => ({ ...message, file: message.file ?? nameOf(dbc) })) };
  }
  const model = await loadForExport(inputs, options);
  const warnings = loadWarnings(model);
  try {
    showProgress("Converting");
    const { files, messages } = await format.write(model, options);
    // What is said about the whole conversion names the file if there is only one.
    const onlyFile = inputs.length === 1 ? inputs.map(nameOf)[0] : undefined;
    const placed = messages.map((message) => ({ ...message, file: message.file ?? onlyFile }));
    if (files.length === 0) throw new Failure(placed);
    return { files, messages: [...warnings, ...placed] };
  } catch (error) {
    throw failureAfter(warnings, error);
  } finally {
    // Freeing a large model takes time, which pays only if others follow.
    if (options.each) model.dispose();
  }
}
