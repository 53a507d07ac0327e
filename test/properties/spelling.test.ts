import type { AutosarModel } from "autosar-data-ts";
import { expect } from "vitest";
import { FOREIGN_MARK, withForeignContent } from "../support/foreign-content.js";
import { testSeeds } from "../support/seeds.js";
import { plainText, randomSpelling, spell } from "../support/spelling.js";
import { loaded, typicalOrExotic } from "./projects.js";
import { decode, expectWellFormed, treeOf } from "./views.js";

const load = (bytes: Uint8Array) => loaded([{ name: "file.arxml", bytes }]);
const codesOf = (model: AutosarModel) => model.problems.map((problem) => problem.code).sort();

testSeeds("re-spelling a file changes nothing in the model or its canonical text", 100, (random) => {
  const document = typicalOrExotic(random);
  const bytes = spell(document, randomSpelling(random));
  expectWellFormed(bytes);
  const [plain, respelled] = [load(spell(document)), load(bytes)];
  expect(codesOf(respelled)).toEqual(codesOf(plain));
  expect(treeOf(respelled)).toBe(treeOf(plain));
  expect(respelled.serializeFiles()).toEqual(plain.serializeFiles());
  expect(decode(respelled.files[0]?.serializeBytes({ layout: "preserve" }) as Uint8Array)).toBe(decode(bytes));
});

testSeeds("foreign content changes no value, and is saved in both layouts, in any spelling", 100, (random) => {
  const clean = typicalOrExotic(random);
  const document = withForeignContent(random, clean);
  const bytes = spell(document, randomSpelling(random));
  const [plain, respelled] = [load(spell(document)), load(bytes)];
  expect(treeOf(plain, { bare: true })).toBe(treeOf(load(spell(clean)), { bare: true }));
  expect(treeOf(respelled)).toBe(treeOf(plain));
  expect(codesOf(respelled)).toEqual(codesOf(plain));

  const [file] = respelled.files;
  expect(Buffer.from(file?.serializeBytes({ layout: "preserve" }) ?? []).equals(bytes)).toBe(true);
  const canonical = file?.serializeBytes() as Uint8Array;
  expectWellFormed(canonical);
  expect(decode(canonical).match(FOREIGN_MARK)?.sort()).toEqual(plainText(document).match(FOREIGN_MARK)?.sort());
  expect(treeOf(load(canonical))).toBe(treeOf(plain));
  expect(load(canonical).files[0]?.serialize()).toBe(decode(canonical));
});
