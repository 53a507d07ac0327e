import { readdirSync } from "node:fs";
import { join } from "node:path";
import { starterProject } from "../../project/starter.js";
import { defineCommand, runCommand } from "../arguments.js";
import { EXIT, Failure, fileFailure, systemCause } from "../failure.js";
import { identityOf, STANDARD_STREAM } from "../inputs.js";
import { type Output, writeOutputs } from "../outputs.js";
import { note, printLines } from "../terminal.js";

const command = defineCommand("arxml init", "Write a small YAML project to start from, and list the files.", {
  "arxml init cabin --name Cabin": "Start a project in the new folder cabin",
  "arxml check cabin --rules": "Check it",
})
  .argument("<folder>", "a new or empty folder")
  .option("--name <name>", "the name of the root package and of the system (default: DemoSystem)");

function checkEmpty(folder: string): void {
  if (folder === "" || folder === STANDARD_STREAM) throw new Failure("Name a folder for the project");
  if (identityOf(folder) === undefined) return;
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    throw fileFailure(folder, `Cannot use this as a folder: ${systemCause(error)}`);
  }
  if (names.length > 0) throw fileFailure(folder, `The folder is not empty: it holds ${names[0]}. Name a new one`);
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async ([folder = ""], { name }: { name?: string }) => {
    checkEmpty(folder);
    const outputs = [...starterProject(name)].map(([path, text]): Output => [join(folder, path), Buffer.from(text)]);
    await writeOutputs(outputs);
    printLines(outputs.map(([path]) => path));
    note(`${outputs[0]?.[0]} starts with the commands to try next`);
    return EXIT.success;
  });
}
