// The members that Python cannot call as they are, because its values or the reference's rules differ.
import {
  AutosarDataError,
  AutosarModel,
  AutosarVersion,
  type CharacterData,
  CharacterDataTypeFloat,
  CharacterDataTypeUnsignedInt,
  type Element,
  type ElementType,
} from "autosar-data-ts";
import { Float } from "./native.js";
import type { Tenancies } from "./tenancy.js";
import type { TypedValue } from "./values.js";

export type Action = (receiver: never, ...args: never[]) => unknown;

const floatTypes = new Map<ElementType, boolean>();

/** JavaScript cannot tell 1.0 from 1, but the schema can. No attribute and no mixed content is a float. */
function withFloat(element: Element, value: unknown): unknown {
  if (typeof value !== "number") return value;
  const type = element.elementType;
  if (!floatTypes.has(type)) floatTypes.set(type, type.chardataSpec instanceof CharacterDataTypeFloat);
  return floatTypes.get(type) ? new Float(value) : value;
}

function assign(given: CharacterData | TypedValue, takesIntegers: () => boolean, set: (value: never) => void): void {
  const typed = typeof given === "object" ? given : undefined;
  // Even a whole float is no integer to Python, and the core refuses undefined in the same words.
  const value = typed?.isFloat && takesIntegers() ? undefined : typed ? typed.value : given;
  try {
    set(value as never);
  } catch (error) {
    if (!typed || !(error instanceof TypeError)) throw error;
    throw new TypeError(error.message.replace(/<class '\w+'>/, () => typed.typeName));
  }
}

/** The core takes many spellings, the reference only the schema's file name. */
function versionOfSchema(filename: string): AutosarVersion {
  const name = /^(AUTOSAR_(?:\d-\d-\d|\d{5}))\.xsd$/.exec(filename)?.[1]?.replaceAll("-", "_");
  const version: unknown = name && AutosarVersion[name as keyof typeof AutosarVersion];
  if (version instanceof AutosarVersion) return version;
  throw new AutosarDataError(`Cannot convert "${filename}" to AutosarVersion`);
}

/** By kind and name, as `Bridge` links them. */
export function irregularMembers(tenancies: Tenancies): Readonly<Record<string, Action>> {
  const owned = (model: AutosarModel): AutosarModel => {
    tenancies.around(model.rootElement).isOwned = true;
    return model;
  };
  return {
    "new AutosarModel": () => owned(new AutosarModel()),
    "call AutosarModel.duplicate": (model: AutosarModel) => owned(model.duplicate()),
    "new AutosarVersion": (_: undefined, filename: string) => versionOfSchema(filename),
    "get Element.characterData": (element: Element) => withFloat(element, element.characterData),
    "get Element.content": function* (element: Element) {
      for (const item of element.content) yield withFloat(element, item);
    },
    "set Element.characterData": (element: Element, given: CharacterData | TypedValue) =>
      assign(
        given,
        () => element.elementType.chardataSpec instanceof CharacterDataTypeUnsignedInt,
        (value) => Reflect.set(element, "characterData", value),
      ),
    "call Element.setAttribute": (element: Element, name: string, given: CharacterData | TypedValue) =>
      assign(
        given,
        () => false,
        (value) => element.setAttribute(name, value),
      ),
  };
}
