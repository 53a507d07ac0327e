// In a browser, the library and Python's own calls share Pyodide's files in memory.
import type { PyodideAPI } from "pyodide";
import { areSameBytes, FileError, type FileSystem } from "../bridge/internals.js";
import { fileLayerOf } from "./emscripten.js";

/** As the reference words them on Linux. */
const DESCRIPTIONS = {
  ENOENT: "No such file or directory (os error 2)",
  ENOTDIR: "Not a directory (os error 20)",
  EISDIR: "Is a directory (os error 21)",
};

/** Pyodide throws bare numbers in objects that are no errors. */
export function describing<Result>(pyodide: PyodideAPI, path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof fileLayerOf(pyodide).ErrnoError)) throw error;
    const known = Object.entries(DESCRIPTIONS).find(([code]) => pyodide.ERRNO_CODES[code] === error.errno);
    throw new FileError(path, known?.[1] ?? `os error ${error.errno}`, error);
  }
}

export function memoryFiles(pyodide: PyodideAPI): FileSystem {
  const files = fileLayerOf(pyodide);
  const locate: FileSystem["locate"] = (path) => {
    const { object, path: target, parentPath } = files.analyzePath(path);
    if (object) return files.isFile(object.mode) ? { identity: `${target}`, exists: true } : undefined;
    return parentPath === null ? undefined : { identity: `${parentPath}/${path.split("/").at(-1)}`, exists: false };
  };
  const holds: FileSystem["holds"] = (path, bytes) =>
    locate(path)?.exists === true &&
    areSameBytes(
      describing(pyodide, path, () => files.readFile(path)),
      bytes,
    );
  return {
    locate,
    holds,
    absolute: (path) => (path.startsWith("/") ? path : `${files.cwd()}/${path}`),
    readInto(path, allocate, limit) {
      const bytes = describing(pyodide, path, () => files.readFile(path)).subarray(0, limit);
      allocate(bytes.length).set(bytes);
      return bytes.length;
    },
    replace(contents) {
      for (const [path, bytes] of [...contents]) {
        if (!holds(path, bytes)) describing(pyodide, path, () => files.writeFile(path, bytes));
      }
    },
  };
}
