#!/usr/bin/env node
import { COMMANDS } from "./commands/index.js";
import { EXIT, Failure, reportFailure, systemCause } from "./failure.js";
import { clearProgress } from "./terminal.js";

async function main(args: string[]): Promise<number> {
  const [first, ...rest] = args;
  const asksForHelp = first === "help";
  const entry = COMMANDS.find(({ name }) => name === (asksForHelp ? rest[0] : first));
  if (entry === undefined) return (await import("./overview.js")).run(asksForHelp ? [rest[0] ?? "--help"] : args);
  const command = await entry.load();
  return command.run(asksForHelp ? ["--help"] : rest);
}

function fail(error: unknown): void {
  process.exitCode = EXIT.unusable;
  reportFailure(error);
}

// The first failure is reported. A reader that has seen enough, such as `head`, is none, and leaves the exit code alone.
process.stdout.once("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE" && error.code !== "EOF")
    fail(new Failure(`Cannot write the output: ${systemCause(error)}`));
});
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

main(process.argv.slice(2))
  .then((code) => {
    process.exitCode ||= code;
  }, fail)
  .finally(clearProgress);
