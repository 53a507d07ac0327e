// No command ends in silence with nothing to show.
import { expect, test } from "vitest";
import * as can from "../convert/system.js";
import { component, modelOf, ref, runnable, tag } from "../generate/arxml.js";
import { named, simple, workspace } from "./support.js";

const instance = named("SW-COMPONENT-PROTOTYPE", "one", ref("TYPE-TREF", "APPLICATION-SW-COMPONENT-TYPE", "Gone"));
const sound = component("Swc", [], tag("RUNNABLES", runnable("Run")));
const operation = ref("TARGET-PROVIDED-OPERATION-REF", "CLIENT-SERVER-OPERATION", "Gone/Call");
const served = named(
  "OPERATION-INVOKED-EVENT",
  "Called",
  ref("START-ON-EVENT-REF", "RUNNABLE-ENTITY", "Swc/B/Run") + tag("OPERATION-IREF", operation),
);

const FILES = {
  "signals.arxml": simple("S"),
  "bare.arxml": modelOf(named("APPLICATION-SW-COMPONENT-TYPE", "Swc")),
  "broken.arxml": modelOf(component("Swc", [], tag("EVENTS", served), tag("RUNNABLES", runnable("Run")))),
  "mixed.arxml": modelOf(
    sound,
    named("ADAPTIVE-APPLICATION-SW-COMPONENT-TYPE", "Radio"),
    named("COMPOSITION-SW-COMPONENT-TYPE", "Top", tag("COMPONENTS", instance)),
  ),
  "os.arxml": modelOf(named("ECUC-MODULE-CONFIGURATION-VALUES", "Os")),
  "buses.arxml": can.system(can.bus("Busy", can.triggering("F", 1)), can.bus("Quiet", ""), can.frame("F", 1, {})),
  "mine/Swc.c": "int mine;\n",
};

const HOLDS = "The input holds 1 SYSTEM-SIGNAL";

test.each([
  ["generate rte signals.arxml -o out", HOLDS],
  ["generate swc signals.arxml -o out", HOLDS],
  ["generate ioc signals.arxml -o out", HOLDS],
  ["generate ioc os.arxml -o out", "It has the ECUC values of Os"],
  ["generate rte broken.arxml -o out", "every runnable and API is left out"],
  ["generate swc broken.arxml -o out", "no usable runnable in Swc"],
  ["generate swc bare.arxml -o out", "no usable runnable in Swc (no internal behavior)"],
  ["generate swc mixed.arxml -o mine", "no arxml markers"],
  ["generate rte mixed.arxml --component Top -o out", "Its instances are of /P/Gone"],
  ["diagram signals.arxml -o out", HOLDS],
  ["convert signals.arxml -o out --to dbc", HOLDS],
  ["convert signals.arxml -o out --to csv", HOLDS],
  ["convert signals.arxml -o out --to xlsx", HOLDS],
])("%s writes nothing, exits 2 and says why", (command, cause) => {
  const { arxml, list } = workspace(FILES);
  expect(arxml(...command.split(" "))).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(cause) });
  expect(list()).not.toContain("out");
});

test.each([
  ["report signals.arxml", HOLDS],
  ["check signals.arxml --rules", HOLDS],
  ["find ** signals.arxml --kind I-SIGNAL", `There is no I-SIGNAL. ${HOLDS}`],
  ["convert signals.arxml --split-by-swc -o out", HOLDS],
  ["convert buses.arxml --to csv", "there is no frame: Quiet (CAN)"],
  ["generate rte bare.arxml -o out", "only types and constants"],
  ["generate rte mixed.arxml -o out", "/P/Radio: adaptive software has no RTE"],
])("%s says what it passed over", (command, said) => {
  const { code, stderr } = workspace(FILES).arxml(...command.split(" "));
  expect([code, stderr]).toEqual([0, expect.stringContaining(said)]);
});
