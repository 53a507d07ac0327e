import { readFileSync } from "node:fs";
import { inputFormatOf, outputFormatOf } from "autosar-data-ts/convert";
import { expect, test } from "vitest";
import { lines, simple, workspace } from "../cli/support.js";
import { bus, frame, system, triggering } from "./system.js";

const DBC = readFileSync(new URL("samples/body.dbc", import.meta.url));
const BUSES = system(
  bus("Body", triggering("F", 1)),
  bus("Drive", triggering("F", 2)),
  bus("Seat", "", [], "LIN"),
  frame("F", 8, {}),
);

test("several buses give a file each, which are listed, and so are the buses that are skipped", () => {
  const { arxml, list, read } = workspace({ "in.arxml": BUSES });
  const { code, stdout, stderr } = arxml("convert", "in.arxml", "-o", "out.dbc");
  expect([code, lines(stdout)]).toEqual([0, ["out_Body.dbc", "out_Drive.dbc"]]);
  expect(stderr).toBe("in.arxml: note: Skipped, with no CAN frame: Seat (LIN)\n");
  expect(list()).toEqual(["in.arxml", "out_Body.dbc", "out_Drive.dbc"]);
  expect(arxml("convert", "in.arxml", "--to", "dbc", "--bus", "Drive").stdout).toBe(read("out_Drive.dbc"));
});

test.each([
  [["plain.arxml", "-o", "out.dbc"], "plain.arxml: error: There is no CAN frame. The input holds 1 SYSTEM-SIGNAL"],
  [["in.arxml", "-o", "out.dbc", "--bus", "Seat"], "There is no CAN frame on Seat (LIN)"],
  [["in.arxml", "-o", "out.dbc", "--bus", "body"], "There is no bus body. The input has Body (CAN), Drive (CAN)"],
  [["in.arxml", "--to", "dbc"], "The result is 2 files (Body, Drive)"],
  [["in.arxml", "-o", "out.arxml", "--bus", "Body"], "--bus has no effect on arxml output"],
  [["in.arxml", "-o", "out.dbc", "--dbc-encoding", "utf-16"], '"utf-16" is no encoding for DBC'],
  [["bad.dbc", "-o", "out.arxml"], "bad.dbc:2: error: Expected"],
  [["gone.dbc", "-o", "out.arxml"], "gone.dbc: error: Cannot read the file"],
])("convert %j exits 2 and writes nothing", (args, message) => {
  const { arxml, list } = workspace({ "in.arxml": BUSES, "plain.arxml": simple("P"), "bad.dbc": "BU_: A\nBO_ x" });
  const { code, stderr } = arxml("convert", ...args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(list()).toHaveLength(3);
});

test("a format is chosen by its name or a file's, and sheets are no input", () => {
  expect(["dbc", "out/Body.YML"].map((name) => outputFormatOf(name).name)).toEqual(["dbc", "yaml"]);
  expect(() => outputFormatOf("out.pdf")).toThrow(RangeError);
  expect(["dbc", "Body.YML"].map((name) => inputFormatOf(name).name)).toEqual(["dbc", "yaml"]);
  expect(() => inputFormatOf("csv")).toThrow(RangeError);
  expect(inputFormatOf("-", Buffer.from('/* a */\r\n// b\r\nVERSION ""')).name).toBe("dbc");
  expect(() => inputFormatOf("matrix.csv", Buffer.from("a,b"))).toThrow("CSV can be written but not read");
});

test("--dbc-encoding is for inputs too", () => {
  const { arxml } = workspace({ "in.dbc": Buffer.from('BO_ 1 A: 8 X\nCM_ "\xd5\xfd\xb3\xa3";', "latin1") });
  expect(arxml("convert", "in.dbc", "--dbc-encoding", "GBK").stdout).toContain(">正常<");
});

test("--each changes extensions, and a folder without ARXML gives its other inputs", () => {
  const { arxml, list, read } = workspace({ "in/a/one.dbc": DBC, "in/two.DBC": DBC });
  expect(arxml("convert", "in", "--each", "-o", "out", "--release", "4.3.0").code).toBe(0);
  expect(list("out")).toEqual(["a", "a/one.arxml", "two.arxml"]);
  expect(read("out/two.arxml")).toContain("AUTOSAR_4-3-0.xsd");
  expect(arxml("convert", "out", "--each", "-o", "sheets", "--to", "xlsx").code).toBe(0);
  expect(list("sheets")).toEqual(["a", "a/one.xlsx", "two.xlsx"]);
});

test("other commands take DBC files, also from standard input, and several form one model", () => {
  const { arxml, run } = workspace({ "body.dbc": DBC, "left.dbc": "BO_ 1 A: 8 X", "again.dbc": DBC });
  expect(arxml("check", "body.dbc").code).toBe(0);
  expect(run(["find", "Climate", "--kind", "CAN-FRAME", "-"], DBC).stdout).toContain("/Body/Frames/Climate");
  const { stdout } = arxml("find", "*", "--kind", "CAN-CLUSTER", "body.dbc", "left.dbc", "again.dbc");
  expect(lines(stdout).map((line) => line.split(" ")[0])).toEqual([
    "/Body/Clusters/Body",
    "/left/Clusters/left",
    "/Body_2/Clusters/Body",
  ]);
});
