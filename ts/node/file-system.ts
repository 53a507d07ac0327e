import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { constants as systemConstants } from "node:os";
import { dirname } from "node:path";
import { AutosarDataError } from "../engine/errors.js";
import { FileError, type FileSystem } from "../engine/platform.js";
import { mostBytes, sizeFault } from "../support/size-limits.js";
import { absolute, followLinks, inFolder, locate } from "./locations.js";
import { fill, readChunks } from "./read.js";

/** The C library's words, which the reference prints. Node has others. */
const DESCRIPTIONS: Record<string, string> = {
  EACCES: "Permission denied",
  EFBIG: "File too large",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
  ENOENT: "No such file or directory",
  ENOSPC: "No space left on device",
  ENOTDIR: "Not a directory",
  EPERM: "Operation not permitted",
  EROFS: "Read-only file system",
};

function describing<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code, errno, message } = error as NodeJS.ErrnoException;
    if (errno === undefined && !code?.startsWith("ERR_")) throw error;
    const description = DESCRIPTIONS[code ?? ""];
    throw new FileError(
      path,
      description ? `${description} (os error ${systemConstants.errno[code as "ENOENT"]})` : message,
      error,
    );
  }
}

function withFile<Result>(path: string, flags: string, work: (descriptor: number) => Result, mode?: number): Result {
  const descriptor = openSync(path, flags, mode);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function readInto(path: string, descriptor: number, allocate: (length: number) => Uint8Array, limit: number): number {
  const stats = fstatSync(descriptor);
  if (stats.isFile() && stats.size > 0) return fill(descriptor, allocate(Math.min(stats.size, limit)));
  const { chunks, length } = readChunks(descriptor, Math.min(limit, mostBytes("arxml") + 1));
  const reason = sizeFault("arxml", length);
  if (reason) throw new AutosarDataError(`Failed to load ${path}: ${reason}`, { code: "TooLarge", reason, file: path });
  allocate(length).set(Buffer.concat(chunks));
  return length;
}

function holds(path: string, bytes: Uint8Array): boolean {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() === true && stats.size === bytes.length && readFileSync(path).equals(bytes);
  } catch {
    // A file that cannot be read may still be written.
    return false;
  }
}

function writeLike(path: string, bytes: Uint8Array, old: Stats | undefined): void {
  const write = (descriptor: number): void => {
    writeFileSync(descriptor, bytes);
    if (old) {
      // Only root may give a file away. For others the new file is their own, as with any editor.
      if (process.getuid?.() === 0) fchownSync(descriptor, old.uid, old.gid);
      else if (process.getgroups?.().includes(old.gid)) fchownSync(descriptor, -1, old.gid);
      fchmodSync(descriptor, old.mode & 0o7777);
      fsyncSync(descriptor);
    }
  };
  withFile(path, "wx", write, old && old.mode & 0o777);
}

/** On Windows a virus scanner or indexer may hold the target for a moment. */
function rename(from: string, to: string, triesLeft = process.platform === "win32" ? 20 : 0): void {
  try {
    renameSync(from, to);
  } catch (error) {
    if (triesLeft === 0 || !["EPERM", "EBUSY", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? ""))
      throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    rename(from, to, triesLeft - 1);
  }
}

/** A file's new content, which waits under a temporary name. */
export interface StagedFile {
  readonly path: string;
  /** None for a file that is already right, and for a device or pipe, which is written to at once. */
  readonly move?: { readonly from: string; readonly to: string };
}

/** Removes what has not been renamed. */
export function discardFiles(files: readonly StagedFile[]): void {
  for (const { move } of files) if (move && existsSync(move.from)) rmSync(move.from);
}

/** Writes all the files under temporary names, or none. */
export function stageFiles(files: Iterable<readonly [string, Uint8Array]>): StagedFile[] {
  const staged: StagedFile[] = [];
  try {
    for (const [path, bytes] of files) {
      describing(path, () => {
        if (holds(path, bytes)) return void staged.push({ path });
        const old = statSync(path, { throwIfNoEntry: false });
        if (old && !old.isFile()) {
          staged.push({ path });
          return writeFileSync(path, bytes);
        }
        // Renaming would ignore that the file is read-only.
        if (old) accessSync(path, constants.W_OK);
        const to = followLinks(path);
        const from = inFolder(dirname(to), `.arxml-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
        staged.push({ path, move: { from, to } });
        writeLike(from, bytes, old);
      });
    }
  } catch (error) {
    discardFiles(staged);
    throw error;
  }
  return staged;
}

/** Gives staged files their own names. */
export function commitFiles(files: readonly StagedFile[]): void {
  try {
    for (const { path, move } of files) if (move) describing(path, () => rename(move.from, move.to));
  } catch (error) {
    discardFiles(files);
    throw error;
  }
}

export const nodeFileSystem: FileSystem = {
  readInto: (path, allocate, limit = Number.POSITIVE_INFINITY) =>
    describing(path, () => withFile(path, "r", (descriptor) => readInto(path, descriptor, allocate, limit))),
  // Nothing is renamed until all is written, so that a failure changes as little as it can.
  replace: (files) => commitFiles(stageFiles(files)),
  holds,
  locate,
  absolute,
};
