// Python's built-in classes as values.

import { bytearray, bytes } from "./bytes.js";
import { Dict, deque, frozenset, List, ValueSet } from "./containers.js";
import { asPythonError } from "./errors.js";
import { iterate } from "./iteration.js";
import { pairsOf } from "./methods/dict.js";
import { float, int } from "./numbers.js";
import { callable, hasattr } from "./objects.js";
import { str } from "./printing.js";
import { bool, type Dynamic, isFloat, isNumeric, isSetLike, isTuple, primitive, tuple, typeName } from "./values.js";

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

const abstract = (name: string, test: (value: unknown) => boolean) =>
  type(
    name,
    (): never => {
      throw new TypeError(`Can't instantiate abstract class ${name}`);
    },
    test,
  );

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
    (source?: unknown) => bytes(source),
    (value) => typeName(value) === "bytes",
  ),
  bytearray: type(
    "bytearray",
    (source?: unknown) => bytearray(source),
    (value) => typeName(value) === "bytearray",
  ),
  list: type(
    "list",
    (items: unknown = []) => [...iterate(items)],
    (value) => typeName(value) === "list" || value instanceof List,
  ),
  tuple: type(
    "tuple",
    (items: unknown = []) => tuple(...iterate(items)),
    (value) => isTuple(value),
  ),
  dict: type(
    "dict",
    (items: unknown = []) => new Dict(pairsOf(items)),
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
  Mapping: abstract("Mapping", (value) => value instanceof Map),
  Sequence: abstract(
    "Sequence",
    (value) => /^(str|bytes|bytearray|list|deque|range)$/.test(typeName(value)) || isTuple(value),
  ),
  Iterable: abstract("Iterable", (value) => hasattr(value, "__iter__")),
  Callable: abstract("Callable", (value) => callable(value)),
  Iterator: abstract("Iterator", (value) => typeof Object(value).next === "function" || hasattr(value, "__next__")),
  Set: abstract("Set", (value) => isSetLike(value)),
  Sized: abstract("Sized", (value) => hasattr(value, "__len__")),
  PathLike: abstract("PathLike", (value) => hasattr(value, "__fspath__")),
  deque: type(
    "deque",
    (items: unknown = []) => deque(iterate(items)),
    (value) => typeName(value) === "deque",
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
