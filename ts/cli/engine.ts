import { setFlagsFromString } from "node:v8";
import { init } from "autosar-data-ts";

/** The newest V8 that is known to have these flags. It would complain of one that it lacks. */
const NEWEST_V8 = 13;

let started: Promise<void> | undefined;

async function start(): Promise<void> {
  if (Number.parseInt(process.versions.v8, 10) > NEWEST_V8) return;
  // The default of later versions. With Node 20's, a small file starts the optimizer, which the process then waits for.
  setFlagsFromString("--wasm-tiering-budget=13000000");
  // Checks each function when it is first called. Most never are.
  setFlagsFromString("--wasm-lazy-validation");
  await init();
  // Other code, such as Pyodide, finds out what V8 supports by what fails to compile.
  setFlagsFromString("--no-wasm-lazy-validation");
}

/**
 * Starts the engine more quickly than its first use would. Call it as late as possible, since Node loads its own
 * modules more slowly once a flag has changed.
 */
export function startEngine(): Promise<void> {
  started ??= start();
  return started;
}
