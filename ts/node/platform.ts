import { isAscii } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { AutosarDataError } from "../engine/errors.js";
import type { Platform } from "../engine/platform.js";
import { nodeFileSystem } from "./file-system.js";

/** From this length on, it pays to check whether text can be copied rather than decoded. */
const LONG_TEXT = 4096;

/** A bundler moves this code away from the engine, which may then be beside the bundle or still be installed. */
function readEngine(folder: string): Uint8Array<ArrayBuffer> {
  const near = ["../engine.wasm", "engine.wasm"].map((path) => join(folder, path)).find(existsSync);
  try {
    return readFileSync(near ?? createRequire(join(folder, "index.js")).resolve("autosar-data-ts/engine.wasm"));
  } catch (cause) {
    const message = `Cannot find the engine. Copy "autosar-data-ts/engine.wasm" to ${folder}, or pass its bytes to init()`;
    throw new AutosarDataError(message, { code: "InitFailed", cause });
  }
}

/** `folder` is that of the running code. */
export function nodePlatform(folder: string): Platform {
  return {
    compileNow: () => new WebAssembly.Module(readEngine(folder)),
    textReader(memory) {
      const buffer = Buffer.from(memory);
      return (start, end) => {
        // Offsets beyond 2 GiB are too large for `toString`, but not for a view.
        if (end - start < LONG_TEXT && end < 2 ** 31) return buffer.toString(undefined, start, end);
        const part = Buffer.from(memory, start, end - start);
        return part.toString(isAscii(part) ? "latin1" : "utf8");
      };
    },
    files: nodeFileSystem,
  };
}
