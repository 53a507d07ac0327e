import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { AutosarVersion, checkBuffer } from "autosar-data-ts";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../support/files.js";
import { at, CLEAN, errorOf, LENGTH, load, named, PRESERVE, preserved, treeOf, withElements } from "./samples.js";

const TEXT = "Größe in °C &amp; Stufe &lt; 4";
const description = (model) => at(model, "/Cabin/SeatHeat", "DESC", "L-2");
const withDoctype = (subset: string, text = CLEAN) =>
  text.replace("<AUTOSAR", `<!DOCTYPE AUTOSAR [${subset}]>\n<AUTOSAR`);

/** The sample, declared in an encoding, with these bytes for its description. */
function encoded(label: string, hex: string) {
  const [before, after] = CLEAN.replace("UTF-8", label).split(TEXT);
  return Buffer.concat([Buffer.from(before), Buffer.from(hex, "hex"), Buffer.from(after)]);
}

describe("encodings", () => {
  test.each([
    ["Shift_JIS", "91ac9378", "速度"],
    ["EUC-JP", "c2aec5d9", "速度"],
    ["ISO-2022-JP", "1b2442422e45591b2842", "速度"],
    ["GB2312", "cbd9b6c8", "速度"],
    ["GB18030", "cbd9b6c8", "速度"],
    ["Big5", "b374abd7", "速度"],
    ["EUC-KR", "bcd3b5b5", "속도"],
    ["ISO-8859-15", "a4", "€"],
    ["windows-1251", "c4e0", "Да"],
  ])("%s is read, kept, and written", (label, hex, text) => {
    const bytes = encoded(label, hex);
    const model = load(bytes);
    expect([description(model).characterData, model.problems]).toEqual([text, []]);
    expect(Buffer.from(model.files[0].serializeBytes(PRESERVE))).toEqual(bytes);
    description(model).characterData = `${text}!`;
    expect(Buffer.from(model.files[0].serializeBytes(PRESERVE))).toEqual(encoded(label, `${hex}21`));
  });

  test.each([
    ["ISO-8859-1", "é€", "e9", "&#8364;"],
    ["windows-1252", "€速", "80", "&#36895;"],
    ["US-ASCII", "aé", "61", "&#233;"],
    ["Shift_JIS", "速¥😀", "91ac", "&#165;&#128512;"],
  ])("a character that %s lacks becomes a reference", (label, text, hex, references) => {
    const model = load(encoded(label, "78"));
    description(model).characterData = text;
    const saved = model.files[0].serializeBytes(PRESERVE);
    expect(Buffer.from(saved)).toEqual(encoded(label, hex + Buffer.from(references).toString("hex")));
    expect(description(load(saved)).characterData).toBe(text);
  });

  test("a character with two codes keeps its own when another line changes", () => {
    const bytes = encoded("Shift_JIS", "ed40");
    const model = load(bytes);
    at(model, "/Cabin/SeatHeatOnBus", "LENGTH").characterData = 9;
    expect(Buffer.from(model.files[0].serializeBytes(PRESERVE)).toString("latin1")).toBe(
      bytes.toString("latin1").replace(">8<", ">9<"),
    );
  });

  test("UTF-16 is recognised in both byte orders, with or without a mark", () => {
    for (const mark of ["\uFEFF", ""]) {
      const littleEndian = Buffer.from(mark + CLEAN.replace("UTF-8", "UTF-16"), "utf16le");
      for (const bytes of [littleEndian, Buffer.from(littleEndian).swap16()]) {
        const model = load(bytes);
        expect(treeOf(model)).toEqual(treeOf(load(CLEAN)));
        expect(Buffer.from(model.files[0].serializeBytes(PRESERVE))).toEqual(bytes);
      }
    }
  });

  test.each(["ISO-8859-1", "UTF-16"])("UTF-8 that is declared as %s is read with a warning", (label) => {
    const model = load(Buffer.from(CLEAN.replace("UTF-8", label)));
    expect(description(model).characterData).toBe("Größe in °C & Stufe < 4");
    expect(model.problems).toMatchObject([{ code: "WrongEncoding" }]);
  });

  test("a string is taken as it is, whatever it declares", () => {
    const model = load(CLEAN.replace("UTF-8", "ISO-8859-1"));
    expect([description(model).characterData, model.problems]).toEqual(["Größe in °C & Stufe < 4", []]);
  });
});

describe("a DOCTYPE", () => {
  test("has its entities expanded, and kept as references on saving", () => {
    const subset = `<!-- ] > --><!ENTITY bits "8"><!ENTITY % more '<!ENTITY length "<LENGTH>&bits;</LENGTH>">'>%more;<!ENTITY id 'a-1'>`;
    const text = withDoctype(subset, CLEAN.replace(LENGTH, "&length;").replace("a-1", "&id;"));
    const model = load(text);
    expect([treeOf(model), model.problems]).toEqual([treeOf(load(CLEAN)), []]);
    expect([preserved(model), checkBuffer(text)]).toEqual([text, true]);
    at(model, "/Cabin/SeatHeatOnBus", "LENGTH").characterData = 9;
    expect(preserved(model)).toBe(text.replace("&length;", "<LENGTH>9</LENGTH>"));
  });

  test("never has an external entity read", () => {
    const path = join(scratchFolder(), "outside.txt");
    writeFileSync(path, "from outside");
    const text = withDoctype(`<!ENTITY outside SYSTEM "${pathToFileURL(path)}">`, CLEAN.replace(TEXT, "&outside;"));
    const model = load(text);
    expect([description(model).characterData, preserved(model)]).toEqual(["&outside;", text]);
    expect(model.problems).toMatchObject([{ code: "InvalidXmlEntity", line: 11 }]);
  });
});

describe("the release", () => {
  test.each([
    ["C:\\My Schemas\\Autosar_4-2-2.XSD", AutosarVersion.AUTOSAR_4_2_2],
    ["AUTOSAR_00049_COMPACT.xsd", AutosarVersion.AUTOSAR_00049],
    ["AUTOSAR_4-4-0.xsd", AutosarVersion.AUTOSAR_00046],
    ["autosar.xsd", AutosarVersion.AUTOSAR_00054],
  ])("is read from %s", (schema, version) => {
    expect(load(CLEAN.replace("AUTOSAR_00048.xsd", schema)).files[0].version).toBe(version);
  });

  test("is, without a schema, the newest that the content fits", () => {
    const text = withElements(named("SO-AD-ROUTING-GROUP", "Old") + named("ADAPTIVE-AUTOSAR-APPLICATION", "Older"));
    const model = load(text.replace(/ xsi:schemaLocation="[^"]*"/, ""));
    const { version } = model.files[0];
    expect(model.problems.map((problem) => problem.code)).toEqual(["MissingSchemaLocation"]);
    expect(version < AutosarVersion.AUTOSAR_00054).toBe(true);
    expect(model.findMisfits(version)).toEqual([]);
  });
});

test.each([
  ["a wrong end tag", "<LENGTH>8</CATEGORY>", "IncorrectEndElement"],
  ["a wrong end tag in vendor content", "<ACME><A></B></ACME>", "IncorrectEndElement"],
  ["an unquoted attribute", "<LENGTH S=1>8</LENGTH>", "MalformedXml"],
  ["attributes without a space", '<LENGTH S="1"T="2">8</LENGTH>', "MalformedXml"],
  ["a bare angle bracket", "<LENGTH>8 < 9</LENGTH>", "MalformedXml"],
  ["an open comment", "<!-- never closed", "CutShort"],
])("%s is refused with its line", (_name, xml, code) => {
  expect(errorOf(() => load(CLEAN.replace(LENGTH, xml)))).toMatchObject({ code, line: 15, file: "0" });
});

test("UTF-8 is valid wherever in a long file its characters lie", () => {
  const text = "€".repeat(100_000);
  const model = load(Buffer.from(CLEAN.replace(TEXT, text)));
  expect([description(model).characterData === text, model.problems]).toEqual([true, []]);
});
