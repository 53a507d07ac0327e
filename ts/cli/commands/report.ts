import { extname } from "node:path";
import { Option } from "commander";
import { type ReportFormat, type ReportOptions, reportOn } from "../../report/report.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { EXIT, fileFailure } from "../failure.js";
import { isFolder, resolveInputs, STANDARD_STREAM } from "../inputs.js";
import { loadModel, loadWarnings } from "../load.js";
import { writeOutputs } from "../outputs.js";
import { print, report, showProgress } from "../terminal.js";

const FORMATS = new Map<string, ReportFormat>([
  [".md", "markdown"],
  [".markdown", "markdown"],
  [".html", "html"],
  [".htm", "html"],
  [".json", "json"],
]);

interface Options extends ReportOptions {
  readonly output?: string;
  readonly json?: true;
}

const command = defineCommand("arxml report", "Describe components, interfaces, connectors, modes and timing.", {
  "arxml report project/": "Print the report as Markdown",
  "arxml report project/ -o report.html": "Write one page that holds all the diagrams too",
})
  .argument("<input...>", INPUTS_HELP)
  .option("-o, --output <file>", "the file to write, instead of standard output")
  .addOption(
    new Option("--format <format>", "by default from the output's extension, or else markdown").choices([
      "markdown",
      "html",
      "json",
    ]),
  )
  .addOption(new Option("--json", "the same as --format json").conflicts("format"))
  .option("--title <text>", "the report's heading");

function formatOf(file: string): ReportFormat {
  const format = FORMATS.get(extname(file).toLowerCase());
  if (format) return format;
  throw fileFailure(file, "The extension names no format of a report. Use .md, .html or .json, or give --format");
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async (operands, { output = STANDARD_STREAM, title, ...options }: Options) => {
    const isPrinted = output === STANDARD_STREAM;
    if (!isPrinted && isFolder(output)) throw fileFailure(output, "This is a folder, and -o must name a file");
    const format = options.json ? "json" : (options.format ?? (isPrinted ? "markdown" : formatOf(output)));
    const model = await loadModel(resolveInputs(operands));
    report(loadWarnings(model));
    showProgress("Writing the report");
    const { text, messages } = await reportOn(model, { format, title });
    if (isPrinted) print(text);
    else await writeOutputs([[output, Buffer.from(text)]]);
    report(messages);
    return EXIT.success;
  });
}
