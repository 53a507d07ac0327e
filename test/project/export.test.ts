import { readFileSync } from "node:fs";
import { AutosarModel, AutosarVersion } from "autosar-data-ts";
import { checkModel } from "autosar-data-ts/check";
import { diffModels, formatDiff } from "autosar-data-ts/diff";
import { dump, load as parse } from "js-yaml";
import { describe, expect, test } from "vitest";
import { load, storedProject } from "./support.js";

const textOf = (model: AutosarModel) => model.files[0]?.serialize() ?? "";
const sample = load(storedProject());

/** The texts of the elements of a kind, below a path. */
function values(path: string, kind: string, model = sample): string[] {
  const found = model.getElementByPath(path)?.findAll(kind) ?? [];
  return found.map((element) => String(element.characterData));
}

test("the stored project passes every rule, and still means its stored export", () => {
  expect(checkModel(sample, { rules: true })).toEqual([]);
  const stored = new AutosarModel();
  stored.loadBuffer(readFileSync(new URL("stored/version-1.arxml", import.meta.url)), "stored.arxml", true);
  expect(diffModels(stored, sample)).toEqual([]);
});

const RELEASES = Object.values(AutosarVersion).filter(
  (release): release is AutosarVersion =>
    release instanceof AutosarVersion &&
    release !== AutosarVersion.LATEST &&
    Number(release) >= Number(AutosarVersion.from("4.2.2")),
);

test("every release from 4.2.2 on gets the same content, which loads strictly with no broken reference", () => {
  expect(RELEASES.length).toBeGreaterThan(10);
  const body = (text: string) => text.slice(text.indexOf("<AR-PACKAGES>"));
  for (const release of RELEASES) {
    const text = textOf(load(storedProject(), { release }));
    const model = new AutosarModel();
    const [file] = model.loadBuffer(text, "out.arxml", true);
    expect(Number(file.version)).toBe(Number(release));
    expect(model.checkReferences()).toEqual([]);
    expect(body(text)).toBe(body(textOf(sample)));
  }
});

test("the order of keys and of unordered lists does not show", () => {
  const ORDERED = ["fields", "arguments", "modes"];
  const reversed = (value: unknown, key = ""): unknown => {
    if (Array.isArray(value))
      return (ORDERED.includes(key) ? value : [...value].reverse()).map((item) => reversed(item));
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(
      Object.entries(value)
        .map(([name, inner]) => [name, reversed(inner, name)])
        .reverse(),
    );
  };
  // A plain YAML reader would round this number, and knows no merge key.
  const texts = storedProject(
    ["types/application.yaml", "18446744073709551615", "9"],
    ["swcs/body/Motor.yaml", "<<: *served", "direction: provides"],
  );
  const turned = Object.fromEntries(
    Object.entries(texts)
      .map(([name, text]) => [name, dump(reversed(parse(text)))])
      .reverse(),
  );
  expect(textOf(load(turned))).toBe(textOf(load(texts)));
});

describe("the export has", () => {
  const window = "/Door/Apps/Body/Window/IB_Window";

  test("base types, and a mapping for each application type", () => {
    expect(values("/Door/ImplementationDataTypes/Byte", "BASE-TYPE-REF")).toEqual(["/Door/BaseTypes/u8"]);
    const set = "/Door/ApplicationDataTypes/DataTypeMappings";
    expect(values(window, "DATA-TYPE-MAPPING-REF")).toEqual([set]);
    const [from, to] = [values(set, "APPLICATION-DATA-TYPE-REF"), values(set, "IMPLEMENTATION-DATA-TYPE-REF")];
    const pairs = from.map((path, index) => [path, to[index]].map((whole) => whole?.split("/").at(-1)).join(" "));
    expect(pairs).toEqual([
      "Fault Record",
      "Position Byte",
      "Request Byte",
      "Trace_App Trace",
      "Uptime Ticks",
      "s16_App s16",
      "u8_App u8",
    ]);
    expect(sample.getElementByPath("/Door/ApplicationDataTypes/Fault")?.elementName).toBe(
      "APPLICATION-RECORD-DATA-TYPE",
    );
  });

  test("descriptions, timeouts, symbols and raised errors", () => {
    expect(values("/Door/ApplicationDataTypes/Position", "L-2")).toEqual([
      'How far the window is open: <0 is "shut" & more\nis open.',
    ]);
    expect(values(`${window}/Follow`, "TIMEOUT")).toEqual(["0.05", "0.005"]);
    expect(values("/Door/Apps/Switch", "SYMBOL")).toEqual(["Log", "Poll", "Switch_Start"]);
    expect(values("/Shared/Drivers/Motor/IB_Motor/Move", "SD")).toEqual(["E_BLOCKED"]);
  });

  test("the modes that a condition does not list as disabled, with their port", () => {
    expect(values(`${window}/TE_Follow`, "TARGET-MODE-DECLARATION-REF")).toEqual(["/Door/Modes/Power/OFF"]);
    expect(values(`${window}/TE_Follow`, "CONTEXT-PORT-REF")).toEqual(["/Door/Apps/Body/Window/Power"]);
    expect(values(`${window}/TE_Learn`, "TARGET-MODE-DECLARATION-REF")).toEqual([
      "/Door/Modes/Power/ACC",
      "/Door/Modes/Power/OFF",
    ]);
  });

  test("raw limits, and every digit of a large number", () => {
    const method = "/Door/CompuMethods/HalfPercent";
    expect([...values(method, "LOWER-LIMIT"), ...values(method, "UPPER-LIMIT")]).toEqual(["20", "200"]);
    expect(textOf(sample)).toContain(">18446744073709551615<");
  });

  test("the packages of a layout in the announcement's spelling", () => {
    const layout = "packages: { dataTypes: /Ecu/Types, interfaces: /Ecu/Ifs, swcs: /Ecu/Swcs, composition: /Ecu/Top }";
    const texts = storedProject(
      ["autosar.project.yaml", "  packageLayoutRef: layout.yaml\n", ""],
      ["swcs/body/Window.yaml", "  package: Apps/Body\n", ""],
    );
    for (const text of [layout, `packageLayout:\n  ${layout}`]) {
      const model = load({ ...texts, "layout.yaml": text });
      expect(checkModel(model, { rules: true })).toEqual([]);
      const paths = ["Types/u8", "Types/u8_2", "Types/Position", "Ifs/PowerIf", "Swcs/Window", "Top/Zone", "Top/Top"];
      expect(paths.filter((path) => !model.getElementByPath(`/Ecu/${path}`))).toEqual([]);
    }
  });

  test("generated names that are free and short enough", () => {
    const long = "R".repeat(128);
    const model = load(
      storedProject(
        ["swcs/Switch.yaml", "name: Log", `name: ${long}`],
        ["swcs/Switch.yaml", "name: Start", "name: TE_Poll"],
      ),
    );
    expect(checkModel(model)).toEqual([]);
    expect(model.getElementByPath("/Door/Apps/Switch/IB_Switch/TE_Poll_2")?.elementName).toBe("TIMING-EVENT");
  });
});

test("locations point into the YAML, also in a copy of the model", () => {
  for (const model of [sample, sample.duplicate()]) {
    const at = (path: string) => model.getElementByPath(path)?.locations;
    expect(at("/Door/ApplicationDataTypes/Request")).toEqual([{ file: "types/application.yaml", line: 10 }]);
    expect(at("/Door/Apps/Body/Window/IB_Window/Follow/SCP_Motor_Age")).toEqual([
      { file: "swcs/body/Window.yaml", line: 17 },
    ]);
    expect(at("/Door/System/Top/Conn_1")).toEqual([{ file: "system.yaml", line: 12 }]);
    const files = new Set([...model.elementsDfs].map(([, element]) => element.locations[0]?.file));
    expect(files).toEqual(new Set(Object.keys(storedProject()).filter((name) => name !== "layout.yaml")));
  }
});

test("a diff of two projects shows one more connector, and not the new numbers of the rest", () => {
  const fewer = load(storedProject(["system.yaml", "      - { from: left.Faults, to: switch.Faults }\n", ""]));
  const changes = diffModels(fewer, load(storedProject()));
  expect(changes).toMatchObject([{ type: "added", newValue: "left.Faults -> switch.Faults" }]);
  expect(formatDiff(changes)).toContain("/Conn_1 (ASSEMBLY-SW-CONNECTOR): left.Faults -> switch.Faults");
});
