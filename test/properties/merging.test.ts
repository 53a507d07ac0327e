import type { ArxmlFile, AutosarModel, Element } from "autosar-data-ts";
import { expect } from "vitest";
import { exoticDocument } from "../support/exotic-document.js";
import { FOREIGN_MARK } from "../support/foreign-content.js";
import type { Random } from "../support/random.js";
import { randomDocument, rootTag, SCHEMAS } from "../support/random-document.js";
import { testSeeds } from "../support/seeds.js";
import { spell } from "../support/spelling.js";
import type { Tag } from "../support/xml-tree.js";
import { asFiles, loaded, type SourceFile } from "./projects.js";
import { DISPUTED, splitDocument, withOwnBookkeeping, withOwnValues } from "./split-document.js";
import { decode, expectWellFormed, treeOf } from "./views.js";

function randomProject(random: Random, hasOwnValues: boolean) {
  const isExotic = !hasOwnValues && random.chance(0.5);
  const whole = isExotic ? exoticDocument(random) : randomDocument(random, { spacedProse: true });
  const parts = splitDocument(random, whole, random.between(2, 4))
    .map((part) => withOwnBookkeeping(random, part))
    .map((part) => (hasOwnValues ? withOwnValues(random, part) : part))
    .map((part) =>
      !isExotic && random.chance(0.15) ? { ...part, attributes: rootTag(random.pick(SCHEMAS), []).attributes } : part,
    );
  return { whole, files: random.shuffled(asFiles(random, parts)) };
}

const alone = (document: Tag) => loaded([{ name: "whole.arxml", bytes: spell(document) }]);
const marksIn = (bytes: Uint8Array) => decode(bytes).match(FOREIGN_MARK)?.sort();
const isDisputed = (element: Element) => DISPUTED.has(element.elementName);

const fileOf = (model: AutosarModel, { name }: SourceFile) =>
  model.files.find((file) => file.filename === name) as ArxmlFile;

function expectSavedAsRead(model: AutosarModel, source: SourceFile) {
  const file = fileOf(model, source);
  expect(decode(file.serializeBytes({ layout: "preserve" })), "preserved").toBe(decode(source.bytes));
  expect(Buffer.from(file.serializeBytes({ layout: "preserve" })).equals(source.bytes)).toBe(true);
  const bytes = file.serializeBytes();
  expectWellFormed(bytes);
  const [reloaded, original] = [loaded([{ ...source, bytes }]), loaded([source])];
  expect(treeOf(reloaded, { anyOrder: true }), "canonical").toBe(treeOf(original, { anyOrder: true }));
  expect(marksIn(bytes), "foreign content").toEqual(marksIn(fileOf(original, source).serializeBytes()));
}

testSeeds("overlapping parts load in any order to the whole, and merge into one file", 60, (random) => {
  const { whole, files } = randomProject(random, false);
  const options = { anyOrder: true, bare: true };
  const model = loaded(files);
  expect(treeOf(model, options), "tree").toBe(treeOf(alone(whole), options));
  expect(model.conflicts).toEqual([]);
  const byFile = { ...options, membership: true };
  expect(treeOf(loaded(random.shuffled(files)), byFile), "other order").toBe(treeOf(model, byFile));
  const { bytes } = model.serializeMerged({ layout: random.pick(["canonical", "preserve"] as const) });
  expectWellFormed(bytes);
  expect(treeOf(loaded([{ name: "merged.arxml", bytes }]), options), "merged").toBe(treeOf(model, options));
});

testSeeds("files that disagree load in any order to the same elements, and show the first", 60, (random) => {
  const { whole, files } = randomProject(random, true);
  const options = { anyOrder: true, bare: true, hides: isDisputed };
  const model = loaded(files);
  expect(treeOf(model, options), "tree").toBe(treeOf(alone(whole), options));
  const first = treeOf(loaded(files.slice(0, 1)), { anyOrder: true });
  expect(treeOf(model, { anyOrder: true, file: model.files[0] as ArxmlFile }), "first file").toBe(first);
  expect(loaded(files.toReversed()).conflicts.length > 0).toBe(model.conflicts.length > 0);
});

testSeeds("each file of a model, and of its duplicate, is saved with what it had", 60, (random) => {
  const { files } = randomProject(random, random.chance(0.6));
  const model = random.chance(0.3) ? loaded(files).duplicate() : loaded(files);
  for (const source of files) expectSavedAsRead(model, source);
});

testSeeds("removing a file leaves what loading the others gives", 60, (random) => {
  const { files } = randomProject(random, random.chance(0.7));
  const model = loaded(files);
  while (files.length > 1) {
    const [removed] = files.splice(random.below(files.length), 1);
    model.removeFile(fileOf(model, removed as SourceFile));
    const [expected, options] = [loaded(files), { anyOrder: true, membership: true }];
    expect(treeOf(model, options), "tree").toBe(treeOf(expected, options));
    const facts = ({ identifiableElements, conflicts }: AutosarModel) => ({
      paths: Array.from(identifiableElements, ([path]) => path).sort(),
      disputedPaths: new Set(conflicts.map((conflict) => conflict.path).sort()),
    });
    expect(facts(model), "paths and conflicts").toEqual(facts(expected));
    for (const source of files) expectSavedAsRead(model, source);
  }
});

testSeeds("a new value reaches every file that holds it, and changes one line of each", 60, (random) => {
  const { files } = randomProject(random, true);
  const model = loaded(files);
  const edited = random.pickIfAny([...model.findAll("LENGTH"), ...model.findAll("VALUE")]);
  if (edited === undefined) return;
  edited.characterData = 7;
  for (const source of files) {
    const file = fileOf(model, source);
    const holds = edited.fileMembership[1].has(file);
    const [before, after] = [source.bytes, file.serializeBytes({ layout: "preserve" })].map((bytes) =>
      decode(bytes).split(/[\r\n]/),
    ) as [string[], string[]];
    const changed = after.filter((line, index) => line !== before[index]);
    expect(changed).toEqual(holds ? [expect.stringContaining(">7<")] : []);
    expect(file.serialize().includes(">7<")).toBe(holds);
  }
});
