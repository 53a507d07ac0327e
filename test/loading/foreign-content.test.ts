import { expect, test } from "vitest";
import { at, CLEAN, LENGTH, load, named, PRESERVE, preserved, withElements } from "./samples.js";

const SIGNAL = "/Cabin/SeatHeatOnBus";
const VENDOR = CLEAN.replace("<AUTOSAR", '<AUTOSAR xmlns:acme="urn:acme"')
  .replace("<I-SIGNAL>", '<I-SIGNAL acme:owner="body">')
  .replace(LENGTH, `${LENGTH}\n<acme:TUNING level="2">\n<GAIN>3 &amp; 4</GAIN>\n</acme:TUNING>`);

test("it is given as plain nodes with their places", () => {
  const gain = { kind: "element", name: "GAIN", attributes: [], children: [{ kind: "text", text: "3 & 4" }] };
  const attributes = [{ kind: "attribute", name: "level", value: "2" }];
  expect(at(load(VENDOR), SIGNAL).foreignContent).toEqual([
    { kind: "attribute", name: "acme:owner", value: "body", file: "0", line: 13, place: "tag", position: 0, offset: 0 },
    {
      kind: "element",
      name: "acme:TUNING",
      attributes,
      children: [gain],
      file: "0",
      line: 16,
      place: "inside",
      position: 2,
      offset: 0,
    },
  ]);
});

test("lines after it are the file's own", () => {
  const model = load(VENDOR.replace("/Cabin/SeatHeat<", "/1nvalid<"));
  expect(model.problems.map((problem) => problem.line)).toEqual([13, 16, 19]);
  expect(at(model, SIGNAL, "SYSTEM-SIGNAL-REF").locations).toEqual([{ file: "0", line: 19 }]);
});

test.each(["createCopiedSubElement", "moveElementHere"])(
  "it follows %s into another model, with its namespace",
  (method) => {
    const [from, to] = [load(VENDOR), load(withElements(""))];
    at(to, "/Cabin", "ELEMENTS")[method](at(from, SIGNAL));
    from.dispose();
    for (const options of [PRESERVE, undefined]) {
      const saved = to.files[0].serialize(options);
      expect(saved).toContain('<I-SIGNAL acme:owner="body" xmlns:acme="urn:acme">');
      expect(saved).toMatch(/<\/LENGTH>\s*<acme:TUNING level="2">\s*<GAIN>3 &amp; 4<\/GAIN>/);
    }
  },
);

test("it stays in place when the element before it goes", () => {
  const model = load(VENDOR);
  at(model, SIGNAL).removeSubElementKind("LENGTH");
  expect(preserved(model)).toBe(VENDOR.replace(`\n          ${LENGTH}`, ""));
});

test.each([
  ["an unknown value", named("I-SIGNAL", "A", "<DATA-TYPE-POLICY>SOMETIMES</DATA-TYPE-POLICY>"), "SOMETIMES"],
  ["an unknown DEST", named("I-SIGNAL", "A", '<SYSTEM-SIGNAL-REF DEST="ACME">/A</SYSTEM-SIGNAL-REF>'), 'DEST="ACME"'],
  ["an invalid number", named("UNIT", "A", "<FACTOR-SI-TO-UNIT>1,5</FACTOR-SI-TO-UNIT>"), ">1,5<"],
  [
    "an invalid number with a comment",
    named("UNIT", "A", "<FACTOR-SI-TO-UNIT>TBD<!--ask--></FACTOR-SI-TO-UNIT>"),
    ">TBD<!--ask--><",
  ],
  ["an invalid number in CDATA", named("UNIT", "A", "<FACTOR-SI-TO-UNIT><![CDATA[1,5]]></FACTOR-SI-TO-UNIT>"), ">1,5<"],
  ["an element with an empty name", named("I-SIGNAL", "", "<LENGTH>77</LENGTH>"), ">77<"],
  ["text between elements", `${named("UNIT", "A")} left over`, "left over"],
])("%s gets one warning, and is written back", (_name, xml, trace) => {
  const model = load(withElements(xml));
  expect(model.problems).toHaveLength(1);
  expect(model.files[0].serialize()).toContain(trace);
  expect(preserved(model)).toBe(withElements(xml));
});

test("a valid value replaces an unknown one", () => {
  const text = CLEAN.replace(LENGTH, `<DATA-TYPE-POLICY>SOMETIMES</DATA-TYPE-POLICY>\n          ${LENGTH}`);
  const model = load(text);
  at(model, SIGNAL).createSubElement("DATA-TYPE-POLICY").characterData = "OVERRIDE";
  expect(preserved(model)).toBe(text.replace("SOMETIMES", "OVERRIDE"));
});

test("a comment may start with an angle bracket", () => {
  expect(at(load(CLEAN.replace(LENGTH, `<!--> odd <-->${LENGTH}`)), SIGNAL, "LENGTH").comment).toBe("> odd <");
});
