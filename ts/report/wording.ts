// How reports and diagrams put the parts of a model into words.

import { type AnyInterface, isAdaptive } from "../components/adaptive.js";
import type { Component, Operation, RteEvent, Runnable } from "../components/types.js";
import { KIND_NAMES, milliseconds, shortName } from "../components/wiring.js";
import { obtain } from "../support/obtain.js";
import type { Architecture } from "./architecture.js";

const inWords = (elementName: string): string => elementName.toLowerCase().replaceAll("-", " ");

/** Such as "application" or "sensor actuator". */
export function categoryOf({ elementName }: Component): string {
  return inWords(elementName.replace("-SW-COMPONENT-TYPE", ""));
}

/** Such as "client-server", "service" or "persistency file storage". */
export function kindOf(owner: AnyInterface): string {
  return isAdaptive(owner) ? inWords(owner.elementName.replace(/-INTERFACE$/, "")) : KIND_NAMES[owner.kind];
}

function signatureOf({ name, arguments: parameters, possibleErrors }: Operation): string {
  const list = parameters.map((argument) => `${argument.direction} ${argument.name}: ${shortName(argument.type)}`);
  const errors = possibleErrors.length > 0 ? ` raises ${possibleErrors.map(shortName).join(", ")}` : "";
  return `${name}(${list.join(", ")})${errors}`;
}

/** One line for each data element, operation, mode and trigger, or for each event, field and method of a service. */
export function signatures(wiring: Architecture, owner: AnyInterface): string[] {
  const data = owner.dataElements.map(({ name, type }) => `${name}: ${shortName(type)}`);
  const triggers = owner.triggers.map(({ name }) => name);
  if (owner.kind === "service") {
    return [
      ...data.map((line) => `event ${line}`),
      ...owner.fields.map(
        ({ name, type, accesses }) => `field ${name}: ${shortName(type)} (${accesses.join(", ") || "no access"})`,
      ),
      ...owner.operations.map(
        (method) => `method ${signatureOf(method)}${method.isFireAndForget ? ", fire and forget" : ""}`,
      ),
      ...triggers.map((name) => `trigger ${name}`),
    ];
  }
  const modes = wiring.modeGroupOf(owner)?.modes.map(({ name }) => name) ?? [];
  return [
    ...data,
    ...owner.operations.map(signatureOf),
    ...owner.modeGroups.map(({ type }) => `${shortName(type)}${modes.length > 0 ? `: ${modes.join(", ")}` : ""}`),
    ...triggers,
  ];
}

const MODE_VERBS: Readonly<Record<string, string>> = { "ON-EXIT": "on leaving", "ON-TRANSITION": "on going from" };

function triggerOf({ elementName, period, port, target, modes, activation = "" }: RteEvent): string {
  if (period !== undefined) return `every ${milliseconds(period)}`;
  const source = [port, target].flatMap((path) => shortName(path) || []).join(".");
  if (elementName === "INIT-EVENT") return "at start-up";
  if (elementName === "DATA-RECEIVED-EVENT") return `on receiving ${source}`;
  if (elementName === "OPERATION-INVOKED-EVENT") return `on a call of ${source}`;
  if (modes.length === 0) return `on ${inWords(elementName)} ${source}`.trim();
  const names = modes.map(({ mode }) => shortName(mode)).join(" to ");
  return `${MODE_VERBS[activation] ?? "on entering"} ${shortName(port)}.${names}`;
}

/** The modes that an event is limited to, as a phrase for each port. */
export function modeConditions(wiring: Architecture, component: Component, { disabledModes }: RteEvent): string[] {
  const disabled = new Map<string | undefined, (string | undefined)[]>();
  for (const { port, mode } of disabledModes) obtain(disabled, port, () => []).push(mode);
  return [...disabled].map(([port, modes]) => {
    const group = wiring.modeGroupOf(wiring.interfaceOf(wiring.portOf(component, port)));
    const allowed = group?.modes.flatMap(({ name, path }) => (modes.includes(path) ? [] : name)) ?? [];
    const state = allowed.length > 0 ? allowed.join(" or ") : `not ${modes.map(shortName).join(" or ")}`;
    return `${shortName(port) || "the mode"} is ${state}`;
  });
}

/** One line for each event that starts a runnable. */
export function triggers(wiring: Architecture, component: Component, runnable: Runnable): string[] {
  const lines = wiring.eventsOf(runnable).map((event) => {
    const conditions = modeConditions(wiring, component, event);
    return triggerOf(event) + (conditions.length > 0 ? ` while ${conditions.join(" and ")}` : "");
  });
  return lines.length > 0 ? lines : ["no event"];
}
