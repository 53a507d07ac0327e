// The process's standard output, where the host has one.
import { OSError } from "./errors.js";

const DESCRIPTOR = 1;

// This part of the runtime also runs in browsers, so it cannot import Node's modules.
const fs = globalThis.process?.getBuiltinModule?.("node:fs");

let isFile: boolean | undefined;

export function writeStandardOutput(text: string): void {
  isFile ??= fs?.fstatSync(DESCRIPTOR).isFile() ?? false;
  if (fs && isFile) {
    // Node's stream takes a write to a file for done even if the disk had room for only a part.
    try {
      fs.writeFileSync(DESCRIPTOR, text);
    } catch (error) {
      const { errno = 0, message } = error as NodeJS.ErrnoException;
      throw new OSError(-errno, message);
    }
  } else if (globalThis.process?.stdout) process.stdout.write(text);
  else console.log(text.replace(/\n$/, ""));
}
