import { dirname } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { type Change, type DiffFormat, type DiffOptions, diffModels, formatDiff } from "../../diff/index.js";
import { defineCommand, runCommand } from "../arguments.js";
import { EXIT, Failure, reportFailure } from "../failure.js";
import { resolveAgainstRevision } from "../git/inputs.js";
import { type Input, resolveInputs, STANDARD_STREAM } from "../inputs.js";
import { loadModel, loadWarnings } from "../load.js";
import { readFromDisk } from "../read.js";
import { print, printLines, report, showProgress } from "../terminal.js";

const FORMATS: readonly DiffFormat[] = ["text", "markdown", "json"];
const IGNORABLE = ["comments", "uuids"] as const;

/** How Git names the side on which a file does not exist, on every system. */
const NO_FILE = "/dev/null";

interface Options extends DiffOptions {
  readonly git?: string;
  readonly gitDriver?: true;
  readonly format: DiffFormat;
  readonly json?: true;
}

function parseIgnore(text: string, earlier: readonly string[] = []): string[] {
  const words = text.split(",");
  if (words.every((word) => IGNORABLE.some((known) => known === word))) return [...earlier, ...words];
  throw new InvalidArgumentError(`Name ${IGNORABLE.join(" or ")}, or both with a comma`);
}

const command = defineCommand("arxml diff", "Show the differences in meaning between two models.", {
  "arxml diff old.arxml new.arxml": "Compare two files",
  "arxml diff delivery-1/ delivery-2/ --format markdown": "Compare two folders, for a review",
  "arxml diff --git HEAD~1 model/": "Compare a Git revision with the working tree",
})
  .usage("[options] OLD NEW\n       arxml diff [options] --git REF IN...")
  .argument("<input...>", "files, folders, quoted globs, or - for standard input")
  .option("--git <ref>", "take the old side from this Git revision")
  .addOption(new Option("--git-driver", "take the arguments that Git gives a diff driver").conflicts("git"))
  .option("--ignore <what>", `also ignore ${IGNORABLE.join(", ")}`, parseIgnore)
  .addOption(new Option("--format <format>", "how to print the differences").choices(FORMATS).default("text"))
  .addOption(new Option("--json", "the same as --format json").conflicts("format"));

function resolveSides(operands: readonly string[]): [Input[], Input[]] {
  const [old, now] = operands;
  if (old === undefined || now === undefined || operands.length > 2) {
    throw new Failure(
      `Name two inputs, OLD and NEW, not ${operands.length}. Each may be a folder, or a glob in quotes`,
    );
  }
  if (old === STANDARD_STREAM && now === STANDARD_STREAM) throw new Failure("Only one side can be standard input");
  const resolve = (operand: string): Input[] => resolveInputs(operand === NO_FILE ? [] : [operand]);
  return [resolve(old), resolve(now)];
}

async function compare([oldInputs, newInputs]: [Input[], Input[]], options: Options): Promise<Change[]> {
  const old = await loadModel(oldInputs);
  const now = await loadModel(newInputs);
  report([...loadWarnings(old), ...loadWarnings(now)]);
  showProgress("Comparing");
  const changes = diffModels(old, now, options);
  print(formatDiff(changes, options.format));
  return changes;
}

/** Git passes a path, then the file, hash and mode of each side, and for a renamed file its new path and a message. */
async function serveGit(operands: readonly string[], options: Options): Promise<void> {
  const [oldPath = "", oldFile = "", , , newFile = "", , , newPath = oldPath] = operands;
  if (operands.length === 1) return printLines([`* Unmerged path ${oldPath}`]);
  if (operands.length < 7) throw new Failure("--git-driver is for Git to call. See 'Git' in docs/diff.md");
  const side = (path: string, name: string): Input[] =>
    path === NO_FILE
      ? []
      : [
          {
            path,
            base: dirname(path),
            size: 0,
            source: { nameOf: () => name, read: () => readFromDisk(path, undefined, name) },
          },
        ];
  if (options.format !== "json") printLines([`arxml diff a/${oldPath} b/${newPath}`]);
  try {
    const changes = await compare([side(oldFile, `a/${oldPath}`), side(newFile, `b/${newPath}`)], options);
    if (changes.length === 0 && options.format === "text") printLines(["No differences in meaning"]);
  } catch (error) {
    // Any exit code but 0 would make Git skip all further files.
    reportFailure(error);
    printLines(["This file cannot be compared by meaning. 'git diff --no-ext-diff' shows its lines"]);
  }
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async (operands, given: Options) => {
    const options: Options = given.json ? { ...given, format: "json" } : given;
    if (options.gitDriver) {
      await serveGit(operands, options);
      return EXIT.success;
    }
    const sides = options.git === undefined ? resolveSides(operands) : resolveAgainstRevision(options.git, operands);
    return (await compare(sides, options)).length === 0 ? EXIT.success : EXIT.findings;
  });
}
