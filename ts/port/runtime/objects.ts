// Attributes, classes and calls, for values whose types the translator could not settle.
import { CharacterDataTypeFloat, Element } from "autosar-data-ts";
import { snakeCase } from "../../support/camel-case.js";
import { Dict, frozenset, ValueSet } from "./containers.js";
import { AttributeError, asPythonError } from "./errors.js";
import { iterate, map } from "./iteration.js";
import * as containerMethods from "./methods.js";
import { float, int } from "./numbers.js";
import { str } from "./printing.js";
import { attributeKey, recordFields } from "./records.js";
import * as textMethods from "./strings.js";
import { asFloat, bool, type Dynamic, isFloat, isNumeric, isTuple, primitive, tuple, typeName } from "./values.js";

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

function type<Make extends (...args: Dynamic[]) => unknown>(
  name: string,
  make: Make,
  test: (value: unknown) => boolean,
): Make {
  return Object.defineProperties(make, {
    name: { value: name },
    isType: { value: true },
    [Symbol.hasInstance]: { value: test },
  });
}

/** Python's built-in classes as values, for `isinstance` and `defaultdict`. Each can be called. */
export const types = {
  bool: type(
    "bool",
    (value?: unknown) => bool(value),
    (value) => typeof value === "boolean",
  ),
  int: type(
    "int",
    (...args: [unknown?]) => int(...args),
    (value) => isNumeric(primitive(value)) && !isFloat(value),
  ),
  float: type(
    "float",
    (...args: [unknown?]) => float(...args),
    (value) => isFloat(value),
  ),
  str: type(
    "str",
    (...args: [unknown?]) => args.map(str).join(),
    (value) => typeof primitive(value) === "string",
  ),
  bytes: type(
    "bytes",
    () => new Uint8Array(),
    (value) => value instanceof Uint8Array,
  ),
  list: type(
    "list",
    (items: unknown = []) => [...iterate(items)],
    (value) => Array.isArray(value) && !isTuple(value),
  ),
  tuple: type(
    "tuple",
    (items: unknown = []) => tuple(...iterate(items)),
    (value) => isTuple(value),
  ),
  dict: type(
    "dict",
    (items: unknown = []) => new Dict(containerMethods.pairsOf(items)),
    (value) => value instanceof Map,
  ),
  set: type(
    "set",
    (items: unknown = []) => new ValueSet(iterate(items)),
    (value) => typeName(value) === "set",
  ),
  frozenset: type(
    "frozenset",
    (items: unknown = []) => frozenset(iterate(items)),
    (value) => typeName(value) === "frozenset",
  ),
  NoneType: type(
    "NoneType",
    () => undefined,
    (value) => value === undefined,
  ),
  object: type(
    "object",
    () => ({}),
    () => true,
  ),
};

/** Python's `type` of one value. */
export function typeOf(value: unknown): Dynamic {
  const name = typeName(value);
  return Object.hasOwn(types, name) ? types[name as keyof typeof types] : (asPythonError(value) as object).constructor;
}

/** Python's `isinstance`. It also takes the API's enumerations. */
export function isinstance(value: unknown, ...classes: Dynamic[]): boolean {
  return classes.flat().some((each) => {
    if (typeof each === "function") return asPythonError(value) instanceof each;
    return each === undefined ? value === undefined : Object.values(each).includes(value);
  });
}

/** Python's `issubclass`. */
export function issubclass(derived: Dynamic, bases: Dynamic): boolean {
  return [bases].flat().some((base) => derived === base || derived.prototype instanceof base);
}

/** Python's `callable`. */
export const callable = (value: Dynamic): boolean =>
  typeof value === "function" || typeof value?.__call__ === "function";

const isBuiltIn = (value: unknown): boolean =>
  Object(value) !== value ||
  isFloat(value) ||
  value instanceof Map ||
  value instanceof Set ||
  (value as object).constructor === Array;

const BUILT_IN_METHODS: Readonly<Record<string, RegExp>> = {
  dict: /^(get|items|keys|values|pop|popitem|setdefault|update|clear|copy)$/,
  list: /^(append|extend|insert|pop|remove|index|count|sort|reverse|clear|copy)$/,
  tuple: /^(index|count)$/,
  set: /^(add|discard|remove|pop|update|clear|copy|union|intersection|difference|issubset|issuperset|isdisjoint)$/,
};

function builtInMethod(owner: unknown, name: string): Dynamic {
  const kind = owner instanceof Map ? "dict" : typeName(owner);
  const all: Record<string, Dynamic> = {
    ...containerMethods,
    add: containerMethods.addItem,
    ...(kind === "str" && textMethods),
  };
  const isKnown =
    kind === "str" ? name in textMethods || name === "index" || name === "count" : BUILT_IN_METHODS[kind]?.test(name);
  return isKnown ? (...args: unknown[]) => all[name](owner, ...args) : undefined;
}

const isOfApi = (value: object): boolean => Symbol.for("nodejs.util.inspect.custom") in value;

const PAIRED = /^(elementsDfs|identifiableElements)$/;

/** An attribute by its Python name. Without a fallback, a missing one is an `AttributeError`. */
export function getattr(owner: Dynamic, name: string, ...fallback: [unknown?]): Dynamic {
  if (name === "__name__" && typeof owner === "function" && !Object.hasOwn(owner, name))
    return /^[A-Z]/.test(owner.name) ? owner.name : snakeCase(owner.name);
  const key = attributeKey(owner, name);
  const method = isBuiltIn(owner) ? builtInMethod(owner, name) : undefined;
  if (method || (!isBuiltIn(owner) && key in owner)) {
    if (owner instanceof Element && key === "characterData") return characterData(owner);
    const value = method ?? owner[key];
    if (PAIRED.test(key) || (Array.isArray(value) && isOfApi(Object(owner)) && value.some(Array.isArray)))
      return asTuples(value);
    return typeof value === "function" && !Object.hasOwn(owner, key) ? value.bind(owner) : value;
  }
  const own = isBuiltIn(owner) || owner.constructor === Object ? {} : (owner.constructor ?? {});
  if (key in own && (!(key in Function.prototype) || (key === "name" && "__name__" in own))) return own[key];
  if (fallback.length > 0) return fallback[0];
  throw containerMethods.noAttribute(owner, name);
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
  if (isBuiltIn(owner) || (isOfApi(owner) && !(key in owner))) throw containerMethods.noAttribute(owner, name);
  if (!Reflect.set(owner, key, isOfApi(owner) && isFloat(value) ? Number(value) : value))
    throw new AttributeError(`attribute '${name}' of '${typeName(owner)}' objects is not writable`);
}

/** The fields of an instance, under their Python names. */
export function vars(owner: Dynamic): Map<string, Dynamic> {
  const names = recordFields(owner) ?? Object.keys(owner).map(snakeCase);
  return new Dict(names.map((name) => [name, owner[attributeKey(owner, name)]]));
}

/** Calls a function, a class, or an instance with `__call__`. */
export function invoke(callee: Dynamic, ...args: unknown[]): Dynamic {
  if (!callable(callee)) throw new TypeError(`'${typeName(callee)}' object is not callable`);
  if (typeof callee !== "function") return callee.__call__(...args);
  return /^class\b/.test(Function.prototype.toString.call(callee))
    ? callee.members
      ? callee.of(...args)
      : new callee(...args)
    : callee(...args);
}

/** Calls a method by its Python name. */
export const callMethod = (owner: unknown, name: string, ...args: unknown[]): Dynamic =>
  invoke(getattr(owner, name), ...args);

/** The arguments of a call with `*` or `**`, in the order of the parameters. The name of an optional one ends in `?`, and `**` takes the rest. */
export function matchArguments(
  callee: string,
  parameters: readonly string[],
  positional: readonly unknown[],
  named: Iterable<readonly [string, unknown]>,
): unknown[] {
  const [names, given] = [parameters.map((name) => name.replace("?", "")), new Map(named)];
  const unknown = [...given.keys()].find((name) => !names.slice(positional.length).includes(name));
  if (unknown !== undefined && !names.includes("**"))
    throw new TypeError(`${callee}() got an unexpected keyword argument '${unknown}'`);
  if (positional.length > names.length)
    throw new TypeError(`${callee}() takes ${names.length} positional arguments but ${positional.length} were given`);
  const missing = parameters.slice(positional.length).filter((name) => !/[?*]$/.test(name) && !given.has(name));
  if (missing.length > 0)
    throw new TypeError(
      `${callee}() missing ${missing.length} required positional argument${missing.length > 1 ? "s" : ""}: '${missing.join("' and '")}'`,
    );
  const others = new Map([...given].filter(([name]) => !names.includes(name)));
  return names.map((name, at) => (name === "**" ? others : at < positional.length ? positional[at] : given.get(name)));
}

const PARAMETERS = new WeakMap<object, readonly string[]>();

/** Notes a decorated function's Python name and parameters, as `matchArguments` takes them. */
export function withSignature<Callee extends object>(
  name: string,
  parameters: readonly string[],
  callee: Callee,
): Callee {
  PARAMETERS.set(callee, parameters);
  return Object.defineProperty(callee, "name", { value: name });
}

/** `callee(*args, **keywords)`. Only a function that `withSignature` has seen can take keywords. */
export function invokeWith(
  callee: Dynamic,
  args: readonly unknown[],
  keywords: Iterable<readonly [string, unknown]>,
): Dynamic {
  const parameters = PARAMETERS.get(callee);
  if (parameters) return callee(...matchArguments(callee.name, parameters, args, keywords));
  if ([...keywords].length > 0)
    throw new TypeError("A ported script cannot pass keyword arguments to a function that is not known");
  return invoke(callee, ...args);
}

/** `"__repr__" in SomeClass.__dict__`: whether the class itself says how it is shown. */
export function definesInspect(owner: Dynamic): boolean {
  // A member of an enumeration is a string, which is shown as it is.
  if (typeof owner !== "function") return Object.entries(owner).every(([name, shown]) => String(shown).endsWith(name));
  const { prototype } = owner;
  // A family of variants has no instances of its own.
  const variants = Object.values(owner).filter((each: Dynamic) => each?.prototype instanceof owner);
  if (variants.length > 0) return variants.every(definesInspect);
  return [Symbol.for("nodejs.util.inspect.custom"), "__repr__"].some((key) => Object.hasOwn(prototype, key));
}
