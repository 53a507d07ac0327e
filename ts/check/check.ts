import type { AutosarModel } from "autosar-data-ts";
import { type Finding, inOrderOfFiles } from "./finding.js";
import { brokenReferences } from "./references.js";
import { familyOf } from "./rules/families.js";
import { checkRules, holdsProject, type RuleOptions } from "./rules/run.js";
import { schemaFaults } from "./schema-faults.js";

/** What `checkModel` looks for besides the faults that it always finds. */
export interface CheckOptions {
  /** Adds the design rules. */
  readonly rules?: boolean | RuleOptions | undefined;
}

/** A rule says more about a fault than the check of references does, so where both see one, the rule speaks. */
function withRules(faults: Finding[], findings: Finding[], isProject: boolean): Finding[] {
  // A project's author writes names, so its faulty references only follow from what the rules have found.
  const faulty = new Set(findings.flatMap(({ severity, file }) => (isProject && severity === "error" ? [file] : [])));
  const follows = ({ code, file }: Finding): boolean => code.includes("Reference") && faulty.has(file);
  const told = new Set(findings.flatMap(({ path, target }) => (target === undefined ? [] : `${path} ${target}`)));
  const placeOf = ({ file, line, path = "" }: Finding): string => `${file}:${line} ${path}`;
  const clashes = new Set(findings.filter(({ code }) => code.includes("-DUPLICATE")).map(placeOf));
  const isTold = (fault: Finding): boolean => {
    if (fault.code === "BrokenReference") return told.has(`${fault.path} ${fault.target}`);
    return fault.code === "DuplicatePath" ? clashes.has(placeOf(fault)) : familyOf(fault.code) !== undefined;
  };
  return [...faults.filter((fault) => !isTold(fault) && !follows(fault)), ...findings];
}

/**
 * Every schema fault, disagreement between files and broken reference, in the order of files and lines. For a YAML
 * project, the errors of the design rules are always among them, since they stop an export.
 */
export function checkModel(model: AutosarModel, { rules = false }: CheckOptions = {}): Finding[] {
  const faults = [...schemaFaults(model), ...brokenReferences(model)];
  const isProject = holdsProject(model);
  if (!rules && !isProject) return inOrderOfFiles(model, faults);
  const findings = checkRules(model, typeof rules === "object" ? rules : {});
  const wanted = rules ? findings : findings.filter(({ severity }) => severity === "error");
  return inOrderOfFiles(model, withRules(faults, wanted, isProject));
}
