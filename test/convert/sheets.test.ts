import { readEcucValues } from "autosar-data-ts/convert";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { load, readWith, stored, write } from "./support.js";
import { bus, frame, mapping, named, pdu, signal, system, tag, triggering } from "./system.js";

const FORMULA = '=HYPERLINK("http://example.org","x")';
const LONG = "ABusWhoseNameIsTooLongForASheetOf";

const parameter = (kind: string, type: string, name: string, value: string) =>
  tag(
    `ECUC-${kind}-PARAM-VALUE`,
    `<DEFINITION-REF DEST="ECUC-${type}-PARAM-DEF">/Def/Os/Task/${name}</DEFINITION-REF>`,
    tag("VALUE", value),
  );
const parameters = tag(
  "PARAMETER-VALUES",
  parameter("NUMERICAL", "INTEGER", "Priority", "0x10"),
  parameter("NUMERICAL", "INTEGER", "Mask", "18446744073709551615"),
  parameter("NUMERICAL", "FLOAT", "Period", "-0.005"),
  parameter("NUMERICAL", "BOOLEAN", "Starts", "1"),
  parameter("TEXTUAL", "STRING", "Code", "007"),
  parameter("TEXTUAL", "STRING", "Note", "@SUM(A1);ä"),
);
const link = tag(
  "REFERENCE-VALUES/ECUC-REFERENCE-VALUE",
  '<DEFINITION-REF DEST="ECUC-REFERENCE-DEF">/Def/Os/Task/Event</DEFINITION-REF>',
  '<VALUE-REF DEST="ECUC-CONTAINER-VALUE">/P/Os/Main/Wake</VALUE-REF>',
);
const task = named(
  "ECUC-CONTAINER-VALUE",
  "Main",
  parameters + link + tag("SUB-CONTAINERS", named("ECUC-CONTAINER-VALUE", "Wake")),
);
const ARXML = system(
  bus(`${LONG}One`, triggering("F", 0x123) + triggering("Empty", 2)),
  bus(`${LONG}Two`, triggering("F", 7)),
  frame("F", 8, { Pdu: 0 }),
  frame("Empty", 1, {}),
  pdu("Pdu", 8, mapping("A", 4)),
  signal("A", 12, "", `<DESC><L-2 L="EN">${FORMULA}</L-2></DESC>`),
  named("ECUC-MODULE-CONFIGURATION-VALUES", "Os", tag("CONTAINERS", task)),
);
const { model } = await load(ARXML, "in.arxml");

test("ECUC values come as a tree with paths and typed values", () => {
  const [main] = readEcucValues(model)[0]?.containers ?? [];
  expect(main).toMatchObject({ path: "/P/Os/Main", containers: [{ path: "/P/Os/Main/Wake", parameters: [] }] });
  expect(main?.parameters.map(({ name, type, value }) => [name, type, value])).toEqual([
    ["Priority", "integer", 16],
    ["Mask", "integer", 18446744073709551615n],
    ["Period", "float", -0.005],
    ["Starts", "boolean", true],
    ["Code", "string", "007"],
    ["Note", "string", "@SUM(A1);ä"],
    ["Event", "reference", "/P/Os/Main/Wake"],
  ]);
});

test("openpyxl finds a sheet for each bus and module, with a frozen header, filters, numbers and no formula", async () => {
  const [sheets = []] = readWith("openpyxl", stored("out.xlsx", (await write(model, "xlsx")).bytes));
  expect(sheets).toMatchObject([
    { name: LONG.slice(0, 31), frozenAt: "A2", filter: "A1:AE3", formulas: 0 },
    { name: `${LONG.slice(0, 29)}_2`, frozenAt: "A2", filter: "A1:AE2", formulas: 0 },
    { name: "Os", frozenAt: "A2", filter: "A1:H9", formulas: 0 },
  ]);
  const [signals, , values] = sheets.map(({ rows: [header = [], ...rows] }) =>
    rows.map((row) => Object.fromEntries(header.map((title, index) => [title, row[index]]))),
  );
  expect(signals).toMatchObject([
    {
      Frame: "F",
      ID: 0x123,
      "ID (hex)": "0x123",
      Signal: "A",
      "Start bit": 4,
      Factor: 1,
      Comment: FORMULA,
      Path: "/P/A",
    },
    { Frame: "Empty", Signal: null },
  ]);
  expect(values?.map(({ Value }) => Value)).toEqual([
    16,
    "18446744073709551615",
    -0.005,
    true,
    "007",
    "@SUM(A1);ä",
    "/P/Os/Main/Wake",
    null,
  ]);
});

test("CSV gives a file for each table, and guards text that looks like a formula", async () => {
  const { files } = await write(model, "csv");
  expect(files.map(({ part }) => part)).toEqual(["signals", "parameters"]);
  const [signals, values] = files.map(({ bytes }) => Buffer.from(bytes).toString());
  expect(signals).toMatch(/^Bus,Protocol,/);
  expect(signals).toContain(`,"'=HYPERLINK(""http://example.org"",""x"")",`);
  expect(values).toMatch(/^\ufeffModule,Container,/);
  expect(values).toContain(",Period,-0.005,");
  expect(values).toContain(`,Note,"'@SUM(A1);ä",`);
});

test("a table or a bus can be chosen, and an empty result is refused", async () => {
  const rows = async (options: object) =>
    Buffer.from((await write(model, "csv", options)).bytes)
      .toString()
      .trim()
      .split("\r\n");
  expect(await rows({ table: "parameters" })).toHaveLength(9);
  expect(await rows({ bus: `${LONG}Two` })).toHaveLength(2);
  const { files, said } = await write((await load(system(signal("A", 1)), "in.arxml")).model, "xlsx");
  expect([files, said]).toEqual([[], ["There is no frame on any bus and no ECUC value. The input holds 1 I-SIGNAL"]]);
});

async function workbookWith(...texts: string[]) {
  const values = texts.map((text, at) => parameter("TEXTUAL", "STRING", `P${at}`, text));
  const container = named("ECUC-CONTAINER-VALUE", "Main", tag("PARAMETER-VALUES", ...values));
  const arxml = system(named("ECUC-MODULE-CONFIGURATION-VALUES", "Os", tag("CONTAINERS", container)));
  const { bytes, said } = await write((await load(arxml, "in.arxml")).model, "xlsx");
  const [header = [], ...rows] = readWith("openpyxl", stored("out.xlsx", bytes))[0]?.[0]?.rows ?? [];
  const strings = strFromU8(unzipSync(bytes)["xl/sharedStrings.xml"] as Uint8Array);
  return { cells: rows.map((row) => row[header.indexOf("Value")]), strings, said };
}

test("text that looks like an escape of XLSX comes back as it is", async () => {
  const { cells, strings } = await workbookWith("Pin_x000D_A", "a_x00e4_x00F6_", "b_x0041&#13;c");
  expect(cells.slice(0, 2)).toEqual(["Pin_x000D_A", "a_x00e4_x00F6_"]);
  expect(strings).toContain(">b_x005F_x0041_x000D_c<");
});

test("a cell that is too long is cut between characters", async () => {
  const { cells, said } = await workbookWith("🚗".repeat(20_000), `a${"🚗".repeat(20_000)}`);
  expect(cells).toEqual(["🚗".repeat(16_383), `a${"🚗".repeat(16_383)}`]);
  expect(said).toEqual([expect.stringContaining("the text of 2 is cut")]);
});
