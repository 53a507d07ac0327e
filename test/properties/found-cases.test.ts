// The smallest forms of faults that the properties meet too rarely for a normal run.
import { AutosarDataError, type AutosarModel, type Element } from "autosar-data-ts";
import { expect, test } from "vitest";
import { rootTag } from "../support/random-document.js";
import { plainText, spell } from "../support/spelling.js";
import { named, type Tag, tag } from "../support/xml-tree.js";
import { loaded } from "./projects.js";
import { stateOf } from "./views.js";

const packageOf = (name: string, ...elements: Tag[]) => named("AR-PACKAGE", name, [tag("ELEMENTS", elements)]);
const documentOf = (...packages: Tag[]) => rootTag("AUTOSAR_00048.xsd", [tag("AR-PACKAGES", packages)]);
const withSignal = (...content: Tag[]) => documentOf(packageOf("P", named("I-SIGNAL", "S", content)));
const at = (model: AutosarModel, path: string) => model.getElementByPath(path) as Element;

function load(...documents: Tag[]): AutosarModel {
  return loaded(documents.map((document, index) => ({ name: `${index}.arxml`, bytes: spell(document) })));
}

function expectOthersOutliveFirst(first: Tag, ...others: Tag[]) {
  const model = load(first, ...others);
  for (const file of model.files.slice(0, 1)) model.removeFile(file);
  const expected = others.map((document, index) => [`${index + 1}.arxml`, plainText(document)] as const);
  expect(model.serializeFiles({ layout: "preserve" })).toEqual(new Map(expected));
}

test("removing a file keeps one file's version of a list and another's of an entry", () => {
  const withNumerator = (...values: string[]) => {
    const outer = ["COMPU-INTERNAL-TO-PHYS", "COMPU-SCALES", "COMPU-SCALE", "COMPU-RATIONAL-COEFFS", "COMPU-NUMERATOR"];
    const entries = values.map((value) => tag("V", value));
    const content = outer.reduceRight((inner, name) => [tag(name, inner)], entries);
    return documentOf(packageOf("P", named("COMPU-METHOD", "C", content)));
  };
  // The order in which the versions are met depends on addresses, so one try would show little.
  for (let count = 0; count < 100; count++)
    expectOthersOutliveFirst(withNumerator("1", "2"), withNumerator("1"), withNumerator("1", "3"));
});

test("removing a file leaves vendor content behind the text that it follows", () => {
  const described = (text: string, ...more: Tag[]) => withSignal(tag("DESC", [tag("L-2", text, { L: "EN" }), ...more]));
  expectOthersOutliveFirst(described("old"), described("new", tag("VENDOR-X", [])));
});

test("a refused relative reference changes nothing", () => {
  const base = tag("REFERENCE-BASE", [tag("SHORT-LABEL", "base"), tag("PACKAGE-REF", "/P", { DEST: "AR-PACKAGE" })]);
  const model = load(documentOf(named("AR-PACKAGE", "P", [tag("REFERENCE-BASES", [base])])));
  const before = stateOf(model);
  const reference = model.findAll("PACKAGE-REF")[0] as Element;
  expect(() => reference.setReferenceTargetRelative(at(model, "/P"), "base")).toThrow(AutosarDataError);
  expect(stateOf(model)).toEqual(before);
});

test("an element takes its vendor content along when it moves out of the file that has it", () => {
  const model = load(
    documentOf(packageOf("P", named("I-SIGNAL", "S")), packageOf("Q")),
    withSignal(tag("VENDOR-X", [])),
  );
  at(model, "/Q").getSubElement("ELEMENTS")?.moveElementHere(at(model, "/P/S"));
  expect(model.serializeFiles().get("0.arxml")).toContain("<VENDOR-X/>");
});

test("a file that gains an element gains the names of all around it", () => {
  const model = load(withSignal(tag("INTRODUCTION", [named("TRACE", "Outer", [named("TRACE", "Inner")])])));
  const file = model.createFile("new.arxml", model.rootElement.minVersion);
  at(model, "/P/S/Outer/Inner").addToFile(file);
  const reloaded = loaded([{ name: file.filename, bytes: file.serializeBytes() }]);
  expect(reloaded.getElementByPath("/P/S/Outer/Inner")).toBeDefined();
});
