// Copying, moving and removing, from Python's `shutil`.

import { copyFileSync, cpSync, rmSync } from "node:fs";
import { listdir, makedirs, rename } from "./os.js";
import { basename, isdir, join } from "./os-path.js";
import { fspath, onPath } from "./paths.js";

const placeFor = (from: unknown, to: unknown): unknown => (isdir(to) ? join(to, basename(from)) : to);

/** Copies a file, also into a folder. Returns the new path. */
export function copy(from: unknown, to: unknown): unknown {
  const target = placeFor(from, to);
  onPath(from, (name) => copyFileSync(name, fspath(target)));
  return target;
}
export { copy as copy2, copy as copyfile };

/** Copies a folder with all that is in it. */
export function copytree(from: unknown, to: unknown, { dirsExistOk = false } = {}): unknown {
  listdir(from);
  makedirs(to, { existOk: dirsExistOk });
  onPath(from, (name) => cpSync(name, fspath(to), { recursive: true, dereference: true }));
  return to;
}

/** Moves a file or folder within one file system. Returns the new path. */
export function move(from: unknown, to: unknown): unknown {
  const target = placeFor(from, to);
  rename(from, target);
  return target;
}

/** Removes a folder with all that is in it. */
export function rmtree(path: unknown, ignoreErrors = false): void {
  onPath(path, (name) => rmSync(`${name}${name && "/"}`, { recursive: true, force: ignoreErrors }));
}
