import { version } from "autosar-data-ts";
import { type Finding, fullMessage } from "./finding.js";

/** Findings as a SARIF 2.1.0 log, which code review tools read. `uriOf` turns a file's name into a URI reference. */
export function toSarif(findings: readonly Finding[], uriOf: (file: string) => string): object {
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
    runs: [{ tool: { driver: { name: "arxml", version, rules: rules.map((id) => ({ id })) } }, results }],
  };
}
