// Python's `sys`.
import { readFileSync } from "node:fs";
import { isatty } from "node:tty";
import { type Dynamic, int, NamedTuple } from "../index.js";
import { redirection } from "../redirection.js";
import { writeStandardOutput } from "../standard-output.js";
import { TextFile } from "./files.js";

export { exit } from "../index.js";

/** The script's path, then its arguments. */
export let argv: string[] = process.argv.slice(1);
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

/** That version as text. */
export const version: string = "3.14.0";

const output = (name: "stdout" | "stderr", write: (text: string) => void): TextFile =>
  new TextFile(`<${name}>`, "w", { write, isTerminal: process[name].isTTY });

/** The standard streams, as they were at the start. Input is read to its end at the first use. */
export const [__stdin__, __stdout__, __stderr__] = [
  new TextFile("<stdin>", "r", { read: () => readFileSync(0, "utf8").replace(/\r\n?/g, "\n"), isTerminal: isatty(0) }),
  output("stdout", writeStandardOutput),
  output("stderr", (text) => process.stderr.write(text)),
];
/** The standard streams. */
export let [stdin, stdout, stderr] = [__stdin__, __stdout__, __stderr__];

/** `sys.stdout = value` and its kin. */
export function replace(name: "argv" | "stdin" | "stdout" | "stderr", value: Dynamic): void {
  if (name === "argv") argv = value;
  else if (name === "stdin") stdin = value;
  else if (name === "stdout") stdout = value;
  else stderr = value;
  redirection.stdout = stdout;
}

const redirect =
  (name: "stdout" | "stderr") =>
  (target: unknown): Dynamic => {
    const outer: TextFile[] = [];
    return {
      __enter__() {
        outer.push({ stdout, stderr }[name]);
        replace(name, target);
        return target;
      },
      __exit__: () => replace(name, outer.pop()),
    };
  };
/** The context managers of `contextlib` that replace a stream. */
export const [redirectStdout, redirectStderr] = [redirect("stdout"), redirect("stderr")];
