import { join } from "node:path";
import { runPythonCommand } from "../../../python-compat/node/command.js";
import { EXIT } from "../failure.js";
import { printLines } from "../terminal.js";

const HELP = `Usage: arxml python [option...] <script> [argument...]
       arxml python [option...] -m <module> [argument...]
       arxml python [option...] -c <code> [argument...]

Run a Python script that imports autosar_data. No Python has to be installed.

Options are those of python, which "arxml python --help-all" lists. Packages in
pure Python come from PYTHONPATH, which may name folders and wheels.
Subprocesses, threads and native extensions are not available.

Examples:
  arxml python list_signals.py ecu.arxml
      Run a script with its arguments
  PYTHONPATH=tabulate-0.9.0-py3-none-any.whl arxml python report.py
      Use a package from a wheel`;

export function run(args: string[]): number | Promise<number> {
  if (args[0] !== "--help" && args[0] !== "-h") return runPythonCommand(join(__dirname, "../python/worker.cjs"), args);
  printLines(HELP.split("\n"));
  return EXIT.success;
}
