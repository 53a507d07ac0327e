import type { AutosarModel } from "autosar-data-ts";
import type { Finding } from "./finding.js";
import { brokenReferences } from "./references.js";
import { schemaFaults } from "./schema-faults.js";

/** Every schema fault, disagreement between files and broken reference, in the order of files and lines. */
export function checkModel(model: AutosarModel): Finding[] {
  const ranks = new Map(model.files.map((file, rank) => [file.filename, rank]));
  const rankOf = ({ file }: Finding): number => ranks.get(file ?? "") ?? ranks.size;
  const findings = [...schemaFaults(model), ...brokenReferences(model)];
  return findings.sort((a, b) => rankOf(a) - rankOf(b) || (a.line ?? 0) - (b.line ?? 0));
}
