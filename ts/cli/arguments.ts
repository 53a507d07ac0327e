import { Command, CommanderError } from "commander";
import { EXIT } from "./failure.js";
import { print, report } from "./terminal.js";

export const INPUTS_HELP = "files, folders, globs, or - for standard input";

/** Starts the definition of a command. Each example is a command line and what it does. */
export function defineCommand(name: string, description: string, examples: Record<string, string>): Command {
  const lines = Object.entries(examples).map(([line, effect]) => `  ${line}\n      ${effect}`);
  const outputError = (text: string): void => {
    const cause = text.replace(/^error: /, "").replace(/\s*\n/g, " ");
    report([
      { severity: "error", message: cause.charAt(0).toUpperCase() + cause.slice(1).trimEnd() },
      { severity: "note", message: `See '${name} --help'` },
    ]);
  };
  return new Command(name)
    .description(description)
    .helpOption("-h, --help", "show this help")
    .addHelpText("after", `\nExamples:\n${lines.join("\n")}`)
    .configureOutput({ writeOut: print, outputError })
    .exitOverride();
}

/** Reads the arguments and does the work, unless they ask for help or are wrong. Returns the exit code. */
export function runCommand<Options>(
  command: Command,
  args: string[],
  work: (operands: string[], options: Options) => number | Promise<number>,
): number | Promise<number> {
  try {
    command.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT.success : EXIT.unusable;
  }
  return work(command.args, command.opts() as Options);
}
