import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { descriptionOf } from "../../ts/check/descriptions.js";
import { input, repository } from "../support/files.js";
import { arPackage, document, named, signalRef, workspace } from "./support.js";

/** Where findings and the refusals of a file get their codes. */
const SOURCES = ["ts/check", "ts/project", "crate/src/read", "crate/src/xml", "crate/src/merge", "crate/src/validate"];

/** Texts in those folders that are spelt like a code, but are no finding's. */
const OTHER_WORDS = [
  ...["InvalidProfile", "RuleFailed", "DemoSystem", "RootComposition", "ReturnValue", "BaseTypes", "CompuMethods"],
  ...["ImplementationDataTypes", "ApplicationDataTypes", "DataConstrs", "DataTypeMappings"],
];

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

function rulesOf(stdout: string): { id: string; shortDescription?: { text: string } }[] {
  return JSON.parse(stdout).runs[0].tool.driver.rules;
}

test("every code in the source has a description in ts/check/descriptions.ts", () => {
  const files = SOURCES.flatMap((folder) => filesIn(join(repository, folder), /\.(ts|rs)$/));
  const code = /(?<=")(?:(?:[A-Z][a-z\d]+){2,}(?=")|CORE-\d{3})|(?<=Arxml(?:Parser|Lexer)Error::)[A-Z]\w+/g;
  const codes = new Set(files.flatMap((file) => readFileSync(file, "utf8").match(code) ?? []));
  expect([...codes]).toEqual(expect.arrayContaining(["BrokenReference", "CORE-022", "CutShort", "MissingKey"]));
  expect([...codes].filter((word) => !OTHER_WORDS.includes(word) && !descriptionOf(word))).toEqual([]);
});

test("every rule that the samples break is described", () => {
  const rules = rulesOf(workspace().arxml("check", input("."), "--rules", "--format", "sarif").stdout);
  expect(rules.length).toBeGreaterThan(10);
  expect(rules.filter(({ shortDescription }) => !shortDescription?.text)).toEqual([]);
});

test("a rule of one's own gives its description", () => {
  const rule = (code: string, more = "") =>
    `export const ${code} = { code: "${code}", ${more} check: ({ report }) => report({ path: "/P" }, "No") };`;
  const { arxml } = workspace({
    "a.arxml": document(arPackage("P", named("I-SIGNAL", "S", signalRef("/Gone")))),
    "team.mjs": rule("Told", 'description: "A package is there.",') + rule("Untold"),
    "team.yaml": "profile: { name: Team }\nextensions: [{ module: ./team.mjs }]",
  });
  const rules = rulesOf(arxml("check", "a.arxml", "--profile", "team.yaml", "--format", "sarif").stdout);
  expect(Object.fromEntries(rules.map(({ id, shortDescription }) => [id, shortDescription?.text]))).toEqual({
    BrokenReference: "A reference leads to no element.",
    Told: "A package is there.",
    Untold: "The rule Untold of the profile.",
  });
});
