import { setFlagsFromString } from "node:v8";

/** The newest V8 that is known to have these flags. It would complain of one that it lacks. */
const NEWEST_V8 = 13;

let isTuned = false;

/**
 * Tells V8 how to compile the engine, which starts at its first use. Node reads its own modules more slowly once a flag
 * has changed, so this comes as late as it can.
 */
export function tuneCompiler(): void {
  if (isTuned || Number.parseInt(process.versions.v8, 10) > NEWEST_V8) return;
  isTuned = true;
  // Check each function when it is first called. Most never are.
  setFlagsFromString("--wasm-lazy-validation");
  // The default from Node 22 on. With Node 20's, a small file starts the optimizer, which the process then waits for.
  setFlagsFromString("--wasm-tiering-budget=13000000");
}
