import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Dictionary } from "../../ts/check/dictionary.js";
import { input } from "../support/files.js";
import { arPackage, document, lines, named, signalRef, simple, workspace } from "./support.js";

function findingsIn(...elements: string[]) {
  const targets = [named("SYSTEM-SIGNAL", "VehicleSpeed"), named("SYSTEM-SIGNAL", "Door1"), named("UNIT", "Kelvin")];
  const { arxml } = workspace({
    "a.arxml": document(arPackage("Bus", ...elements) + arPackage("Signals", ...targets)),
  });
  return JSON.parse(arxml("check", "a.arxml", "--json").stdout).findings as Record<string, unknown>[];
}

test("a sound file gives exit 0 and no result", () => {
  expect(workspace().arxml("check", input("clean.arxml"))).toMatchObject({ code: 0, stdout: "" });
});

describe("one run", () => {
  const files = {
    "a.arxml": document(arPackage("P", named("I-SIGNAL", "S", `<LENGTH>8</LENGTH>${signalRef("/Gone/X")}`))),
    "b c.arxml": document(arPackage("P", named("I-SIGNAL", "S", "<LENGTH>9</LENGTH>"), "<I-SIGNL/>")),
  };

  test("lists all kinds of fault by file and line", () => {
    const { code, stdout, stderr } = workspace(files).arxml("check", ".");
    expect(lines(stdout)).toEqual([
      "a.arxml:4: error: SYSTEM-SIGNAL-REF points to /Gone/X, which does not exist",
      expect.stringMatching(/^b c.arxml:4: warning: Files disagree on LENGTH/),
      expect.stringMatching(/^b c.arxml:5: warning: .*I-SIGNL.*\. Did you mean I-SIGNAL\?$/),
    ]);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/No input has \/Gone .*1 error and 2 warnings in 2 files/s),
    ]);
  });

  test("writes SARIF with relative URIs", () => {
    const { arxml, folder } = workspace(files);
    const { version, runs } = JSON.parse(arxml("check", folder, "--format", "sarif").stdout);
    const result = runs[0].results[2];
    expect([version, runs[0].tool.driver.rules[result.ruleIndex].id]).toEqual(["2.1.0", result.ruleId]);
    expect(result).toMatchObject({
      level: "warning",
      message: { text: expect.stringContaining("Did you mean I-SIGNAL?") },
      locations: [{ physicalLocation: { artifactLocation: { uri: "b%20c.arxml" }, region: { startLine: 5 } } }],
    });
  });

  test("goes on after a file that cannot be read, and exits 2", () => {
    const { code, stdout } = workspace({ "0.arxml": simple("A").slice(0, -20), ...files }).arxml(
      "check",
      ".",
      "--json",
    );
    const places = JSON.parse(stdout).findings.map(({ file }: { file: string }) => file);
    expect([code, places]).toEqual([2, ["0.arxml", "a.arxml", "b c.arxml", "b c.arxml"]]);
  });
});

describe("suggestions", () => {
  test("for names and values come from what the schema allows in that place", () => {
    const findings = findingsIn(
      named("I-SIGNAL", "A", "<LENGHT>8</LENGHT>"),
      '<I-SIGNAL UUDI="1"><SHORT-NAME>B</SHORT-NAME></I-SIGNAL>',
      named("I-SIGNAL", "C", "<DATA-TYPE-POLICY>\nlegacy\n</DATA-TYPE-POLICY>"),
      named("I-SIGNAL", "D", '<DESC><L-2 L="FOR_ALL">x</L-2></DESC>'),
      "<I-SIGNALS/>",
      named("I-SIGNAL", "E", "<I-SIGNL/>"),
    ).filter(({ code }) => code !== "RequiredAttributeMissing");
    const expected = ["LENGTH", "UUID", "LEGACY", "FOR-ALL", "I-SIGNAL", undefined];
    expect(findings.map(({ suggestion }) => suggestion)).toEqual(expected);
  });

  test("for references name a path of the right kind, or none", () => {
    const cases = {
      "/Signals/VehicelSpeed": "/Signals/VehicleSpeed",
      "/signal/vehiclespeed": "/Signals/VehicleSpeed",
      "Signals/Door1": "/Signals/Door1",
      "/Moved/Away/Door1": "/Signals/Door1",
      "/Signals/Door2": undefined,
      "/Signals/Kelvn": undefined,
      "/Signals/Other": undefined,
    };
    const findings = findingsIn(...Object.keys(cases).map((path, n) => named("I-SIGNAL", `S${n}`, signalRef(path))));
    expect(findings.map(({ target, suggestion }) => [target, suggestion])).toEqual(Object.entries(cases));
  });

  test("a target of the wrong kind, a path like a number and an empty one are described as they are", () => {
    const references = ["/Signals/Kelvin", "0x10", ""].map((path, n) => named("I-SIGNAL", `S${n}`, signalRef(path)));
    const errors = findingsIn(...references).filter(({ severity }) => severity === "error");
    expect(errors.map(({ message }) => message)).toEqual([
      "SYSTEM-SIGNAL-REF points to the UNIT /Signals/Kelvin, but its DEST is SYSTEM-SIGNAL",
      "SYSTEM-SIGNAL-REF points to 0x10, which does not exist",
      "SYSTEM-SIGNAL-REF is empty",
    ]);
  });

  test("the dictionary finds a word after any one slip, and after two that are apart", () => {
    const letters = fc.constantFrom(..."abcdefgh");
    const word = fc.string({ unit: letters, minLength: 10, maxLength: 16 });
    const slip = fc.tuple(fc.nat(), fc.constantFrom("add", "drop", "change", "swap"));
    const apply = (text: string, at: number, kind: string) => {
      const [a, b] = [text.charAt(at), text.charAt(at + 1)];
      return text.slice(0, at) + { add: `x${a}${b}`, drop: b, change: `x${b}`, swap: b + a }[kind] + text.slice(at + 2);
    };
    const property = fc.property(word, slip, slip, (right, [first, firstKind], [second, secondKind]) => {
      const dictionary = new Dictionary([right, `${right}yyyyy`, `yyyyy${right}`, "a"]);
      const late = first % right.length;
      const once = apply(right, late, firstKind);
      expect(dictionary.closest(once)).toEqual([right]);
      if (late >= 2) expect(dictionary.closest(apply(once, second % (late - 1), secondKind))).toEqual([right]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
