import type { AutosarModel } from "autosar-data-ts";
import { expect } from "vitest";
import { FOREIGN_MARK } from "../support/foreign-content.js";
import type { Random } from "../support/random.js";
import { CYCLIC_NAMES, PLAIN_NAMES, rootTag } from "../support/random-document.js";
import { testSeeds } from "../support/seeds.js";
import { spell } from "../support/spelling.js";
import { list, named, type Tag, tag } from "../support/xml-tree.js";
import { asFiles, loaded, typicalOrExotic } from "./projects.js";
import { splitDocument, withShuffledLists } from "./split-document.js";
import { treeOf } from "./views.js";

function sorted(documents: readonly Tag[]): AutosarModel {
  const model = loaded(documents.map((document, index) => ({ name: `${index}.arxml`, bytes: spell(document) })));
  model.sort();
  return model;
}

const anyDocument = (random: Random) =>
  typicalOrExotic(random, { names: random.pick([PLAIN_NAMES, CYCLIC_NAMES, CYCLIC_NAMES]) });

testSeeds("sorting gives one result for any order of lists and files", 60, (random) => {
  const document = anyDocument(random);
  const expected = sorted([document]);
  expect(sorted([withShuffledLists(random, document)]).serializeFiles()).toEqual(expected.serializeFiles());
  expect(treeOf(sorted(splitDocument(random, document, 3)))).toBe(treeOf(expected));
});

testSeeds("sorting gives one result for many names with numbers in them", 40, (random) => {
  const piece = () => random.pick(["1", "2", "10", "02", "9", "_", "_V", "a", "99999999999999999999"]);
  const names = new Set(random.times(5, 80, () => random.pick(["Cell", "C"]) + random.times(0, 3, piece).join("")));
  const signals = Array.from(names, (name) => named("SYSTEM-SIGNAL", name));
  const packages = tag("AR-PACKAGES", [named("AR-PACKAGE", "Signals", [list("ELEMENTS", signals)])]);
  const document = rootTag("AUTOSAR_00048.xsd", [packages]);
  expect(treeOf(sorted([withShuffledLists(random, document)]))).toBe(treeOf(sorted([document])));
});

testSeeds("sorting loses nothing, leaves ordered lists alone, and changes nothing the second time", 60, (random) => {
  const model = loaded(asFiles(random, splitDocument(random, anyDocument(random), random.between(1, 2))));
  const texts = () => (["canonical", "preserve"] as const).flatMap((layout) => [...model.serializeFiles({ layout })]);
  const kept = () => ({
    tree: treeOf(model, { anyOrder: true, membership: true }),
    marks: texts().map(([, text]) => text.match(FOREIGN_MARK)?.sort()),
  });
  const before = kept();
  model.sort();
  expect(kept()).toEqual(before);
  const once = texts();
  model.sort();
  expect(texts()).toEqual(once);
});
