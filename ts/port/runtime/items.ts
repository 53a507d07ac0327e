// Lengths, items, slices and `in`.

import { bytearray, spliceBytes } from "./bytes.js";
import { Counter, DefaultDict, Range } from "./containers.js";
import { IndexError, KeyError, unsupported, ValueError } from "./errors.js";
import { iterate } from "./iteration.js";
import { storedKey } from "./methods/shared.js";
import { asIndex } from "./numbers.js";
import { Slice } from "./slices.js";
import {
  bool,
  characters,
  type Dynamic,
  eq,
  isFloat,
  isNumeric,
  isTuple,
  KINDS,
  primitive,
  typeName,
} from "./values.js";

/** Python's `len`. Text is counted in code points. */
export function len(given: unknown): number {
  const value = primitive(given);
  if (typeof value === "string") return characters(value).length;
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length;
  if (value instanceof Map || value instanceof Set) return value.size;
  if (typeof value === "function" && value.members) return value.members().length;
  if (!value?.__len__) throw new TypeError(`object of type '${typeName(given)}' has no len()`);
  return value.__len__();
}

function sequenceOf(value: unknown): ArrayLike<Dynamic> {
  if (typeof value === "string") return characters(value);
  if ((Array.isArray(value) && !typeName(value).startsWith("dict_")) || value instanceof Uint8Array) return value;
  if (value instanceof Range) return [...value];
  throw new TypeError(`'${typeName(value)}' object is not subscriptable`);
}

function position(owner: unknown, length: number, key: unknown, action = ""): number {
  const [index, name] = [
    primitive(key),
    typeof owner === "string" ? "string" : isTuple(owner) ? "tuple" : typeName(owner),
  ];
  if (!isNumeric(index) || isFloat(key))
    throw new TypeError(
      name === "string"
        ? `string indices must be integers, not '${typeName(key)}'`
        : `${name} indices must be integers or slices, not ${typeName(key)}`,
    );
  if (index >= length || index < -length) throw new IndexError(`${name} ${action}index out of range`);
  return Number(index) + (index < 0 ? length : 0);
}

/** `owner[key]`. A negative index counts from the end, and what is missing is a `KeyError` or an `IndexError`. */
export function at<V>(
  owner: ReadonlyMap<Dynamic, V>,
  key: unknown,
): 0 extends 1 & V ? Dynamic : unknown extends V ? Dynamic : V;
export function at<T>(owner: readonly T[], index: unknown): T;
export function at(owner: string, index: unknown): string;
export function at(owner: unknown, key: unknown): Dynamic;
export function at(owner: Dynamic, key: unknown): unknown {
  if (owner instanceof Map) {
    if (owner.has(storedKey(owner, key))) return owner.get(storedKey(owner, key));

    if ("__missing__" in owner) return (owner as Dynamic).__missing__(key);
    if (owner instanceof Counter) return 0;
    if (!(owner instanceof DefaultDict)) throw new KeyError(key);
    return owner.set(key, owner.factory()).get(key);
  }
  if (owner?.__getitem__) return owner.__getitem__(key);
  if (key instanceof Slice) return slice(owner, key.start, key.stop, key.step);
  const items = sequenceOf(owner);
  return items[position(owner, items.length, key)];
}

function mutableList(owner: unknown, action: string): unknown[] {
  if (Array.isArray(owner) && !isTuple(owner)) return owner;
  throw new TypeError(`'${typeName(owner)}' object ${action}`);
}

export function asByte(value: unknown): number {
  if (asIndex(value) < 0 || asIndex(value) > 255) throw new ValueError("byte must be in range(0, 256)");
  return asIndex(value);
}

/** `owner[key] = value` */
export function setItem(owner: Dynamic, key: unknown, value: unknown): void {
  if (owner instanceof Map) {
    if (owner.constructor === Map && isTuple(key) && !owner.has(key))
      unsupported("store a tuple as a key of a dict that was made for plain keys");
    owner.set(storedKey(owner, key), value);
  } else if (owner?.__setitem__) owner.__setitem__(key, value);
  else if (key instanceof Slice) setSlice(owner, iterate(value), key.start, key.stop, key.step);
  else if (KINDS.get(owner) === "bytearray") owner[position(owner, owner.length, key)] = asByte(value);
  else
    mutableList(owner, "does not support item assignment")[position(owner, owner.length, key, "assignment ")] = value;
}

/** `del owner[key]` */
export function deleteItem(owner: Dynamic, key: unknown): void {
  if (owner?.__delitem__) owner.__delitem__(key);
  else if (key instanceof Slice) setSlice(owner, undefined, key.start, key.stop, key.step);
  else if (!(owner instanceof Map))
    mutableList(owner, "doesn't support item deletion").splice(position(owner, owner.length, key, "assignment "), 1);
  else if (!owner.delete(storedKey(owner, key)) && !(owner instanceof Counter)) throw new KeyError(key);
}

export function bounds(length: number, start: unknown, stop: unknown, step = 1): [start: number, stop: number] {
  const [lowest, highest] = step > 0 ? [0, length] : [-1, length - 1];
  const clamp = (bound: unknown, fallback: number): number => {
    if (bound === undefined) return fallback;
    if (isFloat(bound) || !isNumeric(primitive(bound)))
      throw new TypeError("slice indices must be integers or None or have an __index__ method");
    const index = Number(primitive(bound));
    return Math.min(Math.max(index < 0 ? index + length : index, lowest), highest);
  };
  return step > 0 ? [clamp(start, lowest), clamp(stop, highest)] : [clamp(start, highest), clamp(stop, lowest)];
}

/** `owner[start:stop:step]` */
export function slice(owner: string, start?: unknown, stop?: unknown, step?: number): string;
export function slice<T>(owner: readonly T[], start?: unknown, stop?: unknown, step?: number): T[];
export function slice(owner: unknown, start?: unknown, stop?: unknown, step?: number): Dynamic;
export function slice(owner: Dynamic, start?: Dynamic, stop?: Dynamic, stride?: number): unknown {
  if (owner?.__getitem__) return owner.__getitem__(new Slice(start, stop, stride));
  const step = stride ?? 1;
  const items = sequenceOf(owner);
  if (asIndex(step) === 0) throw new ValueError("slice step cannot be zero");
  const [from, to] = bounds(items.length, start, stop, Number(step));
  if (typeof items === "string" && step === 1) return items.slice(from, to);
  const picked = Array.from(new Range(from, to, Number(step)), (index) => items[index]);
  if (typeof owner === "string") return picked.join("");
  if (owner instanceof Range)
    return new Range(owner.start + from * owner.step, owner.start + to * owner.step, owner.step * step);
  if (typeName(owner) === "bytearray") return bytearray(picked);
  return isTuple(owner) ? Object.freeze(picked) : owner instanceof Uint8Array ? Uint8Array.from(picked) : picked;
}

/** `owner[start:stop:step] = items`. Without items, `del`. */
export function setSlice(
  owner: unknown,
  items: Iterable<unknown> | undefined,
  start?: unknown,
  stop?: unknown,
  step = 1,
): void {
  const list =
    KINDS.get(owner as object) === "bytearray"
      ? (owner as Uint8Array)
      : mutableList(owner, "does not support item assignment");
  const [from, to] = bounds(list.length, start, stop, step);
  const added = [...(items ?? [])];
  if (step === 1) {
    if (list instanceof Uint8Array) spliceBytes(list, from, Math.max(from, to), added);
    else for (const item of [...added, ...list.splice(from).slice(Math.max(to - from, 0))]) list.push(item);
    return;
  }
  const places = [...new Range(from, to, step)];
  if (items === undefined) for (const place of places.sort((a, b) => b - a)) setSlice(list, [], place, place + 1);
  else if (places.length === added.length) for (const [at, place] of places.entries()) setItem(list, place, added[at]);
  else
    throw new ValueError(
      `attempt to assign sequence of size ${added.length} to extended slice of size ${places.length}`,
    );
}

/** `item in owner` */
export function contains(owner: Dynamic, item: unknown): boolean {
  if (owner instanceof Map || owner instanceof Set) return owner.has(storedKey(owner, item));
  if (typeof owner === "string") {
    if (typeof primitive(item) !== "string")
      throw new TypeError(`'in <string>' requires string as left operand, not ${typeName(item)}`);
    return owner.includes(primitive(item));
  }
  if (owner instanceof Uint8Array && item instanceof Uint8Array) return `,${owner},`.includes(`,${item},`);
  if (owner?.__contains__) return bool(owner.__contains__(item));
  if (!owner?.[Symbol.iterator] && !owner?.__iter__ && !owner?.__getitem__ && !owner?.members)
    throw new TypeError(`argument of type '${typeName(owner)}' is not a container or iterable`);
  for (const each of iterate(owner)) if (eq(each, item)) return true;
  return false;
}
