import { AutosarDataError, type AutosarModel, type Element } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import type { Random } from "../support/random.js";
import { readSaved, type SavedFile, type SavedReference } from "../support/saved-references.js";
import { testSeeds } from "../support/seeds.js";
import { randomSpelling, spell } from "../support/spelling.js";
import { linkedProject, NAMES } from "./linked-project.js";
import { loaded } from "./projects.js";
import { decode } from "./views.js";

interface Edit {
  readonly from: string;
  readonly to: string;
  readonly isMove: boolean;
}

const isWithin = (path: string, top: string) => `${path}/`.startsWith(`${top}/`);
const followed = (path: string, { from, to }: Edit) => (isWithin(path, from) ? to + path.slice(from.length) : path);
const line = ({ holder, name, target }: SavedReference) => `${name} of ${holder} names ${target}`;
const distinct = (lines: string[]) => [...new Set(lines)].sort();

/** Nothing, if the edit was refused because the name is taken. */
function randomEdit(random: Random, model: AutosarModel, isMove: boolean): Edit | undefined {
  const element = random.pick(Array.from(model.identifiableElements, ([, each]) => each));
  const [from, list] = [element.path, element.parent as Element];
  const isOutside = (other: Element) => other !== list && !isWithin(other.namedParent?.path ?? "", from);
  const destination = isMove ? random.pickIfAny(model.findAll(list.elementName).filter(isOutside)) : undefined;
  try {
    if (destination) destination.moveElementHere(element);
    else element.itemName = random.pick([...NAMES, "Fresh", "Other"]);
  } catch (error) {
    if (error instanceof AutosarDataError && error.code === "DuplicateItemName") return undefined;
    throw error;
  }
  return { from, to: element.path, isMove: destination !== undefined };
}

/** What a move takes along may change files, so those references are compared for the project as a whole. */
function expectFollowed(before: SavedFile[], after: SavedFile[], edit: Edit, step: string) {
  const oldPaths = new Map(before.flatMap(({ paths }) => [...paths]));
  const hasMoved = ({ holder }: SavedReference) => edit.isMove && isWithin(oldPaths.get(holder) ?? "", edit.from);
  const wanted = (reference: SavedReference) => line({ ...reference, target: followed(reference.target, edit) });
  const placed = (files: SavedFile[], place: (path: string) => string) =>
    distinct(files.flatMap(({ paths }) => Array.from(paths, ([id, path]) => `${id} is at ${place(path)}`)));
  expect(placed(after, String), `${step}: elements`).toEqual(placed(before, (path) => followed(path, edit)));
  expect(distinct(after.flatMap(({ references }) => references.map(line))), `${step}: references`).toEqual(
    distinct(before.flatMap(({ references }) => references.map(wanted))),
  );

  for (const [index, old] of before.entries()) {
    const [now, label] = [after[index] as SavedFile, `${step}, file ${index}`];
    const stays = (reference: SavedReference) => !hasMoved(reference) && old.paths.has(reference.holder);
    const [stayed, staying] = [old, now].map(({ references }) => references.filter(stays));
    expect(staying.map(line).sort(), label).toEqual(stayed.map(wanted).sort());
    const spellings = new Set(staying.map((each) => line(each) + each.spelling));
    const respelt = stayed.filter((each) => !spellings.has(wanted(each) + each.spelling));
    expect(respelt.filter(({ target }) => !isWithin(target, edit.from)).map(line), `${label}: respelt`).toEqual([]);
    // Foreign content goes back to the file that it was read from, once that holds its element again.
    const stillHeld = old.references.filter((each) => hasMoved(each) && !each.isForeign && now.paths.has(each.holder));
    expect(now.references.map(line), `${label}: moved`).toEqual(expect.arrayContaining(stillHeld.map(wanted)));
    if (edit.isMove) continue;
    expect(now.references.map(line), `${label}: order`).toEqual(old.references.map(wanted));
    expect(now.rest, `${label}: the rest`).toEqual(old.rest);
  }
}

const KINDS_OF_REFERENCE = {
  foreign: ({ isForeign }: SavedReference) => isForeign,
  labelled: ({ spelling }: SavedReference) => !spelling.startsWith(":"),
  "relative to the default base": ({ spelling }: SavedReference) => /^:[^/]/.test(spelling),
  disputed: ({ name, holder, target }: SavedReference, all: SavedReference[]) =>
    name === "I-SIGNAL-REF" &&
    all.some((other) => other.holder === holder && other.name === name && other.target !== target),
};

/** The kinds of reference that an edit had to change. */
function kindsConcerned(before: SavedFile[], { from, to }: Edit): string[] {
  const all = before.flatMap(({ references }) => references);
  const concerned = all.filter(({ target }) => from !== to && isWithin(target, from));
  const kinds = Object.entries(KINDS_OF_REFERENCE);
  return kinds.filter(([, isOfKind]) => concerned.some((each) => isOfKind(each, all))).map(([kind]) => kind);
}

describe.each([
  ["renames in files that disagree", { shareOfMoves: 0, onBases: false }],
  ["renames and moves in files that disagree", { shareOfMoves: 0.6, onBases: false }],
  ["renames and moves in files that disagree on their bases too", { shareOfMoves: 0.5, onBases: true }],
])("after random %s", (_name, { shareOfMoves, onBases }) => {
  const kindsBySeed: Set<string>[] = [];

  function property(random: Random) {
    const files = linkedProject(random, onBases).map((document, index) => ({
      name: `${index}.arxml`,
      bytes: spell(document, randomSpelling(random)),
    }));
    const [model, kinds] = [loaded(files), new Set<string>()];
    kindsBySeed.push(kinds);
    const saved = (layout: "preserve" | "canonical") =>
      readSaved(
        files.map(({ name }) => decode(model.files.find((file) => file.filename === name).serializeBytes({ layout }))),
      );
    let before = { preserve: readSaved(files.map(({ bytes }) => decode(bytes))), canonical: saved("canonical") };
    for (let count = 0; count < 8; count++) {
      const edit = randomEdit(random, model, random.chance(shareOfMoves)) ?? { from: "/", to: "/", isMove: false };
      const after = { preserve: saved("preserve"), canonical: saved("canonical") };
      const step = `edit ${count}, ${edit.isMove ? "moving" : "renaming"} ${edit.from} to ${edit.to}`;
      expectFollowed(before.preserve, after.preserve, edit, `${step}, preserved`);
      expectFollowed(before.canonical, after.canonical, edit, `${step}, canonical`);
      for (const kind of kindsConcerned(before.preserve, edit)) kinds.add(kind);
      before = after;
    }
  }

  testSeeds("each saved reference names the element that it named before", 60, property);

  test.skipIf(process.env.TEST_SEEDS).each(Object.keys(KINDS_OF_REFERENCE))(
    "a fifth of the seeds had to change a reference that is %s",
    (kind) => expect(kindsBySeed.filter((kinds) => kinds.has(kind)).length).toBeGreaterThan(kindsBySeed.length / 5),
  );
});
