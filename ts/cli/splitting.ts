// What `arxml split` and `arxml convert --split-by-swc` share: the way from inputs to a folder of ARXML files.
import { join } from "node:path";
import { ARXML_OUTPUT, type ConvertOptions } from "../convert/formats.js";
import type { PackageFile } from "../split/split.js";
import { convertInputs } from "./conversion.js";
import { Failure } from "./failure.js";
import { filesBelow, identityOf, isFolder, resolveInputs } from "./inputs.js";
import { checkOutputFolder, type Output, protectInputs, writeOutputs } from "./outputs.js";
import { counted, printLines, report, showProgress } from "./terminal.js";

/** Files that an earlier run may have left would join the model when the folder is read. */
function otherFilesIn(folder: string, paths: readonly string[]): string[] {
  const own = new Set(paths.map(identityOf));
  return isFolder(folder) ? filesBelow(folder).filter((path) => !own.has(identityOf(path))) : [];
}

export async function splitInputs(
  operands: readonly string[],
  folder: string,
  options: ConvertOptions,
  split: (arxml: Uint8Array, warn: (message: string) => void) => PackageFile[],
): Promise<void> {
  checkOutputFolder(folder);
  const inputs = resolveInputs(operands);
  const { files, messages } = await convertInputs(inputs, ARXML_OUTPUT, options);
  showProgress("Splitting");
  const outputs = files
    .flatMap(({ bytes }) => split(bytes, (message) => messages.push({ severity: "warning", message })))
    .map((file): Output => [join(folder, file.name), file.bytes]);
  if (outputs.length === 0)
    throw new Failure([...messages, { severity: "error", message: "There is no package to split off" }]);
  const paths = outputs.map(([path]) => path);
  protectInputs(paths, inputs, "Choose another folder");
  const others = otherFilesIn(folder, paths);
  showProgress(`Writing ${counted(paths.length, "file")}`);
  await writeOutputs(outputs);
  printLines(paths);
  report(messages);
  if (others.length > 0) {
    const message = `The folder also holds ${counted(others.length, "other ARXML file")}, such as ${others[0]}`;
    report([{ severity: "warning", message, file: folder }]);
  }
}
