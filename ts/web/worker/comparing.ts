import type { AutosarModel } from "autosar-data-ts";
import {
  type Change,
  type ChangeType,
  type DiffFormat,
  type DiffOptions,
  diffModels,
  formatDiff,
} from "autosar-data-ts/diff";
import { filtered, type Range, sliceOf } from "../../explore/slice.js";
import { cutTo } from "../../support/cut.js";
import { gather } from "./intake.js";
import { loadAll, rebuild } from "./loading.js";
import type { Picked, Recipe, ReportProgress } from "./protocol.js";

export type Side = Recipe | Picked[];

const LONGEST_VALUE = 1000;

let changes: Change[] = [];

async function modelOf(side: Side, report: ReportProgress): Promise<AutosarModel> {
  return (Array.isArray(side) ? await loadAll(await gather(side, report), report) : await rebuild(side)).model;
}

/** Returns how many changes there are of each type. */
async function compare(oldSide: Side, newSide: Side, options: DiffOptions, report: ReportProgress) {
  const [old, now] = [await modelOf(oldSide, report), await modelOf(newSide, report)];
  report({ label: "Comparing" });
  changes = diffModels(old, now, options);
  const counts = new Map<ChangeType, number>();
  for (const { type } of changes) counts.set(type, (counts.get(type) ?? 0) + 1);
  return [...counts];
}

const shortened = (value: string | undefined): string | undefined =>
  value !== undefined && value.length > LONGEST_VALUE ? `${cutTo(value, LONGEST_VALUE)} …` : value;

export const comparing = {
  compare,
  changes: (filter: string, range: Range) =>
    sliceOf(
      filtered(changes, filter, (change) => Object.values(change).join(" ")),
      range,
      (change) => ({ ...change, oldValue: shortened(change.oldValue), newValue: shortened(change.newValue) }),
    ),
  changesAs: (format: DiffFormat) => new Blob([formatDiff(changes, format)]),
};
