// What the commands that write ARXML share: their options, and what they say about a conversion.
import { AutosarVersion } from "autosar-data-ts";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Remark } from "../convert/remark.js";
import { type Conversion, type ConvertOptions, convertToArxml } from "../convert/to-arxml.js";
import { Failure } from "./failure.js";
import type { Input } from "./inputs.js";
import { loadModel, loadWarnings, nameOf } from "./load.js";
import { counted, type Message, showProgress } from "./terminal.js";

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

function messages(severity: Message["severity"], remarks: readonly Remark[], prefix = ""): Message[] {
  return remarks.map(({ message, file, line }) => ({ severity, message: prefix + message, file, line }));
}

/** Notes about a whole conversion. They name the file if there is only one. */
function notes(texts: readonly (string | false)[], inputs: readonly Input[]): Message[] {
  const file = inputs.length === 1 ? inputs.map(nameOf)[0] : undefined;
  return texts.flatMap((message) => (message ? [{ severity: "note", message, file }] : []));
}

function obstacles(conversion: Conversion, inputs: readonly Input[], options: ConvertOptions): Message[] {
  const { conflicts, release } = conversion;
  const misfits = options.dropIncompatible ? [] : conversion.misfits;
  const cause = options.release ? "" : "None of the inputs' releases allows all their content. ";
  const advice = [
    conflicts.length > 0 &&
      `Nothing was written: one file cannot hold both sides of ${counted(conflicts.length, "disagreement")}`,
    misfits.length > 0 &&
      `${cause}Nothing was written: ${release} does not allow ${counted(misfits.length, "item")}. ` +
        "Choose another --release, or add --drop-incompatible to write the rest",
  ];
  return [...messages("error", [...conflicts, ...misfits]), ...notes(advice, inputs)];
}

function losses(conversion: Conversion, inputs: readonly Input[], options: ConvertOptions): Message[] {
  const { output, release, inputReleases, misfits, brokenReferences } = conversion;
  const broken = brokenReferences.length > 0 ? `, which broke ${counted(brokenReferences.length, "reference")}` : "";
  const omitted = output?.omitted ?? 0;
  const summary = [
    inputReleases.length > 1 && !options.release && `The inputs have different releases. The output names ${release}`,
    misfits.length > 0 && `Dropped ${counted(misfits.length, "item")} that ${release} does not allow${broken}`,
    omitted > 0 &&
      `Not carried over: ${counted(omitted, "detail")} (UUIDs, timestamps, comments, revisions or spellings) ` +
        "in which a later file differs from the first",
  ];
  const dropped = messages("warning", misfits, "Dropped: ");
  return [...dropped, ...messages("warning", brokenReferences), ...notes(summary, inputs)];
}

/** The inputs as one ARXML file, and what to tell the user once that is stored. */
export async function convertInputs(
  inputs: readonly Input[],
  options: ConvertOptions,
): Promise<{ bytes: Uint8Array; messages: Message[] }> {
  const model = await loadModel(inputs);
  try {
    showProgress("Converting");
    const conversion = convertToArxml(model, options);
    if (conversion.output === undefined) throw new Failure(obstacles(conversion, inputs, options));
    const messages = [...loadWarnings(model), ...losses(conversion, inputs, options)];
    return { bytes: conversion.output.bytes, messages };
  } finally {
    model.dispose();
  }
}
