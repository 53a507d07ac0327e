import picomatch from "picomatch";
import { byExtension, INPUT_FORMATS } from "../../convert/formats.js";
import { findElements, findReferences, type Match } from "../../inspect/find.js";
import { describeContent } from "../../support/content.js";
import { defineCommand, INPUTS_HELP, runCommand } from "../arguments.js";
import { EXIT, Failure } from "../failure.js";
import { resolveInputs } from "../inputs.js";
import { loadModel, loadWarnings } from "../load.js";
import { table } from "../table.js";
import { note, printJson, printLines, report, showProgress } from "../terminal.js";

interface Options {
  readonly kind?: string[];
  readonly refsTo?: true;
  readonly json?: true;
}

function addKinds(text: string, kinds: string[] = []): string[] {
  return [...kinds, ...text.split(",").map((kind) => kind.trim().toUpperCase())];
}

const command = defineCommand("arxml find", "List the elements whose paths match, or the references to them.", {
  "arxml find '/Signals/*' ecu.arxml": "List what a package holds",
  "arxml find '*Speed*' project/": "Search names in all packages",
  "arxml find '**' project/ --kind I-SIGNAL": "List all elements of a kind",
  "arxml find --refs-to /Signals/Speed project/": "Show what refers to an element",
})
  .argument("<pattern>", "a path, with * for part of a name and ** for any levels; without a leading /, a path's end")
  .argument("<input...>", INPUTS_HELP)
  .option("--kind <name>", "only elements of this kind, such as I-SIGNAL; may be repeated", addKinds)
  .option("--refs-to", "list the references to the matches instead")
  .option("--json", "print JSON");

function pathMatcher(pattern: string, nocase = false): (path: string) => boolean {
  const glob = (pattern.startsWith("/") ? pattern.slice(1) : `**/${pattern}`).replace(/\/$/, "");
  const matches = picomatch(glob || "*", { dot: true, windows: false, nocase });
  return (path) => matches(path.slice(1));
}

function row({ path, kind, file, line, target }: Match): string[] {
  return [path, kind, `${file}:${line}`, target === undefined ? "" : `-> ${target}`];
}

export function run(args: string[]): number | Promise<number> {
  return runCommand(command, args, async ([pattern = "", ...operands], options: Options) => {
    if (byExtension(INPUT_FORMATS, pattern))
      throw new Failure(`${pattern} is a file's name. The pattern comes first, in quotes so that the shell leaves it`);
    const query = { matches: pathMatcher(pattern), kinds: options.kind ?? [] };
    const model = await loadModel(resolveInputs(operands));
    report(loadWarnings(model));
    showProgress("Searching");
    const find = options.refsTo ? findReferences : findElements;
    const found = find(model, query);
    if (options.json) printJson(found);
    else if (found.length > 0) printLines(table(found.map(row)));
    else {
      const [near] = find(model, { ...query, matches: pathMatcher(pattern, true) });
      const lacksKinds = query.kinds.length > 0 && query.kinds.every((kind) => model.findAll(kind).length === 0);
      const content = lacksKinds ? `. There is no ${query.kinds.join(" or ")}. ${describeContent(model)}` : "";
      const hint = near ? `. Case matters: there is ${near.target ?? near.path}` : content;
      note(`${options.refsTo ? "No reference points to" : "No element matches"} ${pattern}${hint}`);
    }
    return EXIT.success;
  });
}
