// DBC as an input format.

import { AutosarModel, AutosarVersion } from "autosar-data-ts";
import type { ConversionMessage } from "../../support/remark.js";
import { checkSize } from "../../support/too-large.js";
import type { ConversionResult, Loader, LoadOptions } from "../formats.js";
import { describeSystem } from "../system/system.js";
import { withoutLayout } from "../to-arxml.js";
import { decodeDbc } from "./encoding.js";
import { interpretDbc, type Network, type NetworkFrame, type WarnAt } from "./interpret.js";
import { parseDbc } from "./parse.js";

/** The model keeps the text, of which indentation is a third. From this many signals on, that memory matters. */
const MANY_SIGNALS = 10_000;

/** How many signals are in a model at a time, where the whole is not loaded. */
const BATCH_SIGNALS = 2000;

/** Under its own name, `model.write()` would put ARXML in the place of the DBC file. */
const nameInModel = (file: string): string => `${file}.arxml`;

function readNetwork(bytes: Uint8Array, file: string, options: LoadOptions, warn: WarnAt): Network {
  checkSize(file, "dbc", bytes.length);
  return interpretDbc(parseDbc(decodeDbc(bytes, options.dbcEncoding, warn), file), options.busName ?? "Network", warn);
}

/** The warnings that `work` gives, in the order of their lines. */
function warningsOf(file: string, work: (warn: WarnAt) => void): ConversionMessage[] {
  const messages: ConversionMessage[] = [];
  work((line, message) => messages.push({ severity: "warning", message, file, line }));
  return messages.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}

export const load: Loader = (model, bytes, file, options) =>
  warningsOf(file, (warn) => {
    const { release = AutosarVersion.LATEST } = options;
    const isTaken = (name: string): boolean => model.getElementByPath(`/${name}`) !== undefined;
    const network = readNetwork(bytes, file, options, warn);
    const isLarge = network.frames.reduce((sum, { signals }) => sum + signals.length, 0) >= MANY_SIGNALS;
    const settings = { file, release, isTaken, warn, step: isLarge ? "" : undefined };
    const [loaded] = model.loadBuffer(describeSystem(network, settings), nameInModel(file), true);
    if (isLarge) withoutLayout.add(loaded);
  });

function batchesOf(frames: readonly NetworkFrame[]): NetworkFrame[][] {
  const batches: NetworkFrame[][] = [[]];
  let count = 0;
  for (const frame of frames) {
    count += 1 + frame.signals.length;
    batches.at(-1)?.push(frame);
    if (count >= BATCH_SIGNALS * batches.length) batches.push([]);
  }
  return batches;
}

/**
 * A DBC file as ARXML, without a model of the whole, which takes five times the memory of the result. The messages are
 * loaded a few at a time instead, so that what the schema forbids is refused all the same.
 */
export function dbcToArxml(bytes: Uint8Array, file: string, options: LoadOptions): ConversionResult {
  const files: { bytes: Uint8Array }[] = [];
  const messages = warningsOf(file, (warn) => {
    const network = readNetwork(bytes, file, options, warn);
    const settings = { file, release: options.release ?? AutosarVersion.LATEST, isTaken: () => false, warn };
    files.push({ bytes: describeSystem(network, settings) });
    for (const frames of batchesOf(network.frames)) {
      const model = new AutosarModel();
      try {
        const batch = describeSystem({ ...network, frames }, { ...settings, warn: () => {}, step: "" });
        model.loadBuffer(batch, nameInModel(file), true);
      } finally {
        model.dispose();
      }
    }
  });
  return { files, messages };
}
