import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { AutosarVersion } from "autosar-data-ts";
import { expect, test } from "vitest";
import { withElements } from "../loading/samples.js";
import { arxmlFilesIn, input } from "../support/files.js";
import type { Random } from "../support/random.js";
import { randomDocument } from "../support/random-document.js";
import { testSeeds } from "../support/seeds.js";
import { plainText } from "../support/spelling.js";
import { call } from "../support/steps.js";
import { allTags, isTag, mapTags, type Tag } from "../support/xml-tree.js";
import { expectAgreement, MODULE, Script } from "./script.js";

/** A change that breaks a rule of the schema, but leaves nothing that the engine cannot hold. */
function withSlip(random: Random, root: Tag): Tag {
  const victim = random.pick(allTags(root).slice(1));
  const slip = (element: Tag): Tag => {
    const children = element.content.filter(isTag);
    if (element.name.endsWith("REF") && random.chance(0.5)) return { ...element, attributes: {} };
    if (["LENGTH", "SHORT-NAME", "DATE", "SHORT-LABEL"].includes(element.name) || element.name.endsWith("REF"))
      return { ...element, content: [random.pick(["no good", "-", "x".repeat(200), " "]) + random.below(1e6)] };
    if (children.length === 0 || element.name === "L-2") return element;
    const unnamed = children.filter((child) => !allTags(child).some((inner) => inner.name === "SHORT-NAME"));
    return { ...element, content: [...children, ...random.several(unnamed, 1, 1)] };
  };
  return mapTags(root, (element) => (isDeepStrictEqual(element, victim) ? slip(element) : element));
}

testSeeds("files with slips give the reference's warnings, strict errors and trees", 60, async (random) => {
  const schema = random.pick(["AUTOSAR_4-0-1.xsd", "AUTOSAR_4-1-1.xsd", "AUTOSAR_00048.xsd"]);
  const document = withSlip(random, withSlip(random, randomDocument(random, { schema })));
  const script = new Script();
  for (const strict of [false, true]) {
    const model = script.newModel();
    if ("error" in script.perform(call(model, "loadBuffer", plainText(document), "slips.arxml", strict))) continue;
    script.perform(call(model, "serializeFiles"));
    script.snapshot(model);
    script.perform(call(model.files[0] as object, "checkVersionCompatibility", AutosarVersion.AUTOSAR_4_2_2));
  }
  expectAgreement(await script.compare());
});

test("refusals start with the reference's words", async () => {
  const script = new Script();
  const clean = readFileSync(input("clean.arxml"), "utf8");
  for (const text of ["", "not XML", "<html></html>", clean.slice(0, 400)]) {
    script.perform(call(script.newModel(), "loadBuffer", text, "bad.arxml"));
  }
  const refusals = (await script.compare()).filter(({ theirs }) => theirs.error !== undefined);
  expect(refusals).toHaveLength(4);
  for (const { ours, theirs } of refusals)
    expect({ ...ours, message: ours.message?.slice(0, theirs.message?.length) }).toEqual(theirs);
});

test("missing files, taken names and headers get the reference's answers", async () => {
  const script = new Script();
  const model = script.newModel();
  for (const path of [input("clean.arxml"), input("clean.arxml"), input("missing.arxml"), input("same")]) {
    script.perform(call(MODULE, "checkFile", path));
    script.perform(call(model, "loadFile", path));
  }
  for (const path of [input("clean.arxml"), ...arxmlFilesIn(input("refused"))])
    script.perform(call(MODULE, "checkBuffer", readFileSync(path, "utf8")));
  expectAgreement(await script.compare());
});

test("every warning of the parser has the reference's text, line and effect", async () => {
  const signal = (name: string, content: string, attributes = "") =>
    `<I-SIGNAL${attributes}><SHORT-NAME>${name}</SHORT-NAME>\n${content}\n</I-SIGNAL>\n`;
  const reference = (attributes: string) => `<SYSTEM-SIGNAL-REF${attributes}>/P/S</SYSTEM-SIGNAL-REF>`;
  const elements = [
    signal("Twice", "<LENGTH>1</LENGTH>\n<LENGTH>2</LENGTH>"),
    signal("Twice", "<I-SIGNAL-TYPE>ARRAY</I-SIGNAL-TYPE>"),
    signal("no name", "<CATEGORY>a &unknown; b &amp; &#x41;\n</CATEGORY>"),
    signal("x".repeat(129), "stray\ntext", ' UUID="1" UUID="2"\nMADE-UP="3"'),
    signal("Plain", reference(' DEST="SYSTEM-SIGNAL"')),
    signal("Again", reference(' DEST="SYSTEM-SIGNAL"')),
    signal("Bare", reference("")),
    signal("Choice", "<INIT-VALUE><NUMERICAL-VALUE-SPECIFICATION/>\n<TEXT-VALUE-SPECIFICATION/></INIT-VALUE>"),
    signal("Item", "<DATA-TYPE-POLICY>TRANSFORMING-I-SIGNAL</DATA-TYPE-POLICY>"),
    '<UNIT><SHORT-NAME NAME-PATTERN="a">U</SHORT-NAME><FACTOR-SI-TO-UNIT>x\n</FACTOR-SI-TO-UNIT></UNIT>',
    "<SYSTEM-SIGNAL\n/><SYSTEM-SIGNAL>\n</SYSTEM-SIGNAL>",
  ];
  const text = withElements(elements.join("")).replace(/AUTOSAR_[\w-]+\.xsd/, "AUTOSAR_4-0-1.xsd");
  const script = new Script();
  const model = script.newModel();
  script.perform(call(model, "loadBuffer", text, "warnings.arxml"));
  script.perform(call(model, "getReferencesTo", "/P/S"));
  script.snapshot(model);
  expect(new Set(model.problems.map(({ code }) => code)).size).toBeGreaterThanOrEqual(14);
  expectAgreement(await script.compare());
});
