import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AutosarModel } from "autosar-data-ts";
import { afterEach, expect, test } from "vitest";
import { scratchFolder } from "../support/files.js";
import { at, CLEAN, errorOf, LENGTH, load, preserved, treeOf } from "./samples.js";

const bystander = load(CLEAN);
afterEach(() => expect(preserved(bystander)).toBe(CLEAN));

function nestedPackages(count: number) {
  const nested =
    "<AR-PACKAGES><AR-PACKAGE><SHORT-NAME>P</SHORT-NAME>".repeat(count) + "</AR-PACKAGE></AR-PACKAGES>".repeat(count);
  return CLEAN.replace(/<AR-PACKAGES>.*<\/AR-PACKAGES>/s, nested);
}

test("at the depth limit everything still works, and nothing can be added", () => {
  const text = nestedPackages(499);
  const model = load(text, text.replace("<AR-PACKAGE>", "<AR-PACKAGE><!-- other -->"));
  model.sort();
  expect(preserved(model.duplicate())).toBe(text);
  expect(treeOf(load(model.files[0].serialize()))).toEqual(treeOf(model));
  const packages = at(model, "/P".repeat(499)).createSubElement("AR-PACKAGES");
  expect(errorOf(() => packages.createNamedSubElement("AR-PACKAGE", "P"))).toMatchObject({ code: "TooDeep" });
  expect(errorOf(() => packages.createCopiedSubElement(at(bystander, "/Cabin")))).toMatchObject({ code: "TooDeep" });
});

test.each([
  ["packages", nestedPackages(50_000)],
  ["vendor elements", CLEAN.replace(LENGTH, "<A>".repeat(50_000) + "</A>".repeat(50_000))],
])("%s nested beyond the limit are refused", (_name, text) => {
  expect(errorOf(() => load(text))).toMatchObject({ code: "TooDeep", message: expect.stringContaining("1000 levels") });
});

const multiplying = (seed: string) =>
  `<!ENTITY e0 "${seed}">${Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("")}`;

test.each([
  ["multiply", multiplying("ha")],
  ["multiply into nothing", multiplying("")],
  ["refer to themselves", '<!ENTITY e12 "&e12;">'],
])("entities that %s are refused", (_name, subset) => {
  const text = CLEAN.replace("<AUTOSAR", `<!DOCTYPE AUTOSAR [${subset}]><AUTOSAR`).replace(">8<", ">&e12;<");
  expect(errorOf(() => load(text))).toMatchObject({ code: "EntityLimit", line: 15 });
});

test("a file beyond the size limit is refused before it is read", () => {
  const file = join(scratchFolder(), "huge.arxml");
  writeFileSync(file, CLEAN);
  truncateSync(file, 5e9);
  expect(errorOf(() => new AutosarModel().loadFile(file))).toMatchObject({ code: "TooLarge", file });
});
