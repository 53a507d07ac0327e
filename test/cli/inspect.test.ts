import { expect, test } from "vitest";
import { arPackage, document, lines, named, signalRef, workspace } from "./support.js";

const files = {
  "a.arxml": document(arPackage("Signals", named("SYSTEM-SIGNAL", "Speed"), named("SYSTEM-SIGNAL", "Door"))),
  "b.arxml": document(
    arPackage(
      "Bus",
      named("I-SIGNAL", "Speed", `<LENGTH>8</LENGTH>${signalRef("/Signals/Speed")}`),
      named("I-SIGNAL", "Lost", signalRef("/Signals/Gone")),
      named("I-SIGNAL", "Spare"),
    ),
    "AUTOSAR_00051.xsd",
  ),
};

test("info counts what the files hold together", () => {
  const { arxml } = workspace(files);
  expect(JSON.parse(arxml("info", ".", "--json").stdout)).toEqual({
    files: [
      { file: "a.arxml", release: "AUTOSAR 4.5.0" },
      { file: "b.arxml", release: "AUTOSAR R22-11" },
    ],
    elements: 21,
    identifiables: 7,
    brokenReferences: 1,
    packages: [
      { path: "/Signals", elements: 2 },
      { path: "/Bus", elements: 3 },
    ],
    kinds: [
      { kind: "I-SIGNAL", count: 3 },
      { kind: "SYSTEM-SIGNAL", count: 2 },
    ],
  });
  expect(arxml("info", ".").stdout).toMatch(/\/Bus +3 elements.*I-SIGNAL +3.*1 broken reference\n$/s);
});

test.each([
  [["/Signals/*"], ["/Signals/Speed SYSTEM-SIGNAL a.arxml:4", "/Signals/Door SYSTEM-SIGNAL a.arxml:5"]],
  [["Sp*d"], ["/Signals/Speed SYSTEM-SIGNAL a.arxml:4", "/Bus/Speed I-SIGNAL b.arxml:4"]],
  [["Speed", "--kind", "i-signal"], ["/Bus/Speed I-SIGNAL b.arxml:4"]],
  [["/Bus/**", "--kind", "LENGTH"], ["/Bus/Speed LENGTH b.arxml:4"]],
  [["--refs-to", "/Signals/Speed"], ["/Bus/Speed SYSTEM-SIGNAL-REF b.arxml:4 -> /Signals/Speed"]],
  [["--refs-to", "G*"], ["/Bus/Lost SYSTEM-SIGNAL-REF b.arxml:5 -> /Signals/Gone"]],
  [["/Speed"], []],
])("find %j", (args, expected) => {
  const { code, stdout } = workspace(files).arxml("find", ...args, ".");
  expect([code, lines(stdout.replace(/ +/g, " "))]).toEqual([0, expected]);
});

test("find names a match that differs only in case", () => {
  expect(workspace(files).arxml("find", "door", ".").stderr).toContain("Case matters: there is /Signals/Door");
});

test("find prints JSON, and refuses a kind that does not exist", () => {
  const { arxml } = workspace(files);
  const door = { path: "/Signals/Door", kind: "SYSTEM-SIGNAL", file: "a.arxml", line: 5 };
  expect(JSON.parse(arxml("find", "Door", ".", "--json").stdout)).toEqual([door]);
  const { code, stderr } = arxml("find", "*", ".", "--kind", "SIGNL");
  expect([code, stderr]).toEqual([2, expect.stringContaining('no kind of element "SIGNL"')]);
});
