// One Python process for each test file, which replays scripts on the reference.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { afterAll, inject } from "vitest";

const program = fileURLToPath(new URL("reference/replay.py", import.meta.url));

function start() {
  const child = spawn(inject("referencePython"), ["-B", program]);
  const started = { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator](), complaints: "" };
  child.stderr.on("data", (chunk) => {
    started.complaints += chunk;
  });
  return started;
}

let python: ReturnType<typeof start> | undefined;

afterAll(() => {
  python?.child.kill();
});

/** The reference's outcome for each step. */
export async function replay(requests: readonly object[]): Promise<unknown[]> {
  python ??= start();
  python.child.stdin.write(`${JSON.stringify(requests)}\n`);
  const { done, value } = await python.lines.next();
  if (!done) return JSON.parse(value);
  const { complaints } = python;
  python = undefined;
  throw new Error(`The reference ended without an answer.\n${complaints}`);
}
