// Edits on which the engine waits for its own lock, gives up halfway, or sorts what it should not.
import { expect, test } from "vitest";
import { at, CLEAN, errorOf, LENGTH, load, named, preserved, withElements } from "../loading/samples.js";

const signal = (name: string, target: string, base = "") =>
  named("I-SIGNAL", name, `<SYSTEM-SIGNAL-REF DEST="SYSTEM-SIGNAL"${base}>${target}</SYSTEM-SIGNAL-REF>`);
const packageOf = (name: string, elements: string, rest = "") =>
  named("AR-PACKAGE", name, `<ELEMENTS>${elements}</ELEMENTS>${rest}`);
const withPackages = (xml: string) => CLEAN.replace(/<AR-PACKAGE>.*<\/AR-PACKAGE>/s, xml);

test.each([
  ["", "/B"],
  [packageOf("B", ""), "/B_1"],
])("moving /A/B up to the root succeeds, and references follow", (namesake, path) => {
  const inner = packageOf("B", named("SYSTEM-SIGNAL", "S") + signal("Inside", "/A/B/S"));
  const model = load(
    withPackages(packageOf("A", signal("Outside", "/A/B/S"), `<AR-PACKAGES>${inner}</AR-PACKAGES>`) + namesake),
  );
  const [moved, target] = [at(model, "/A/B"), at(model, "/A/B/S")];
  expect(at(model, "/A").parent?.moveElementHere(moved, 0)).toBe(moved);
  expect([moved.path, moved.position, moved.model, model.getElementByPath("/A/B")]).toEqual([
    path,
    0,
    model,
    undefined,
  ]);
  expect(model.getReferencesTo(`${path}/S`).map((reference) => reference.referenceTarget === target)).toEqual([
    true,
    true,
  ]);
  expect(model.checkReferences()).toEqual([]);
});

test("an element can be added below one that lacks its short name", () => {
  const model = load(withPackages("<AR-PACKAGE><ELEMENTS/></AR-PACKAGE>"));
  expect(model.findAll("ELEMENTS")[0].createNamedSubElement("UNIT", "Volt").path).toBe("/Volt");
});

test("a rename that references cannot follow changes nothing", () => {
  const text = withElements(named("SYSTEM-SIGNAL", "1st") + signal("S", "/Cabin/1st"));
  const model = load(text);
  expect(errorOf(() => (at(model, "/Cabin").itemName = "Other"))).toMatchObject({ code: "InvalidReferencePath" });
  expect(preserved(model)).toBe(text);
  at(model, "/Cabin/1st").itemName = "First";
  expect(at(model, "/Cabin/S", "SYSTEM-SIGNAL-REF").characterData).toBe("/Cabin/First");
});

test("text that XML cannot hold is refused", () => {
  const error = errorOf(() => (at(load(CLEAN), "/Cabin/SeatHeat", "DESC", "L-2").characterData = "a\0b"));
  expect(error).toMatchObject({ code: "ForbiddenCharacter", path: "/Cabin/SeatHeat" });
});

test("integers beyond 2^53 are exact", () => {
  const value = at(
    load(
      CLEAN.replace(LENGTH, "<INIT-VALUE><TEXT-VALUE-SPECIFICATION><VALUE/></TEXT-VALUE-SPECIFICATION></INIT-VALUE>"),
    ),
    "/Cabin",
  ).findAll("VALUE")[0];
  for (const integer of [2 ** 53 - 1, 2n ** 53n + 1n, -(2n ** 63n), -7]) {
    value.characterData = integer;
    expect(value.characterData).toBe(integer);
  }
});

test("sorting leaves coefficients in their order", () => {
  const scale = "<COMPU-RATIONAL-COEFFS><COMPU-NUMERATOR><V>5</V><V>1</V></COMPU-NUMERATOR></COMPU-RATIONAL-COEFFS>";
  const scales = `<COMPU-INTERNAL-TO-PHYS><COMPU-SCALES><COMPU-SCALE>${scale}</COMPU-SCALE></COMPU-SCALES></COMPU-INTERNAL-TO-PHYS>`;
  const model = load(withElements(named("COMPU-METHOD", "B", scales) + named("COMPU-METHOD", "A")));
  model.sort();
  expect(model.findAll("COMPU-METHOD").map((method) => method.itemName)).toEqual(["A", "B"]);
  expect(model.findAll("V").map((value) => value.characterData)).toEqual([5, 1]);
});
