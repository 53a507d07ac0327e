import { AutosarDataError } from "autosar-data-ts";
import { checkModel } from "autosar-data-ts/check";
import { readComponents } from "autosar-data-ts/generate";
import { exportObstacles, isProjectFile } from "autosar-data-ts/project";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findingsOf, load, PROJECT, storedProject } from "./support.js";

const [SWITCH, WINDOW, MOTOR] = ["swcs/Switch.yaml", "swcs/body/Window.yaml", "swcs/body/Motor.yaml"];

test("one run tells every fault once, with its file, its line and what was meant", () => {
  const texts = storedProject(
    [SWITCH, "timingEventMs", "timingEventsMs"],
    [WINDOW, "direction: requires", "direction: require"],
    [WINDOW, "operation: Age", "operation: Agee"],
    ["types/application.yaml", "compuMethodRef: HalfPercent", "compuMethodRef: HalfPercnet"],
    ["types/base.yaml", "bitLength: 16", "bitLength: many"],
    ["system.yaml", "to: left.Power", "to: lefd.Power"],
  );
  expect(findingsOf(texts)).toEqual([
    `${SWITCH}:11 UnknownKey timingEventMs`,
    `${WINDOW}:5 InvalidValue requires`,
    `${WINDOW}:17 CORE-022-CALL-UNKNOWN-OPERATION Age`,
    "system.yaml:11 CORE-040-UNKNOWN-TO-INSTANCE left",
    "types/application.yaml:9 CORE-010-APPLICATION-UNKNOWN-COMPU-METHOD HalfPercent",
    "types/base.yaml:3 CORE-002-BASETYPE-BITLENGTH",
  ]);
});

test.each([
  ["to: left.Power", "to: lefd.Power", "lefd.Power"],
  ["typeRef: Switch", "typeRef: Swich", "switch.Power"],
])("with %s as %s, a connector's end is still shown as written", (old, now, end) => {
  const { components } = readComponents(load(storedProject(["system.yaml", old, now])));
  const ends = [...components.values()].flatMap(({ connectors }) => connectors.flatMap(({ from, to }) => [from, to]));
  expect(ends.map(({ instance, port }) => `${instance?.split("/").at(-1)}.${port?.split("/").at(-1)}`)).toContain(end);
});

test("a file that cannot be read is told before the errors that follow from it", () => {
  const findings = findingsOf(storedProject(["types/units.yaml", "units:", "units: ]"]));
  expect(findings[0]).toBe("types/units.yaml:1 InvalidYaml");
  expect(findings.slice(1).join()).toContain("UNKNOWN-UNIT");
});

const SECOND_MODE_PORT = "  ports:\n    - { name: Other, direction: requires, interfaceRef: PowerIf }\n";

test.each([
  [PROJECT, "types/units.yaml", "types/unit.yaml", "9 IoErrorRead units.yaml"],
  [PROJECT, "interfaces/*.yaml", "ports/*.yaml", "12 NoMatchingFile"],
  [PROJECT, '"4.2"', "4.1.3", "2 InvalidValue"],
  [PROJECT, "  system: system.yaml\n", "", "5 MissingKey"],
  ["modes.yaml", "value: 1 }", "value: 1", "9 InvalidYaml"],
  ["modes.yaml", "name: ACC", 'name: "OFF"', "8 CORE-012-MDG-DUPLICATE-MODE"],
  ["system.yaml", "name: Top", "name: 2 tops", "5 InvalidValue"],
  ["system.yaml", "name: Top", "name: Top\n    name: Other", "6 DuplicateKey"],
  ["system.yaml", "name: Top", "name: DoorSystem", "4 CORE-005-DUPLICATE-ARXML-PATH"],
  ["system.yaml", "layout.yaml", "other.yaml", "3 ConflictingKeys"],
  ["system.yaml", "name: left", "name: switch", "8 CORE-001-INSTANCE-DUPLICATE"],
  [WINDOW, "interfaceRef", "interface", "5 UnknownKey interfaceRef"],
  ["zone.yaml", "name: motor", "name: Motor", "10 CORE-005-DUPLICATE-ARXML-PATH"],
  ["layout.yaml", "swc: Apps", "swc: App", "3 CORE-005-DEFAULT-NOT-ALLOWED Apps"],
  ["types/base.yaml", "name: s16", "name: u8", "3 CORE-002-BASETYPE-DUPLICATE"],
  ["types/implementation.yaml", "name: Ticks", "name: u8", "3 CORE-001-DATATYPE-DUPLICATE"],
  ["types/implementation.yaml", ", length: 4", "", "4 CORE-010-ARRAY-MISSING-LENGTH"],
  ["types/implementation.yaml", "name: code", "name: trace", "8 CORE-010-STRUCT-DUPLICATE-FIELD"],
  ["types/implementation.yaml", "length: 4", "length: 0", "4 CORE-010-ARRAY-LENGTH"],
  ["types/application.yaml", "Ref: Record", "Ref: u8", "12 CORE-010-APPLICATION-UNKNOWN-IMPLEMENTATION"],
  ["types/compu.yaml", "physMin: 0", "physMin: 91", "2 CORE-010-COMPU-RANGE"],
  ["interfaces/PowerIf.yaml", "modeSwitch", "clientServer", "4 CORE-010-CS-MODE-GROUP-REF"],
  ["interfaces/MotorIf.yaml", "code: 2", "code: 3", "9 RenamedError"],
  [WINDOW, "Apps/Body", "Apps/Bodyy", "3 CORE-005-EXPLICIT-PACKAGE-NOT-ALLOWED Apps/Body"],
  [WINDOW, "name: Close", "name: Follow", "18 CORE-020-RUNNABLE-DUPLICATE"],
  [WINDOW, "mode: ACC", "mode: ACCC", "12 CORE-029-MODE-CONDITION-UNKNOWN-MODE ACC"],
  [WINDOW, "port: Power", "port: Motor", "12 CORE-029-MODE-CONDITION-INTERFACE-TYPE"],
  [WINDOW, "timingEventMs: 1000", "initEvent: true", "19 CORE-029-MODE-CONDITION-INIT-EVENT-UNSUPPORTED"],
  [WINDOW, "modeGroupRef: Power", "modeGroupRef: Powr", "19 CORE-029-MODE-CONDITION-UNKNOWN-MODE-GROUP Power"],
  [WINDOW, "  ports:\n", SECOND_MODE_PORT, "20 CORE-029-MODE-CONDITION-PORT-AMBIGUOUS"],
  [
    SWITCH,
    "name: Poll,",
    "name: Poll, modeCondition: { modeGroupRef: Power, mode: ON },",
    "11 CORE-029-MODE-CONDITION-PORT-UNKNOWN",
  ],
  [SWITCH, ", queueLength: 4", "", "7 CORE-025-COMSPEC-QUEUED-MISSING-QUEUE-LENGTH"],
  [SWITCH, "mode: implicit", "mode: implicit, initValue: 1", "5 CORE-025-SR-COMSPEC-INITVALUE-DIRECTION"],
  [SWITCH, "callMode: asynchronous", "mode: explicit", "8 CORE-025-CS-COMSPEC-MODE"],
  [SWITCH, "operation: Age", "operation: Age, timeoutMs: 1", "10 CORE-022-CALL-ASYNC-TIMEOUT"],
  [MOTOR, "error: E_BLOCKED", "error: E_BLOKED", "12 CORE-026-RAISE-UNKNOWN-ERROR E_BLOCKED"],
  [MOTOR, "operation: Move, error", "operation: Age, error", "12 CORE-026-RAISE-UNBOUND-OPERATION"],
  [MOTOR, "*served", "*unknown", "7 InvalidYaml"],
])("%s with %j as %j gives line %s", (file, old, now, finding) => {
  expect(findingsOf(storedProject([file, old, now]))).toContain(`${file}:${finding}`);
});

test("warnings do not stand in the way of an export, and a rule's errors do", () => {
  const unconnected = load(storedProject(["system.yaml", "      - { from: switch.Power, to: left.Power }\n", ""]));
  expect(checkModel(unconnected, { rules: true }).map(({ severity }) => severity)).toContain("warning");
  expect(exportObstacles(unconnected)).toEqual([]);
  const beyond = load(storedProject(["types/application.yaml", "0xC8", "256"]));
  expect(exportObstacles(beyond).map(({ code }) => code)).toEqual(["CORE-011-CONSTRAINT-OUT-OF-RANGE"]);
});

test("an instance that has lost its name to another still has its ports judged", () => {
  const twin = "      - { name: left, typeRef: Switch }\n      - { name: switch,";
  const findings = checkModel(load(storedProject(["system.yaml", "      - { name: switch,", twin])), { rules: true });
  const codes = findings.map(({ code }) => code);
  expect(codes).toContain("CORE-001-INSTANCE-DUPLICATE");
  // The connectors name left.Power only as their end.
  expect(codes).toContain("CORE-046-MS-PROVIDES-NO-OUTGOING");
  expect(codes.filter((code) => code.startsWith("CORE-040"))).toEqual([]);
});

test("the warning for one mode group does not hide the error of another", () => {
  const bare = "  - { name: Early, initialMode: A, modes: [A] }\n";
  const texts = storedProject(["modes.yaml", ", value: 1", ""]);
  const errors = exportObstacles(load({ ...texts, "modes.yaml": texts["modes.yaml"] + bare }));
  expect(errors.map(({ code }) => code)).toEqual(["CORE-012-MDG-EXPLICIT-ORDER-MODE-VALUE"]);
});

test("a repeated mode condition is a warning", () => {
  const findings = checkModel(load(storedProject([WINDOW, "mode: ACC", "mode: ON"])), { rules: true });
  expect(findings).toMatchObject([{ code: "CORE-029-MODE-CONDITION-DUPLICATE", severity: "warning", line: 13 }]);
});

test("modes without values are numbered, with a warning", () => {
  const model = load({
    ...storedProject(),
    "modes.yaml": "modeDeclarationGroups: [{ name: Power, initialMode: OFF, modes: [OFF, ACC, ON] }]",
  });
  expect(checkModel(model, { rules: true }).map(({ severity }) => severity)).toEqual(["warning"]);
  expect(String(model.getElementByPath("/Door/Modes/Power/ON")?.getSubElement("VALUE")?.characterData)).toBe("2");
});

test("aliases that multiply are refused", () => {
  const levels = Array.from({ length: 40 }, (_, level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}]`);
  const wide = `units: [{ name: U, description: &d ${"x".repeat(100_000)} }${", { name: U, description: *d }".repeat(999)}]`;
  for (const text of [`l0: &l0 x\n${levels.join("\n")}`, wide]) {
    expect(findingsOf({ ...storedProject(), "types/units.yaml": text }).join()).toMatch(/units.yaml:\d+ TooLarge/);
  }
});

test("a project file that cannot be read is an error with its place", () => {
  expect(() => load({ [PROJECT]: "autosar:\n\t- a" })).toThrow(expect.objectContaining({ file: PROJECT, line: 2 }));
});

test("byte-order marks, UTF-16 and Windows line ends change nothing", () => {
  const texts = Object.entries(storedProject());
  for (const encoding of ["utf8", "utf16le"] as const) {
    const files = texts.map(
      ([name, text]) => [name, Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, encoding)] as const,
    );
    expect(String(load(Object.fromEntries(files)))).toBe(String(load(storedProject())));
    expect(files.filter(([, bytes]) => isProjectFile("any.yaml", bytes)).map(([name]) => name)).toEqual([PROJECT]);
  }
});

test("after any one word is changed, a project has an error with a place, or exports soundly", () => {
  const texts = storedProject();
  const words = Object.entries(texts).flatMap(([file, text]) =>
    [...text.matchAll(/[\w.]+/g)].map((match) => ({ file, match })),
  );
  const others = fc.oneof(
    fc.constantFrom("", "[]", "{}", "-1", "0", "1e400", "__proto__", "constructor", "a/b"),
    fc.constantFrom(...words.map(({ match }) => match[0])),
  );
  const property = fc.property(fc.constantFrom(...words), others, ({ file, match }, other) => {
    const text = match.input.slice(0, match.index) + other + match.input.slice(match.index + match[0].length);
    try {
      using model = load({ ...texts, [file]: text });
      const errors = exportObstacles(model);
      expect(errors.filter(({ file = "", line }) => !(file in texts && line))).toEqual([]);
      if (errors.length > 0) return;
      expect(model.problems.filter(({ code }) => !/^CORE-|^RenamedError/.test(code))).toEqual([]);
      expect(model.checkReferences()).toEqual([]);
    } catch (error) {
      if (!(error instanceof AutosarDataError && error.file === PROJECT && file === PROJECT)) throw error;
    }
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});
