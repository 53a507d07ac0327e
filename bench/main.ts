// Measures this package beside the reference. docs/benchmark.md has the method.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { Inputs } from "./inputs/index.js";
import { didEqualWork, measure } from "./measure.js";
import { PARTS, type Part } from "./parts.js";
import { conditions, counts, table } from "./report.js";

interface Options {
  parts?: string[];
  jobs?: string[];
  runs: number;
  keep?: string;
}

/** Where real files contradict each other, the reference merges a few elements otherwise, or keeps them twice. */
const REAL_PROJECT_SLACK = 0.005;

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a whole number above 0.");
  return Number(text);
}

const list = (text: string): string[] => [...new Set(text.split(","))];
/** npm runs scripts in the checkout, and says where the user was. */
const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? "", path);

function checkNames(kind: string, names: readonly string[], known: readonly string[]): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is none of the ${kind}: ${[...new Set(known)].join(", ")}`);
}

function defaultParts(project: string | undefined): string[] {
  if (project !== undefined) return ["project"];
  if (process.env.ARXML_CORPUS) return Object.keys(PARTS);
  console.error('The part "large" is left out, since it needs ARXML_CORPUS.');
  return Object.keys(PARTS).filter((name) => name !== "large");
}

function benchmark(project: string | undefined, options: Options, folder: string): void {
  const { parts: names = defaultParts(project), jobs, runs } = options;
  checkNames("parts", names, Object.keys(PARTS));
  const parts = names.map((name) => PARTS[name] as Part);
  const knownJobs = parts.flatMap((part) => Object.keys(part.jobs));
  checkNames("jobs of these parts", jobs ?? [], knownJobs);

  const inputs = new Inputs(folder, project);
  const slack = project === undefined ? 0 : REAL_PROJECT_SLACK;
  console.log(conditions(runs));
  for (const part of parts) {
    const rows = Object.entries(part.jobs).flatMap(([name, job]) =>
      (jobs?.includes(name) ?? true) ? job(inputs) : [],
    );
    if (rows.length === 0) continue;
    const results = measure(rows, runs);
    console.log(
      `\n${[`### ${part.heading(inputs)}`, table(part, rows, results), ...counts(rows, results)].join("\n\n")}`,
    );
    const unequal = rows.filter((row) => !didEqualWork(row, results, slack)).map(({ title }) => title);
    if (unequal.length > 0) {
      console.log(`\nThe counts differ, so these did not compare the same work: ${unequal.join("; ")}.`);
      process.exitCode = 1;
    }
  }
}

const command = new Command("npm run bench --")
  .description("Measures this package beside the Python package autosar-data.")
  .argument("[folder]", "a project to measure, in place of the generated one", userPath)
  .option("--parts <list>", `any of ${Object.keys(PARTS).join(", ")} (default: all, or project with a folder)`, list)
  .option("--jobs <list>", "only these jobs of the parts", list)
  .option("--runs <count>", "how often to run each process", count, 5)
  .option("--keep <folder>", "write the inputs there and leave them, so that a command can be run again", userPath)
  .parse();

const options = command.opts<Options>();
const folder = options.keep ?? mkdtempSync(join(tmpdir(), "arxml-bench-"));
try {
  mkdirSync(folder, { recursive: true });
  benchmark(command.processedArgs[0], options, folder);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  if (options.keep === undefined) rmSync(folder, { recursive: true, force: true });
}
