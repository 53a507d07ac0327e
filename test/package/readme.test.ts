import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AutosarModel, AutosarVersion } from "autosar-data-ts";
import { beforeAll, expect, test } from "vitest";
import { referencePython } from "../../scripts/python-env.js";
import { repository, scratchFolder } from "../support/files.js";
import { manifest, run } from "./commands.js";
import { readmeBlock } from "./readme.js";

const tsx = [process.execPath, join(repository, "node_modules/tsx/dist/cli.mjs")];
const example = (name: string) => readFileSync(join(repository, "examples", name), "utf8");
let python: string;

beforeAll(() => {
  python = referencePython();
});

test("the two scripts are those in examples/, and both print what the README says", async () => {
  expect(readmeBlock("python")).toBe(example("list_signals.py"));
  expect(readmeBlock("ts", "elementsDfs")).toBe(example("list-signals.ts"));
  const original = await run(repository, [python, "examples/list_signals.py"]);
  const port = await run(repository, [...tsx, "examples/list-signals.ts"]);
  expect(original.stdout.replaceAll("\r\n", "\n")).toBe(readmeBlock("text"));
  expect(port.stdout).toBe(readmeBlock("text"));
});

test("the editing example changes the name and its reference, and nothing else", async () => {
  const folder = scratchFolder();
  cpSync(join(repository, "examples/signals.arxml"), join(folder, "examples/signals.arxml"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(repository, join(folder, "node_modules/autosar-data-ts"), "junction");
  writeFileSync(join(folder, "edit.mts"), readmeBlock("ts", "model.write"));
  await run(folder, [...tsx, "edit.mts"]);
  const renamed = example("signals.arxml")
    .replace(/(<I-SIGNAL>\s*<SHORT-NAME>)Gear/, "$1CurrentGear")
    .replace("/Bus/Gear", "/Bus/CurrentGear");
  expect(readFileSync(join(folder, "out.arxml"), "utf8")).toBe(renamed);
});

test("the example file is sound, and fits old and new releases", () => {
  using model = new AutosarModel();
  model.loadBuffer(example("signals.arxml"), "signals.arxml", true);
  expect(model.checkReferences()).toEqual([]);
  expect(model.findMisfits(AutosarVersion.AUTOSAR_4_3_0)).toEqual([]);
  expect(model.findMisfits(AutosarVersion.LATEST)).toEqual([]);
});

test("the install command names this version's tarball", () => {
  expect(readmeBlock("sh", "npm pack")).toContain(`${manifest.name}-${manifest.version}.tgz`);
});
