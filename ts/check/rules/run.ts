import { AutosarDataError, type AutosarModel } from "autosar-data-ts";
import type { ComponentModel } from "../../components/types.js";
import { type Finding, inOrderOfFiles } from "../finding.js";
import { checkBehaviors } from "./behavior.js";
import { checkCompositions } from "./compositions.js";
import { checkConnections } from "./connections.js";
import { checkConstraints } from "./constraints.js";
import { checkDataTypes } from "./data-types.js";
import { familyOf } from "./families.js";
import { checkInterfaces } from "./interfaces.js";
import { checkModeGroups } from "./modes.js";
import { checkNames } from "./names.js";
import { checkPorts } from "./ports.js";
import { Review } from "./review.js";

/** What a rule of your own is given. */
export interface RuleContext {
  readonly model: AutosarModel;
  /** The model's components, interfaces and data types as plain data. */
  readonly components: ComponentModel;
  /** Records a finding at an item of `components`, at a named element, or at anything else that has a `path`. */
  report(at: { readonly path: string }, message: string): void;
}

/** A rule of your own. */
export interface DesignRule {
  /** The code of its findings, by which a profile can disable it. */
  readonly code: string;
  /** What the rule finds, in one sentence, for SARIF. */
  readonly description?: string | undefined;
  /** `"error"` unless given. An `"info"` is listed, and does not fail `arxml check`. */
  readonly severity?: Finding["severity"] | undefined;
  /** Reports all its findings before it returns. */
  check(context: RuleContext): void;
}

/** Which rules run. `readProfile` makes one from a file. */
export interface RuleProfile {
  /** The codes of built-in families, such as `"CORE-047"`, and of your own rules. */
  readonly disable?: readonly string[] | undefined;
  /** Rules of your own. */
  readonly rules?: readonly DesignRule[] | undefined;
}

/** How `checkRules` judges a model. */
export interface RuleOptions {
  readonly profile?: RuleProfile | undefined;
}

const BUILT_IN = [
  checkNames,
  checkDataTypes,
  checkConstraints,
  checkInterfaces,
  checkModeGroups,
  checkPorts,
  checkBehaviors,
  checkCompositions,
  checkConnections,
];

function runOwnRule(review: Review, rule: DesignRule): void {
  const { code, severity = "error" } = rule;
  const report: RuleContext["report"] = (at, message) => {
    if (typeof at?.path !== "string" || typeof message !== "string")
      throw new TypeError("report takes something with a path, and a message");
    review.report(code, at, message, { severity });
  };
  try {
    const result: unknown = rule.check({ model: review.model, components: review.components, report });
    if (result instanceof Promise) {
      result.catch(() => undefined);
      throw new TypeError("check must not be async");
    }
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new AutosarDataError(`The rule ${code} failed: ${cause}`, { code: "RuleFailed" });
  }
}

export function holdsProject(model: AutosarModel): boolean {
  return model.files.some(({ sourceMap }) => sourceMap !== undefined);
}

/** The findings of the design rules, in the order of files and lines. */
export function checkRules(model: AutosarModel, options: RuleOptions = {}): Finding[] {
  const { profile } = options;
  const disabled = new Set(profile?.disable);
  const review = new Review(model, holdsProject(model));
  for (const check of BUILT_IN) check(review);
  for (const rule of profile?.rules ?? []) if (!disabled.has(rule.code)) runOwnRule(review, rule);
  // A project's loader reports what a model cannot hold.
  const reported: Finding[] = model.problems.filter(({ code }) => familyOf(code));
  const keyOf = ({ code, file, line }: Finding): string => `${code} ${file}:${line}`;
  const known = new Set(reported.map(keyOf));
  const findings = [...reported, ...review.findings.filter((finding) => !known.has(keyOf(finding)))];
  return inOrderOfFiles(
    model,
    findings.filter(({ code }) => !disabled.has(familyOf(code) ?? code)),
  );
}
