import { type ChildProcessWithoutNullStreams, type SpawnOptionsWithoutStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { referencePython } from "../../scripts/python-env.js";
import { repository } from "../support/files.js";

export const script = (name: string) => join(repository, "test/python/scripts", name);

/** Real Python with the reference, and `arxml python`. */
export const COMMANDS = {
  reference: () => [referencePython()],
  ours: () => [process.execPath, join(repository, "dist/cli/main.cjs"), "python"],
};
export type Side = keyof typeof COMMANDS;

export function start(side: Side, args: string[], { env, ...options }: SpawnOptionsWithoutStdio = {}) {
  const [command, ...prefix] = COMMANDS[side]();
  const variables = { ...process.env, PYTHONDONTWRITEBYTECODE: "1", PYTHONUTF8: "1", PYTHONUNBUFFERED: "", ...env };
  return spawn(command, [...prefix, ...args], { ...options, env: variables });
}

export async function outcomeOf(child: ChildProcessWithoutNullStreams) {
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk) => chunks.push(chunk));
    return chunks;
  });
  const [status, signal] = await once(child, "close");
  const bytes = Buffer.concat(stdout);
  return { status, signal, bytes, stdout: bytes.toString(), stderr: Buffer.concat(stderr).toString() };
}

export function run(side: Side, args: string[], options: SpawnOptionsWithoutStdio & { input?: string | Buffer } = {}) {
  const child = start(side, args, options);
  child.stdin.end(options.input);
  return outcomeOf(child);
}
