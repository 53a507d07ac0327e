// Attributes, for values whose types the translator could not settle.

import { Element } from "autosar-data-ts";
import { camelCase } from "../../support/camel-case.js";
import { asTuples, characterData } from "./api.js";
import { Dict, List } from "./containers.js";
import { AttributeError, unsupported } from "./errors.js";
import { sorted } from "./iteration.js";
import * as bytesMethods from "./methods/bytes.js";
import * as dictMethods from "./methods/dict.js";
import * as intMethods from "./methods/int.js";
import * as listMethods from "./methods/list.js";
import * as setMethods from "./methods/set.js";
import { noAttribute } from "./methods/shared.js";
import * as textMethods from "./methods/str.js";
import { isInteger } from "./numbers.js";
import { mul } from "./operators.js";
import { repr } from "./printing.js";
import { attributeKey, keepSpellings, pythonName, recordFields } from "./records.js";
import { typeOf } from "./types.js";
import { type Dynamic, eq, isFloat, isNumeric, isOfApi, isTuple, primitive, typeName } from "./values.js";

/** Python's `callable`. */
export const callable = (value: Dynamic): boolean =>
  typeof value === "function" || typeof value?.__call__ === "function";

const isBuiltIn = (value: unknown): boolean =>
  Object(value) !== value ||
  isFloat(value) ||
  value instanceof Map ||
  value instanceof Set ||
  value instanceof List ||
  (value as object).constructor === Array ||
  value instanceof Uint8Array;

/** Whether it is of a subclass of dict or list. */
const isExtended = (value: unknown): boolean =>
  value instanceof List || (value instanceof Map && value.constructor !== Map && value.constructor !== Dict);

function builtInMethod(owner: unknown, name: string): Dynamic {
  const { index, count } = listMethods;
  const kind = owner instanceof Map ? "dict" : owner instanceof List ? "list" : typeName(owner);
  const all: Record<string, Record<string, Dynamic>> = {
    str: textMethods,
    bytes: bytesMethods,
    bytearray: bytesMethods,
    int: intMethods,
    float: { isInteger },
    dict: dictMethods,
    list: listMethods,
    deque: listMethods,
    tuple: { index, count },
    set: setMethods,
    frozenset: setMethods,
  };
  const method = all[kind]?.[camelCase(name)];
  return method && ((...args: unknown[]) => method(owner, ...args));
}

/** The classes that have more members in Python. */
const PARTIAL = /^(\w*PosixPath|TextFile|BinaryFile|StringIO|DirEntry|ArgumentParser|date|datetime|timedelta)$/;
const PAIRED = /^(elementsDfs|identifiableElements)$/;

/** An attribute by its Python name. Without a fallback, a missing one is an `AttributeError`. */
export function getattr(owner: Dynamic, name: string, ...fallback: [unknown?]): Dynamic {
  try {
    return lookUp(owner, name, fallback);
  } catch (error) {
    // A property or `__getattr__` may raise it too.
    if (fallback.length === 0 || !(error instanceof AttributeError)) throw error;
    return fallback[0];
  }
}

/** Lets instances read a static field, as it is at that time, until they get a value of their own. */
export function classAttribute({ prototype }: { prototype: object }, key: string): void {
  Object.defineProperty(prototype, key, {
    get() {
      return this.constructor[key];
    },
    set(value) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

function lookUp(owner: Dynamic, name: string, fallback: [unknown?]): Dynamic {
  if (name === "__class__") return typeOf(owner);
  if (name === "__dict__" && !isBuiltIn(owner) && !isOfApi(owner)) return vars(owner);
  if ((name === "real" || name === "imag") && isNumeric(primitive(owner))) return mul(owner, name === "real" ? 1 : 0);
  if (name === "__name__" && typeof owner === "function" && !Object.hasOwn(owner, name))
    return /^[A-Z]/.test(owner.name) ? owner.name : pythonName(owner.name);
  const key = attributeKey(owner, name);
  const isAdded = isExtended(owner) && key in owner && !(key in (owner instanceof Map ? Dict : Array).prototype);
  const method = isBuiltIn(owner) && !isAdded ? builtInMethod(owner, name) : undefined;
  if (method || isAdded || (!isBuiltIn(owner) && key in owner)) {
    if (owner instanceof Element && key === "characterData") return characterData(owner);
    const value = method ?? owner[key];
    if (PAIRED.test(key) || (Array.isArray(value) && isOfApi(Object(owner)) && value.some(Array.isArray)))
      return asTuples(value);
    const isMethod = typeof value === "function" && !Object.hasOwn(owner, key) && !/^class\b/.test(String(value));
    return isMethod ? Object.defineProperty(value.bind(owner), "name", { value: key }) : value;
  }
  const own = (isBuiltIn(owner) && !isExtended(owner)) || owner.constructor === Object ? {} : (owner.constructor ?? {});
  if (key in own && (!(key in Function.prototype) || (key === "name" && "__name__" in own))) return own[key];
  if (isTuple(owner) && (name === "index" || name === "count"))
    return (name === "index" ? listMethods.index : listMethods.count).bind(undefined, owner);
  if (owner?.__getattr__) return owner.__getattr__(name);
  if (fallback.length > 0) return fallback[0];
  if (PARTIAL.test(typeName(owner))) unsupported(`use ${typeName(owner)}.${name}`);
  throw noAttribute(owner, name);
}

/** Whether `getattr` would find the attribute. */
export function hasattr(owner: Dynamic, name: string): boolean {
  if (name === "__iter__" || name === "__len__")
    return name === "__iter__"
      ? Boolean(owner?.[Symbol.iterator] ?? owner?.__iter__)
      : Boolean(owner?.__len__) || (isBuiltIn(owner) && Boolean(owner?.[Symbol.iterator]));
  return getattr(owner, name, hasattr) !== hasattr;
}

/** Assigns an attribute by its Python name. The API's objects take no new ones. */
export function setattr(owner: Dynamic, name: string, value: unknown): void {
  const key = attributeKey(owner, name);
  if ((isBuiltIn(owner) && !isExtended(owner)) || (isOfApi(owner) && !(key in owner))) throw noAttribute(owner, name);
  if (!(key in owner) && pythonName(key) !== name && !key.endsWith("_")) keepSpellings(name);
  if (!Reflect.set(owner, key, isOfApi(owner) && isFloat(value) ? Number(value) : value))
    throw new AttributeError(`attribute '${name}' of '${typeName(owner)}' objects is not writable`);
}

/** Removes an attribute by its Python name. */
export function delattr(owner: Dynamic, name: string): void {
  const key = attributeKey(owner, name);
  if (!Object.hasOwn(Object(owner), key) || !Reflect.deleteProperty(owner, key)) throw noAttribute(owner, name);
}

/** The fields of an instance, under their Python names. What is stored in the dict goes to the instance too. */
export function vars(owner: Dynamic): Map<string, Dynamic> {
  if (typeof owner === "function") unsupported(`list the members of ${owner.name}`);
  const declared = recordFields(owner) ?? [];
  const others = isTuple(owner)
    ? []
    : Object.keys(owner).filter((key) => !declared.some((name) => attributeKey(owner, name) === key));
  const fields = new Dict(
    [...declared, ...others.map(pythonName)].map((name) => [name, owner[attributeKey(owner, name)]]),
  );
  if (isTuple(owner)) return fields;
  const set = (name: string, value: unknown) => {
    setattr(owner, name, value);
    return Dict.prototype.set.call(fields, name, value);
  };
  return Object.defineProperty(fields, "set", { value: set });
}

/** The names of the attributes and methods of a script's class or instance, without the special ones. */
export function dir(owner: Dynamic): string[] {
  const sample = typeof owner === "function" ? owner.prototype : owner;
  if (isBuiltIn(sample) || isOfApi(sample) || sample.constructor === Object)
    unsupported(`list the members of ${repr(owner)}`);
  const keys = new Set<string>();
  for (let level = sample; level !== Object.prototype; level = Object.getPrototypeOf(level))
    for (const key of [...Object.getOwnPropertyNames(level), ...Object.keys(level.constructor)]) keys.add(key);
  return sorted([...keys].filter((key) => !/^(__.*__|constructor|toString|equals)$/.test(key)).map(pythonName));
}

/** `types.SimpleNamespace` */
export class SimpleNamespace {
  [name: string]: Dynamic;

  constructor(fields: object = {}) {
    Object.assign(this, fields);
  }

  equals(other: unknown): boolean {
    return other instanceof SimpleNamespace && eq(vars(this), vars(other));
  }

  __repr__(): string {
    const fields = Array.from(vars(this), ([name, value]) => `${name}=${repr(value)}`);
    return `${typeName(this).replace("SimpleNamespace", "namespace")}(${fields.join(", ")})`;
  }
}
