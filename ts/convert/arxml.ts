// ARXML as an input and output format, and what to tell the user about a conversion to it.

import { type ConversionMessage, counted, graded } from "../support/remark.js";
import type { ConversionResult, Loader, Writer } from "./formats.js";
import { type ArxmlConversion, type ArxmlOptions, convertToArxml } from "./to-arxml.js";

function notes(texts: readonly (string | false)[]): ConversionMessage[] {
  return texts.flatMap((message) => (message ? [{ severity: "note", message }] : []));
}

function obstacles(conversion: ArxmlConversion, options: ArxmlOptions): ConversionMessage[] {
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
  return [...graded("error", [...conflicts, ...misfits]), ...notes(advice)];
}

function losses(conversion: ArxmlConversion, options: ArxmlOptions): ConversionMessage[] {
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
  const dropped = [...graded("warning", misfits, "Dropped: "), ...graded("warning", brokenReferences)];
  return [...dropped, ...conversion.adaptations, ...notes(summary)];
}

export function resultOf(conversion: ArxmlConversion, options: ArxmlOptions): ConversionResult {
  if (conversion.output === undefined) return { files: [], messages: obstacles(conversion, options) };
  return { files: [{ bytes: conversion.output.bytes }], messages: losses(conversion, options) };
}

export const write: Writer = (model, options) => resultOf(convertToArxml(model, options), options);

export const load: Loader = (model, bytes, filename) => {
  model.loadBuffer(bytes, filename);
  return [];
};
