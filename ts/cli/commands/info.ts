import { type Summary, summarize } from "../../inspect/summary.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { EXIT } from "../failure.js";
import { resolveInputs } from "../inputs.js";
import { loadModel, loadWarnings } from "../load.js";
import { table } from "../table.js";
import { counted, printJson, printLines, report, showProgress } from "../terminal.js";

const command = defineCommand("arxml info", "Show a model's files, releases, packages and kinds of element.", {
  "arxml info ecu.arxml": "Show what one file holds",
  "arxml info project/ --json": "Show all the files in a folder as one model, for a script",
})
  .argument("<input...>", INPUTS_HELP)
  .option("--json", "print JSON");

function section(title: string, rows: string[][]): string[] {
  return rows.length === 0 ? [] : [title, ...table(rows, "  "), ""];
}

function describe({ files, packages, kinds, elements, identifiables, brokenReferences }: Summary): string[] {
  const releases = files.map(({ file, release }) => [file, release]);
  const sizes = packages.map(({ path, elements }) => [path, elements === 0 ? "" : counted(elements, "element")]);
  const counts = kinds.map(({ kind, count }) => [kind, String(count)]);
  return [
    ...section("Files", releases),
    ...section("Packages", sizes),
    ...section("Elements in packages", counts),
    `${counted(elements, "XML element")}, ${identifiables} with a path; ${counted(brokenReferences, "broken reference")}`,
  ];
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async (operands, options: { json?: true }) => {
    const model = await loadModel(resolveInputs(operands));
    report(loadWarnings(model));
    showProgress("Counting");
    const summary = summarize(model);
    if (options.json) printJson(summary);
    else printLines(describe(summary));
    return EXIT.success;
  });
}
