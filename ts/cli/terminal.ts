// All that the commands print: results on standard output, messages and progress on standard error.
import { fstatSync, writeFileSync } from "node:fs";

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

/** Text from a file must not break a message over lines, or send commands to the terminal. */
function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => JSON.stringify(character).slice(1, -1));
}

function format({ severity, message, file, line }: Message, stream: NodeJS.WriteStream): string {
  const place = file === undefined ? "arxml" : line === undefined ? file : `${file}:${line}`;
  const hasColour = isTerminal(stream) && !process.env.NO_COLOR;
  const label = hasColour ? `\x1b[1;${COLOURS[severity]}m${severity}\x1b[0m` : severity;
  return `${oneLine(place)}: ${label}: ${oneLine(message)}\n`;
}

/** Prints a result. */
export function print(result: string | Uint8Array): void {
  clearProgress();
  if (!fstatSync(STANDARD_OUTPUT).isFile()) return void process.stdout.write(result);
  // Node's stream takes a write to a file for done even if the disk had room for only a part.
  try {
    writeFileSync(STANDARD_OUTPUT, result);
  } catch (error) {
    process.stdout.emit("error", error);
  }
}

export function printLines(lines: readonly string[]): void {
  print(lines.map((line) => `${oneLine(line)}\n`).join(""));
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** Prints messages as `file:line: severity: text`. */
export function report(messages: readonly Message[], stream: NodeJS.WriteStream = process.stderr): void {
  clearProgress();
  const text = messages.map((message) => format(message, stream)).join("");
  if (text === "") return;
  if (stream === process.stdout) print(text);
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
