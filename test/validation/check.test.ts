import { readFileSync } from "node:fs";
import { AutosarModel, AutosarVersion, CharacterDataTypeRestrictedString, type ElementType } from "autosar-data-ts";
import { checkModel } from "autosar-data-ts/check";
import { describe, expect, test } from "vitest";
import { arPackage, document, lines, named, workspace } from "../cli/support.js";
import { input } from "../support/files.js";
import { ourFaults, schemaFindings, withModel } from "./judges.js";

const [V403, V413, V430, NEW] = ["4-0-3", "4-1-3", "4-3-0", "00053"].map((name) => `AUTOSAR_${name}.xsd`);

/** A file whose one element is on line 4. */
const fileWith = (element: string, schema = NEW) => document(arPackage("P", element), schema);
const signal = (content: string) => named("I-SIGNAL", "S", content);
const special = (content: string) => signal(`<ADMIN-DATA><SDGS><SDG GID="g">${content}</SDG></SDGS></ADMIN-DATA>`);
const findingsIn = (text: string) => withModel(text, (model) => checkModel(model));
const codesIn = (text: string) => findingsIn(text).map(({ code }) => code);

describe("the samples", () => {
  const check = (name: string, ...options: string[]) => {
    const { stdout, stderr, code } = workspace().arxml("check", input(`check/${name}.arxml`), ...options);
    return lines(code === 2 ? stderr : stdout).map((line) => line.replace(/^.*\.arxml:/, ""));
  };

  test.each<[string, RegExp[]]>([
    ["control-character", [/^2: error: This is not well-formed XML: SD has the character U\+0001/]],
    ["double-hyphen", [/^2: error: This is not well-formed XML: a comment in SDG has two hyphens/]],
    [
      "check-misses",
      [
        /^10: warning: DATA-TYPE-POLICY must come before LENGTH in I-SIGNAL$/,
        /^16: .* GID of SDG is "a b\/c", but must be one word/,
        /^22: .* IS-SERVICE is "yes", but must be true, false, 1 or 0$/,
        /^38: .* only one NUMERICAL-VALUE-SPECIFICATION$/,
        /^46: .* only one LENGTH$/,
        /^50: .* LENGTH is empty, but must be a whole number/,
        /^54: .* DATA-TYPE-POLICY is empty, but must be LEGACY, /,
      ],
    ],
    ["duplicate-name", [/^11: warning: .* \/P\/Speed and no variation point\. The other is on line 7$/]],
    ["base-is-this-package", []],
    ["vendor-module-definition", [/Det, which does not exist$/, /Channel, which does not exist$/]],
    [
      "wrong-element-in-message",
      [/^10: .* L-2 lacks the attribute L/, /^12: .* DEST of SYSTEM-SIGNAL-REF/, /^12: error/],
    ],
    ["namespace-with-release", [/the release belongs in the schema's file name/]],
  ])("%s", (name, expected) => {
    expect(check(name)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test("many texts for one value are one finding", () => {
    expect(check("many-texts-one-value", "--rules")).toEqual([expect.stringContaining("text for the value 5")]);
  });

  test.each(["control-character", "double-hyphen", "duplicate-name"])("%s still loads strictly", (name) => {
    const [, warnings] = new AutosarModel().loadBuffer(readFileSync(input(`check/${name}.arxml`)), "a.arxml", true);
    expect(warnings).toEqual([]);
  });
});

describe("XML", () => {
  test.each([
    ['<SD GID="a">x]]>y</SD>', "MalformedXml"],
    ['<SD GID="a">&#1;</SD>', "MalformedXml"],
    ['<SD GID="a">\uFFFF</SD>', "MalformedXml"],
    ['<SD GID="a" S="\u001B">x</SD>', "MalformedXml"],
    ["<!-- a --->", "MalformedXml"],
    ["<?XML x?>", "MalformedXml"],
    ['<SD GID="a">a & b</SD>', "InvalidXmlEntity"],
    ['<SD GID="a" S="&nbsp;">x</SD>', "InvalidXmlEntity"],
    ['<SD GID="a" GID="b">x</SD>', "DuplicateAttributeError"],
  ])("%j is %s", (content, code) => {
    expect(findingsIn(fileWith(special(content)))).toMatchObject([{ code, line: 4, path: "/P/S" }]);
  });

  test("must be well-formed inside vendor content too", () => {
    expect(codesIn(fileWith("<ACME><A>]]></A></ACME>"))).toEqual(["InvalidBeginElement", "MalformedXml"]);
  });

  test("needs its declaration first and in order", () => {
    expect(codesIn(`\n${fileWith("")}`)).toEqual(["MalformedXml"]);
    expect(codesIn(fileWith("").replace(/(version="1.0") (encoding="UTF-8")/, "$2 $1"))).toEqual(["MalformedXml"]);
  });

  test("may spell a value in pieces, by entities and under a prefix", () => {
    const length = '<a:LENGTH xmlns:a="http://autosar.org/schema/r4.0">&#49;<!-- c --><![CDATA[2]]>&n;</a:LENGTH>';
    const withEntity = (value: string) =>
      fileWith(signal(length)).replace("<AUTOSAR ", `<!DOCTYPE AUTOSAR [<!ENTITY n "${value}">]><AUTOSAR `);
    expect(ourFaults(withEntity("3"))).toEqual([]);
    expect(ourFaults(withEntity("x"))).toEqual([expect.stringContaining('LENGTH is "12x"')]);
  });
});

describe("values", () => {
  const factor = (value: string) => named("UNIT", "U", `<FACTOR-SI-TO-UNIT>${value}</FACTOR-SI-TO-UNIT>`);
  const prefix = (value: string) => named("ECUC-MODULE-DEF", "M", `<API-SERVICE-PREFIX>${value}</API-SERVICE-PREFIX>`);
  const format = (value: string) => named("COMPU-METHOD", "M", `<DISPLAY-FORMAT>${value}</DISPLAY-FORMAT>`);

  test.each([
    [named("I-SIGNAL", "a__b"), [V430, NEW]],
    [signal("<CATEGORY>Value2</CATEGORY>"), [V430, NEW]],
    [signal("<LENGTH>0x1A</LENGTH>"), [V430, NEW]],
    [signal("<LENGTH>0x1a</LENGTH>"), [V403, V413, V430, NEW]],
    [signal("<LENGTH>0x</LENGTH>"), [V403]],
    [signal("<LENGTH> 8</LENGTH>"), []],
    [signal("<LENGTH>08</LENGTH>"), []],
    [named("SW-BASE-TYPE", "T", "<BASE-TYPE-SIZE>+8</BASE-TYPE-SIZE>"), [V403, NEW]],
    [named("TRIGGER-INTERFACE", "I", '<IS-SERVICE BINDING-TIME="LINK-TIME">1</IS-SERVICE>'), [NEW]],
    [factor(" -INF "), [V403, V413, V430, NEW]],
    [factor("inf"), []],
    [prefix("1a"), []],
    [format("%.10f"), [NEW]],
    [special(`<SDX-REF DEST="I-SIGNAL">/${"a".repeat(129)}</SDX-REF>`), []],
  ])("%s is valid in %j", (element, schemas) => {
    const valid = [V403, V413, V430, NEW].filter((schema) => ourFaults(fileWith(element, schema)).length === 0);
    expect(valid).toEqual(schemas);
  });

  test("every pattern of the schema has words", () => {
    const [paths, patterns] = [new Map<ElementType, string[]>(), new Map<string, string>()];
    paths.set(new AutosarModel().rootElement.elementType, []);
    const nested = (path: string[], content: string) =>
      path.reduceRight((inner, tag) => `<${tag}>${inner}</${tag.split(" ")[0]}>`, content);
    for (const [type, path] of paths) {
      const { chardataSpec, attributesSpec, subElementsSpec } = type;
      if (chardataSpec instanceof CharacterDataTypeRestrictedString)
        patterns.set(chardataSpec.regex, nested(path, "?"));
      for (const { attributeName, valueSpec } of attributesSpec) {
        if (!(valueSpec instanceof CharacterDataTypeRestrictedString) || path.length === 0) continue;
        patterns.set(valueSpec.regex, nested(path.with(-1, `${path.at(-1)} ${attributeName}="?"`), ""));
      }
      for (const { elementName, elementType, allowedVersions } of subElementsSpec) {
        const isCurrent = allowedVersions.includes(AutosarVersion.AUTOSAR_00053);
        if (isCurrent && !paths.has(elementType)) paths.set(elementType, [...path, elementName]);
      }
    }
    const wordings = [...patterns.values()].map((content) => {
      const faults = ourFaults(document("", NEW).replace(/<AR-PACKAGES>.*<\/AR-PACKAGES>/s, content));
      return faults.find((fault) => fault.includes('"?"'))?.replace(/.*must be /, "");
    });
    expect(patterns.size).toBeGreaterThan(24);
    expect(new Set(wordings).size).toBe(patterns.size);
    expect(wordings.filter((words) => words === undefined || /another form|\]\*|\]\+|\|/.test(words))).toEqual([]);
  });
});

describe("structure", () => {
  test("one element out of place is one finding", () => {
    const content = "<LENGTH>1</LENGTH><DESC/><CATEGORY>A</CATEGORY><ADMIN-DATA/>";
    expect(ourFaults(fileWith(signal(content)))).toEqual(["4: DESC must come before LENGTH in I-SIGNAL"]);
  });

  test("a missing short name, stray text and two of a choice", () => {
    const choice = "<INIT-VALUE><CONSTANT-REFERENCE/><TEXT-VALUE-SPECIFICATION/></INIT-VALUE>";
    expect(codesIn(fileWith(`<I-SIGNAL>x${choice}</I-SIGNAL>`))).toEqual([
      "CharacterContentForbidden",
      "ElementChoiceConflict",
      "RequiredSubelementMissing",
    ]);
  });

  test("an element that the release lacks is one finding, whatever it holds", () => {
    const element = named("SERVICE-INTERFACE", "I", `<EVENTS>${named("VARIABLE-DATA-PROTOTYPE", "E")}</EVENTS>`);
    expect(codesIn(fileWith(element, V413))).toEqual(["ElementVersionError"]);
  });

  test("the blocks of a table's cell may repeat in any order", () => {
    const table = "<TABLE><TGROUP><TBODY><ROW><ENTRY><LIST/><P/><P/></ENTRY></ROW></TBODY></TGROUP></TABLE>";
    const content = `<DOCUMENTATION-CONTENT>${named("CHAPTER", "C", table)}</DOCUMENTATION-CONTENT>`;
    for (const schema of [V413, NEW])
      expect(codesIn(fileWith(named("DOCUMENTATION", "D", content), schema))).toEqual([]);
  });

  test("a bounded list", () => {
    const connecting = (count: number) => {
      const refs = '<HW-ELEMENT-REF DEST="HW-ELEMENT">/P/H</HW-ELEMENT-REF>'.repeat(count);
      const connector = `<HW-ELEMENT-CONNECTOR><HW-ELEMENT-REFS>${refs}</HW-ELEMENT-REFS></HW-ELEMENT-CONNECTOR>`;
      return fileWith(named("HW-ELEMENT", "H", `<HW-ELEMENT-CONNECTIONS>${connector}</HW-ELEMENT-CONNECTIONS>`), V413);
    };
    expect([codesIn(connecting(2)), codesIn(connecting(3))]).toEqual([[], ["TooManySubElements"]]);
  });

  test("a repeated name that a design rule knows is told once", () => {
    const file = fileWith(named("APPLICATION-SW-COMPONENT-TYPE", "C").repeat(2));
    const codes = (rules: boolean) => withModel(file, (model) => checkModel(model, { rules }).map(({ code }) => code));
    expect([codes(false), codes(true)]).toEqual([["DuplicatePath"], ["CORE-001-SWC-DUPLICATE"]]);
  });

  test("variants may share a path, also by a variation point around them", () => {
    const channel = `<PHYSICAL-CHANNELS>${named("CAN-PHYSICAL-CHANNEL", "C")}</PHYSICAL-CHANNELS>`;
    const cluster = (point: string) => {
      const variant = `<CAN-CLUSTER-CONDITIONAL>${channel}${point}</CAN-CLUSTER-CONDITIONAL>`;
      return fileWith(named("CAN-CLUSTER", "Bus", `<CAN-CLUSTER-VARIANTS>${variant.repeat(2)}</CAN-CLUSTER-VARIANTS>`));
    };
    expect(codesIn(fileWith(signal("<VARIATION-POINT/>").repeat(2)))).toEqual([]);
    expect(codesIn(cluster("<VARIATION-POINT/>"))).toEqual([]);
    expect(findingsIn(cluster(""))).toMatchObject([{ code: "DuplicatePath", path: "/P/Bus/C" }]);
  });
});

describe("models", () => {
  test("an edit that mends a fault ends its finding, and one that makes a fault gives one", () => {
    withModel(fileWith(signal("<LENGTH>eight</LENGTH>"), V413), (model) => {
      const length = model.findAll("LENGTH")[0] ?? expect.unreachable();
      length.characterData = 8;
      expect(schemaFindings(model)).toEqual([]);
      length.parent?.createSubElement("DATA-TYPE-POLICY");
      expect(checkModel(model)).toMatchObject([{ code: "EmptyValue", file: "a.arxml", line: 4, path: "/P/S" }]);
    });
  });

  test("a file that was built has paths, but no lines", () => {
    const model = new AutosarModel();
    model.createFile("new.arxml", AutosarVersion.AUTOSAR_4_1_3);
    model.rootElement.createSubElement("AR-PACKAGES").createNamedSubElement("AR-PACKAGE", "a__b");
    expect(checkModel(model)).toMatchObject([
      { code: "RegexMatchError", file: "new.arxml", line: undefined, path: "/a__b" },
    ]);
  });

  test("each file is judged by its own release and its own version of a value", () => {
    const model = new AutosarModel();
    for (const schema of [NEW, V413]) model.loadBuffer(fileWith(signal("<LENGTH>0x1A</LENGTH>"), schema), `${schema}`);
    expect(checkModel(model)).toMatchObject([{ code: "RegexMatchError", file: V413 }]);
  });
});
