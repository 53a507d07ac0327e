// Long lists and many renames take other ways through the engine than the few elements of most samples.
import { describe, expect, test } from "vitest";
import { at, load, named, withElements } from "../loading/samples.js";
import { testSeeds } from "../support/seeds.js";

const signals = (count: number, prefix = "S") =>
  Array.from({ length: count }, (_, index) => named("SYSTEM-SIGNAL", prefix + index)).join("");
const listOf = (model) => at(model, "/Cabin", "ELEMENTS");
const namesIn = (list) => Array.from(list.subElements, ({ itemName }) => itemName);

testSeeds("a long list is what an array is after the same edits", 20, (random) => {
  const model = load(withElements(signals(150) + named("I-SIGNAL", "User")));
  const [list, user] = [listOf(model), at(model, "/Cabin/User")];
  const reference = user.createSubElement("SYSTEM-SIGNAL-REF");
  const expected = [...list.subElements];
  const anyPosition = () => random.pick([0, 0, 1, expected.length - 1, random.between(0, expected.length - 1)]);
  for (let step = 0; step < 400; step++) {
    const [position, name] = [anyPosition(), `N${step}`];
    const element = expected[position];
    const edit = random.pick(element === user ? ["insert", "move"] : ["insert", "move", "remove", "rename"]);
    if (edit === "insert") expected.splice(position, 0, list.createNamedSubElement("SYSTEM-SIGNAL", name, position));
    else if (edit === "rename") {
      reference.referenceTarget = element;
      element.itemName = name;
      expect([reference.characterData, model.getElementByPath(`/Cabin/${name}`)]).toEqual([element.path, element]);
    } else if (edit === "remove") {
      const { itemName } = element;
      list.removeSubElement(expected.splice(position, 1)[0]);
      expect(list.getNamedSubElement(itemName)).toBeUndefined();
    } else {
      const target = anyPosition();
      list.moveElementHere(element, target);
      expected.splice(target, 0, ...expected.splice(position, 1));
    }
    const probe = anyPosition();
    expect(expected[probe].position).toBe(probe);
    expect(list.getNamedSubElement(expected[probe].itemName)).toBe(expected[probe]);
  }
  expect(namesIn(list)).toEqual(expected.map(({ itemName }) => itemName));
});

test("each file saves its own entries of a shared list, also after an edit", () => {
  const model = load(...["A", "B", "C"].map((prefix) => withElements(signals(40, prefix))));
  const saved = (index: number) => model.files[index].serialize().match(/(?<=NAME>)[A-Z]\d+/g);
  expect([saved(0).length, saved(1).length, saved(1)[0]]).toEqual([40, 40, "B0"]);
  listOf(model).removeSubElement(at(model, "/Cabin/A0"));
  listOf(model).createNamedSubElement("SYSTEM-SIGNAL", "N1", 0);
  expect([saved(0).slice(0, 2), saved(1).slice(0, 2), saved(2).length]).toEqual([["N1", "A1"], ["N1", "B0"], 41]);
});

describe("a name is found in a long list", () => {
  test("after one of two variants has had its SHORT-NAME set", () => {
    const variant = (label: string) =>
      named("SYSTEM-SIGNAL", "X", `<VARIATION-POINT><SHORT-LABEL>${label}</SHORT-LABEL></VARIATION-POINT>`);
    const list = listOf(load(withElements(variant("a") + variant("b") + signals(20))));
    const [first, second] = list.subElements;
    second.getSubElement("SHORT-NAME").characterData = "Y";
    expect(list.getNamedSubElement("X")).toBe(first);
    expect(list.getNamedSubElement("Y")).toBe(second);
  });

  test("after a nameless element has got one", () => {
    const list = listOf(load(withElements(`<SYSTEM-SIGNAL/>${signals(20)}`)));
    const [nameless] = list.subElements;
    nameless.createSubElement("SHORT-NAME").characterData = "Y";
    expect(list.getOrCreateNamedSubElement("SYSTEM-SIGNAL", "Y")).toBe(nameless);
  });

  test("in a package whose own name is misplaced, by a second file too", () => {
    const text = withElements(signals(20)).replace("<SHORT-NAME>Cabin", "<CATEGORY>x</CATEGORY>$&");
    const [list] = load(text, text).findAll("ELEMENTS");
    expect([list.contentItemCount, list.getNamedSubElement("S7")?.position]).toEqual([20, 7]);
  });
});

test("a relative reference has the target of the base that sorting puts first", () => {
  const base = (path: string) =>
    `<REFERENCE-BASE><SHORT-LABEL>b</SHORT-LABEL><PACKAGE-REF DEST="AR-PACKAGE">${path}</PACKAGE-REF></REFERENCE-BASE>`;
  const user = named("I-SIGNAL", "User", '<SYSTEM-SIGNAL-REF DEST="SYSTEM-SIGNAL" BASE="b">S0</SYSTEM-SIGNAL-REF>');
  const bases = `<REFERENCE-BASES>${base("/Other")}${base("/Cabin")}</REFERENCE-BASES>$&`;
  const model = load(withElements(user + signals(1)).replace("<ELEMENTS>", bases));
  expect(model.getReferencesTo("/Cabin/S0")).toHaveLength(0);
  model.sort();
  expect(model.getReferencesTo("/Cabin/S0")).toHaveLength(1);
});
