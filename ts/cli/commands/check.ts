import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { AutosarDataError, AutosarModel } from "autosar-data-ts";
import { Option } from "commander";
import { checkModel } from "../../check/check.js";
import { type Finding, fullMessage } from "../../check/finding.js";
import { missingPackages } from "../../check/references.js";
import { familyOf } from "../../check/rules/families.js";
import type { RuleProfile } from "../../check/rules/run.js";
import { toSarif } from "../../check/sarif.js";
import { hasClassicComponents } from "../../components/read.js";
import { describeContent } from "../../support/content.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { EXIT, reasonOf } from "../failure.js";
import { resolveInputs } from "../inputs.js";
import { loadUsable } from "../load.js";
import { readFromDisk } from "../read.js";
import { counted, note, printJson, report, showProgress } from "../terminal.js";

const FORMATS = ["text", "json", "sarif"] as const;

interface Options {
  readonly format: (typeof FORMATS)[number];
  readonly json?: true;
  readonly rules?: true;
  readonly profile?: string;
}

const command = defineCommand("arxml check", "List every schema fault, broken reference and disagreement.", {
  "arxml check project/": "Check all the files in a folder as one model",
  "arxml check project/ --rules": "Add the design rules for components, ports and connectors",
  "arxml check project/ --profile team.yaml": "Apply the rules as a profile chooses them, with rules of your own",
  "arxml check project/ --format sarif > arxml.sarif": "Write the findings for a code review tool",
})
  .argument("<input...>", INPUTS_HELP)
  .option("--rules", "add the design rules")
  .option("--profile <file>", "a YAML file that chooses the design rules and adds your own; implies --rules")
  .addOption(new Option("--format <format>", "how to print the findings").choices(FORMATS).default("text"))
  .addOption(new Option("--json", "the same as --format json").conflicts("format"));

/** Review tools match files by their path in the repository, so a file below the working folder gets a relative URI. */
function uriOf(file: string): string {
  const path = relative("", file);
  const parts = path.split(sep);
  return isAbsolute(path) || parts[0] === ".." ? pathToFileURL(file).href : parts.map(encodeURIComponent).join("/");
}

function toFinding(error: AutosarDataError): Finding {
  const { code, file, line, path } = error;
  return { code, severity: "error", message: reasonOf(error), file, line, path };
}

async function loadProfile(filename: string): Promise<RuleProfile> {
  const bytes = readFromDisk(filename, "profile");
  const importModule = async (path: string): Promise<Record<string, unknown>> => {
    const file = resolve(dirname(filename), path);
    if (!existsSync(file)) throw new Error("there is no such file beside the profile");
    return import(pathToFileURL(file).href);
  };
  const { readProfile } = await import("../../check/rules/profile.js");
  return readProfile(bytes, { filename, importModule });
}

function summarize(model: AutosarModel, findings: readonly Finding[]): void {
  const missing = [...missingPackages(model, findings)];
  if (missing.length > 0) {
    const list = missing.slice(0, 5).map(([path, count]) => `${path} (${counted(count, "reference")})`);
    note(`No input has ${list.join(", ")}${missing.length > list.length ? " and more" : ""}. Are files missing?`);
  }
  const counts = (["error", "warning", "info"] as const).flatMap((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count === 0 ? [] : [counted(count, severity)];
  });
  const projects = model.files.filter(({ sourceMap }) => sourceMap !== undefined).length;
  const inputs = Object.entries({ project: projects, file: model.files.length - projects }).flatMap(([noun, count]) =>
    count === 0 ? [] : [counted(count, noun)],
  );
  const found = counts.join(", ").replace(/, (?!.*,)/, " and ");
  note(`${found || "No faults"} in ${inputs.join(" and ")}`);
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async (operands, options: Options) => {
    const format = options.json ? "json" : options.format;
    const profile = options.profile === undefined ? undefined : await loadProfile(options.profile);
    const [model, errors] = await loadUsable(resolveInputs(operands));
    const refusals = errors.map(toFinding);
    showProgress("Checking");
    const findings = checkModel(model, { rules: (options.rules || profile) && { profile } });
    const files = model.files.map(({ filename }) => filename);
    if (format === "json") printJson({ files, findings: [...refusals, ...findings] });
    else if (format === "sarif") printJson(toSarif([...refusals, ...findings], uriOf, profile?.rules));
    else {
      const ownCodes = new Set(profile?.rules?.map(({ code }) => code));
      const label = ({ code }: Finding): string => (familyOf(code) || ownCodes.has(code) ? ` [${code}]` : "");
      const messages = findings.map((finding) => ({ ...finding, message: fullMessage(finding) + label(finding) }));
      report(messages, process.stdout);
      if (files.length > 0) summarize(model, findings);
    }
    if ((options.rules || profile) && files.length > 0 && !hasClassicComponents(model))
      note(`The design rules found no component of the Classic Platform. ${describeContent(model)}`);
    report(refusals);
    if (refusals.length === 0)
      return findings.some(({ severity }) => severity !== "info") ? EXIT.findings : EXIT.success;
    if (files.length > 0) note(`${counted(refusals.length, "other file")} could not be checked`);
    return EXIT.unusable;
  });
}
