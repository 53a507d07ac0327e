import type { PyodideAPI } from "pyodide";
import { Bridge } from "../bridge/bridge.js";
import type { FileSystem } from "../bridge/internals.js";
import type { Native, Plain } from "../bridge/native.js";
import { type Python, PythonError, type PythonOptions } from "./api.js";

type Answer = ["value", Plain] | ["error", type: string, message: string, traceback: string, exitCode?: number];

/** Must come before the host's files replace Pyodide's devices. */
export function redirectOutput(pyodide: PyodideAPI, { stdout, stderr }: PythonOptions): void {
  const writer = (receive: (text: string) => void) => {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    const write = (bytes: Uint8Array): number => {
      receive(decoder.decode(bytes, { stream: true }));
      return bytes.length;
    };
    return { write };
  };
  if (stdout) pyodide.setStdout(writer(stdout));
  if (stderr) pyodide.setStderr(writer(stderr));
}

/** Bridges an interpreter, and gives the calls into it. `_runner/session.py` is the other half. */
export function openSession(native: Native, files?: FileSystem): Pick<Python, "run" | "get" | "set"> {
  const imported = (name: string) => native.import("autosar_data._runner.session", name);
  const releaseResult = imported("release_result");
  const releaseFunction = imported("release_function");
  const unusedFunctions = new FinalizationRegistry<number>((number) => native.isRunning && releaseFunction(number));

  const entry = (name: string) => {
    const target = imported(name);
    return (...args: Plain[]): unknown => {
      walks.noticeEdits();
      const answer = target(...args) as Answer;
      try {
        if (answer[0] === "value") return values.decode(answer[1], true);
        const [, ...facts] = answer;
        throw new PythonError(...facts);
      } finally {
        releaseResult();
      }
    };
  };
  const [run, get, set, call] = [entry("run"), entry("get_variable"), entry("set_variable"), entry("call_function")];

  const wrapFunction = (number: number): unknown => {
    const wrapper = (...args: unknown[]): unknown => call(number, values.encode(args));
    unusedFunctions.register(wrapper, number);
    return wrapper;
  };
  const { values, walks }: Bridge = new Bridge(native, wrapFunction, files);

  return {
    run: (code, options) => run(code, options?.filename, options?.args ?? []),
    get: (name) => get(name),
    set: (name, value) => void set(name, values.encode(value)),
  };
}
