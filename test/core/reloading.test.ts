// No edit makes a file that loads differently: it is made right, or refused.
import type { AutosarModel } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import { arPackage, document } from "../cli/support.js";
import { at, errorOf, load, named, preserved, treeOf } from "../loading/samples.js";

/** The model's files, saved and loaded again in both orders and both layouts. */
function reloaded(model: AutosarModel): AutosarModel[] {
  return (["preserve", "canonical"] as const).flatMap((layout) => {
    const texts = model.files.map((file) => file.serialize({ layout }));
    return [load(...texts), load(...texts.toReversed())];
  });
}

describe.each(["createCopiedSubElement", "moveElementHere"] as const)("%s, with a long name", (method) => {
  function open(length: number, isTaken: boolean) {
    const signal = named("SYSTEM-SIGNAL", "N".repeat(length));
    const text = document(arPackage("From", signal) + arPackage("To", isTaken ? signal : ""));
    const model = load(text);
    return { text, model, edit: () => at(model, "/To", "ELEMENTS")[method](model.findAll("SYSTEM-SIGNAL")[0]) };
  }

  test.each([127, 128])("is refused where %i characters are taken and leave no room for a number", (length) => {
    const { text, model, edit } = open(length, true);
    expect(errorOf(edit)).toMatchObject({ code: "DuplicateItemName", reason: expect.stringContaining("too long") });
    expect(preserved(model)).toBe(text);
  });

  test.each([
    [126, true],
    [128, false],
  ])("gives a valid name for %i characters (taken: %s)", (length, isTaken) => {
    const { model, edit } = open(length, isTaken);
    expect(edit().itemName).toHaveLength(128);
    for (const again of reloaded(model)) expect([again.problems, treeOf(again)]).toEqual([[], treeOf(model)]);
  });
});

describe("the scales of an ordered list keep their order", () => {
  const TEXTS = ["OFF", "ON", "FAULT"];
  const scales = TEXTS.map((text) => `<COMPU-SCALE><COMPU-CONST><VT>${text}</VT></COMPU-CONST></COMPU-SCALE>`);
  const METHOD = document(
    arPackage(
      "P",
      named(
        "COMPU-METHOD",
        "State",
        `<COMPU-INTERNAL-TO-PHYS><COMPU-SCALES>${scales.join("")}</COMPU-SCALES></COMPU-INTERNAL-TO-PHYS>`,
      ),
    ),
  );
  const textsOf = (model: AutosarModel) => model.findAll("VT").map((text) => text.characterData);

  function expectToReload(model: AutosarModel, texts: string[]) {
    expect(textsOf(model)).toEqual(texts);
    for (const again of reloaded(model)) expect([textsOf(again), again.problems]).toEqual([texts, []]);
  }

  test.each([0, 1, 2])("when number %i is added to another file, which gets those before it too", (index) => {
    const model = load(METHOD, document(arPackage("Q")));
    model.findAll("COMPU-SCALE")[index].addToFile(model.files[1]);
    expect(textsOf(load(preserved(model, 1)))).toEqual(TEXTS.slice(0, index + 1));
    expect(preserved(model, 0)).toBe(METHOD);
    expectToReload(model, TEXTS);
  });

  test.each([0, 1, 2])("when number %i leaves one of two files, which loses those after it too", (index) => {
    const model = load(METHOD, METHOD);
    model.findAll("COMPU-SCALE")[index].removeFromFile(model.files[0]);
    expect(textsOf(load(preserved(model, 0)))).toEqual(TEXTS.slice(0, index));
    expectToReload(model, TEXTS);
  });

  test.each([0, 1, 2])("when number %i leaves its only file, and so the model", (index) => {
    const model = load(METHOD, document(arPackage("Q")));
    model.findAll("COMPU-SCALE")[index].removeFromFile(model.files[0]);
    expectToReload(model, TEXTS.toSpliced(index, 1));
  });

  test("when one is handed from one file to another", () => {
    const model = load(METHOD, document(arPackage("Q")));
    const scale = model.findAll("COMPU-SCALE")[1];
    scale.addToFile(model.files[1]);
    scale.removeFromFile(model.files[0]);
    expectToReload(model, TEXTS);
  });
});
