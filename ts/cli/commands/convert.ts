import { sep } from "node:path";
import { Option } from "commander";
import type { ConvertOptions } from "../../convert/to-arxml.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { addConversionOptions } from "../conversion.js";
import { EXIT, Failure, fileFailure, messagesOf } from "../failure.js";
import { chooseFormat, FORMATS } from "../formats.js";
import { identityOf, isFolder, resolveInputs, STANDARD_STREAM } from "../inputs.js";
import { mirrorPaths } from "../mirror.js";
import { checkOutputFolder, type Output, protectInputs, writeOutputs } from "../outputs.js";
import { type Message, note, print, report } from "../terminal.js";

interface Options extends ConvertOptions {
  readonly output?: string;
  readonly to?: string;
  readonly each?: true;
}

const command = defineCommand("arxml convert", "Merge ARXML files, or change their release, order or layout.", {
  "arxml convert ecu.arxml -o old.arxml --release 4.3.0": "Write a file for another release",
  "arxml convert project/ -o all.arxml": "Merge all the files in a folder",
  "arxml convert project/ --each -o tidy/ --sort --layout canonical": "Sort and reformat each file alone",
})
  .argument("<input...>", INPUTS_HELP)
  .option("-o, --output <path>", "the file to write, or with --each the folder (default: standard output)")
  .addOption(
    new Option("--to <format>", "the format, if not that of the extension").choices(FORMATS.map((f) => f.name)),
  )
  .option("--each", "convert each input alone, keeping the folder structure");

async function convertTogether(operands: string[], options: Options): Promise<void> {
  const { output = STANDARD_STREAM } = options;
  if (output === "") throw new Failure("The name after -o is empty");
  if (output !== STANDARD_STREAM && (isFolder(output) || output.endsWith("/") || output.endsWith(sep))) {
    throw fileFailure(output, "This is a folder. Name a file to merge into, or add --each to convert each input alone");
  }
  const format = chooseFormat(options.to, output);
  const inputs = resolveInputs(operands);
  const { bytes, messages } = await format.convert(inputs, options);
  if (output === STANDARD_STREAM) print(bytes);
  else {
    // Easily missed on a second run, when a folder has come to hold the first run's result.
    const identity = identityOf(output);
    const wasMergedIn = identity && inputs.length > 1 && inputs.some(({ path }) => identityOf(path) === identity);
    writeOutputs([[output, bytes]]);
    if (wasMergedIn) note(`${output} was one of the inputs, so what it held before is part of the result`);
  }
  report(messages);
}

async function convertEach(operands: string[], options: Options): Promise<void> {
  const { output: folder = STANDARD_STREAM } = options;
  checkOutputFolder(folder);
  if (operands.includes(STANDARD_STREAM)) throw new Failure("With --each, inputs need names, so - cannot be one");
  const format = chooseFormat(options.to);
  const inputs = resolveInputs(operands);
  const paths = mirrorPaths(inputs, folder);

  const namesInput = isFolder(folder) && operands.some((operand) => identityOf(operand) === identityOf(folder));
  const isInPlace = (path: string, index: number): boolean =>
    namesInput && identityOf(path) === identityOf(inputs[index]?.path ?? "");
  const elsewhere = paths.filter((path, index) => !isInPlace(path, index));
  protectInputs(
    elsewhere,
    inputs,
    "Choose another folder; or, to convert in place, give one folder as input and as -o",
  );

  const outputs: Output[] = [];
  const remarks: Message[][] = [];
  const failures: (readonly Message[])[] = [];
  for (const [index, input] of inputs.entries()) {
    try {
      const { bytes, messages } = await format.convert([input], options);
      outputs.push([paths[index] as string, bytes]);
      remarks.push(messages);
    } catch (error) {
      failures.push(messagesOf(error));
    }
  }
  if (failures.length > 0) {
    const message = `Nothing was written: ${failures.length} of ${inputs.length} files cannot be converted`;
    throw new Failure([...failures.flat(), ...(inputs.length > 1 ? [{ severity: "note", message } as const] : [])]);
  }
  writeOutputs(outputs);
  report(remarks.flat());
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(addConversionOptions(command), args, async (operands, options: Options) => {
    await (options.each ? convertEach : convertTogether)(operands, options);
    return EXIT.success;
  });
}
