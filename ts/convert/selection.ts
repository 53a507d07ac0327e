// Choosing what to convert, and saying why there is nothing.
import { type ConversionMessage, listed } from "../support/remark.js";
import type { ConversionResult } from "./formats.js";
import type { Cluster } from "./matrix/read.js";

export function refusal(message: string, before: readonly ConversionMessage[] = []): ConversionResult {
  return { files: [], messages: [...before, { severity: "error", message }] };
}

export function describeBuses(clusters: readonly Cluster[]): string {
  return listed(clusters.map(({ name, protocol }) => `${name} (${protocol})`));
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
