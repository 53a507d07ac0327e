// Python's `functools`.
import { invoke } from "../calls.js";
import { Dict } from "../containers.js";
import type { Dynamic } from "../values.js";
import { tuple } from "../values.js";

/** `functools.reduce` */
export function reduce(
  combine: (a: Dynamic, b: Dynamic) => unknown,
  items: Iterable<unknown>,
  ...initial: [unknown?]
): Dynamic {
  const all = [...initial, ...items];
  if (all.length === 0) throw new TypeError("reduce() of empty iterable with no initial value");
  return all.reduce((total, item) => combine(total, item));
}

/** `functools.cmp_to_key` */
export const cmpToKey =
  (compare: (a: Dynamic, b: Dynamic) => Dynamic): Dynamic =>
  (item: unknown) => ({ item, __lt__: (other: Dynamic) => compare(item, other.item) < 0 });

/** `functools.partial`, with positional arguments. */
export const partial =
  (callee: unknown, ...first: unknown[]): Dynamic =>
  (...rest: unknown[]) =>
    invoke(callee, ...first, ...rest);

/** `functools.cache` and `lru_cache`. Nothing is ever dropped. */
export function cache<Args extends unknown[], Result>(compute: (...args: Args) => Result): (...args: Args) => Result {
  const results = new Dict<unknown, Result>();
  const cached = (...args: Args): Result => {
    const key = tuple(...args);
    return (results.has(key) ? results : results.set(key, compute(...args))).get(key) as Result;
  };
  return Object.assign(cached, { cacheClear: () => results.clear() });
}

/** Makes a getter run once for each instance, like `functools.cached_property`. */
export function cachedProperty({ prototype }: { prototype: object }, name: string): void {
  const compute = Object.getOwnPropertyDescriptor(prototype, name)?.get;
  Object.defineProperty(prototype, name, {
    get() {
      return Object.defineProperty(this, name, { value: compute?.call(this), writable: true, configurable: true })[
        name
      ];
    },
  });
}
