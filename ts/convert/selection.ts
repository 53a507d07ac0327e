// Choosing what to convert, and saying why there is nothing.
import type { AutosarModel, Element } from "autosar-data-ts";
import type { ConversionMessage } from "../support/remark.js";
import { children } from "../support/values.js";
import type { ConversionResult } from "./formats.js";
import type { Cluster } from "./matrix/read.js";

/** Lists longer than this end in a count. */
const LISTED = 8;

function listed(items: readonly string[]): string {
  const rest = items.length - LISTED;
  return items.slice(0, LISTED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function refusal(message: string, before: readonly ConversionMessage[] = []): ConversionResult {
  return { files: [], messages: [...before, { severity: "error", message }] };
}

export function describeBuses(clusters: readonly Cluster[]): string {
  return listed(clusters.map(({ name, protocol }) => `${name} (${protocol})`));
}

function packagedElements(parent: Element): Element[] {
  return children(parent, "AR-PACKAGES").flatMap((inner) => [
    ...children(inner, "ELEMENTS"),
    ...packagedElements(inner),
  ]);
}

/** A sentence on the most common kinds of element. */
export function describeContent(model: AutosarModel): string {
  const counts = new Map<string, number>();
  for (const { elementName } of model.files.length === 0 ? [] : packagedElements(model.rootElement))
    counts.set(elementName, (counts.get(elementName) ?? 0) + 1);
  const kinds = [...counts].sort((a, b) => b[1] - a[1]).map(([kind, count]) => `${count} ${kind}`);
  return kinds.length === 0 ? "The input has no element in any package" : `The input holds ${listed(kinds)}`;
}

/** The bus with this name or path, all if there is no name, or else why none can be chosen. */
export function chooseBuses(clusters: readonly Cluster[], bus: string | undefined): readonly Cluster[] | string {
  if (bus === undefined) return clusters;
  const chosen = clusters.filter(({ name, path }) => name === bus || path === bus);
  if (chosen.length === 1) return chosen;
  if (chosen.length > 1)
    return `Several buses are named ${bus}. Give a path: ${listed(chosen.map(({ path }) => path))}`;
  return `There is no bus ${bus}. The input has ${clusters.length === 0 ? "none" : describeBuses(clusters)}`;
}
