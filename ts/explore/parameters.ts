// An ECUC container as a table of parameters.
import type { Element } from "autosar-data-ts";
import { readParameter } from "../support/ecuc-values.js";
import { child, children } from "../support/values.js";
import { truthValues } from "./additions.js";
import { addressOf, type Link, linkTo } from "./address.js";
import { type Value, valueIn } from "./fields.js";

export const PARAMETER_LISTS = ["PARAMETER-VALUES", "REFERENCE-VALUES"];

export interface ParameterRow {
  readonly address: string;
  readonly name: string;
  readonly type: string;
  readonly value: Value;
  /** Missing unless the module's definition is among the open files. */
  readonly definition: Link | undefined;
}

export function isContainer(element: Element): boolean {
  return element.elementName === "ECUC-CONTAINER-VALUE";
}

export function parametersOf(container: Element): Element[] {
  return PARAMETER_LISTS.flatMap((list) => children(container, list));
}

export function describeParameter(parameter: Element): ParameterRow {
  const { name, type, definition: path } = readParameter(parameter);
  const address = addressOf(parameter);
  const definition = path === undefined ? undefined : parameter.model.getElementByPath(path);
  const kind = parameter.elementName.includes("REFERENCE") ? "VALUE-REF" : "VALUE";
  const holder = child(parameter, kind) ?? child(parameter, "VALUE-IREF", "TARGET-REF");
  const value: Value = holder ? valueIn(holder) : { text: "", slot: { type: "add", address, kind } };
  const literals = children(definition, "LITERALS").flatMap((literal) => literal.itemName ?? []);
  const choices = type === "boolean" ? truthValues(value.text) : literals.length > 0 ? literals : undefined;
  return {
    address,
    name: name || parameter.elementName,
    type,
    value: { ...value, choices },
    definition: definition && linkTo(definition),
  };
}
