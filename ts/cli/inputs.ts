// Turns the operands of a command into a list of files.

import { type BigIntStats, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { inputsAmong, isArxml } from "../inputs/folder.js";
import { identityFrom } from "../node/locations.js";
import type { InputKind } from "../support/size-limits.js";
import { Failure, fileFailure, messagesOf, systemCause } from "./failure.js";
import type { Message } from "./terminal.js";

export const STANDARD_STREAM = "-";

/** Where an input's files are, if not on the disk as it is now. */
export interface FileSource {
  /** A file's name in the model and in messages. It ends as the file's own name does. */
  nameOf(path: string): string;
  /** Any file of this source, so that an input can read those that it refers to. Its name tells the default kind. */
  read(path: string, kind?: InputKind): Uint8Array;
  /** The files in and below a folder, relative to it, with `/`. A source of one lone file has none. */
  list?(folder: string): string[];
}

export interface Input {
  /** The path for reading and for messages, or `-`. */
  readonly path: string;
  /** The folder, or the fixed start of the glob, that gave this file. Otherwise the folder that it is in. */
  readonly base: string;
  readonly size: number;
  readonly source?: FileSource;
}

/** A folder or a glob that gives no file. */
class NoInputs extends Failure {
  constructor(file: string, message: string) {
    super([{ severity: "error", message, file }]);
  }
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    // Whoever opens the path gets the cause, and reports it.
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

/** The same for all names of one existing file, whatever their case and links. */
export function identityOf(path: string): string | undefined {
  const stats = statsOf(path);
  return stats && identityFrom(path, stats);
}

function fileInput(path: string, base: string): Input {
  return { path, base, size: Number(statsOf(path)?.size ?? 0) };
}

/** An order that is the same on every system, since the first file's version stands in a merge. */
export function inPathOrder(paths: string[]): string[] {
  const keyed = paths.map((path) => ({ path, key: path.replaceAll(sep, "/") }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ path }) => path);
}

/** Skips hidden names. A folder that cannot be read is an error, since its files would be missed silently. */
export function filesBelow(folder: string, isWanted = isArxml, seen = new Set<string | undefined>()): string[] {
  const identity = identityOf(folder);
  if (seen.has(identity)) return [];
  seen.add(identity);
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    throw fileFailure(folder, `Cannot read the folder: ${systemCause(error)}`);
  }
  return inPathOrder(names.filter((name) => !name.startsWith("."))).flatMap((name) => {
    const path = join(folder, name);
    if (isFolder(path)) return filesBelow(path, isWanted, seen);
    return isWanted(name) ? [path] : [];
  });
}

function expandFolder(folder: string): Input[] {
  const paths = inputsAmong((isWanted) => filesBelow(folder, isWanted));
  if (paths.length === 0) throw new NoInputs(folder, "There is no .arxml file in this folder");
  return inPathOrder(paths).map((path) => fileInput(path, folder));
}

/** Most inputs are no globs, and these two take a tenth of a short command's time to load. */
function globbing(): { picomatch: typeof import("picomatch") } & typeof import("tinyglobby") {
  const load = createRequire(__filename);
  return { picomatch: load("picomatch"), ...load("tinyglobby") };
}

function expandGlob(operand: string, pattern: string): Input[] {
  const { picomatch, globSync } = globbing();
  const { base, glob } = picomatch.scan(pattern, { unescape: true });
  // "C:" alone is the drive's current folder, not its top.
  const folder = base === "" ? "." : `${base}/`;
  const found = globSync(glob, { cwd: folder, expandDirectories: false, caseSensitiveMatch: sep === "/" });
  if (found.length === 0) throw new NoInputs(operand, "No file matches this pattern");
  return inPathOrder(found).map((path) => fileInput(join(folder, path), folder));
}

function expand(operand: string): Input[] {
  if (operand === STANDARD_STREAM) return [{ path: operand, base: ".", size: 0 }];
  if (operand === "") throw new Failure("An input's name is empty");
  const stats = statsOf(operand);
  if (stats?.isDirectory()) return expandFolder(operand);
  // In a glob a backslash escapes, but on Windows people mean a separator. Its shells expand no globs.
  const pattern = operand.replaceAll(sep, "/");
  if (stats === undefined && globbing().isDynamicPattern(pattern)) return expandGlob(operand, pattern);
  return [fileInput(operand, dirname(operand))];
}

export function namesAnyFile(operand: string): boolean {
  try {
    return expand(operand).some(({ path }) => statsOf(path) !== undefined);
  } catch (error) {
    if (error instanceof NoInputs) return false;
    throw error;
  }
}

/** The files that the operands name, in their order. A file that is named twice counts once. */
export function resolveInputs(operands: readonly string[]): Input[] {
  const inputs = new Map<string, Input>();
  const failures: Message[] = [];
  for (const operand of operands) {
    try {
      for (const input of expand(operand)) {
        const identity = (input.path !== STANDARD_STREAM && identityOf(input.path)) || input.path;
        if (!inputs.has(identity)) inputs.set(identity, input);
      }
    } catch (error) {
      failures.push(...messagesOf(error));
    }
  }
  if (failures.length > 0) throw new Failure(failures);
  return [...inputs.values()];
}
