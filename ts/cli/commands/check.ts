import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { AutosarDataError, AutosarModel } from "autosar-data-ts";
import { Option } from "commander";
import { checkModel } from "../../check/check.js";
import { type Finding, fullMessage } from "../../check/finding.js";
import { missingPackages } from "../../check/references.js";
import { toSarif } from "../../check/sarif.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { EXIT } from "../failure.js";
import { resolveInputs } from "../inputs.js";
import { loadUsable } from "../load.js";
import { counted, note, printJson, report, showProgress } from "../terminal.js";

const FORMATS = ["text", "json", "sarif"] as const;

interface Options {
  readonly format: (typeof FORMATS)[number];
  readonly json?: true;
}

const command = defineCommand("arxml check", "List every schema fault, broken reference and disagreement.", {
  "arxml check project/": "Check all the files in a folder as one model",
  "arxml check project/ --format sarif > arxml.sarif": "Write the findings for a code review tool",
})
  .argument("<input...>", INPUTS_HELP)
  .addOption(new Option("--format <format>", "how to print the findings").choices(FORMATS).default("text"))
  .addOption(new Option("--json", "the same as --format json").conflicts("format"));

/** Review tools match files by their path in the repository, so a file below the working folder gets a relative URI. */
function uriOf(file: string): string {
  const path = relative("", file);
  const parts = path.split(sep);
  return isAbsolute(path) || parts[0] === ".." ? pathToFileURL(file).href : parts.map(encodeURIComponent).join("/");
}

function toFinding({ code, reason, file, line, path }: AutosarDataError): Finding {
  return { code, severity: "error", message: reason, file, line, path };
}

function summarize(model: AutosarModel, findings: readonly Finding[]): void {
  const missing = [...missingPackages(model, findings)];
  if (missing.length > 0) {
    const list = missing.slice(0, 5).map(([path, count]) => `${path} (${counted(count, "reference")})`);
    note(`No input has ${list.join(", ")}${missing.length > list.length ? " and more" : ""}. Are files missing?`);
  }
  const counts = (["error", "warning"] as const).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count === 0 ? [] : [counted(count, severity)];
  });
  note(`${counts.join(" and ") || "No faults"} in ${counted(model.files.length, "file")}`);
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async (operands, options: Options) => {
    const format = options.json ? "json" : options.format;
    const [model, errors] = await loadUsable(resolveInputs(operands));
    const refusals = errors.map(toFinding);
    showProgress("Checking");
    const findings = checkModel(model);
    const files = model.files.map(({ filename }) => filename);
    if (format === "json") printJson({ files, findings: [...refusals, ...findings] });
    else if (format === "sarif") printJson(toSarif([...refusals, ...findings], uriOf));
    else {
      const messages = findings.map((finding) => ({ ...finding, message: fullMessage(finding) }));
      report(messages, process.stdout);
      if (files.length > 0) summarize(model, findings);
    }
    report(refusals);
    if (refusals.length === 0) return findings.length > 0 ? EXIT.findings : EXIT.success;
    if (files.length > 0) note(`${counted(refusals.length, "other file")} could not be checked`);
    return EXIT.unusable;
  });
}
