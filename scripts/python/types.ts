// How a TypeScript type is annotated, checked on the way in and converted on the way out.
import type { Surface, Type } from "./surface.js";

const ANNOTATIONS: Readonly<Record<string, string>> = {
  undefined: "None",
  string: "str",
  boolean: "bool",
  number: "int",
  bigint: "int",
  Uint8Array: "bytes",
  ArrayBuffer: "bytes",
  ElementName: "str",
  AttributeName: "str",
  EnumItem: "str",
  CharacterData: "str | int | float",
  VersionSpecification: "AutosarVersion | list[AutosarVersion]",
};

const CONTAINERS = { tuple: "tuple", list: "list", set: "frozenset", dict: "dict", iterator: "Iterator" };

/** Functions of `_bridge/arguments.py`, by annotation. */
const CHECKS: Readonly<Record<string, string>> = {
  str: "text",
  bool: "flag",
  int: "index",
  "str | bytes": "buffer",
  "str | int | float | bool": "character_data",
  "AutosarVersion | list[AutosarVersion]": "versions",
};

export function annotation(type: Type): string {
  if (type.kind === "name") return ANNOTATIONS[type.name] ?? type.name;
  const parts = type.parts.map(annotation);
  return type.kind === "union" ? [...new Set(parts)].join(" | ") : `${CONTAINERS[type.kind]}[${parts.join(", ")}]`;
}

/** An expression that checks the parameter `name` and readies it for JavaScript. */
export function checked(annotated: string, name: string, surface: Surface): string {
  const required = annotated.replace(/ \| None$/, "");
  if (required !== annotated) return `None if ${name} is None else ${checked(required, name, surface)}`;
  if (annotated in CHECKS) return `_check.${CHECKS[annotated]}(${name}, "${name}")`;
  if (surface.classes.some((type) => type.name === annotated))
    return `_check.instance(${name}, "${name}", ${annotated})`;
  throw new Error(`Python has no check for a parameter of type ${annotated}. Add one to scripts/python/types.ts`);
}

/** Converts the variable `value` where only the type tells what it is: an array that is a tuple, text for a member. */
export function converted(type: Type, value: string, surface: Surface): string {
  if (type.kind === "name") {
    const isEnum = surface.classes.some(({ name, isStringEnum }) => isStringEnum && name === type.name);
    return isEnum ? `${type.name}._members[${value}]` : value;
  }
  if (type.kind === "tuple")
    return `(${type.parts.map((part, at) => converted(part, `${value}[${at}]`, surface)).join(", ")})`;
  const [first, second] = type.parts as [Type, Type?];
  if (type.kind === "union") {
    const present = second && annotation(second) === "None" ? converted(first, value, surface) : value;
    return present === value ? value : `(None if ${value} is None else ${present})`;
  }
  if (type.kind !== "list" && type.kind !== "iterator") return value;
  const item = converted(first, "item", surface);
  if (item === "item") return value;
  return type.kind === "list" ? `[${item} for item in ${value}]` : `(${item} for item in ${value})`;
}
