// Python's `os`, as on POSIX.

import { accessSync, chmodSync, mkdirSync, readdirSync, renameSync, rmdirSync, statSync, unlinkSync } from "node:fs";
import { dict, repr, tuple } from "../index.js";
import { isdir, isfile, islink, join } from "./os-path.js";
import { fspath, onPath } from "./paths.js";

/** Python's `os.path`. */
export * as path from "./os-path.js";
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
export const mkdir = (path: unknown): void => onPath(path, (name) => mkdirSync(name));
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
  readonly stMtime: number;
}

/** `os.stat` */
export function stat(path: unknown): Stat {
  const { size, mode, mtimeMs } = onPath(path, (name) => statSync(name));
  return { stSize: size, stMode: mode, stMtime: mtimeMs / 1000 };
}

/** What `scandir` gives. */
export class DirEntry {
  constructor(
    readonly name: string,
    readonly path: string,
  ) {}

  isDir(): boolean {
    return isdir(this.path);
  }

  isFile(): boolean {
    return isfile(this.path);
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
export function* walk(top: unknown, isTopDown = true): IterableIterator<readonly [string, string[], string[]]> {
  if (!isdir(top)) return;
  const names = listdir(top);
  const folders = names.filter((name) => isdir(join(top, name)));
  const entry = tuple(
    fspath(top),
    folders,
    names.filter((name) => !folders.includes(name)),
  );
  if (isTopDown) yield entry;
  for (const folder of folders) if (!islink(join(top, folder))) yield* walk(join(top, folder), isTopDown);
  if (!isTopDown) yield entry;
}
