import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { useHostFiles } from "../node/host-files.js";
import type { Surroundings } from "../node/host-streams.js";
import { loadInNode } from "../node/load.js";
import type { Python, PythonOptions } from "../runner/api.js";
import { installPackage, prepare } from "../runner/interpreter.js";
import { openSession, redirectOutput } from "../runner/session.js";

export { type Python, PythonError, type PythonOptions, type RunOptions } from "../runner/api.js";

/** The program that embeds Python keeps its signals and its terminal. */
const surroundings: Surroundings = {
  terminalSize: [24, 80],
  beforeRead: () => undefined,
  pause: (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds) === "timed-out",
};

/**
 * Starts a Python interpreter, which takes a few seconds. It shares the engine with `autosar-data-ts`, and in Node the
 * process's files and working folder. In a browser, call `init()` first unless the engine is at its default place.
 */
export async function startPython(options: PythonOptions = {}): Promise<Python> {
  const pyodide = await loadInNode();
  redirectOutput(pyodide, options);
  const native = installPackage(pyodide);
  useHostFiles(pyodide, surroundings);
  const session = openSession(native);
  prepare(native, process);
  return {
    ...session,
    readFile: (path) => new Uint8Array(readFileSync(path)),
    writeFile(path, content) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    },
  };
}
