// `arxml` without a command that it knows: help, the version, or a suggestion.
import { version } from "autosar-data-ts";
import { defineCommand, runCommand } from "./arguments.js";
import { COMMANDS } from "./commands/index.js";
import { EXIT } from "./failure.js";

export function run(args: string[]): number | Promise<number> {
  const program = defineCommand("arxml", "Convert, check and search AUTOSAR ARXML files, offline.", {
    "arxml info project/": "Show what the files in a folder hold",
    "arxml check project/": "List every fault, with its file and line",
    "arxml convert ecu.arxml -o old.arxml --release 4.3.0": "Write a file for another release",
    "arxml convert --help": "Show a command's options and examples",
  })
    .usage("<command> [arguments]")
    .version(version, "-V, --version", "show the version")
    .helpCommand(false)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText("after", "\nExit codes: 0 success, 1 findings or differences, 2 unusable input or usage.");
  for (const { name, summary } of COMMANDS) program.command(name).description(summary);
  return runCommand(program, args, () => EXIT.unusable);
}
