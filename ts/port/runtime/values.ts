// How Python's values are held, and what all of them can do: be tested, compared and used as keys.
import { Counter, OrderedDict } from "./containers.js";
import { asPythonError } from "./errors.js";
import { floatRepr } from "./printing.js";

/** A value whose type only the running program knows. */
// biome-ignore lint/suspicious/noExplicitAny: this is what Python's untyped values are
export type Dynamic = any;

/** A float such as `2.0`, which as a plain number would print as an int. Arithmetic and `<` see through it. */
export class WholeFloat extends Number {
  override toString(): string {
    return floatRepr(this.valueOf());
  }
}

/** Marks a number as a float, which matters only if it is whole. */
export function asFloat(value: number): number;
export function asFloat(value: number | undefined): number | undefined;
export function asFloat(value: number | undefined): unknown {
  return Number.isInteger(value) ? new WholeFloat(value) : value;
}

/** Undoes `asFloat`, inside arrays and options too, for the API. */
export function plain<T>(value: T): T {
  if (value instanceof WholeFloat) return value.valueOf() as T;
  if (value?.constructor === Object)
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)])) as T;
  if (!Array.isArray(value)) return value;
  const items = value.map(plain);
  if (items.every((item, at) => item === value[at])) return value;
  return (isTuple(value) ? Object.freeze(items) : items) as T;
}

/** The texts that stand for members of the API's enumerations where no type tells them from other text. */
export const BARE_TEXTS = new Set<unknown>();

/** Makes `repr` show the members of these enumerations of the API, which are strings, without quotes. */
export function printsBare(...enumerations: object[]): void {
  for (const member of enumerations.flatMap(Object.values)) BARE_TEXTS.add(member);
}

/** A tuple is a frozen array. */
export function tuple<Items extends unknown[]>(...items: Items): Readonly<Items> {
  return Object.freeze(items);
}

/** The base of named tuples. */
export class NamedTuple extends Array<Dynamic> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  constructor(...items: unknown[]) {
    super();
    this.push(...items);
  }
}

export const isTuple = (value: unknown): value is readonly Dynamic[] & { readonly isTuple: true } =>
  Array.isArray(value) && (Object.isFrozen(value) || value instanceof NamedTuple);
export const isFloat = (value: unknown): boolean =>
  typeof value === "number" ? !Number.isInteger(value) : value instanceof WholeFloat;

/** The int, float or string that a value counts as. Other values stay. */
export function primitive(value: Dynamic): Dynamic {
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  return value instanceof WholeFloat ? value.valueOf() : value.countsAsValue === true ? value.value : value;
}

export const isNumeric = (value: unknown): value is number | bigint =>
  typeof value === "number" || typeof value === "bigint";

export const isOfApi = (value: object): boolean => Symbol.for("nodejs.util.inspect.custom") in value;

/** The Python names of containers that are held like others. */
export const KINDS = new WeakMap<object, string>();

/** `type(value).__name__` */
export function typeName(value: unknown): string {
  if (value === undefined || value === null) return "NoneType";
  if (isFloat(value)) return "float";
  if (isNumeric(value)) return "int";
  if (typeof value !== "object")
    return typeof value === "string" ? "str" : typeof value === "boolean" ? "bool" : "function";
  const own: Dynamic = (asPythonError(value) as object).constructor;
  if (own?.__name__) return own.__name__;
  const name: string = KINDS.get(value) ?? (own?.name || "generator");
  if (name === "Array") return isTuple(value) ? "tuple" : "list";
  return (
    BUILT_IN_NAMES.get(name) ??
    (value instanceof Error && name.startsWith("_") ? value.name : name.replace(/^_(?=[A-Z])/, ""))
  );
}

const BUILT_IN_NAMES = new Map(
  Object.entries({
    Map: "dict",
    Dict: "dict",
    DefaultDict: "defaultdict",
    Set: "set",
    ValueSet: "set",
    Uint8Array: "bytes",
    Buffer: "bytes",
    Range: "range",
    Slice: "slice",
  }),
);

/** Python's truth: empty containers, zero, `""` and `None` are false. */
export function bool(value: Dynamic): boolean {
  const held = primitive(value);
  if (typeof held !== "object" || held === null) return Boolean(held) || Number.isNaN(held);
  if (Array.isArray(held) || held instanceof Uint8Array) return held.length > 0;
  if (held instanceof Map || held instanceof Set) return held.size > 0;
  return held.__bool__?.() ?? (held.__len__ ? held.__len__() > 0 : true);
}

/** `a or b` */
export function or<A, B>(a: A, b: () => B): NonNullable<A> | B {
  return bool(a) ? (a as NonNullable<A>) : b();
}

/** `a and b` */
export function and<A, B>(a: A, b: () => B): A | B {
  return bool(a) ? b() : a;
}

/** Keys and items of a dict also act as sets. */
export const isSetLike = (value: unknown): boolean =>
  value instanceof Set || /^dict_(keys|items)$/.test((Array.isArray(value) && KINDS.get(value)) || "");

/** Python's `==`. */
export function eq(left: unknown, right: unknown): boolean {
  const [a, b] = [primitive(left), primitive(right)];
  // biome-ignore lint/suspicious/noDoubleEquals: compares a bigint with a number exactly
  if (a === b || (isNumeric(a) && isNumeric(b))) return a == b;
  if (typeof a?.equals === "function") return bool(a.equals(b));
  if (typeof b?.equals === "function") return bool(b.equals(a));
  if (isSetLike(a) && isSetLike(b)) return isSubset(a, b) && isSubset(b, a);
  if (a instanceof Counter && b instanceof Counter) return a.__le__(b) && b.__le__(a);
  if (a instanceof OrderedDict && b instanceof OrderedDict) return eq([...a], [...b]);
  if (
    (Array.isArray(a) && Array.isArray(b) && isTuple(a) === isTuple(b) && KINDS.get(a) === KINDS.get(b)) ||
    (a instanceof Uint8Array && b instanceof Uint8Array)
  )
    return a.length === b.length && a.every((item: unknown, at: number) => eq(item, b[at]));
  return (
    a instanceof Map &&
    b instanceof Map &&
    a.size === b.size &&
    [...a].every(([key, value]) => b.has(key) && eq(value, b.get(key)))
  );
}

export function isSubset(a: Iterable<unknown>, b: Iterable<unknown>): boolean {
  const keys = new Set(Array.from(b, keyOf));
  return [...a].every((item) => keys.has(keyOf(item)));
}

const SURROGATE = /[\ud800-\udfff]/;
/** Python counts code points, and JavaScript their halves. */
export const characters = (text: string): string | string[] => (SURROGATE.test(text) ? [...text] : text);

type Ordering = "<" | "<=" | ">" | ">=";
const SPECIAL_NAMES = {
  "<": ["__lt__", "__gt__"],
  "<=": ["__le__", "__ge__"],
  ">": ["__gt__", "__lt__"],
  ">=": ["__ge__", "__le__"],
} as const;
const holds = (a: Dynamic, operator: Ordering, b: Dynamic): boolean =>
  operator === "<" ? a < b : operator === "<=" ? a <= b : operator === ">" ? a > b : a >= b;

export function ordered(left: unknown, operator: Ordering, right: unknown): boolean {
  const [a, b] = [primitive(left), primitive(right)];
  if (isNumeric(a) && isNumeric(b)) return holds(a, operator, b);
  if (typeof a === "string" && typeof b === "string") {
    const points = (text: string): unknown[] => Array.from(text, (each) => each.codePointAt(0));
    return SURROGATE.test(a) || SURROGATE.test(b) ? ordered(points(a), operator, points(b)) : holds(a, operator, b);
  }
  if (a instanceof Uint8Array && b instanceof Uint8Array) return ordered([...a], operator, [...b]);
  if (isSetLike(a) && isSetLike(b)) {
    const [small, large] = operator.startsWith("<") ? [a, b] : [b, a];
    return isSubset(small, large) && (operator.endsWith("=") || !isSubset(large, small));
  }
  if (Array.isArray(a) && Array.isArray(b) && isTuple(a) === isTuple(b)) {
    const at = a.findIndex((item, index) => index >= b.length || !eq(item, b[index]));
    return at < 0 || at >= b.length ? holds(a.length, operator, b.length) : ordered(a[at], operator, b[at]);
  }
  const [own, mirrored] = SPECIAL_NAMES[operator];
  if (a?.[own]) return bool(a[own](b));
  if (b?.[mirrored]) return bool(b[mirrored](a));
  if (operator.endsWith("=") && a?.__lt__) return ordered(a, operator === "<=" ? "<" : ">", b) || eq(a, b);
  if (typeName(a) === "AutosarVersion" && typeName(b) === "AutosarVersion") return holds(a, operator, b);
  throw new TypeError(`'${operator}' not supported between instances of '${typeName(left)}' and '${typeName(right)}'`);
}

/** Python's `<`. */
export const lt = (a: unknown, b: unknown): boolean => ordered(a, "<", b);
/** Python's `<=`. */
export const le = (a: unknown, b: unknown): boolean => ordered(a, "<=", b);
/** Python's `>`. */
export const gt = (a: unknown, b: unknown): boolean => ordered(a, ">", b);
/** Python's `>=`. */
export const ge = (a: unknown, b: unknown): boolean => ordered(a, ">=", b);

const IDS = new WeakMap<object, number>();
let lastId = 0;

/** A number that no other object has. */
export function id(value: unknown): number {
  if (Object(value) !== value) return hash(value);
  if (!IDS.has(value as object)) IDS.set(value as object, ++lastId);
  return IDS.get(value as object) as number;
}

function spelledKey(value: unknown): string {
  const key = keyOf(value);
  return typeof key === "string" ? JSON.stringify(key) : Object(key) === key ? `#${id(key)}` : String(key);
}

/** A value that `Map` finds again for every value that Python takes for the same key. */
export function keyOf(given: unknown): unknown {
  const value = primitive(given);
  if (typeof value === "string") return value.startsWith("\0") ? `\0${value}` : value;
  if (typeof value === "number") return Number.isInteger(value) && !Number.isSafeInteger(value) ? BigInt(value) : value;
  if (typeof value !== "object" || value === null) return value;
  if (isTuple(value)) return `\0(${value.map(spelledKey)})`;
  if (KINDS.get(value) === "frozenset") return `\0{${Array.from(value, spelledKey).sort()}}`;
  if (value instanceof Uint8Array) return `\0b${value}`;
  if (Array.isArray(value) || value instanceof Map || value instanceof Set)
    throw new TypeError(`unhashable type: '${typeName(value)}'`);
  if (typeof value.equals !== "function") return value;
  const identity = value.__hash__ ? value.__hash__() : (value.element ?? String(value));
  return `\0${id(value.constructor)}:${spelledKey(identity)}`;
}

/** Equal for equal values. Unlike Python's, it is wide enough to stand for the value. */
export function hash(value: unknown): number {
  const key = keyOf(value);
  if (Number.isSafeInteger(key)) return key as number;
  let state = 0xcbf29ce484222325n;
  for (const character of spelledKey(value))
    state = BigInt.asUintN(64, (state ^ BigInt(character.codePointAt(0) ?? 0)) * 0x100000001b3n);
  return Number(state >> 12n);
}
