import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import type { Platform } from "../engine/platform.js";
import { nodeFileSystem } from "./file-system.js";

/** From this length on, it pays to check whether text can be copied rather than decoded. */
const LONG_TEXT = 4096;

export function nodePlatform(enginePath: string): Platform {
  return {
    compileNow: () => new WebAssembly.Module(readFileSync(enginePath)),
    textReader(memory) {
      const buffer = Buffer.from(memory);
      return (start, end) => {
        // Offsets beyond 2 GiB are too large for `toString`, but not for a view.
        if (end - start < LONG_TEXT && end < 2 ** 31) return buffer.toString("utf8", start, end);
        const part = Buffer.from(memory, start, end - start);
        return part.toString(isAscii(part) ? "latin1" : "utf8");
      };
    },
    files: nodeFileSystem,
  };
}
