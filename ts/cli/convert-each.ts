// `arxml convert --each`: converts the inputs side by side, and keeps all the results or none.
import { availableParallelism, freemem } from "node:os";
import type { ConvertOptions, OutputFormat } from "../convert/formats.js";
import { isProjectFile } from "../project/detect.js";
import type { Converted } from "./convert-alone.js";
import { Failure, fileFailure } from "./failure.js";
import { withExtension } from "./formats.js";
import { type Input, identityOf, isFolder, resolveInputs } from "./inputs.js";
import { mirrorPaths } from "./mirror.js";
import { protectInputs, storeStaged } from "./outputs.js";
import { runInPool } from "./pool.js";
import { printLines, report } from "./terminal.js";

/** Less than this is converted before a thread has started. */
const BYTES_PER_THREAD = 2e6;
/** A model, its output and a thread's own memory, for each byte of input. */
const MEMORY_PER_BYTE = 10;

function threadsFor(inputs: readonly Input[]): number {
  const total = inputs.reduce((sum, { size }) => sum + size, 0);
  const largest = inputs.reduce((most, { size }) => Math.max(most, size), BYTES_PER_THREAD);
  return Math.floor(
    Math.min(availableParallelism(), total / BYTES_PER_THREAD, freemem() / (MEMORY_PER_BYTE * largest)),
  );
}

/** An output may be its own input only where one folder is named as input and as output. */
function checkOverwrites(paths: string[], inputs: Input[], operands: readonly string[], folder: string): void {
  const namesInput = isFolder(folder) && operands.some((operand) => identityOf(operand) === identityOf(folder));
  const isInPlace = (path: string, index: number): boolean =>
    namesInput && !isProjectFile(path) && identityOf(path) === identityOf(inputs[index]?.path ?? "");
  const elsewhere = paths.filter((path, index) => !isInPlace(path, index));
  const remedy = "Choose another folder; or, to convert in place, give one folder as input and as -o";
  protectInputs(elsewhere, inputs, remedy);
}

function checkConverted(results: readonly Converted[]): void {
  const failures = results.filter(({ files }) => files.length === 0).map(({ messages }) => messages);
  if (failures.length === 0) return;
  const message = `Nothing was written: ${failures.length} of ${results.length} files cannot be converted`;
  throw new Failure([...failures.flat(), ...(results.length > 1 ? [{ severity: "note", message } as const] : [])]);
}

/** The file for a part of one input may have the name that another input's file has. */
function checkDistinct(paths: readonly string[]): void {
  const taken = new Set<string>();
  for (const path of paths) {
    if (taken.has(path.toLowerCase())) throw fileFailure(path, "Two inputs give this file. Convert them separately");
    taken.add(path.toLowerCase());
  }
}

/** The files of those inputs that give several. */
function partPathsOf(results: readonly Converted[]): string[] {
  return results.flatMap(({ files }) => (files.length > 1 ? files.map(({ path }) => path) : []));
}

export async function convertEach(
  operands: readonly string[],
  folder: string,
  format: OutputFormat,
  { release, threads, ...options }: ConvertOptions & { readonly threads?: number },
): Promise<void> {
  const inputs = resolveInputs(operands);
  const paths = mirrorPaths(inputs, folder, undefined, (path) => withExtension(path, format));
  checkOverwrites(paths, inputs, operands, folder);
  const common = { format: format.name, options, release: release?.name };
  // The largest first, so that no thread is left alone with one at the end.
  const tasks = inputs
    .map((input, place) => ({ ...common, input, place, output: paths[place] as string }))
    .sort((a, b) => b.input.size - a.input.size);

  const results: Converted[] = [];
  await storeStaged(paths, async (staged, signal) => {
    const onResult = (index: number, result: Converted): void => {
      results[tasks[index]?.place as number] = result;
      staged.push(...result.files);
    };
    await runInPool("convert", tasks, threads ?? threadsFor(inputs), { signal, onResult });
    signal.throwIfAborted();
    checkConverted(results);
    protectInputs(partPathsOf(results), inputs, "Choose another folder");
    checkDistinct(results.flatMap(({ files }) => files.map(({ path }) => path)));
  });
  printLines(partPathsOf(results));
  report(results.flatMap(({ messages }) => messages));
}
