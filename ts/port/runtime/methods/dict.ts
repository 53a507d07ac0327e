// The methods of dicts, with the receiver first.

import { Dict, ofKind } from "../containers.js";
import { KeyError } from "../errors.js";
import { iterate, map, unpack, unresized } from "../iteration.js";
import { type Dynamic, eq, tuple } from "../values.js";
import { dictOf, pop, storedKey } from "./shared.js";

export { clear, copy, pop, update } from "./shared.js";

type Mapping<K, V> = ReadonlyMap<K, V> | undefined;

/** `dict.get`. Unlike `??`, it gives a `None` that is stored. */
export function get<V = Dynamic, U = undefined>(owner: Mapping<Dynamic, V>, key: unknown, fallback?: U): V | U {
  const dict = dictOf(owner, "get");
  return dict.has(storedKey(dict, key)) ? dict.get(storedKey(dict, key)) : (fallback as U);
}

/** An array that is read from the dict at each use, and so follows its changes. */
function view<Item>(owner: unknown, name: string, pick: (key: Dynamic, value: Dynamic) => Item): Item[] {
  const dict = dictOf(owner, name);
  const now = (): Item[] => Array.from(dict, ([key, value]) => pick(key, value));
  return ofKind(
    `dict_${name}`,
    new Proxy<Item[]>([], {
      has: (_, key) => key in now(),
      get(empty, key) {
        if (key === "length") return dict.size;
        if (key === Symbol.iterator)
          return () => map(([each, value]) => pick(each, value), unresized(dict, dict.entries()));
        if (typeof key === "string" && /^\d/.test(key)) return now()[Number(key)];
        const member = Reflect.get(empty, key);
        return typeof member === "function" && key !== "constructor" && key !== "toString"
          ? member.bind(now())
          : member;
      },
    }),
  );
}

/** `dict.items`, as an array of tuples that follows the dict. */
export const items = <K = Dynamic, V = Dynamic>(owner: Mapping<K, V>): (readonly [K, V])[] =>
  view(owner, "items", (key, value) => tuple(key, value));
/** `dict.keys`, as an array that follows the dict. */
export const keys = <K = Dynamic>(owner: Mapping<K, unknown>): K[] => view(owner, "keys", (key) => key);
/** `dict.values`, as an array that follows the dict. */
export const values = <V = Dynamic>(owner: Mapping<unknown, V>): V[] => view(owner, "values", (_, value) => value);

/** `dict.setdefault` */
export function setdefault<V = Dynamic>(owner: Mapping<Dynamic, V>, key: unknown, fallback?: NoInfer<V>): V {
  const dict = dictOf(owner, "setdefault");
  return (dict.has(key) ? dict : dict.set(key, fallback)).get(key);
}

/** `dict.popitem` */
export function popitem<K = Dynamic, V = Dynamic>(owner: Mapping<K, V>, isLast = true): readonly [K, V] {
  const last = items(owner).at(isLast ? -1 : 0);
  if (!last) throw new KeyError("popitem(): dictionary is empty");
  pop(owner, last[0]);
  return last;
}

/** `OrderedDict.move_to_end` */
export function moveToEnd(owner: unknown, key: unknown, isLast = true): void {
  const dict = dictOf(owner, "move_to_end");
  const others = isLast ? [] : [...dict.keys()].filter((other) => !eq(other, key));
  for (const moved of [key, ...others]) dict.set(moved, pop(dict, moved));
}

/** `dict.fromkeys` */
export const fromkeys = <K, V>(source: Iterable<K>, value?: V): Map<K, V> =>
  new Dict(Array.from(source, (key) => [key, value as V]));

/** The entries that `dict(source)` takes from a mapping, or from pairs. */
export const pairsOf = (source: unknown): [Dynamic, Dynamic][] =>
  source instanceof Map ? [...source] : Array.from(iterate(source), (pair) => unpack(pair, 2));
