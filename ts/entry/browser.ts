import { type InitSource, start } from "../engine/start.js";

export * from "../core/index.js";

/** Documented in `node.ts`, whose declarations serve both entries. */
export function init(source?: InitSource | PromiseLike<InitSource>): Promise<void> {
  return start(() => source ?? new URL("./engine.wasm", import.meta.url));
}
