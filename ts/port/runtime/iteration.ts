// Python's built-in functions over iterables.

import { Range } from "./containers.js";
import { IndexError, RuntimeError, StopIteration, ValueError } from "./errors.js";
import { asIndex, compensatedSum } from "./numbers.js";
import { add } from "./operators.js";
import { bool, type Dynamic, gt, isFloat, lt, tuple, typeName } from "./values.js";

/** Goes through a dict or set, and fails as Python does if its size changes on the way. */
export function* unresized<T>(owner: { readonly size: number }, items: Iterable<T>): IterableIterator<T> {
  const { size } = owner;
  for (const item of items) {
    yield item;
    if (owner.size !== size)
      throw new RuntimeError(`${owner instanceof Set ? "Set" : "dictionary"} changed size during iteration`);
  }
}

function* untilRaised(
  End: typeof StopIteration | typeof IndexError,
  take: (at: number) => unknown,
): IterableIterator<unknown> {
  try {
    for (let at = 0; ; at++) yield take(at);
  } catch (error) {
    if (!(error instanceof End)) throw error;
  }
}

/** What a Python loop gets from a value: from a dict, its keys. */
export function iterate<T>(value: ReadonlyMap<T, unknown> | undefined): Iterable<T>;
export function iterate<T = Dynamic>(value: Iterable<T> | undefined): Iterable<T>;
export function iterate(value: unknown): Iterable<Dynamic>;
export function iterate(value: Dynamic): Iterable<unknown> {
  if (value instanceof Map || value instanceof Set)
    return unresized(value, value instanceof Map ? value.keys() : value);
  if (value?.[Symbol.iterator]) return typeof value.throw === "function" ? iter(value) : value;
  if (value?.members && typeof value === "function") return value.members();
  if (!value?.__iter__ && value?.__getitem__) return untilRaised(IndexError, (at) => value.__getitem__(at));
  if (!value?.__iter__) throw new TypeError(`'${typeName(value)}' object is not iterable`);
  const iterator = value.__iter__();
  return iterator.__next__ ? untilRaised(StopIteration, () => iterator.__next__()) : iterator;
}

/** An iterator that, as in Python, goes on where it was after a loop has left it. */
export function iter<T>(items: Iterable<T>): IterableIterator<T> {
  const inner = items[Symbol.iterator]();
  const iterator: IterableIterator<T> = { next: () => inner.next(), [Symbol.iterator]: () => iterator };
  return iterator;
}

/** The next item, the fallback, or else `StopIteration`. */
export function next<T>(iterator: Iterator<T> | Iterable<T>): T;
export function next<T, U>(iterator: Iterator<T> | Iterable<T>, fallback: U): T | U;
export function next(iterator: Dynamic, ...fallback: unknown[]): unknown {
  const source = iterator?.__next__ ? iter(iterate(iterator)) : iterator;
  if (typeof source?.next !== "function") throw new TypeError(`'${typeName(iterator)}' object is not an iterator`);
  const { done, value } = source.next();
  if (done && fallback.length === 0) throw new StopIteration();
  return done ? fallback[0] : value;
}

/** Python's `range`. */
export function range(first: number, stop?: number, step = 1): Range {
  return stop === undefined ? new Range(0, asIndex(first), 1) : new Range(asIndex(first), asIndex(stop), asIndex(step));
}

/** Lazy, like Python's `map`. */
export function* map<T, U>(convert: (item: T) => U, items: Iterable<T>): IterableIterator<U> {
  for (const item of iter(items)) yield convert(item);
}

/** Lazy, like Python's `filter`. Without a test, keeps what is true. */
export function* filter<T>(test: ((item: T) => unknown) | undefined, items: Iterable<T>): IterableIterator<T> {
  for (const item of iter(items)) if (bool(test ? test(item) : item)) yield item;
}

/** Each item with its number. */
export function enumerate<T>(items: Iterable<T>, start = 0): IterableIterator<readonly [number, T]> {
  let count = start;
  return map((item) => tuple(count++, item), items);
}

type Zipped<Sources> = { readonly [At in keyof Sources]: Sources[At] extends Iterable<infer T> ? T : never };

function* zipped(sources: readonly Iterable<unknown>[], isStrict: boolean): IterableIterator<Dynamic> {
  const iterators = sources.map(iter);
  while (iterators.length > 0) {
    const items: unknown[] = [];
    for (const iterator of iterators) {
      const { done, value } = iterator.next();
      if (!done) items.push(value);
      else if (!isStrict) return;
      else {
        const odd = items.length > 0 ? items.length : iterators.findIndex((each) => !each.next().done);
        if (odd < 0) return;
        throw new ValueError(
          `zip() argument ${odd + 1} is ${items.length > 0 ? "shorter" : "longer"} than argument${odd > 1 ? `s 1-${odd}` : " 1"}`,
        );
      }
    }
    yield tuple(...items);
  }
}

/** Tuples of one item from each source, until one ends. */
export const zip = <Sources extends Iterable<unknown>[]>(...sources: Sources): IterableIterator<Zipped<Sources>> =>
  zipped(sources, false);
/** `zip(…, strict=True)` */
export const zipStrict = <Sources extends Iterable<unknown>[]>(
  ...sources: Sources
): IterableIterator<Zipped<Sources>> => zipped(sources, true);

/** The items from last to first. */
export const reversed = <T>(items: Iterable<T>): IterableIterator<T> => [...items].reverse().values();

/** How to order items. */
export interface SortOptions<T> {
  readonly key?: ((item: T) => unknown) | undefined;
  readonly reverse?: unknown;
}

/** A new array in Python's order. The sort is stable, also in reverse. */
export function sorted<T>(items: Iterable<T>, { key, reverse }: SortOptions<T> = {}): T[] {
  const keyed = Array.from(items, (item) => [key ? key(item) : item, item] as const);
  if (bool(reverse)) keyed.reverse();
  keyed.sort(([a], [b]) => (lt(a, b) ? -1 : lt(b, a) ? 1 : 0));
  if (bool(reverse)) keyed.reverse();
  return keyed.map(([, item]) => item);
}

function extreme(name: string, beats: typeof lt) {
  return <T, U = never>(
    items: Iterable<T>,
    options: { key?: ((item: T) => unknown) | undefined; default?: U } = {},
  ): NoInfer<T | U> => {
    let best: readonly [unknown, T] | undefined;
    for (const item of items) {
      const key = options.key ? options.key(item) : item;
      if (!best || beats(key, best[0])) best = [key, item];
    }
    if (!best && !("default" in options)) throw new ValueError(`${name}() iterable argument is empty`);
    return best ? best[1] : (options.default as U);
  };
}

/** The first of the least items. */
export const min = extreme("min", (a, b) => lt(a, b));
/** The first of the greatest items. */
export const max = extreme("max", (a, b) => gt(a, b));

/** Adds the items to `start`. Floats are added with compensation, as since Python 3.12. */
export function sum(items: Iterable<unknown>, start: unknown = 0): Dynamic {
  const all = [...items];
  const total = all.reduce(add, start);
  return isFloat(total) && Number.isFinite(Number(total)) ? compensatedSum([start, ...all]) : total;
}

/** Whether any item is true. */
export function any(items: Iterable<unknown>): boolean {
  return !filter(undefined, items).next().done;
}

/** Whether every item is true. */
export function all(items: Iterable<unknown>): boolean {
  return filter((item) => !bool(item), items).next().done === true;
}

/** The items for an assignment to `count` targets. The one at `star` gets an array of the rest. */
export function unpack(value: unknown, count: number, star?: number): Dynamic {
  const source = value as Dynamic;
  if (!source?.[Symbol.iterator] && !source?.__iter__)
    throw new TypeError(`cannot unpack non-iterable ${typeName(value)} object`);
  const items = [...iterate(value)];
  const least = star === undefined ? count : count - 1;
  if (items.length < least)
    throw new ValueError(
      `not enough values to unpack (expected ${star === undefined ? "" : "at least "}${least}, got ${items.length})`,
    );
  if (star === undefined && items.length > count)
    throw new ValueError(
      `too many values to unpack (expected ${count}${Array.isArray(value) || value instanceof Map ? `, got ${items.length}` : ""})`,
    );
  if (star !== undefined) items.splice(star, 0, items.splice(star, items.length - least));
  return items;
}
