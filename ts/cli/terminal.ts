// All that the commands print: results on standard output, messages and progress on standard error.
import { fstatSync, writeFileSync } from "node:fs";
import { jsonText, oneLine, withoutControls } from "../support/control-characters.js";

export { counted } from "../support/remark.js";

/** Something to tell the user, at a place in a file if there is one. */
export interface Message {
  readonly severity: "error" | "warning" | "info" | "note";
  readonly message: string;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

const STANDARD_OUTPUT = 1;

const COLOURS = { error: 31, warning: 33, info: 36, note: 36 } as const;

/** Work that ends sooner than this shows no progress. */
const PATIENCE_MS = 400;

let isProgressShown = false;
let isWorkLong = false;

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

function format({ severity, message, file, line }: Message, stream: NodeJS.WriteStream): string {
  const place = file === undefined ? "arxml" : line === undefined ? file : `${file}:${line}`;
  const hasColour = isTerminal(stream) && !process.env.NO_COLOR;
  const label = hasColour ? `\x1b[1;${COLOURS[severity]}m${severity}\x1b[0m` : severity;
  return `${oneLine(place)}: ${label}: ${oneLine(message)}\n`;
}

function writeOutput(result: string | Uint8Array): void {
  clearProgress();
  if (!fstatSync(STANDARD_OUTPUT).isFile()) return void process.stdout.write(result);
  // Node's stream takes a write to a file for done even if the disk had room for only a part.
  try {
    writeFileSync(STANDARD_OUTPUT, result);
  } catch (error) {
    process.stdout.emit("error", error);
  }
}

/** Prints a result. A file or pipe gets it as it is, and a terminal without the characters that would command it. */
export function print(result: string | Uint8Array): void {
  writeOutput(process.stdout.isTTY ? withoutControls(Buffer.from(result).toString()) : result);
}

export function printLines(lines: readonly string[]): void {
  print(lines.map((line) => `${oneLine(line)}\n`).join(""));
}

export function printJson(value: unknown): void {
  print(jsonText(value));
}

/** Prints messages as `file:line: severity: text`. */
export function report(messages: readonly Message[], stream: NodeJS.WriteStream = process.stderr): void {
  clearProgress();
  const text = messages.map((message) => format(message, stream)).join("");
  if (text === "") return;
  if (stream === process.stdout) writeOutput(text);
  else stream.write(text);
}

export function note(message: string): void {
  report([{ severity: "note", message }]);
}

/** Names the step that is about to start. Nothing can be printed during one, so a caller says if it will be long. */
export function showProgress(step: string, isLong = false): void {
  isWorkLong ||= isLong || performance.now() > PATIENCE_MS;
  if (!isWorkLong || !isTerminal(process.stderr)) return;
  const width = (process.stderr.columns || 80) - 1;
  process.stderr.write(`\r\x1b[K${`${oneLine(step)} ...`.slice(0, width)}`);
  isProgressShown = true;
}

export function clearProgress(): void {
  if (isProgressShown) process.stderr.write("\r\x1b[K");
  isProgressShown = false;
}
