import { readFileSync } from "node:fs";
import type { AutosarModel } from "autosar-data-ts";
import { readComponents } from "autosar-data-ts/generate";
import { createReport, listDiagrams } from "autosar-data-ts/report";
import { expect, test } from "vitest";
import { simple } from "../cli/support.js";
import { modelOf, named, port, ref, tag, typed, variable } from "../generate/arxml.js";
import { load } from "../loading/samples.js";
import { input } from "../support/files.js";

async function tablesOf(model: AutosarModel): Promise<Record<string, unknown[][]>> {
  const { sections } = JSON.parse(await createReport(model, { format: "json" }));
  const tables: { title: string; rows: unknown[][] }[] = sections.flatMap(({ tables }: { tables: [] }) => tables);
  return Object.fromEntries(tables.map(({ title, rows }) => [title, rows]));
}

test("adaptive components, interfaces and types are counted and described", async () => {
  const model = load(readFileSync(input("generate/adaptive.arxml")));
  const tables = await tablesOf(model);
  expect(Object.fromEntries(tables.Counts ?? [])).toMatchObject({
    Components: "1",
    Interfaces: "1",
    "Data types": "1",
  });
  expect(tables["Component types"]).toEqual([["Radio", "adaptive application", "/P", ""]]);
  expect(tables["Port interfaces"]).toEqual([["Tuning", "service", [], ["Radio.Tuner"], [], ""]]);
  expect(tables).not.toHaveProperty("Passed over");
  expect(readComponents(model).components.size).toBe(0);
});

test("a service shows its members, and its ports need no connector", async () => {
  const argument = typed("ARGUMENT-DATA-PROTOTYPE", "to", "Hertz", tag("DIRECTION", "IN"));
  const type = ref("TYPE-TREF", "ADAPTIVE-APPLICATION-SW-COMPONENT-TYPE", "Radio");
  const members = [
    tag("EVENTS", variable("Found", "Hertz")),
    tag("FIELDS", typed("FIELD", "Band", "Kind", tag("HAS-GETTER", "true") + tag("HAS-NOTIFIER", "true"))),
    tag(
      "METHODS",
      named("CLIENT-SERVER-OPERATION", "Seek", tag("ARGUMENTS", argument) + tag("FIRE-AND-FORGET", "true")),
    ),
  ];
  const model = load(
    modelOf(
      named("SERVICE-INTERFACE", "Tuning", members.join("")),
      named("PERSISTENCY-FILE-STORAGE-INTERFACE", "Stations"),
      named("ADAPTIVE-APPLICATION-SW-COMPONENT-TYPE", "Radio", tag("PORTS", port("R", "Tuner", "Tuning"))),
      named("COMPOSITION-SW-COMPONENT-TYPE", "Top", tag("COMPONENTS", named("SW-COMPONENT-PROTOTYPE", "one", type))),
    ),
  );
  const tables = await tablesOf(model);
  const lines = ["event Found: Hertz", "field Band: Kind (get, notify)", "method Seek(in to: Hertz), fire and forget"];
  expect(tables["Port interfaces"]).toEqual([
    ["Stations", "persistency file storage", [], [], [], ""],
    ["Tuning", "service", lines, [], ["Radio.Tuner"], ""],
  ]);
  expect(tables.Instances).toEqual([["Top", "one", "Radio", "adaptive application", ""]]);
  expect(tables["Unconnected ports"]).toEqual([]);
  const diagram = listDiagrams(model).find(({ path }) => path === "/P/Tuning");
  expect(await diagram?.render("svg")).toContain("event Found: Hertz");
});

test("a report with nothing to describe lists what it passed over", async () => {
  expect((await tablesOf(load(simple("S"))))["Passed over"]).toEqual([["SYSTEM-SIGNAL", "1"]]);
});
