// DBC as an output format: one file for each CAN bus.

import { describeContent } from "../../support/content.js";
import { obtain } from "../../support/obtain.js";
import { type ConversionMessage, graded, remarkOn } from "../../support/remark.js";
import { UniqueNames } from "../../support/unique-names.js";
import { child, children } from "../../support/values.js";
import type { OutputFile, Writer } from "../formats.js";
import { annotation } from "../matrix/annotations.js";
import { type Cluster, findClusters, readClusters } from "../matrix/read.js";
import { chooseBuses, describeBuses, refusal } from "../selection.js";
import { encodeDbc, encodingNamed } from "./encoding.js";
import { fitToDbc, type Warn } from "./fit.js";
import { printDbc } from "./print.js";

function hasCanFrames({ protocol, variants }: Cluster): boolean {
  return (
    (protocol === "CAN" || protocol === "J1939") &&
    children(variants[0], "PHYSICAL-CHANNELS").some((channel) =>
      child(channel, "FRAME-TRIGGERINGS", "CAN-FRAME-TRIGGERING"),
    )
  );
}

export const write: Writer = (model, options) => {
  const encoding = encodingNamed(options.dbcEncoding);
  const chosen = chooseBuses(findClusters(model), options.bus);
  if (typeof chosen === "string") return refusal(chosen);
  const convertible = chosen.filter(hasCanFrames);
  const skipped = chosen.filter((cluster) => !convertible.includes(cluster));
  if (convertible.length === 0) {
    const where = skipped.length > 0 ? ` on ${describeBuses(skipped)}` : "";
    return refusal(`There is no CAN frame${where}. ${describeContent(model)}`);
  }

  const { buses, messages } = readClusters(model, convertible);
  const losses = new Map<string, ConversionMessage>();
  const warn: Warn = (path, text) =>
    obtain(losses, path + text, () => {
      const element = model.getElementByPath(path);
      return { severity: "warning", ...(element ? remarkOn(element, text) : { message: `${path}: ${text}` }) };
    });
  const parts = new UniqueNames({ ignoresCase: true });
  const files = buses.map((bus, index): OutputFile => {
    const keepsAll =
      options.allSignals || annotation((convertible[index] as Cluster).element, "all-signals") === "true";
    const text = printDbc(fitToDbc(bus, keepsAll, warn));
    const part = buses.length > 1 ? parts.take(bus.name.replace(/[^\w-]/g, "_")) : undefined;
    const bytes = encodeDbc(text, encoding);
    if (typeof bytes !== "string") return { part, bytes };
    warn(
      bus.path,
      `The DBC file is in UTF-8, since ${options.dbcEncoding ?? "the usual Windows-1252"} has no "${bytes}"`,
    );
    return { part, bytes: new TextEncoder().encode(text) };
  });
  const notes = skipped.length > 0 ? [{ message: `Skipped, with no CAN frame: ${describeBuses(skipped)}` }] : [];
  return { files, messages: [...messages, ...losses.values(), ...graded("note", notes)] };
};
