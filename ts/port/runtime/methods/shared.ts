// The methods that several built-in classes have, with the receiver first.

import * as core from "autosar-data-ts";
import { bytearray } from "../bytes.js";
import { ChainMap, Counter, DefaultDict, Dict, deque, OrderedDict, ValueSet } from "../containers.js";
import { AttributeError, IndexError, KeyError, ValueError } from "../errors.js";
import { bounds, len, slice } from "../items.js";
import { iterate, map, unpack } from "../iteration.js";
import { asIndex } from "../numbers.js";
import { type Dynamic, eq, isTuple, KINDS, primitive, typeName } from "../values.js";
import { get, pairsOf } from "./dict.js";
import { find, split } from "./str.js";

export function noAttribute(owner: unknown, name: string): AttributeError {
  if (typeof owner === "function" && owner.prototype)
    return new AttributeError(`type object '${owner.name}' has no attribute '${name}'`);
  const type = typeName(owner);
  const isOfCore = Object(owner).constructor === (core as Record<string, unknown>)[type] && !(owner instanceof Error);
  return new AttributeError(
    `'${isOfCore ? "autosar_data._autosar_data." : ""}${type}' object has no attribute '${name}'`,
  );
}

export function dictOf(owner: unknown, method: string): Map<Dynamic, Dynamic> {
  if (owner instanceof Map) return owner;
  throw noAttribute(owner, method);
}

/** A plain `Map` or `Set` has 1 where Python would also find it by `True`, 1.0 or a member of an `IntEnum`. */
export const storedKey = (owner: Pick<Set<unknown>, "has">, key: unknown): unknown =>
  owner.has(key) || !owner.has(primitive(key)) ? key : primitive(key);

export function listOf(owner: unknown, method: string): Dynamic[] {
  if (Array.isArray(owner) && !isTuple(owner)) return owner;
  throw noAttribute(owner, method);
}

/** `update` of a dict or a set. */
export function update(owner: Dynamic, ...sources: unknown[]): void {
  for (const source of sources) {
    if (owner instanceof Set) for (const item of iterate(source)) owner.add(item);
    else if (owner?.update) owner.update(source);
    else
      for (const [key, value] of source instanceof Map
        ? pairsOf(source)
        : map((pair) => unpack(pair, 2), iterate(source)))
        dictOf(owner, "update").set(key, value);
  }
}

/** `pop` of a list, a dict or a set. */
export function pop<T>(owner: T[] | Set<T>, index?: number): T;
export function pop<V, U = never>(owner: Map<Dynamic, V>, key: unknown, fallback?: U): V | U;
export function pop(owner: unknown, ...args: unknown[]): Dynamic;
export function pop(owner: unknown, ...args: unknown[]): unknown {
  if (owner instanceof Map) {
    const key = storedKey(owner, args[0]);
    if (!owner.has(key) && args.length < 2) throw new KeyError(args[0]);
    const value = get(owner, args[0], args[1]);
    owner.delete(key);
    return value;
  }
  if (owner instanceof Set) {
    const [first] = owner;
    if (!owner.delete(first)) throw new KeyError("pop from an empty set");
    return first;
  }
  const [list, index] = [listOf(owner, "pop"), asIndex(args[0] ?? -1)];
  if (list.length === 0) throw new IndexError(KINDS.has(list) ? "pop from an empty deque" : "pop from empty list");
  if (index >= list.length || index < -list.length) throw new IndexError("pop index out of range");
  return list.splice(index, 1)[0];
}

/** `clear` of a list, a dict or a set. */
export function clear(owner: unknown): void {
  if (owner instanceof Map || owner instanceof Set) owner.clear();
  else listOf(owner, "clear").length = 0;
}

/** A shallow copy of a container or of an instance. */
export function copy<T>(owner: T): NonNullable<T> {
  return copied(owner, (item) => item);
}

/** `begun` gets the copy of an instance before its fields are copied, which may lead back to it. */
export function copied(owner: Dynamic, each: (item: unknown) => unknown, begun?: (copy: object) => void): Dynamic {
  if (owner instanceof ChainMap) return new ChainMap(copied(owner.maps[0], each), ...owner.maps.slice(1));
  if (owner instanceof Map) {
    const entries = Array.from(owner, ([key, value]) => [key, each(value)] as const);
    if (owner instanceof Counter) return new Counter(owner);
    if (owner instanceof OrderedDict) return new OrderedDict(entries);
    return owner instanceof DefaultDict ? new DefaultDict(owner.factory, entries) : new Dict(entries);
  }
  if (owner instanceof Set) return KINDS.has(owner) ? owner : new ValueSet(owner);
  if (KINDS.get(owner) === "deque") return deque(owner.map(each), owner.maxlen);
  if (KINDS.get(owner) === "bytearray") return bytearray(owner);
  if (Array.isArray(owner) && owner.constructor === Array)
    return isTuple(owner) ? Object.freeze(owner.map(each)) : owner.map(each);
  const isShared =
    Object(owner) !== owner ||
    Object.isFrozen(owner) ||
    Object.keys(owner).length === 0 ||
    Array.isArray(owner) ||
    ArrayBuffer.isView(owner) ||
    owner.constructor.members;
  if (isShared) return owner;
  const instance = Object.create(Object.getPrototypeOf(owner));
  begun?.(instance);
  return Object.assign(instance, Object.fromEntries(Object.entries(owner).map(([key, value]) => [key, each(value)])));
}

/** `remove` of a list or a set. */
export function remove(owner: Dynamic, item: unknown): void {
  if (owner instanceof Set) {
    if (!owner.delete(item)) throw new KeyError(item);
    return;
  }
  const at = listOf(owner, "remove").findIndex((each) => eq(each, item));
  if (at < 0) throw new ValueError("list.remove(x): x not in list");
  owner.splice(at, 1);
}

/** `index` of a text, a list or a tuple. */
export function index(owner: unknown, item: Dynamic, start?: number, end?: number): number {
  if (typeof owner !== "string" && !Array.isArray(owner)) throw noAttribute(owner, "index");
  const [from, to] = bounds(owner.length, start, end);
  const at =
    typeof owner === "string"
      ? find(owner, item, start, end)
      : owner.findIndex((each, place) => place >= from && place < to && eq(each, item));
  if (at >= 0) return at;
  const kind = isTuple(owner) ? "tuple" : "list";
  throw new ValueError(typeof owner === "string" ? "substring not found" : `${kind}.index(x): x not in ${kind}`);
}

/** `count` of a text, a list or a tuple. */
export function count(owner: unknown, item: Dynamic, start?: number, end?: number): number {
  if (typeof owner === "string") {
    const window = slice(owner, start, end);
    return item === "" ? len(window) + 1 : split(window, item).length - 1;
  }
  if (!Array.isArray(owner)) throw noAttribute(owner, "count");
  return owner.filter((each) => eq(each, item)).length;
}
