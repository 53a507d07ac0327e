// Each file of test/inputs/ gives the result that the README there states.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { AutosarModel, checkBuffer, checkFile } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import { arxmlFilesIn, input } from "../support/files.js";
import { at, CLEAN, errorOf, load, PRESERVE, treeOf } from "./samples.js";

const casesIn = (folder: string) => arxmlFilesIn(input(folder)).map((path) => [basename(path, ".arxml"), path]);

function open(paths: string[], strict = false) {
  const model = new AutosarModel();
  for (const path of paths) model.loadFile(path, strict);
  for (const file of model.files)
    expect(Buffer.from(file.serializeBytes(PRESERVE))).toEqual(readFileSync(file.filename));
  return model;
}

test.each(casesIn("same"))("same/%s loads strictly to the clean model", (_name, path) => {
  expect(treeOf(open([path], true))).toEqual(treeOf(load(CLEAN)));
  expect([checkFile(path), checkBuffer(readFileSync(path))]).toEqual([true, true]);
});

const WARNINGS = {
  "duplicate-path": [19, "DuplicatePath", "/Cabin/SeatHeat"],
  "latin1-declared-utf8": [10, "WrongEncoding", "UTF-8"],
  "misplaced-element": [15, "IncorrectBeginElement", "BAUDRATE"],
  "no-schema-location": [2, "MissingSchemaLocation", "schemaLocation"],
  "schema-location-with-folder": [2, "UnknownAutosarVersion", "../schema/"],
  "unknown-enum-value": [15, "UnknownEnumItem", "SOMETIMES"],
  "vendor-attribute": [13, "UnknownAttributeError", "acme:owner"],
  "vendor-element": [15, "InvalidBeginElement", "ACME-TUNING"],
};

test.each(casesIn("warns"))("warns/%s warns, and strict mode refuses it for the same cause", (name, path) => {
  const [line, code, word] = WARNINGS[name];
  const model = open([path]);
  expect(model.problems).toMatchObject([
    { code, line, file: path, severity: "warning", message: expect.stringContaining(word) },
  ]);
  expect(at(model, "/Cabin/SeatHeat", "DESC", "L-2").characterData).toBe("Größe in °C & Stufe < 4");
  expect(at(model, "/Cabin/SeatHeatOnBus", "LENGTH").characterData).toBe(8);
  expect(checkFile(path)).toBe(true);

  const strict = new AutosarModel();
  const [, [message]] = new AutosarModel().loadFile(path);
  expect(errorOf(() => strict.loadFile(path, true))).toMatchObject({ code, line, message });
  expect(strict.files).toEqual([]);
});

describe("keeps/", () => {
  test.each(casesIn("keeps"))("%s loads strictly", (_name, path) => {
    expect(open([path], true).problems).toEqual([]);
  });

  test("the canonical layout has every comment, and the spaces in mixed text", () => {
    const canonical = (name: string) => open([input(`keeps/${name}.arxml`)]).files[0].serialize();
    expect(canonical("comments").match(/<!--.*?-->/g)).toEqual(
      readFileSync(input("keeps/comments.arxml"), "utf8").match(/<!--.*?-->/g),
    );
    expect(canonical("spaces-in-mixed-text")).toContain('Heat <E TYPE="BOLD">must</E> stay low');
  });
});

test.each([
  ["autosar-3", "UnsupportedRelease", 2, "AUTOSAR 3.2.3"],
  ["cut-short", "CutShort", 15, "cut short"],
  ["empty", "EmptyInput", 1, "is empty"],
  ["git-conflict", "ConflictMarker", 15, "Git conflict marker"],
  ["git-lfs-pointer", "LfsPointer", 1, "Git LFS pointer"],
])("refused/%s names its cause", (name, code, line, words) => {
  const file = input(`refused/${name}.arxml`);
  expect(errorOf(() => open([file]))).toMatchObject({ code, file, line, message: expect.stringContaining(words) });
});

describe.each(["ab", "ba"])("merge/ in the order %s", (order) => {
  const pair = (name: string) => [...order].map((letter) => input(`merge/${name}-${letter}.arxml`));

  test("document revisions differ silently, and each file keeps its own", () => {
    const model = open(pair("revisions"), true);
    const labels = order === "ab" ? ["1.0.0", "2.1.0"] : ["2.1.0", "1.0.0"];
    expect(model.findAll("REVISION-LABEL").map((label) => label.characterData)).toEqual([labels[0]]);
    expect(model.files.map((file) => /<REVISION-LABEL>(.*?)</.exec(file.serialize())?.[1])).toEqual(labels);
    expect(model.serializeMerged().omitted).toBe(1);
  });

  test("a collection lists the entries of both files", () => {
    const references = open(pair("collection"), true).findAll("ECUC-MODULE-CONFIGURATION-VALUES-REF");
    expect(references.map((reference) => reference.referenceTarget.itemName).sort()).toEqual(["Can", "Dio"]);
  });

  test("a conflict shows the first file's value, and names both", () => {
    const [first, second] = pair("conflict");
    const [shown, other] = order === "ab" ? [8, 16] : [16, 8];
    const model = open([first, second]);
    expect(model.findAll("LENGTH").map((length) => length.characterData)).toEqual([shown]);
    const message = `Files disagree on LENGTH in /Signals/Speed: ${first} has "${shown}", ${second} has "${other}"`;
    expect(model.problems).toMatchObject([{ message, file: second, line: 12, path: "/Signals/Speed" }]);
    expect(() => model.serializeMerged()).toThrow(message);
    expect(() => open([first, second], true)).toThrow(message);
  });
});

test("sort/ ends in natural order", () => {
  const model = open([input("sort/numbered-names.arxml")]);
  model.sort();
  const names = model.findAll("SYSTEM-SIGNAL").map((signal) => signal.itemName as string);
  expect(names).toEqual(names.toSorted(new Intl.Collator("en", { numeric: true }).compare));
});
