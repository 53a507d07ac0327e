import { version } from "autosar-data-ts";
import { descriptionOf } from "./descriptions.js";
import { type Finding, fullMessage } from "./finding.js";
import type { DesignRule } from "./rules/run.js";

function describeRule(id: string, ownRules: readonly DesignRule[]): object {
  const own = ownRules.find(({ code }) => code === id);
  const text = own ? (own.description ?? `The rule ${id} of the profile.`) : descriptionOf(id);
  // GitHub asks for all three.
  return text === undefined ? { id } : { id, shortDescription: { text }, fullDescription: { text }, help: { text } };
}

/** Findings as a SARIF 2.1.0 log, which code review tools read. `uriOf` turns a file's name into a URI reference. */
export function toSarif(
  findings: readonly Finding[],
  uriOf: (file: string) => string,
  ownRules: readonly DesignRule[] = [],
): object {
  const rules = [...new Set(findings.map(({ code }) => code))];
  const locate = ({ file, line, path }: Finding): object => ({
    physicalLocation: file && { artifactLocation: { uri: uriOf(file) }, region: line && { startLine: line } },
    logicalLocations: path && [{ fullyQualifiedName: path }],
  });
  const results = findings.map((finding) => ({
    ruleId: finding.code,
    ruleIndex: rules.indexOf(finding.code),
    level: finding.severity === "info" ? "note" : finding.severity,
    message: { text: fullMessage(finding) },
    locations: [locate(finding)],
  }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      { tool: { driver: { name: "arxml", version, rules: rules.map((id) => describeRule(id, ownRules)) } }, results },
    ],
  };
}
