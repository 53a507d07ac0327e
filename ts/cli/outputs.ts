// Writes all of a command's files, or none.
import { mkdirSync, rmdirSync } from "node:fs";
import { dirname } from "node:path";
import { checkSeparateFiles, FileError } from "../engine/platform.js";
import { commitFiles, discardFiles, nodeFileSystem, type StagedFile, stageFiles } from "../node/file-system.js";
import { Failure, fileFailure, systemCause } from "./failure.js";
import { type Input, identityOf, isFolder, STANDARD_STREAM } from "./inputs.js";
import { deferringInterrupts, receiveSignals } from "./interrupts.js";
import { print } from "./terminal.js";

export type Output = readonly [path: string, bytes: Uint8Array];

/** Those of the files that commands write. */
const FILE_EXTENSION = /\.(arxml|xml|json|ya?ml|dbc|csv|xlsx|c|h|svg|puml|mmd|html)$/i;

const STANDARD_OUTPUT_PATH = /^\/(dev\/stdout|(dev|proc\/self)\/fd\/1)$/;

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

/** Creates a folder and those above it, and adds the ones that were missing to `created`, the innermost first. */
function createFolder(folder: string, created: string[]): void {
  if (isFolder(folder)) return;
  const parent = dirname(folder);
  if (parent !== folder && identityOf(parent) === undefined) createFolder(parent, created);
  try {
    mkdirSync(folder);
    created.unshift(folder);
  } catch (error) {
    // Another command may have been quicker.
    if (!isFolder(folder)) throw fileFailure(folder, `Cannot create the folder: ${systemCause(error)}`);
  }
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // Someone else has put a file there, or has removed the folder.
  }
}

/** Words a failed write for the user. Other errors stay as they are. */
export function asWriteFailure(error: unknown): unknown {
  return error instanceof FileError
    ? fileFailure(error.path, `Cannot write the file: ${systemCause(error.cause ?? error)}`)
    : error;
}

/**
 * Creates the missing folders for `paths`, lets `stage` add files to a list, and gives those their names. After a
 * failure or an interrupt the files are gone again, and so are the new folders unless others have used them.
 */
export function storeStaged(
  paths: readonly string[],
  stage: (staged: StagedFile[], signal: AbortSignal) => Promise<void>,
): Promise<void> {
  return deferringInterrupts(async (signal) => {
    const folders: string[] = [];
    const staged: StagedFile[] = [];
    try {
      for (const folder of new Set(paths.map((path) => dirname(path)))) createFolder(folder, folders);
      await stage(staged, signal);
      checkSeparateFiles(
        nodeFileSystem,
        staged.map(({ path }) => path),
      );
      await receiveSignals();
      signal.throwIfAborted();
      commitFiles(staged);
    } catch (error) {
      discardFiles(staged);
      for (const folder of folders) removeIfEmpty(folder);
      throw asWriteFailure(error);
    }
  });
}

/** A pipe may wait for its reader for ever, so interrupts are not held back for this. */
function writeToDevice(path: string, bytes: Uint8Array): void {
  try {
    nodeFileSystem.replace([[path, bytes]]);
  } catch (error) {
    throw asWriteFailure(error);
  }
}

/** Stores all the files or none, with the folders that are missing. A file that is already right is left alone. */
export async function writeOutputs(outputs: readonly Output[]): Promise<void> {
  const files: Output[] = [];
  for (const [path, bytes] of outputs) {
    // Replacing the file behind standard output would lose what others write to it.
    if (STANDARD_OUTPUT_PATH.test(path)) print(bytes);
    else if (identityOf(path) === undefined || nodeFileSystem.locate(path)) files.push([path, bytes]);
    else writeToDevice(path, bytes);
  }
  await storeStaged(
    files.map(([path]) => path),
    async (staged, signal) => {
      for (const file of files) {
        await receiveSignals();
        signal.throwIfAborted();
        staged.push(...stageFiles([file]));
      }
    },
  );
}
