// Which tables a model gives.

import type { AutosarModel } from "autosar-data-ts";
import { describeContent } from "../../support/content.js";
import { readEcucValues } from "../../support/ecuc-values.js";
import { graded } from "../../support/remark.js";
import type { ConversionResult, ConvertOptions, TableName } from "../formats.js";
import { findClusters, readClusters } from "../matrix/read.js";
import { chooseBuses, describeBuses, refusal } from "../selection.js";
import { parameterSheet, type Sheet, signalSheet } from "./tables.js";

export interface Table {
  readonly name: TableName;
  readonly sheets: readonly Sheet[];
}

const LACKS = { signals: "no frame on any bus", parameters: "no ECUC value" };

/** Hands `write` the tables that are asked for and have rows. If there are none, the result says so. */
export function writeTables(
  model: AutosarModel,
  { bus, table = bus === undefined ? undefined : "signals" }: ConvertOptions,
  write: (tables: readonly Table[]) => ConversionResult,
): ConversionResult {
  if (table === "parameters" && bus !== undefined) return refusal("A bus can be chosen only for the table of signals");
  const clusters = table === "parameters" ? [] : chooseBuses(findClusters(model), bus);
  if (typeof clusters === "string") return refusal(clusters);
  const { buses, messages: warnings } = readClusters(model, clusters);
  const modules = table === "signals" ? [] : readEcucValues(model);
  const all: Table[] = [
    { name: "signals", sheets: buses.map(signalSheet) },
    { name: "parameters", sheets: modules.map(parameterSheet) },
  ];
  const tables = all.filter(({ sheets }) => sheets.some(({ rows }) => rows.length > 0));
  if (tables.length === 0) {
    const lack = bus === undefined ? (table ? LACKS[table] : Object.values(LACKS).join(" and ")) : `no frame on ${bus}`;
    return refusal(`There is ${lack}. ${describeContent(model)}`, warnings);
  }
  const { files, messages } = write(tables);
  const idle = clusters.filter((_, index) => buses[index]?.frames.length === 0);
  const notes = idle.length > 0 ? [{ message: `No rows, since there is no frame: ${describeBuses(idle)}` }] : [];
  return { files, messages: [...warnings, ...messages, ...graded("note", notes)] };
}
