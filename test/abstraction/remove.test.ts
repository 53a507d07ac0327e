// What the doc comment of `remove` and the manual say about it.
import { AutosarModelAbstraction, SystemCategory } from "autosar-data-ts/abstraction";
import { SwBaseType } from "autosar-data-ts/abstraction/datatype";
import { expect, test } from "vitest";
import { arPackage, document } from "../cli/support.js";
import { at, load, named, preserved } from "../loading/samples.js";

function sample() {
  const abstraction = AutosarModelAbstraction.create("sample.arxml");
  const pkg = abstraction.getOrCreatePackage("/P");
  const system = pkg.createSystem("System", SystemCategory.EcuExtract);
  const meaning = pkg.createSystemSignal("Meaning");
  const signal = system.createIsignal("Speed", pkg, 8, meaning);
  const has = (name: string) => abstraction.model.getElementByPath(`/P/${name}`) !== undefined;
  return { model: abstraction.model, pkg, system, meaning, signal, has };
}

const typeRef = (path: string) => `<BASE-TYPE-REF DEST="SW-BASE-TYPE">${path}</BASE-TYPE-REF>`;
const TYPES = [named("SW-BASE-TYPE", "Byte"), named("SW-BASE-TYPE", "Word")];
const user = (reference: string) =>
  named(
    "I-SIGNAL",
    "Speed",
    "<NETWORK-REPRESENTATION-PROPS><SW-DATA-DEF-PROPS-VARIANTS><SW-DATA-DEF-PROPS-CONDITIONAL>" +
      `${reference}</SW-DATA-DEF-PROPS-CONDITIONAL></SW-DATA-DEF-PROPS-VARIANTS></NETWORK-REPRESENTATION-PROPS>`,
  );
const using = (reference: string) => document(arPackage("P", ...TYPES, user(reference)));

test("a reference to the element goes, and what held the reference stays", () => {
  const model = load(using(typeRef("/P/Byte")));
  new SwBaseType(at(model, "/P/Byte")).remove();
  expect([model.findAll("BASE-TYPE-REF"), model.findAll("I-SIGNAL").length]).toEqual([[], 1]);
});

test("some classes remove what depends on the element", () => {
  const { model, meaning, has } = sample();
  meaning.remove();
  expect([has("Speed"), model.findAll("FIBEX-ELEMENT-REF-CONDITIONAL"), model.checkReferences()]).toEqual([
    false,
    [],
    [],
  ]);
});

test.each([
  { deep: false, isShared: false, stays: true },
  { deep: true, isShared: true, stays: true },
  { deep: true, isShared: false, stays: false },
])("what a signal has used: %o", ({ deep, isShared, stays }) => {
  const { pkg, system, meaning, signal, has } = sample();
  if (isShared) system.createIsignal("Second", pkg, 8, meaning);
  signal.remove({ deep });
  expect(has("Meaning")).toBe(stays);
});

test("a deep removal of a system takes its signals, even if another system lists them", () => {
  const { pkg, system, signal, has } = sample();
  pkg.createSystem("Other", SystemCategory.EcuExtract).createFibexElementRef(signal.element);
  system.remove({ deep: true });
  expect([has("Speed"), has("Other")]).toEqual([false, true]);
});

test("a reference to an element inside can stay behind", () => {
  const { model, pkg } = sample();
  const kind = pkg.createSenderReceiverInterface("Kind");
  const [inner, outer] = [pkg.createApplicationSwComponentType("Inner"), pkg.createCompositionSwComponentType("Outer")];
  const part = outer.createComponent("Part", inner);
  outer.createDelegationConnector("Link", inner.createPPort("Out", kind), part, outer.createPPort("Out", kind));
  inner.remove();
  expect(model.checkReferences().map((reference) => reference.characterData)).toEqual(["/P/Inner/Out"]);
});

test.each([
  ["foreign content", [using(`<ACME>${typeRef("/P/Byte")}</ACME>`)]],
  ["another file's own version", [using(typeRef("/P/Word")), using(typeRef("/P/Byte"))]],
])("a reference in %s stays behind", (_name, texts) => {
  const model = load(...texts);
  new SwBaseType(at(model, "/P/Byte")).remove();
  expect(model.hiddenReferences).toMatchObject([{ target: "/P/Byte", isBroken: true }]);
});

test("a reference that is relative to the default base stays behind", () => {
  const base =
    '<SHORT-LABEL>here</SHORT-LABEL><IS-DEFAULT>true</IS-DEFAULT><PACKAGE-REF DEST="AR-PACKAGE">/P</PACKAGE-REF>';
  const bases = `<REFERENCE-BASES><REFERENCE-BASE>${base}</REFERENCE-BASE></REFERENCE-BASES>`;
  const model = load(using(typeRef("Byte")).replace("<ELEMENTS>", `${bases}<ELEMENTS>`));
  new SwBaseType(at(model, "/P/Byte")).remove();
  expect(model.checkReferences().map((reference) => reference.referencePath)).toEqual(["/P/Byte"]);
});

test("a reference that goes leaves every file, also one whose own version names something else", () => {
  const model = load(using(typeRef("/P/Byte")), using(typeRef("/P/Word")));
  new SwBaseType(at(model, "/P/Byte")).remove();
  expect(preserved(model, 1)).not.toContain("BASE-TYPE-REF");
});
