import { init } from "autosar-data-ts";
import type { PyodideAPI } from "pyodide";
import type { Python, PythonOptions } from "../runner/api.js";
import { fileLayerOf } from "../runner/emscripten.js";
import { installPackage, prepare } from "../runner/interpreter.js";
import { describing, memoryFiles } from "../runner/memory-files.js";
import { openSession, redirectOutput } from "../runner/session.js";

export { PythonError } from "../runner/api.js";

/** A variable, since bundlers take a literal in `new URL` for a file to copy. */
const BESIDE_THIS_PACKAGE = ["..", "..", "..", "pyodide", ""].join("/");

async function load(given: string | URL | undefined): Promise<PyodideAPI> {
  const url = given === undefined ? new URL(BESIDE_THIS_PACKAGE, import.meta.url) : new URL(given, location.href);
  const folder = url.href.replace(/\/?$/, "/");
  try {
    const entry = `${folder}pyodide.mjs`;
    const pyodide: typeof import("pyodide") = await import(/* @vite-ignore */ /* webpackIgnore: true */ entry);
    return await pyodide.loadPyodide({ indexURL: folder, packageBaseUrl: folder });
  } catch (cause) {
    const remedy = 'Serve the files of the npm package "pyodide", and pass their folder as pyodideUrl';
    throw new Error(`Cannot start Python from ${folder}: ${(cause as Error).message}. ${remedy}`, { cause });
  }
}

/** Documented in `node.ts`, whose declarations serve both entries. */
export async function startPython(options: PythonOptions = {}): Promise<Python> {
  const [pyodide] = await Promise.all([load(options.pyodideUrl), init()]);
  redirectOutput(pyodide, options);
  const native = installPackage(pyodide);
  const session = openSession(native, memoryFiles(pyodide));
  prepare(native);
  const files = fileLayerOf(pyodide);
  return {
    ...session,
    readFile: (path) => describing(pyodide, path, () => files.readFile(path)),
    writeFile: (path, content) =>
      describing(pyodide, path, () => {
        files.mkdirTree(path.slice(0, path.lastIndexOf("/") + 1));
        files.writeFile(path, content);
      }),
  };
}
