import type { AutosarModel } from "autosar-data-ts";
import { checkModel } from "../check/check.js";
import type { Finding } from "../check/finding.js";

/** A finding that stands in the way of an export. */
export type Obstacle = Finding & { readonly severity: "error" };

/**
 * The errors in a model's projects, those of the design rules included. A project should be exported, or code generated
 * from it, only if there are none. Files of other formats are not judged.
 */
export function exportObstacles(model: AutosarModel): Obstacle[] {
  const files = new Set<string | undefined>();
  for (const { sourceMap } of model.files) {
    for (const { file } of [...(sourceMap?.lines ?? []), ...(sourceMap?.problems ?? [])]) files.add(file);
  }
  if (files.size === 0) return [];
  return checkModel(model).filter(
    (finding): finding is Obstacle => finding.severity === "error" && files.has(finding.file),
  );
}
