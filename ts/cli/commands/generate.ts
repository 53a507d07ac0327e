import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { Argument } from "commander";
import { generateIoc, generateRte, generateSwc } from "../../generate/index.js";
import { sortedBy } from "../../support/order.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { EXIT, Failure } from "../failure.js";
import { resolveInputs } from "../inputs.js";
import { loadForExport, loadWarnings } from "../load.js";
import { checkOutputFolder, type Output, protectInputs, writeOutputs } from "../outputs.js";
import { readFromDisk } from "../read.js";
import { printLines, report, showProgress } from "../terminal.js";

const GENERATORS = { rte: generateRte, swc: generateSwc, ioc: generateIoc };

interface Options {
  readonly output: string;
  readonly component?: string[];
  readonly stubs?: boolean;
  readonly platform: boolean;
}

const command = defineCommand("arxml generate", "Write C from a model, and list the files.", {
  "arxml generate rte model/ -o gen/ --stubs": "Write the RTE contract headers, and an implementation for unit tests",
  "arxml generate swc model/ -o src/ --component Heater": "Write or renew src/Heater.c, keeping the code in it",
  "arxml generate ioc os.arxml types.arxml -o gen/": "Write Ioc.h and Ioc.c",
})
  .addArgument(new Argument("<kind>", "contract headers, skeletons or IOC code").choices(Object.keys(GENERATORS)))
  .argument("<input...>", INPUTS_HELP)
  .requiredOption("-o, --output <folder>", "the folder to write to")
  .option(
    "--component <name>",
    "only this component or composition, by name or path; repeat it or use commas for several",
    (names: string, earlier: string[] = []) => [...earlier, ...names.split(",")],
  )
  .option("--stubs", "with rte: add an implementation for unit tests on a host")
  .option("--no-platform", "leave out the fallback platform headers, such as Std_Types.h");

function readSkeleton(path: string): Uint8Array | undefined {
  return existsSync(path) ? readFromDisk(path, "skeleton") : undefined;
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async ([kind, ...operands], { output, component, stubs, platform }: Options) => {
    if (stubs && kind !== "rte") throw new Failure("--stubs goes with 'arxml generate rte' only");
    if (component && kind === "ioc") throw new Failure("--component does not go with 'arxml generate ioc'");
    checkOutputFolder(output);
    // Where files disagree the first one stands, which must not depend on how they were typed.
    const inputs = sortedBy(resolveInputs(operands), ({ path }) => resolve(path));
    const model = await loadForExport(inputs);
    report(loadWarnings(model));
    showProgress("Generating");
    const existing = (name: string): Uint8Array | undefined => readSkeleton(join(output, name));
    const generate = GENERATORS[kind as keyof typeof GENERATORS];
    const { files, messages } = generate(model, { components: component, stubs, platform, existing });
    if (files.length === 0) throw new Failure(messages);
    const outputs = files.map(({ name, bytes }): Output => [join(output, name), bytes]);
    const paths = outputs.map(([path]) => path);
    protectInputs(paths, inputs, "Choose another folder");
    await writeOutputs(outputs);
    printLines(paths);
    report(messages);
    return EXIT.success;
  });
}
