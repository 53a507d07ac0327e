// Python's `os`, as on POSIX.

import {
  accessSync,
  chmodSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
} from "node:fs";
import { availableParallelism } from "node:os";
import { dict, OSError, repr, tuple } from "../index.js";
import { dirname, isdir, isfile, islink, join, normpath } from "./os-path.js";
import { fspath, onPath } from "./paths.js";

/** Python's `os.path`. */
export * as path from "./os-path.js";
export { strerror } from "./paths.js";
export { fspath };

/** The constants. */
export const [sep, linesep, pathsep, curdir, devnull] = ["/", "\n", ":", ".", "/dev/null"];
/** A copy of the environment. */
export const environ: Map<string, string> = new Map(Object.entries(process.env as Record<string, string>));
/** `os.getenv` */
export const getenv = <U = undefined>(name: string, fallback?: U): string | U => dict.get(environ, name, fallback);
/** `os.getcwd` */
export const getcwd = (): string => process.cwd();
/** `os.chdir` */
export const chdir = (path: unknown): void => onPath(path, (name) => process.chdir(name));
/** `os.listdir`, sorted. Python's order depends on the file system. */
export const listdir = (path: unknown = "."): string[] => onPath(path, (name) => readdirSync(name));
/** `os.mkdir` */
export const mkdir = (path: unknown, mode = 0o777): void => onPath(path, (name) => mkdirSync(name, mode));
/** `os.symlink` */
export const symlink = (target: unknown, path: unknown): void =>
  onPath(path, (name) => symlinkSync(fspath(target), name));
/** `os.readlink` */
export const readlink = (path: unknown): string => onPath(path, (name) => readlinkSync(name));
/** `os.cpu_count` */
export const cpuCount = (): number => availableParallelism();

/** `os.utime`, with the times of access and change in seconds. */
export function utime(path: unknown, [accessed, changed]: readonly number[] = []): void {
  const now = Date.now() / 1000;
  onPath(path, (name) => utimesSync(name, Number(accessed ?? now), Number(changed ?? now)));
}

/** `os.removedirs`: the folder, and those above it that are then empty. */
export function removedirs(path: unknown): void {
  rmdir(path);
  const parent = dirname(normpath(path));
  if (parent && listdir(parent).length === 0) removedirs(parent);
}
/** `os.rmdir` */
export const rmdir = (path: unknown): void => onPath(path, (name) => rmdirSync(name));
/** `os.remove` */
export const remove = (path: unknown): void => onPath(path, unlinkSync);
/** `os.rename` */
export const rename = (from: unknown, to: unknown): void => onPath(from, (name) => renameSync(name, fspath(to)));
export { remove as unlink, rename as replace };

/** `os.chmod` */
export const chmod = (path: unknown, mode: number): void => onPath(path, (name) => chmodSync(name, mode));

/** `os.access` */
export function access(path: unknown, mode: number): boolean {
  const name = fspath(path);
  try {
    accessSync(name, mode);
    return true;
  } catch {
    return false;
  }
}

/** What `stat` tells. */
export interface Stat {
  readonly stSize: number;
  readonly stMode: number;
  readonly stAtime: number;
  readonly stCtime: number;
  readonly stMtime: number;
}

/** `os.stat` */
export function stat(path: unknown): Stat {
  const { size, mode, atimeMs, ctimeMs, mtimeMs } = onPath(path, (name) => statSync(name));
  return { stSize: size, stMode: mode, stAtime: atimeMs / 1000, stCtime: ctimeMs / 1000, stMtime: mtimeMs / 1000 };
}

/** What `scandir` gives. */
export class DirEntry {
  constructor(
    readonly name: string,
    readonly path: string,
  ) {}

  isDir({ followSymlinks = true } = {}): boolean {
    return isdir(this.path) && (followSymlinks || !this.isSymlink());
  }

  isFile({ followSymlinks = true } = {}): boolean {
    return isfile(this.path) && (followSymlinks || !this.isSymlink());
  }

  isSymlink(): boolean {
    return islink(this.path);
  }

  stat(): Stat {
    return stat(this.path);
  }

  __fspath__(): string {
    return this.path;
  }

  __repr__(): string {
    return `<DirEntry ${repr(this.name)}>`;
  }
}

/** `os.scandir`, sorted. */
export const scandir = (path: unknown = "."): IterableIterator<DirEntry> =>
  Object.assign(
    listdir(path)
      .map((name) => new DirEntry(name, join(path, name)))
      .values(),
    { close: () => undefined },
  );

/** `os.makedirs` */
export function makedirs(path: unknown, { mode = 0o777, existOk = false } = {}): void {
  onPath(path, (name) => mkdirSync(name, { mode, recursive: existOk || !isdir(name) }));
}

/** `os.walk`. From the top down, changing the list of folders steers it. */
export function* walk(
  top: unknown,
  isTopDown = true,
  onError?: (error: OSError) => unknown,
  followsLinks = false,
): IterableIterator<readonly [string, string[], string[]]> {
  let names: string[];
  try {
    names = listdir(top);
  } catch (error) {
    if (!(error instanceof OSError)) throw error;
    onError?.(error);
    return;
  }
  const folders = names.filter((name) => isdir(join(top, name)));
  const entry = tuple(
    fspath(top),
    folders,
    names.filter((name) => !folders.includes(name)),
  );
  if (isTopDown) yield entry;
  for (const folder of folders)
    if (followsLinks || !islink(join(top, folder))) yield* walk(join(top, folder), isTopDown, onError, followsLinks);
  if (!isTopDown) yield entry;
}
