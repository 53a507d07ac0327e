import { readFileSync } from "node:fs";
import { AutosarModel, AutosarVersion } from "autosar-data-ts";
import { type ArxmlOptions, convertToArxml } from "autosar-data-ts/convert";
import { describe, expect, test } from "vitest";
import { arPackage, document, lines, named, workspace } from "../cli/support.js";
import { input } from "../support/files.js";
import { ourFaults, withModel } from "./judges.js";

const { AUTOSAR_4_0_3, AUTOSAR_4_1_1, AUTOSAR_4_1_3, LATEST } = AutosarVersion;

const fileWith = (element: string, schema = "AUTOSAR_00053.xsd") => document(arPackage("P", element), schema);
const leaf = (name: string, value: string | number) => `<${name}>${value}</${name}>`;
const cluster = (content: string) =>
  named("CAN-CLUSTER", "Bus", leaf("CAN-CLUSTER-VARIANTS", leaf("CAN-CLUSTER-CONDITIONAL", content)));

/** The output, which has to be valid, and what was said. */
function convert(file: string, release: AutosarVersion, options: ArxmlOptions = {}) {
  const { output, misfits, adaptations } = withModel(file, (model) => convertToArxml(model, { ...options, release }));
  const text = output && new TextDecoder().decode(output.bytes);
  if (text !== undefined) expect(ourFaults(text)).toEqual([]);
  return { text, misfits: misfits.map(({ message }) => message), adaptations };
}

describe("values", () => {
  test("names that the release forbids are misfits, in words", () => {
    const sample = input("check/release-patterns.arxml");
    const { code, stdout, stderr } = workspace().arxml("convert", sample, "--release", "4.1.3");
    expect([code, stdout]).toEqual([2, ""]);
    expect(lines(stderr)).toEqual([
      expect.stringMatching(/:8: error: .*Door__Open of SHORT-NAME .* no two underscores in a row/),
      expect.stringMatching(/:9: error: .*Value2 of CATEGORY .* capital letters/),
      expect.stringContaining("does not allow 2 items"),
    ]);
  });

  test("a number is respelt, and nothing else changes", () => {
    const mended = readFileSync(input("check/release-patterns.arxml"), "utf8")
      .replace("__", "_")
      .replace("Value2", "V");
    const { text, adaptations } = convert(mended, AUTOSAR_4_1_3);
    expect(text).toBe(mended.replace("0x1A", "0x1a").replace("4-3-0", "4-1-3"));
    expect(adaptations).toMatchObject([{ severity: "note", line: 15, message: expect.stringContaining("as 0x1a") }]);
  });

  const numerical = (value: string) => {
    const characteristic = leaf("PRM-CHAR", leaf("ABS", value));
    return named(
      "DOCUMENTATION",
      "D",
      leaf("DOCUMENTATION-CONTENT", named("CHAPTER", "C", leaf("PRMS", named("PRM", "M", characteristic)))),
    );
  };

  test.each([
    ["1e-3", "1E-3", "00053", AUTOSAR_4_1_3],
    ["0B101", "0b101", "00053", AUTOSAR_4_1_3],
    [".0", "0", "00053", AUTOSAR_4_0_3],
    ["INF", undefined, "00053", AUTOSAR_4_0_3],
    ["09.50", "9.5", "4-0-3", LATEST],
    ["-1.E3", "-1E3", "4-0-3", LATEST],
    ["0x", undefined, "4-0-3", LATEST],
  ])("%s becomes %s", (given, respelt, schema, release) => {
    const { text } = convert(fileWith(numerical(given), `AUTOSAR_${schema}.xsd`), release);
    expect(text?.match(/<ABS>(.*)<\/ABS>/)?.[1]).toBe(respelt);
  });

  test("one that no release allows is a fault of the input, and stays", () => {
    const file = fileWith(named("I-SIGNAL", "S", leaf("LENGTH", "eight")));
    expect(withModel(file, (model) => model.findMisfits(AUTOSAR_4_1_3))).toEqual([]);
  });

  test("the model stays as it was", () => {
    const file = fileWith(cluster(leaf("BAUDRATE", 500_000)) + named("I-SIGNAL", "S", leaf("LENGTH", "0x1A")));
    withModel(file, (model) => {
      expect(convertToArxml(model, { release: AUTOSAR_4_0_3 }).adaptations).toHaveLength(2);
      expect(model.files[0].serialize({ layout: "preserve" })).toBe(file);
    });
  });

  test("respelling does not hide that files disagree", () => {
    const model = new AutosarModel();
    for (const value of ["0x1A", "0x1B"])
      model.loadBuffer(fileWith(named("I-SIGNAL", "S", leaf("LENGTH", value))), value);
    const conversion = convertToArxml(model, { release: AUTOSAR_4_1_3, dropIncompatible: true });
    expect(conversion).toMatchObject({ output: undefined, misfits: [], conflicts: [{}] });
  });

  test("nothing is respelt in an element that is dropped", () => {
    const file = fileWith(named("I-SIGNAL", "a__b", leaf("LENGTH", "0x1A")));
    expect(convert(file, AUTOSAR_4_1_3, { dropIncompatible: true })).toMatchObject({
      misfits: [expect.stringContaining("a__b")],
      adaptations: [],
    });
  });
});

test("a reference to a kind of element that the release cannot name there is a misfit", () => {
  const reference = (dest: string) => `<ELEMENT-REF DEST="${dest}">/P/X</ELEMENT-REF>`;
  const file = fileWith(
    named("COLLECTION", "C", leaf("ELEMENT-REFS", reference("UNIT") + reference("RUNNABLE-ENTITY"))),
  );
  expect(convert(file, AUTOSAR_4_1_3).misfits).toEqual([]);
  expect(convert(file, AUTOSAR_4_0_3).misfits).toEqual([expect.stringContaining('DEST="RUNNABLE-ENTITY"')]);
});

describe("counterparts", () => {
  test.each([
    [leaf("BAUDRATE", 500_000), 500, "note"],
    [leaf("BAUDRATE", "0x7A120"), 500, "note"],
    [leaf("BAUDRATE", 500_000) + leaf("SPEED", ""), 500, "note"],
    [leaf("BAUDRATE", 83_333), 83, "warning"],
    [leaf("BAUDRATE", 500_000) + leaf("SPEED", 500), 500, "note"],
    [leaf("BAUDRATE", 19_200) + leaf("SPEED", 19_200), 19_200, "note"],
  ])("%s gives the SPEED %d", (content, speed, severity) => {
    const { text, adaptations } = convert(fileWith(cluster(content)), AUTOSAR_4_0_3);
    expect(text?.replace(/\s/g, "")).toContain(cluster(leaf("SPEED", speed)));
    expect(adaptations).toMatchObject([{ severity }]);
  });

  test("a baud rate that SPEED contradicts is a misfit", () => {
    const file = fileWith(cluster(leaf("BAUDRATE", 500_000) + leaf("SPEED", 250)));
    expect(convert(file, AUTOSAR_4_0_3).misfits).toEqual([expect.stringContaining("BAUDRATE")]);
  });

  test("a release that has BAUDRATE keeps it", () => {
    expect(convert(fileWith(cluster(leaf("BAUDRATE", 500_000))), AUTOSAR_4_1_1).text).toContain("<BAUDRATE>");
  });

  test.each([
    ["CAN-FD", "CAN-FD", "true"],
    ["ANY", "CAN-FD", "true"],
    ["ANY", "CAN-20", "false"],
    ["CAN-20", "CAN-FD", undefined],
  ])("receiving %s and sending %s give the support of CAN FD %s", (rx, tx, flag) => {
    const behaviors = leaf("CAN-FRAME-RX-BEHAVIOR", rx) + leaf("CAN-FRAME-TX-BEHAVIOR", tx);
    const triggerings = leaf("FRAME-TRIGGERINGS", named("CAN-FRAME-TRIGGERING", "T", behaviors));
    const file = fileWith(cluster(leaf("PHYSICAL-CHANNELS", named("CAN-PHYSICAL-CHANNEL", "C", triggerings))));
    expect(convert(file, AUTOSAR_4_1_3).text?.match(/<CAN-FD-FRAME-SUPPORT>(\w+)/)?.[1]).toBe(flag);
  });

  test("one bus's settings of network management move, and what they hold must fit too", () => {
    const config = (content: string) =>
      fileWith(
        named("NM-CONFIG", "N", leaf("NM-IF-ECUS", named("NM-ECU", "E", leaf("BUS-DEPENDENT-NM-ECUS", content)))),
      );
    expect(convert(config("<CAN-NM-ECU/>"), AUTOSAR_4_0_3).text).toMatch(/<BUS-SPECIFIC-NM-ECU>\s*<CAN-NM-ECU/);
    expect(convert(config("<CAN-NM-ECU/><UDP-NM-ECU/>"), AUTOSAR_4_0_3).text).toBeUndefined();
    expect(convert(config("<J-1939-NM-ECU/>"), AUTOSAR_4_0_3).misfits).toEqual([
      expect.stringContaining("J-1939-NM-ECU"),
    ]);
  });

  test("a parameter's configuration classes get their older names, and keep their comment", () => {
    const content = leaf("CONFIG-CLASS", "LINK") + leaf("CONFIG-VARIANT", "VARIANT-LINK-TIME");
    const classes = leaf("VALUE-CONFIG-CLASSES", leaf("ECUC-VALUE-CONFIGURATION-CLASS", content));
    const parameter = named("ECUC-BOOLEAN-PARAM-DEF", "On", `<!--why-->${classes}`);
    const container = named("ECUC-PARAM-CONF-CONTAINER-DEF", "C", leaf("PARAMETERS", parameter));
    const { text } = convert(fileWith(named("ECUC-MODULE-DEF", "M", leaf("CONTAINERS", container))), AUTOSAR_4_0_3);
    const older = leaf("IMPLEMENTATION-CONFIG-CLASSES", leaf("ECUC-IMPLEMENTATION-CONFIGURATION-CLASS", content));
    expect(text?.replace(/\s/g, "")).toContain(`<!--why-->${older}`);
  });

  test("names that were once misspelt get their old spelling", () => {
    const reference = '<OBJECT-DEFINITION-REF DEST="ECUC-MODULE-DEF">/M</OBJECT-DEFINITION-REF>';
    const set = named("ACL-OBJECT-SET", "A", leaf("OBJECT-DEFINITION-REFS", reference));
    const { text } = convert(fileWith(set + named("MC-FUNCTION", "F", "<OUT-MEASUREMENT-SET/>")), AUTOSAR_4_1_1);
    expect(text).toContain('<OBJECT-DEFINTION-REF DEST="ECUC-MODULE-DEF">/M<');
    expect(text).toContain("<OUT-MEASURMENT-SET");
  });
});
