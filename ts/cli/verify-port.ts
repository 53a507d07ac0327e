// `arxml port --verify`: runs a script and its port, each in a copy of the working folder, and compares what they do.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { PortedFile } from "autosar-data-ts/port";
import { EXIT, Failure } from "./failure.js";
import { counted, printLines, showProgress } from "./terminal.js";

const NOT_COPIED = new Set(["node_modules", ".git", "__pycache__", ".venv"]);

interface Outcome {
  readonly exitCode: number | string | null;
  readonly stdout: string;
  readonly stderr: string;
  /** The folder's content afterwards, with one character for each byte. */
  readonly files: ReadonlyMap<string, string>;
}

function contentOf(folder: string, below = ""): [string, string][] {
  return readdirSync(join(folder, below), { withFileTypes: true }).flatMap((entry): [string, string][] => {
    const name = join(below, entry.name);
    if (NOT_COPIED.has(entry.name)) return [];
    if (entry.isDirectory()) return [[`${name}/`, ""], ...contentOf(folder, name)];
    return [
      [name, entry.isSymbolicLink() ? readlinkSync(join(folder, name)) : readFileSync(join(folder, name), "latin1")],
    ];
  });
}

const isInside = (path: string, folder: string): boolean =>
  !relative(folder, path).startsWith("..") && !isAbsolute(relative(folder, path));

function copyFolder(from: string, to: string, scratch: string): void {
  mkdirSync(to, { recursive: true });
  // Links are followed, so that a write through one stays in the copy.
  const filter = (path: string): boolean => !NOT_COPIED.has(basename(path)) && resolve(path) !== scratch;
  for (const name of readdirSync(from))
    cpSync(join(from, name), join(to, name), { recursive: true, dereference: true, filter });
}

/** The first line in which two texts differ. */
function difference(subject: string, python: string | undefined, port: string | undefined): string[] {
  if (python === port) return [];
  if (python === undefined || port === undefined)
    return [`${subject} exists only after ${python === undefined ? "the port" : "the original"}`];
  const [ours, theirs] = [port.split("\n"), python.split("\n")];
  const at = [...theirs, undefined].findIndex((line, index) => line !== ours[index]);
  const shown = (line: string | undefined): string => line?.slice(0, 200) ?? "(the end)";
  return [
    `${subject} differs at line ${at + 1}`,
    `  Python:     ${shown(theirs[at])}`,
    `  TypeScript: ${shown(ours[at])}`,
  ];
}

function compare(python: Outcome, port: Outcome): string[] {
  // The two languages report an uncaught error in their own ways.
  const [logged = "", traceback] = python.stderr.split(/^Traceback \(most recent call last\):$/m);
  const names = [...new Set([...python.files.keys(), ...port.files.keys()])].sort();
  return [
    ...(python.exitCode === port.exitCode
      ? []
      : [`The exit code is ${python.exitCode} in Python and ${port.exitCode} in TypeScript`]),
    ...difference("Standard output", python.stdout, port.stdout),
    ...difference(
      "Standard error",
      logged,
      traceback === undefined ? port.stderr : port.stderr.slice(0, logged.length),
    ),
    ...names.flatMap((name) => difference(name, python.files.get(name), port.files.get(name))),
  ];
}

/** Two runs that fail alike, as for a missing argument, show little of the port. */
function failureOf({ exitCode, stderr }: Outcome): string[] {
  const lastLine = stderr.trimEnd().split("\n").at(-1);
  if (stderr.includes("Traceback (most recent call last):")) return [`The original printed a traceback: ${lastLine}`];
  return exitCode !== 0 && lastLine ? [`The original failed: ${lastLine}`] : [];
}

export function verify(script: string, files: readonly PortedFile[], args: readonly string[]): number {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "arxml-verify-")));
  // Both run at the same path, one after the other, so that the paths they print agree.
  const work = join(scratch, "work");
  const isWithin = isInside(resolve(script), process.cwd());
  const home = isWithin ? join(work, relative(process.cwd(), dirname(resolve(script)))) : join(scratch, "script");
  const scriptArgs = args.map((arg) =>
    isAbsolute(arg) && isInside(arg, process.cwd()) ? join(work, relative(process.cwd(), arg)) : arg,
  );
  const execute = (step: string, launcher: string[], name: string): Outcome => {
    showProgress(step, true);
    rmSync(work, { recursive: true, force: true });
    copyFolder(process.cwd(), work, scratch);
    for (const { name: ported, code } of files) {
      const original = ported === files[0]?.name ? basename(script) : ported.replace(/ts$/, "py");
      mkdirSync(dirname(join(home, ported)), { recursive: true });
      writeFileSync(join(home, ported), code);
      cpSync(join(dirname(script), original), join(home, original));
    }
    const path = join(home, name);
    const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, [...launcher, path, ...scriptArgs], {
      cwd: work,
      input: "",
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
    if (error) throw new Failure(`${step} failed: ${error.message}`);
    const renamed = (text: string): string => text.replaceAll(name, basename(script));
    return {
      exitCode: status ?? signal,
      stdout: renamed(stdout),
      stderr: renamed(stderr),
      files: new Map(contentOf(work)),
    };
  };
  try {
    mkdirSync(join(scratch, "node_modules"));
    symlinkSync(join(__dirname, "../.."), join(scratch, "node_modules/autosar-data-ts"), "junction");
    const python = execute("Running the original", [join(__dirname, "main.cjs"), "python", "-B"], basename(script));
    const hooks = pathToFileURL(join(__dirname, "typescript-hooks.cjs")).href;
    const port = execute("Running the port", ["--import", hooks], files[0]?.name ?? "");
    const differences = compare(python, port);
    const agreement = `Both did the same: exit code ${python.exitCode}, ${counted(python.stdout.split("\n").length - 1, "line")} of output, and the same files`;
    printLines([...(differences.length > 0 ? differences : [agreement]), ...failureOf(python)]);
    return differences.length > 0 ? EXIT.findings : EXIT.success;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
