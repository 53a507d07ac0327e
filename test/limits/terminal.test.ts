import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { arPackage, document, main, named, signalRef, simple, workspace } from "../cli/support.js";

const CONTROLS = "\x7f\x85\x9b\x9f";
const ESCAPED = "\\u007f\\u0085\\u009b\\u009f";
const NAME = `a${CONTROLS}\x1b.arxml`;

const described = `<DESC><L-2 L="EN">x${CONTROLS}y</L-2></DESC>`;
const FILES = {
  [NAME]: document(
    arPackage(
      "Cabin",
      named("SYSTEM-SIGNAL", "Speed", described),
      named("I-SIGNAL", "Sent", signalRef(`/No${CONTROLS}where`)),
      named("APPLICATION-SW-COMPONENT-TYPE", "Heater", described),
    ),
  ),
  "old.arxml": simple("Cabin"),
  "a.dbc": `VERSION ""\nBO_ 1 Door: 8 Body\nCM_ BO_ 1 "x${CONTROLS}y";\n`,
  "a.py": `print(1)  # x${CONTROLS}y\n`,
  "terminal.cjs": "process.stdout.isTTY = process.stderr.isTTY = true;",
};

/** What the command itself sends: colours, and the clearing of the progress line. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for.
const OWN = /\r\x1b\[K|\x1b\[(1;3\d|0)m|\r?\n|\t/g;

function onTerminal(...args: string[]) {
  const env = { ...process.env, TERM: "xterm", NO_COLOR: "" };
  const options = { cwd: workspace(FILES).folder, encoding: "utf8", env } as const;
  return spawnSync(process.execPath, ["--require=./terminal.cjs", main, ...args], options);
}

const withNames = test.skipIf(process.platform === "win32");

withNames.each([
  "check @",
  "check @ --format sarif",
  "info @",
  "info @ --json",
  "find ** @ --kind SYSTEM-SIGNAL",
  "diff old.arxml @",
  "diff old.arxml @ --format markdown",
  "diff old.arxml @ --json",
  "report @ --format json",
  "convert @",
  "convert @ --to json",
  "convert a.dbc --to csv",
  "convert a.dbc --to dbc --dbc-encoding utf-8",
  "port a.py",
  "info missing@",
])("a terminal gets no control character from %s", (command) => {
  const { stdout, stderr } = onTerminal(...command.replace("@", NAME).split(" "));
  expect((stdout + stderr).replace(OWN, "")).not.toMatch(/\p{Cc}/u);
  expect(stdout + stderr).toContain("u009b");
});

withNames("JSON keeps its values, findings their colour, and a pipe gets the content as it is", () => {
  expect(JSON.parse(onTerminal("info", NAME, "--json").stdout).files[0].file).toBe(NAME);
  expect(onTerminal("check", NAME).stdout).toContain("\x1b[1;31merror");
  expect(onTerminal("convert", NAME).stdout).toContain(`x${ESCAPED}y`);
  expect(workspace(FILES).arxml("convert", NAME).stdout).toBe(FILES[NAME]);
});
