// `arxml port --verify`: runs a script and its port, each in a copy of the working folder, and compares what they do.
import { execFile } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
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
import { cp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { PortedFile } from "autosar-data-ts/port";
import { EXIT, Failure } from "./failure.js";
import { deferringInterrupts } from "./interrupts.js";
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

async function copyFolder(from: string, to: string, scratch: string, signal: AbortSignal): Promise<void> {
  mkdirSync(to, { recursive: true });
  const filter = (path: string): boolean =>
    !signal.aborted && !NOT_COPIED.has(basename(path)) && resolve(path) !== scratch;
  // Links are followed, so that a write through one stays in the copy.
  for (const name of readdirSync(from))
    await cp(join(from, name), join(to, name), { recursive: true, dereference: true, filter });
}

/** The copy of a read-only folder is read-only too, and nothing in it could be removed. */
function makeWritable(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (entry.isDirectory()) makeWritable(join(folder, entry.name));
}

function removeCopy(folder: string): void {
  if (existsSync(folder)) makeWritable(folder);
  rmSync(folder, { recursive: true, force: true });
}

/** Runs Node with no input. After `signal` it is told to end, and this waits until it has. */
function runNode(step: string, args: string[], cwd: string, signal: AbortSignal): Promise<Omit<Outcome, "files">> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    const child = execFile(process.execPath, args, { cwd, maxBuffer: 2 ** 30 }, (error, stdout, stderr) => {
      if (signal.aborted) reject(signal.reason);
      // A number is the script's own exit code.
      else if (typeof error?.code === "string") reject(new Failure(`${step} failed: ${error.message}`));
      else resolve({ exitCode: child.exitCode ?? child.signalCode, stdout, stderr });
    });
    signal.addEventListener("abort", () => child.kill());
    child.stdin?.end();
  });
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

async function runBoth(
  script: string,
  files: readonly PortedFile[],
  args: readonly string[],
  signal: AbortSignal,
): Promise<number> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "arxml-verify-")));
  // Both run at the same path, one after the other, so that the paths they print agree.
  const work = join(scratch, "work");
  const isWithin = isInside(resolve(script), process.cwd());
  const home = isWithin ? join(work, relative(process.cwd(), dirname(resolve(script)))) : join(scratch, "script");
  const scriptArgs = args.map((arg) =>
    isAbsolute(arg) && isInside(arg, process.cwd()) ? join(work, relative(process.cwd(), arg)) : arg,
  );
  const execute = async (step: string, launcher: string[], name: string): Promise<Outcome> => {
    showProgress(step, true);
    removeCopy(work);
    await copyFolder(process.cwd(), work, scratch, signal);
    for (const { name: ported, code } of files) {
      const original = ported === files[0]?.name ? basename(script) : ported.replace(/ts$/, "py");
      mkdirSync(dirname(join(home, ported)), { recursive: true });
      writeFileSync(join(home, ported), code);
      cpSync(join(dirname(script), original), join(home, original));
    }
    const nodeArgs = [...launcher, join(home, name), ...scriptArgs];
    const { exitCode, stdout, stderr } = await runNode(step, nodeArgs, work, signal);
    const renamed = (text: string): string => text.replaceAll(name, basename(script));
    return {
      exitCode,
      stdout: renamed(stdout),
      stderr: renamed(stderr),
      files: new Map(contentOf(work)),
    };
  };
  try {
    mkdirSync(join(scratch, "node_modules"));
    symlinkSync(join(__dirname, "../.."), join(scratch, "node_modules/autosar-data-ts"), "junction");
    const python = await execute(
      "Running the original",
      [join(__dirname, "main.cjs"), "python", "-B"],
      basename(script),
    );
    const hooks = pathToFileURL(join(__dirname, "typescript-hooks.cjs")).href;
    const port = await execute("Running the port", ["--import", hooks], files[0]?.name ?? "");
    const differences = compare(python, port);
    const agreement = `Both did the same: exit code ${python.exitCode}, ${counted(python.stdout.split("\n").length - 1, "line")} of output, and the same files`;
    printLines([...(differences.length > 0 ? differences : [agreement]), ...failureOf(python)]);
    return differences.length > 0 ? EXIT.findings : EXIT.success;
  } finally {
    removeCopy(scratch);
  }
}

export function verify(script: string, files: readonly PortedFile[], args: readonly string[]): Promise<number> {
  return deferringInterrupts((signal) => runBoth(script, files, args, signal));
}
