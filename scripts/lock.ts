import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const POLL_MILLISECONDS = 200;

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

function tryToTake(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

function isAbandoned(path: string): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(readFileSync(path, "utf8")), 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/** Does `work` while no other process holds this lock file. Test files run side by side, and install the same tools. */
export function withLock(path: string, work: () => void): void {
  mkdirSync(dirname(path), { recursive: true });
  while (!tryToTake(path)) {
    if (isAbandoned(path)) rmSync(path, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MILLISECONDS);
  }
  try {
    work();
  } finally {
    rmSync(path, { force: true });
  }
}
