// Python's `sys`.
import { readFileSync } from "node:fs";
import { type Dynamic, int, NamedTuple } from "../index.js";
import { TextFile } from "./files.js";

export { exit } from "../index.js";

/** The script's path, then its arguments. */
export const argv: string[] = process.argv.slice(1);
/** Has no effect: imports were settled by the translation. */
export const path: string[] = [];
/** As on 64-bit systems. */
export const maxsize: number = int(2n ** 63n - 1n);

/** The version of Python that ports follow. */
export const versionInfo: Dynamic = Object.assign(new NamedTuple(3, 14, 0, "final", 0), {
  major: 3,
  minor: 14,
  micro: 0,
});

const output = (name: "stdout" | "stderr"): TextFile =>
  new TextFile(`<${name}>`, "w", { write: (text) => process[name].write(text), isTerminal: process[name].isTTY });

/** The standard streams. Input is read to its end at the first use. */
export const [stdin, stdout, stderr] = [
  new TextFile("<stdin>", "r", { read: () => readFileSync(0, "utf8").replace(/\r\n?/g, "\n") }),
  output("stdout"),
  output("stderr"),
];
