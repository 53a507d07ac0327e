import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { document, lines, named, signalRef, workspace } from "../cli/support.js";
import { corpus, describeCorpus, repository } from "../support/files.js";
import { modeGroup, requires, sampleText, tag } from "./sample.js";

const untidy = sampleText({ heaterPort: requires("Spare", "TempIf"), more: [modeGroup("Unused")] });
const codesIn = (json: string) => (JSON.parse(json).findings as { code: string }[]).map(({ code }) => code).sort();

test("--rules adds the design rules, and a plain check leaves them out", () => {
  const { arxml } = workspace({ "cabin.arxml": untidy, "clean.arxml": sampleText() });
  expect(arxml("check", "cabin.arxml").code).toBe(0);
  expect(arxml("check", "clean.arxml", "--rules").code).toBe(0);
  const { code, stdout } = arxml("check", "cabin.arxml", "--rules");
  const line = untidy.split("\n").findIndex((text) => text.includes(">Spare<")) + 1;
  expect(code).toBe(1);
  expect(lines(stdout)[0]).toBe(
    `cabin.arxml:${line}: warning: No runnable uses the port Heater.Spare [CORE-047-SR-REQUIRES-DECLARED-UNUSED]`,
  );
});

test("a reference may start at the default reference base", () => {
  const base = `${tag("SHORT-LABEL", "Here") + tag("IS-DEFAULT", "true")}<PACKAGE-REF DEST="AR-PACKAGE">/P</PACKAGE-REF>`;
  const signals = ["Speed", "Lost", "ToSpeed"].map((target) => named("I-SIGNAL", `To${target}`, signalRef(target)));
  const content =
    tag("REFERENCE-BASES", tag("REFERENCE-BASE", base)) + tag("ELEMENTS", named("SYSTEM-SIGNAL", "Speed"), ...signals);
  const { stdout } = workspace({ "a.arxml": document(named("AR-PACKAGE", "P", content)) }).arxml(
    "check",
    "a.arxml",
    "--json",
  );
  expect(JSON.parse(stdout).findings).toMatchObject([
    { code: "BrokenReference", path: "/P/ToLost" },
    { code: "WrongReferenceKind", path: "/P/ToToSpeed" },
  ]);
});

describe("--profile", () => {
  const check = (profile: string, files = {}) =>
    workspace({ "cabin.arxml": untidy, "team/p.yaml": profile, ...files }).arxml(
      "check",
      "cabin.arxml",
      "--profile",
      "team/p.yaml",
      "--json",
    );
  const head = "profile: { name: Team }\n";
  const extension = `${head}extensions: [{ module: own.mjs }]`;

  test("reads the stored profile of version 1", () => {
    const profile = join(repository, "test/rules/stored/profile-1.yaml");
    const { stdout } = workspace({ "cabin.arxml": untidy }).arxml(
      "check",
      "cabin.arxml",
      "--profile",
      profile,
      "--json",
    );
    expect(codesIn(stdout)).toEqual(["CORE-014-MDG-DECLARED-UNUSED", "CORE-041-SR-REQUIRES-NO-INCOMING", "TEAM-001"]);
    expect(JSON.parse(stdout).findings[0]).toMatchObject({
      severity: "warning",
      path: "/P/Heater/Spare",
      file: "cabin.arxml",
    });
  });

  test("runs only the extensions if asked, from CommonJS too", () => {
    const own =
      'module.exports = { one: { code: "X-1", check: ({ report }) => report({ path: "/P" }, "Seen") }, help() {} };';
    const profile = "\ufeffprofile: { name: T, mode: extensions-only }\nextensions: [{ module: own.cjs }]";
    const { code, stdout } = check(profile, { "team/own.cjs": own });
    expect([code, codesIn(stdout)]).toEqual([1, ["X-1"]]);
  });

  test("lists an info without failing", () => {
    const own = 'export const one = { code: "X-1", severity: "info", check: (c) => c.report({ path: "/P" }, "Seen") };';
    const profile = "profile: { name: T, mode: extensions-only }\nextensions: [{ module: own.mjs }]";
    const { code, stdout } = check(profile, { "team/own.mjs": own });
    expect([code, JSON.parse(stdout).findings]).toMatchObject([0, [{ code: "X-1", severity: "info" }]]);
  });

  test.each([
    [
      `${head}extensions:\n  - module: rules.naming\n    rules: [a]`,
      "",
      /p\.yaml:3: error: The extension rules\.naming is a Python module.*JavaScript/,
    ],
    [`${head}rules:\n  disable: [CORE-099]`, "", /p\.yaml:3: error: There is no rule CORE-099/],
    [`${head}rules:\n  disabel: []`, "", /p\.yaml:3: .*Did you mean disable\?/],
    ["profile: { name: T, version: 2, later: 1 }", "", /has version 2/],
    ["rules: {}", "", /needs a name/],
    [`${head}extensions: [{ module: lost.js }]`, "", /Cannot load lost\.js: there is no such file/],
    [extension, "export const = 1", /Cannot load own\.mjs/],
    [extension, "export const a = { check() {} }", /a in own\.mjs is not a rule/],
    [extension, 'export default { code: "CORE-001", check() {} }', /belongs to another rule/],
    [extension, 'export default { code: "X", check() { throw new Error("oops"); } }', /The rule X failed: oops/],
    [extension, 'export default { code: "X", async check() {} }', /The rule X failed: check must not be async/],
  ])("refuses %j with %j", (profile, own, message) => {
    const { code, stdout, stderr } = check(profile, { "team/own.mjs": own });
    expect([code, stdout, lines(stderr).length]).toEqual([2, "", 1]);
    expect(stderr).toMatch(message);
  });
});

describeCorpus("real component projects", () => {
  // Each finding was compared with its file. The labels are model-labelled.
  test.each([
    ["cogu-autosar/examples/template/generated", []],
    ["girishchandranc-autosarfactory/Examples", []],
    ["ebroecker-canmatrix/tests/files/arxml/ARXMLContainerTest.arxml", []],
    // It refers to /AUTOSAR_Platform1, which no file has.
    ["melodypapa-py-armodel/tests/integration_tests", ["CORE-010"]],
    // The composition has no connector.
    ["LeanMeatFlossPwshToolsSet-ArxmlAutomation", ["CORE-041", "CORE-044"]],
    // Three connectors name the wrong instance, which leaves the right one unconnected.
    ["mephen-af_rte_generator_mephen/rte_generator/test_example/many_one_ioc/swc", ["CORE-040", "CORE-041"]],
  ])("%s", (path, families) => {
    const { stdout } = workspace().arxml("check", join(corpus ?? "", path), "--rules", "--json");
    expect([...new Set(codesIn(stdout).flatMap((code) => /^CORE-\d+/.exec(code)?.[0] ?? []))]).toEqual(families);
  });
});
