import { sep } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { encodingNamed } from "../../convert/dbc/encoding.js";
import { ARXML_OUTPUT, type ConvertOptions, OUTPUT_FORMATS, TABLE_NAMES } from "../../convert/formats.js";
import { splitByComponent } from "../../split/by-component.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { addConversionOptions, convertInputs } from "../conversion.js";
import { EXIT, Failure, fileFailure } from "../failure.js";
import { checkOptions, chooseFormat, outputsAt } from "../formats.js";
import { type Input, identityOf, isFolder, resolveInputs, STANDARD_STREAM } from "../inputs.js";
import { checkOutputFolder, protectInputs, writeOutputs } from "../outputs.js";
import { splitInputs } from "../splitting.js";
import { note, print, printLines, report } from "../terminal.js";

interface Options extends ConvertOptions {
  readonly output?: string;
  readonly to?: string;
  readonly each?: true;
  readonly splitBySwc?: true;
  readonly threads?: number;
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number above 0");
  return Number(text);
}

function parseEncoding(text: string): string {
  try {
    return encodingNamed(text);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}

const command = defineCommand(
  "arxml convert",
  "Convert between formats; merge files, or change their release, order or layout.",
  {
    "arxml convert system.arxml -o body.dbc --bus Body": "Write one CAN bus as a DBC file",
    "arxml convert body.dbc -o body.arxml --release 4.3.0": "Make a system description from a DBC file",
    "arxml convert project/ -o project.xlsx": "Write a sheet for each bus and each configured module",
    "arxml convert ecu.arxml -o old.arxml --release 4.3.0": "Write a file for another release",
    "arxml convert autosar.project.yaml --split-by-swc -o out/": "Export a YAML project, one file per component",
    "arxml convert project/ -o all.arxml": "Merge all the files in a folder",
    "arxml convert project/ --each -o tidy/ --sort --layout canonical": "Sort and reformat each file alone",
  },
)
  .argument("<input...>", INPUTS_HELP)
  .option(
    "-o, --output <path>",
    "the file to write, or with --each or --split-by-swc the folder (default: standard output)",
  )
  .addOption(
    new Option("--to <format>", "the format, if not that of the extension").choices(
      OUTPUT_FORMATS.map(({ name }) => name),
    ),
  )
  .option("--each", "convert each input alone, keeping the folder structure")
  .option(
    "--threads <count>",
    "with --each: how many inputs to convert at once (default: by cores and memory)",
    parseCount,
  )
  .addOption(
    new Option(
      "--split-by-swc",
      "write ARXML files: one per component, one per system, and one for the rest",
    ).conflicts("each"),
  )
  .option("--bus <name>", "for DBC, CSV and XLSX: write only the bus with this name or path")
  .option("--all-signals", "for DBC: keep signals that overlap or do not fit into their frame")
  .option(
    "--dbc-encoding <name>",
    "the code page of DBC files that are read or written, such as gbk (default: windows-1252)",
    parseEncoding,
  )
  .addOption(new Option("--table <table>", "for CSV and XLSX: write only this table").choices(TABLE_NAMES));

/** Other converters take the output as their last operand. */
function checkNoOutputAmong(inputs: readonly Input[]): void {
  const last = inputs.at(-1)?.path ?? STANDARD_STREAM;
  if (inputs.length > 1 && last !== STANDARD_STREAM && identityOf(last) === undefined)
    throw fileFailure(last, "There is no such input. If this is the file to write, put -o before it");
}

async function convertTogether(operands: string[], options: Options): Promise<void> {
  const { output = STANDARD_STREAM } = options;
  if (output === "") throw new Failure("The name after -o is empty");
  if (output !== STANDARD_STREAM && (isFolder(output) || output.endsWith("/") || output.endsWith(sep))) {
    throw fileFailure(output, "This is a folder. Name a file to merge into, or add --each to convert each input alone");
  }
  const format = chooseFormat(options.to, output);
  checkOptions(command, format);
  if (output === STANDARD_STREAM && format.name === "xlsx" && process.stdout.isTTY)
    throw new Failure("A workbook cannot be shown on a terminal. Name a file with -o");
  const inputs = resolveInputs(operands);
  if (options.output === undefined) checkNoOutputAmong(inputs);
  const { files, messages } = await convertInputs(inputs, format, options);
  const outputs = outputsAt(output, files);
  if (output === STANDARD_STREAM) {
    const parts = files.map(({ part }) => part).join(", ");
    if (files.length > 1) throw new Failure(`The result is ${files.length} files (${parts}), so -o must give a name`);
    for (const { bytes } of files) print(bytes);
  } else if (files.length > 1) {
    const paths = outputs.map(([path]) => path);
    protectInputs(paths, inputs, "Choose another name");
    await writeOutputs(outputs);
    printLines(paths);
  } else {
    // Easily missed on a second run, when a folder has come to hold the first run's result.
    const identity = identityOf(output);
    const wasMergedIn = identity && inputs.length > 1 && inputs.some(({ path }) => identityOf(path) === identity);
    await writeOutputs(outputs);
    if (wasMergedIn) note(`${output} was one of the inputs, so what it held before is part of the result`);
  }
  report(messages);
}

async function convertSeparately(operands: string[], options: Options): Promise<void> {
  const { output: folder = STANDARD_STREAM } = options;
  checkOutputFolder(folder);
  if (operands.includes(STANDARD_STREAM)) throw new Failure("With --each, inputs need names, so - cannot be one");
  const format = chooseFormat(options.to);
  checkOptions(command, format);
  await (await import("../convert-each.js")).convertEach(operands, folder, format, options);
}

async function convertBySwc(operands: string[], options: Options): Promise<void> {
  const { output: folder = STANDARD_STREAM, to = ARXML_OUTPUT.name } = options;
  if (to !== ARXML_OUTPUT.name) throw new Failure(`--split-by-swc writes ARXML, not ${to}`);
  checkOptions(command, ARXML_OUTPUT);
  await splitInputs(operands, folder, options, splitByComponent);
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(addConversionOptions(command), args, async (operands, options: Options) => {
    if (options.threads !== undefined && !options.each) throw new Failure("--threads has no effect without --each");
    await (options.each ? convertSeparately : options.splitBySwc ? convertBySwc : convertTogether)(operands, options);
    return EXIT.success;
  });
}
