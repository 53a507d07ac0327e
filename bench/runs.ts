// The processes that are measured.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { peersPython, referencePython } from "../scripts/python-env.js";
import { root } from "../scripts/support.js";
import type { Input } from "./inputs/index.js";

/** What a program prints, as JSON. */
export interface Result {
  /** Seconds by step, and the peak `memory` in megabytes where the system tells it. */
  readonly figures: Readonly<Record<string, number>>;
  /** What shows how much work was done. */
  readonly counts: Readonly<Record<string, number>>;
}

export interface Run {
  readonly command: readonly [string, ...string[]];
  /** The exit code of success, if it is not 0. */
  readonly status?: number;
  /** For a command that is none of our programs: finds the counts once it has ended. */
  readonly count?: () => Result["counts"];
}

const program = (name: string): string => join(root, "bench/programs", name);
const ARXML = [process.execPath, join(root, "dist/cli/main.cjs")] as const;

export function ours(task: string, input?: Input): Run {
  return { command: [process.execPath, program("ours.mjs"), task, ...(input ? [input.list] : [])] };
}

export function reference(task: string, input?: Input): Run {
  return { command: [referencePython(), program("reference.py"), task, ...(input ? [input.list] : [])] };
}

/** The reference's program on our Python layer. */
export function python(task: string, input: Input): Run {
  return { command: [...ARXML, "python", program("reference.py"), task, input.list] };
}

export function listLoop(loop: string, list: string, length: number): Run {
  return { command: [process.execPath, program("lists.mjs"), loop, list, String(length)] };
}

/** Compares the folders of two inputs. */
export function diff(...sides: [Input, Input]): Run {
  const folders = sides.map(({ paths: [first = ""] }) => dirname(first));
  return { command: [...ARXML, "diff", ...folders], status: 1, count: () => ({}) };
}

export function toDbc(tool: "arxml" | "cantools" | "canmatrix", { paths: [from = ""] }: Input): Run {
  const folder = join(dirname(from), tool);
  const to = join(folder, "out.dbc");
  mkdirSync(folder, { recursive: true });
  const commands = {
    arxml: [...ARXML, "convert", from, "-o", to],
    cantools: [peersPython(), "-m", "cantools", "convert", from, to],
    canmatrix: [peersPython(), "-m", "canmatrix.cli.convert", "--silent", from, to],
  } as const;
  // canmatrix adds the name of the bus to that of the file.
  const text = (): string[] => readdirSync(folder).map((name) => readFileSync(join(folder, name), "latin1"));
  return {
    command: commands[tool],
    count: () => ({
      signals:
        text()
          .join("")
          .match(/^ SG_ /gm)?.length ?? 0,
    }),
  };
}

/** What the process prints. Throws if it fails. */
export function execute({ command: [file, ...args], status: expected = 0 }: Run): string {
  const { status, stdout, stderr, error } = spawnSync(file, args, { encoding: "utf8", maxBuffer: 1 << 30 });
  if (status === expected) return stdout;
  throw new Error(`${[file, ...args].join(" ")} ended with exit code ${status}:\n${error?.message ?? stderr}`);
}

/** Adds the figure `process`: the seconds from the start of the process to its end. */
export function resultOf(run: Run): Result {
  const start = performance.now();
  const printed = execute(run);
  const seconds = (performance.now() - start) / 1000;
  const { figures, counts }: Result = run.count ? { figures: {}, counts: run.count() } : JSON.parse(printed);
  return { figures: { ...figures, process: seconds }, counts };
}
