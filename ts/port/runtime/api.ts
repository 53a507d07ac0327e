// Where the values of the API and those of a ported script differ.

import { CharacterDataTypeFloat, type Element } from "autosar-data-ts";
import { map } from "./iteration.js";
import { asFloat, type Dynamic } from "./values.js";

export { plain, printsBare } from "./values.js";

/** `element.character_data`. The core gives 1.0 as 1, and only the schema knows that it is a float. */
export function characterData(element: Element): string | number | undefined {
  const value = element.characterData as string | number | undefined;
  return typeof value === "number" && element.elementType.chardataSpec instanceof CharacterDataTypeFloat
    ? asFloat(value)
    : value;
}

/** Marks an array from the API as a tuple. */
export const asTuple = <T>(value: T): T => Object.freeze(value);

/** Marks each array in a list or an iterator from the API as a tuple. */
export function asTuples<Items extends Iterable<unknown>>(items: Items): Items {
  return (Array.isArray(items) ? items.map(asTuple) : map(asTuple, items)) as Dynamic;
}
