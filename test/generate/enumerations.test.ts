import { readFileSync } from "node:fs";
import { generateRte } from "autosar-data-ts/generate";
import { expect, test } from "vitest";
import { input } from "../support/files.js";
import { build, load, messagesOf, textsOf } from "./support.js";

const GEARS = readFileSync(input("generate/rte-label-only.arxml"), "utf8");

function constantsOf(text: string) {
  const code = generateRte(load(text), { stubs: true });
  build(textsOf(code)).compileAll();
  return { constants: textsOf(code)["Rte_Swc_Type.h"]?.match(/(?<=#define )GEAR_.*/g), said: messagesOf(code) };
}

test("a constant is named by its symbol, else its text, else its short label", () => {
  expect(constantsOf(GEARS)).toEqual({ constants: ["GEAR_P 0U", "GEAR_1 1U", "GEAR_2 2U", "GEAR_3 3U"], said: [] });
});

test("outside a text table, a short label alone gives no constant", () => {
  expect(constantsOf(GEARS.replace("TEXTTABLE", "TAB_NOINTP")).constants).not.toContain("GEAR_2 2U");
});

test("a text that gives no name is reported", () => {
  const { said } = constantsOf(GEARS.replace("<SHORT-LABEL>GEAR_1</SHORT-LABEL>", ""));
  expect(said).toEqual([expect.stringMatching(/^\/P\/Cm: .* so the value 1 has no constant$/)]);
});
