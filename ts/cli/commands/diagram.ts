import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { AutosarModel } from "autosar-data-ts";
import { Option } from "commander";
import { type Diagram, type DiagramFormat, graphOf, listDiagrams } from "../../report/diagrams/list.js";
import { sketchOf } from "../../report/diagrams/svg.js";
import { describeContent } from "../../support/content.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { EXIT, Failure } from "../failure.js";
import { resolveInputs } from "../inputs.js";
import { loadModel, loadWarnings } from "../load.js";
import { checkOutputFolder, type Output, protectInputs, writeOutputs } from "../outputs.js";
import { runInPool } from "../pool.js";
import { counted, printLines, report, showProgress } from "../terminal.js";

const EXTENSIONS: Readonly<Record<DiagramFormat, string>> = { svg: "svg", plantuml: "puml", mermaid: "mmd" };

/** Fewer than this are drawn before a thread has started. */
const PICTURES_PER_THREAD = 200;

interface Options {
  readonly output: string;
  readonly format: DiagramFormat;
  readonly only?: string;
}

const command = defineCommand("arxml diagram", "Draw each composition, interface and behaviour, and list the files.", {
  "arxml diagram project/ -o diagrams/": "Write SVG pictures",
  "arxml diagram project/ -o diagrams/ --format plantuml": "Write their source for PlantUML",
  "arxml diagram project/ -o diagrams/ --only Heater": "Draw one component",
})
  .argument("<input...>", INPUTS_HELP)
  .requiredOption("-o, --output <folder>", "the folder to write to")
  .addOption(new Option("--format <format>", "what to write").choices(Object.keys(EXTENSIONS)).default("svg"))
  .option("--only <name>", "the short name or path of the one element to draw");

function chosen(model: AutosarModel, only: string | undefined): Diagram[] {
  const all = listDiagrams(model);
  const diagrams = all.filter(({ path }) => only === undefined || path === only || path.endsWith(`/${only}`));
  if (diagrams.length > 0) return diagrams;
  const lack = `The inputs have no component, composition or port interface ${only ? `named ${only}` : "to draw"}`;
  throw new Failure(all.length > 0 ? lack : `${lack}. ${describeContent(model)}`);
}

function render(diagrams: readonly Diagram[], format: DiagramFormat): Promise<string[]> {
  if (format !== "svg") return Promise.all(diagrams.map((diagram) => diagram.render(format)));
  const threads = Math.floor(Math.min(availableParallelism(), diagrams.length / PICTURES_PER_THREAD));
  return runInPool("draw", diagrams.map(graphOf).map(sketchOf), threads);
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async (operands, { output, format, only }: Options) => {
    checkOutputFolder(output);
    const inputs = resolveInputs(operands);
    const model = await loadModel(inputs);
    report(loadWarnings(model));
    const diagrams = chosen(model, only);
    showProgress(`Drawing ${counted(diagrams.length, "diagram")}`, diagrams.length > PICTURES_PER_THREAD);
    const texts = await render(diagrams, format);
    const outputs = diagrams.map(
      ({ name }, index): Output => [join(output, `${name}.${EXTENSIONS[format]}`), Buffer.from(texts[index] as string)],
    );
    const paths = outputs.map(([path]) => path);
    protectInputs(paths, inputs, "Choose another folder");
    await writeOutputs(outputs);
    printLines(paths);
    return EXIT.success;
  });
}
