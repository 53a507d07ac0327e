// Python's `itertools`.
import { filter, iter, iterate, map, zip } from "../iteration.js";
import { add } from "../operators.js";
import { bool, type Dynamic, eq, tuple } from "../values.js";

type Test<T> = (item: T) => unknown;

/** `chain.from_iterable` */
export function* flatten<T = Dynamic>(sources: Iterable<Iterable<T>>): IterableIterator<T> {
  for (const source of sources) yield* iterate(source);
}

/** `itertools.chain` */
export const chain = <Sources extends Iterable<unknown>[]>(
  ...sources: Sources
): IterableIterator<Sources[number] extends Iterable<infer T> ? T : never> => flatten<Dynamic>(sources);

/** `itertools.accumulate` */
export function* accumulate(
  items: Iterable<unknown>,
  combine: (a: Dynamic, b: Dynamic) => unknown = add,
  { initial }: { initial?: unknown } = {},
): IterableIterator<Dynamic> {
  let total: [unknown] | undefined;
  for (const item of initial === undefined ? items : chain([initial], items)) {
    total = [total ? combine(total[0], item) : item];
    yield total[0];
  }
}

/** Tuples of items, whose positions are those that `allows` lets follow the ones before. */
function* selections<T>(
  items: readonly T[],
  size: number,
  allows: (at: number, before: number[]) => boolean,
  chosen: number[] = [],
): IterableIterator<readonly T[]> {
  if (chosen.length === size) yield tuple(...chosen.map((at) => items[at] as T));
  else for (const at of items.keys()) if (allows(at, chosen)) yield* selections(items, size, allows, [...chosen, at]);
}

/** `itertools.combinations` */
export function combinations<T>(items: Iterable<T>, size: 2): IterableIterator<readonly [T, T]>;
export function combinations<T>(items: Iterable<T>, size: number): IterableIterator<readonly T[]>;
export function combinations<T>(items: Iterable<T>, size: number): IterableIterator<readonly T[]> {
  return selections([...items], size, (at, before) => at > (before.at(-1) ?? -1));
}

/** `itertools.combinations_with_replacement` */
export const combinationsWithReplacement = <T>(items: Iterable<T>, size: number) =>
  selections([...items], size, (at, before) => at >= (before.at(-1) ?? 0));

/** `itertools.permutations` */
export function permutations<T>(items: Iterable<T>, size?: number): IterableIterator<readonly T[]> {
  const all = [...items];
  return selections(all, size ?? all.length, (at, before) => !before.includes(at));
}

/** `itertools.product` */
export function product<T, U>(a: Iterable<T>, b: Iterable<U>): IterableIterator<readonly [T, U]>;
export function product(...sources: Iterable<unknown>[]): IterableIterator<readonly Dynamic[]>;
export function* product(...[first, ...others]: Iterable<unknown>[]): IterableIterator<readonly unknown[]> {
  const pools = others.map((source) => [...source]);
  if (first === undefined) yield tuple();
  for (const item of first ?? []) for (const rest of product(...pools)) yield tuple(item, ...rest);
}

/** `product(…, repeat=n)` */
export function productRepeated(
  ...args: [...Iterable<unknown>[], { repeat: number }]
): IterableIterator<readonly Dynamic[]> {
  const pools = args.slice(0, -1).map((source) => [...(source as Iterable<unknown>)]);
  return product(...flatten(repeat(pools, (args.at(-1) as { repeat: number }).repeat)));
}

/** `itertools.batched` */
export function* batched<T>(items: Iterable<T>, size: number): IterableIterator<readonly T[]> {
  const source = iter(items);
  for (let batch = [...islice(source, size)]; batch.length > 0; batch = [...islice(source, size)])
    yield tuple(...batch);
}

/** `itertools.compress` */
export const compress = <T>(items: Iterable<T>, selectors: Iterable<unknown>): IterableIterator<T> =>
  map(
    ([item]) => item,
    filter(([, selector]) => selector, zip(items, selectors)),
  );

/** `itertools.count` */
export function* count(start = 0, step = 1): IterableIterator<number> {
  for (let value = start; ; value = add(value, step)) yield value;
}

/** `itertools.cycle` */
export function* cycle<T>(items: Iterable<T>): IterableIterator<T> {
  const seen: T[] = [];
  for (const item of iter(items)) {
    seen.push(item);
    yield item;
  }
  while (seen.length > 0) yield* seen;
}

/** `itertools.repeat` */
export function* repeat<T>(item: T, times = Infinity): IterableIterator<T> {
  for (let left = times; left > 0; left--) yield item;
}

/** `itertools.dropwhile` */
export function dropwhile<T>(test: Test<T>, items: Iterable<T>): IterableIterator<T> {
  let hasBegun = false;
  return filter((item) => {
    hasBegun ||= !bool(test(item));
    return hasBegun;
  }, items);
}

/** `itertools.takewhile` */
export function* takewhile<T>(test: Test<T>, items: Iterable<T>): IterableIterator<T> {
  for (const item of iter(items)) {
    if (!bool(test(item))) return;
    yield item;
  }
}

/** `itertools.filterfalse` */
export const filterfalse = <T>(test: Test<T> | undefined, items: Iterable<T>): IterableIterator<T> =>
  filter((item) => !bool(test ? test(item) : item), items);

/** `itertools.groupby`. A group ends when the next one is taken. */
export function* groupby<T, Key = T>(
  items: Iterable<T>,
  keyOf?: (item: T) => Key,
): IterableIterator<readonly [Key, IterableIterator<T>]> {
  const source = map((item) => ({ item, key: (keyOf ? keyOf(item) : item) as Key }), items);
  let ahead: { item: T; key: Key } | undefined;
  let current: object | undefined;
  const peek = () => {
    ahead ??= source.next().value;
    return ahead;
  };
  function* group(first: { key: Key }): IterableIterator<T> {
    for (let next = current === first && peek(); next && eq(next.key, first.key); next = current === first && peek()) {
      ahead = undefined;
      yield next.item;
    }
  }
  for (let first = peek(); first; first = peek()) {
    current = first;
    yield tuple(first.key, iter(group(first)));
    current = undefined;
    for (let next = peek(); next && (next === first || eq(next.key, first.key)); next = peek()) ahead = undefined;
  }
}

/** `itertools.islice` */
export function* islice<T>(items: Iterable<T>, ...limits: (number | undefined)[]): IterableIterator<T> {
  const [start = 0, stop = Infinity, step = 1] = limits.length === 1 ? [0, ...limits] : limits;
  const source = iter(items);
  for (let at = 0; at < stop; at++) {
    const { done, value } = source.next();
    if (done) return;
    if (at >= start && (at - start) % step === 0) yield value;
  }
}

/** `itertools.pairwise` */
export function* pairwise<T>(items: Iterable<T>): IterableIterator<readonly [T, T]> {
  let before: [T] | undefined;
  for (const item of items) {
    if (before) yield tuple(before[0], item);
    before = [item];
  }
}

/** `itertools.tee` */
export function tee<T>(items: Iterable<T>, copies = 2): readonly IterableIterator<T>[] {
  const [source, taken] = [iter(items), [] as T[]];
  function* reader(): IterableIterator<T> {
    for (let at = 0; at < taken.length || taken.push(...islice(source, 1)) > at; at++) yield taken[at] as T;
  }
  return tuple(...Array.from({ length: copies }, reader));
}

/** `itertools.starmap` */
export const starmap = <Result>(
  action: (...args: Dynamic[]) => Result,
  rows: Iterable<Dynamic>,
): IterableIterator<Result> => map((row) => action(...row), rows);

/** `itertools.zip_longest`. The last argument may be `{ fillvalue }`. */
export function* zipLongest(...args: Dynamic[]): IterableIterator<readonly Dynamic[]> {
  const options = args.at(-1)?.[Symbol.iterator] ? {} : args.pop();
  const sources = args.map(iter);
  for (
    let row = sources.map((each) => each.next());
    row.some(({ done }) => !done);
    row = sources.map((each) => each.next())
  )
    yield tuple(...row.map(({ done, value }) => (done ? options.fillvalue : value)));
}

/** `iter(produce, last)` */
export function* until<T>(produce: () => T, last: unknown): IterableIterator<T> {
  for (let item = produce(); !eq(item, last); item = produce()) yield item;
}
