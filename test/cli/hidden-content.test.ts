// What loading has set aside: every command says so, and `check` and `find` see the references in it.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { input } from "../support/files.js";
import { arPackage, document, lines, named, signalRef, workspace } from "./support.js";

const sample = (name: string) => readFileSync(input(`edits/${name}.arxml`), "utf8");

describe("the warning that hides the most is printed", () => {
  // A lesser fault comes first, and another follows.
  const FAULTY = document(
    arPackage(
      "P",
      named("I-SIGNAL", "Speed", '<LENGTH acme="1">8</LENGTH><ACME-FLAG/>'),
      named("CAN-CLUSTR", "Body", "<BAUDRATE>1</BAUDRATE>"),
      named("APPLICATION-SW-COMPONENT-TYPE", "Heater"),
    ),
  );
  const WARNING =
    /^a\.arxml:5: warning: .*CAN-CLUSTR.* hides 3 elements \(.* 2 more faults in this file, hiding 1 more element\)$/m;

  test.each([
    ["info a.arxml", 0],
    ["info a.arxml --json", 0],
    ["find Speed a.arxml", 0],
    ["find Body a.arxml", 0],
    ["diff a.arxml clean.arxml", 1],
    ["diff clean.arxml a.arxml", 1],
    ["report a.arxml", 0],
    ["diagram a.arxml -o out", 0],
    ["generate rte a.arxml -o out", 0],
    ["generate ioc a.arxml -o out", 2],
    ["split a.arxml -o out", 0],
    ["convert a.arxml", 0],
    ["convert a.arxml --to yaml", 0],
    ["convert a.arxml --each -o out", 0],
    ["convert a.arxml --split-by-swc -o out", 0],
    ["convert a.arxml --to dbc", 2],
    ["convert a.arxml --to dbc --bus Body", 2],
    ["convert a.arxml --to csv", 2],
    ["convert a.arxml --each --to dbc -o out", 2],
  ])("by arxml %s", (line, code) => {
    const { arxml } = workspace({ "a.arxml": FAULTY, "clean.arxml": document(arPackage("P")) });
    expect(arxml(...line.split(" "))).toMatchObject({ code, stderr: expect.stringMatching(WARNING) });
  });

  test("by split, where it is why there is no package", () => {
    const { arxml } = workspace({ "a.arxml": document(named("AR-PACKAG", "P")) });
    const stderr = expect.stringMatching(/hides 2 elements\n.*no package to split off/);
    expect(arxml("split", "a.arxml", "-o", "out")).toMatchObject({ code: 2, stderr });
  });

  test("by check, among all the others", () => {
    const { stdout } = workspace({ "a.arxml": FAULTY }).arxml("check", "a.arxml", "--json");
    expect(JSON.parse(stdout).findings.flatMap(({ hiddenElements = [] }) => hiddenElements)).toEqual([1, 3]);
  });
});

describe("where files disagree", () => {
  const files = { "a.arxml": sample("disagree-a"), "b.arxml": sample("disagree-b") };

  test("that outweighs a fault which sets nothing aside", () => {
    const { arxml } = workspace({
      ...files,
      "b.arxml": files["b.arxml"].replace("AUTOSAR_00046", "xsd/AUTOSAR_00046"),
    });
    expect(arxml("info", ".").stderr).toMatch(/b\.arxml:16: warning: Files disagree.* 1 more fault /);
  });

  test("a merge that fails for it says so once", () => {
    const { code, stderr } = workspace(files).arxml("convert", ".");
    expect([code, stderr.match(/\w+: Files disagree/g)]).toEqual([2, ["error: Files disagree"]]);
  });
});

describe("hidden references", () => {
  const withLinks = (...links: string[]) =>
    document(
      arPackage(
        "P",
        named("SYSTEM-SIGNAL", "Left"),
        named("I-SIGNAL", "OnBus", `<LINKS>\n${links.join("\n")}</LINKS>`),
      ),
    );
  const referenceFindings = (files: Record<string, string>) =>
    JSON.parse(workspace(files).arxml("check", ...Object.keys(files), "--json").stdout).findings.filter(({ code }) =>
      code.includes("Reference"),
    );

  test("check reports the broken ones in foreign content, each at its line", () => {
    const links = [signalRef("/P/Left"), signalRef("/P/Lfet"), signalRef("/P/OnBus"), "<pinRef>/Pins/One</pinRef>"];
    expect(referenceFindings({ "a.arxml": withLinks(...links) })).toMatchObject([
      {
        code: "BrokenReference",
        severity: "error",
        line: 7,
        path: "/P/OnBus",
        target: "/P/Lfet",
        suggestion: "/P/Left",
      },
      { code: "WrongReferenceKind", severity: "error", line: 8 },
      { code: "BrokenReference", severity: "warning", line: 9, target: "/Pins/One" },
    ]);
  });

  test("check reports a broken one in a later file's own version", () => {
    const broken = sample("disagree-b").replace("/Cabin/Right", "/Cabin/Gone");
    expect(referenceFindings({ "a.arxml": sample("disagree-a"), "b.arxml": broken })).toMatchObject([
      { code: "BrokenReference", file: "b.arxml", line: 16, target: "/Cabin/Gone" },
    ]);
  });

  test("find --refs-to lists them, broken or not", () => {
    const { arxml } = workspace({
      "a.arxml": sample("disagree-a"),
      "b.arxml": sample("disagree-b"),
      "c.arxml": sample("reference-in-vendor-content"),
      "d.arxml": withLinks(signalRef("/P/Gone")),
    });
    const found = (pattern: string) =>
      lines(arxml("find", "--refs-to", pattern, "*.arxml").stdout).map((line) => line.replace(/ +/g, " "));
    expect(found("Right")).toEqual(["/Cabin/OnBus SYSTEM-SIGNAL-REF b.arxml:16 -> /Cabin/Right"]);
    expect(found("/Cabin/Left")).toEqual([
      "/Cabin/OnBus SYSTEM-SIGNAL-REF a.arxml:16 -> /Cabin/Left",
      "/Cabin/OnBus SOURCE-REF c.arxml:14 -> /Cabin/Left",
    ]);
    expect(found("Gone")).toEqual(["/P/OnBus SYSTEM-SIGNAL-REF d.arxml:6 -> /P/Gone"]);
  });
});

test("check, find and info follow a base that is its own package", () => {
  const base = "<SHORT-LABEL>here</SHORT-LABEL><BASE-IS-THIS-PACKAGE>true</BASE-IS-THIS-PACKAGE>";
  const text = document(
    arPackage(
      "P",
      named("SYSTEM-SIGNAL", "Left"),
      named("I-SIGNAL", "OnBus", signalRef("Left").replace(">", ' BASE="here">')),
    ),
  ).replace("<ELEMENTS>", `<REFERENCE-BASES><REFERENCE-BASE>${base}</REFERENCE-BASE></REFERENCE-BASES><ELEMENTS>`);
  const { arxml } = workspace({ "a.arxml": text });
  expect(arxml("check", "a.arxml")).toMatchObject({ code: 0, stdout: "" });
  expect(arxml("find", "--refs-to", "/P/Left", "a.arxml").stdout).toMatch(/^\/P\/OnBus .* -> \/P\/Left\n$/);
  expect(JSON.parse(arxml("info", "a.arxml", "--json").stdout).brokenReferences).toBe(0);
});
