// DBC as an input format.
import { AutosarVersion } from "autosar-data-ts";
import type { ConversionMessage } from "../../support/remark.js";
import type { Loader } from "../formats.js";
import { describeSystem } from "../system/system.js";
import { decodeDbc } from "./encoding.js";
import { interpretDbc, type WarnAt } from "./interpret.js";
import { parseDbc } from "./parse.js";

export const load: Loader = (model, bytes, file, options) => {
  const { release = AutosarVersion.LATEST, busName = "Network", dbcEncoding } = options;
  const messages: ConversionMessage[] = [];
  const warn: WarnAt = (line, message) => messages.push({ severity: "warning", message, file, line });
  const network = interpretDbc(parseDbc(decodeDbc(bytes, dbcEncoding, warn), file), busName, warn);
  const isTaken = (name: string): boolean => model.getElementByPath(`/${name}`) !== undefined;
  // Under its own name, `model.write()` would put ARXML in the place of the DBC file.
  model.loadBuffer(describeSystem(network, release, isTaken, warn), `${file}.arxml`, true);
  return messages.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
};
