// Writes all of a command's files, or none.
import { mkdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { FileError } from "../engine/platform.js";
import { nodeFileSystem } from "../node/file-system.js";
import { Failure, fileFailure, systemCause } from "./failure.js";
import { type Input, identityOf, isFolder, STANDARD_STREAM } from "./inputs.js";

export type Output = readonly [path: string, bytes: Uint8Array];

/** Those of the files that commands write. */
const FILE_EXTENSION = /\.(arxml|xml|json|ya?ml|dbc|csv|xlsx|c|h|svg|puml|mmd|html)$/i;

/** Fails unless `-o` can be the folder that a command writes its files to. */
export function checkOutputFolder(folder: string, option = "-o"): void {
  if (folder === STANDARD_STREAM || folder === "")
    throw new Failure(`Several files are written: ${option} must name a folder`);
  if (identityOf(folder) !== undefined && !isFolder(folder)) {
    throw fileFailure(folder, `This is a file, and ${option} must name a folder`);
  }
  if (FILE_EXTENSION.test(folder) && !isFolder(folder)) {
    throw fileFailure(folder, `This looks like a file, and ${option} must name a folder. If it is one, end it with /`);
  }
}

/** Fails if one of the paths leads to an input. */
export function protectInputs(paths: readonly string[], inputs: readonly Input[], remedy: string): void {
  const identities = new Set(inputs.flatMap(({ path }) => identityOf(path) ?? []));
  const message = `This input would be overwritten. ${remedy}`;
  const endangered = paths.filter((path) => identities.has(identityOf(path) ?? ""));
  if (endangered.length > 0) throw new Failure(endangered.map((file) => ({ severity: "error", message, file })));
}

/** Returns the outermost folder that it had to create, if any. */
function createFolder(folder: string): string | undefined {
  if (isFolder(folder)) return undefined;
  try {
    return mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileFailure(folder, `Cannot create the folder: ${systemCause(error)}`);
  }
}

/** Creates the folders that are missing for these files. Returns a function that removes them again. */
export function createFoldersFor(paths: readonly string[]): () => void {
  const created: string[] = [];
  const remove = (): void => {
    for (const folder of created) rmSync(folder, { recursive: true, force: true });
  };
  try {
    for (const folder of new Set(paths.map((path) => dirname(path)))) {
      const outermost = createFolder(folder);
      if (outermost !== undefined) created.push(outermost);
    }
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}

/** Words a failed write for the user. Other errors stay as they are. */
export function asWriteFailure(error: unknown): unknown {
  return error instanceof FileError
    ? fileFailure(error.path, `Cannot write the file: ${systemCause(error.cause)}`)
    : error;
}

/** Creates the folders that are missing. After a failure they are gone again. */
export function writeOutputs(outputs: readonly Output[]): void {
  const removeFolders = createFoldersFor(outputs.map(([path]) => path));
  try {
    nodeFileSystem.replace(outputs);
  } catch (error) {
    removeFolders();
    throw asWriteFailure(error);
  }
}
