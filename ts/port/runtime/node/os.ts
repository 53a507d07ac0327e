// Python's `os`, as on POSIX.
import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, unlinkSync } from "node:fs";
import { dict, tuple } from "../index.js";
import { fspath, onPath } from "./files.js";
import { isdir, join } from "./os-path.js";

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

/** `os.makedirs` */
export function makedirs(path: unknown, { existOk = false } = {}): void {
  onPath(path, (name) => mkdirSync(name, { recursive: existOk || !isdir(name) }));
}

/** `os.walk`, from the top down. Changing the list of folders steers it. */
export function* walk(top: unknown): IterableIterator<readonly [string, string[], string[]]> {
  if (!isdir(top)) return;
  const names = listdir(top);
  const folders = names.filter((name) => isdir(join(top, name)));
  yield tuple(
    fspath(top),
    folders,
    names.filter((name) => !folders.includes(name)),
  );
  for (const folder of folders) if (!lstatSync(join(top, folder)).isSymbolicLink()) yield* walk(join(top, folder));
}
