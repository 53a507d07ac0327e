// Which file a path leads to.
import { type BigIntStats, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, resolve, sep } from "node:path";
import type { FileLocation } from "../engine/platform.js";

/** Whether two names that differ in case are one file, as they are by default on these systems. */
const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/** Unlike `join`, this leaves `..` to the system, which follows a linked folder before it goes up. */
export function inFolder(folder: string, path: string): string {
  if (process.platform === "win32") return resolve(folder, path);
  return isAbsolute(path) ? path : folder + sep + path;
}

export function absolute(path: string): string {
  return inFolder(isAbsolute(path) ? sep : process.cwd(), path);
}

/** The file that a path leads to, which need not exist yet. `stat` must have ruled out a loop of links. */
export function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const folder = process.platform === "win32" ? realpathSync(dirname(path)) : dirname(path);
  return followLinks(inFolder(folder, readlinkSync(path)));
}

/** The same for all names of one existing file or folder, whatever their case and links. */
export function identityFrom(path: string, { dev, ino }: BigIntStats): string {
  // Some network drives number no files.
  return ino === 0n ? resolve(path).toLowerCase() : `${dev}:${ino}`;
}

export function locate(path: string): FileLocation | undefined {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (stats) return stats.isFile() ? { identity: identityFrom(path, stats), exists: true } : undefined;
    const target = followLinks(path);
    const [folder, name] = [dirname(target), basename(target)];
    const place = identityFrom(folder, statSync(folder, { bigint: true }));
    return { identity: `${place}/${IGNORES_CASE ? name.toLowerCase() : name}`, exists: false };
  } catch {
    // Writing to this path fails too, and says why.
    return undefined;
  }
}
