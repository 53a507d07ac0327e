import { AutosarVersion } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import { at, CLEAN, LENGTH, load, named, preserved, treeOf, withElements } from "./samples.js";

const SIGNAL = "/Cabin/SeatHeatOnBus";
const OTHER = CLEAN.replace(">8<", ">16<").replace("a-1", "b-2").replace("<I-SIGNAL>", "<!-- mine --><I-SIGNAL>");
const names = (list) => [...list.subElements].map((child) => child.itemName);

describe("files that disagree", () => {
  test("each keep their own version in both layouts", () => {
    const model = load(CLEAN, OTHER);
    expect(treeOf(model)).toEqual(treeOf(load(CLEAN)));
    expect(model.problems).toHaveLength(1);
    expect([preserved(model, 1), model.files[1].serialize()]).toEqual([OTHER, load(OTHER).files[0].serialize()]);
    expect(at(model, SIGNAL).locations).toEqual([
      { file: "0", line: 13 },
      { file: "1", line: 13 },
    ]);
  });

  test.each([8, 32])("agree after the value is set to %i", (value) => {
    const model = load(CLEAN, OTHER);
    at(model, SIGNAL, "LENGTH").characterData = value;
    expect([preserved(model, 0), preserved(model, 1)]).toEqual([
      CLEAN.replace(">8<", `>${value}<`),
      OTHER.replace(">16<", `>${value}<`),
    ]);
    expect([model.conflicts, model.serializeMerged().omitted]).toEqual([[], 2]);
  });

  test("still disagree after sorting and in a duplicate", () => {
    const model = load(CLEAN, OTHER).duplicate();
    model.sort();
    expect(model.conflicts).toHaveLength(1);
    expect(preserved(model, 1)).toContain(">16<");
  });

  test("show the next file once the first is removed", () => {
    const model = load(CLEAN, OTHER, CLEAN);
    model.removeFile(model.files[0]);
    expect(treeOf(model)).toEqual(treeOf(load(OTHER)));
    expect([...model.serializeFiles({ layout: "preserve" })]).toEqual([
      ["1", OTHER],
      ["2", CLEAN],
    ]);
  });

  test("on a choice between elements keep their own choice", () => {
    const [a, b] = ["NUMERICAL", "TEXT"].map((kind) =>
      CLEAN.replace(
        LENGTH,
        `<INIT-VALUE><${kind}-VALUE-SPECIFICATION><VALUE>1</VALUE></${kind}-VALUE-SPECIFICATION></INIT-VALUE>`,
      ),
    );
    const model = load(a, b);
    expect(model.problems).toMatchObject([{ code: "FilesDisagree", path: SIGNAL }]);
    expect([treeOf(model), preserved(model, 1)]).toEqual([treeOf(load(a)), b]);
  });
});

test("another spelling of a number is no disagreement", () => {
  expect(load(CLEAN, CLEAN.replace(">8<", ">0x8<")).problems).toEqual([]);
});

test("variation points with different labels are different elements", () => {
  const variant = (label: string) =>
    withElements(named("I-SIGNAL", "S", `<VARIATION-POINT><SHORT-LABEL>${label}</SHORT-LABEL></VARIATION-POINT>`));
  expect(load(variant("A"), variant("B"), variant("A")).findAll("I-SIGNAL")).toHaveLength(2);
});

test("a path that another file gives to another kind is set aside", () => {
  const second = withElements(named("UNIT", "SeatHeat") + named("UNIT", "Volt"));
  const model = load(CLEAN, second);
  expect(model.problems).toMatchObject([{ code: "DuplicatePath", file: "1" }]);
  expect([model.findAll("UNIT").length, preserved(model, 1)]).toEqual([1, second]);
});

test("an element that its file's release lacks still joins a shared package", () => {
  const second = withElements(named("ADAPTIVE-APPLICATION-SW-COMPONENT-TYPE", "New")).replace("00048", "4-2-2");
  const model = load(CLEAN, second);
  expect(model.problems.map((problem) => problem.message)).toEqual(
    load(second).problems.map((problem) => problem.message),
  );
  expect([at(model, "/Cabin/New").itemName, model.files[1].version]).toEqual(["New", AutosarVersion.AUTOSAR_4_2_2]);
});

test("small files join a long list in the order in which they join a short one", () => {
  const texts = Array.from({ length: 60 }, (_, n) =>
    withElements(named("I-SIGNAL", `S${n}`) + named("SYSTEM", `Y${n}`)),
  );
  const model = load(...texts);
  const expected = ["S", "Y"].flatMap((letter) => texts.map((_, n) => letter + n));
  expect(names(at(model, "/Cabin", "ELEMENTS"))).toEqual(expected);
  expect([...model.identifiableElements].map(([, element]) => element.itemName).slice(1, 5)).toEqual([
    "S0",
    "Y0",
    "S1",
    "Y1",
  ]);
  expect([...model.serializeFiles({ layout: "preserve" }).values()]).toEqual(texts);
});

test("an element that its file's release lacks merges into a package of the newest release", () => {
  const file = (name: string, schema: string) =>
    withElements(named("SERVICE-INTERFACE", name)).replace(/AUTOSAR_[\w-]+\.xsd/, schema);
  const model = load(file("A", "AUTOSAR_00054.xsd"), file("B", "AUTOSAR_4-3-0.xsd"));
  expect(names(at(model, "/Cabin", "ELEMENTS")).sort()).toEqual(["A", "B"]);
});

test("a file's new entry follows the shared one that it follows in the file", () => {
  const shared = named("I-SIGNAL", "Shared");
  const model = load(withElements(named("UNIT", "U") + shared), withElements(shared + named("I-SIGNAL", "New")));
  expect(names(at(model, "/Cabin", "ELEMENTS"))).toEqual(["U", "Shared", "New"]);
});
