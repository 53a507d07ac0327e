// Dicts and sets whose keys are compared by value, and the other containers that JavaScript lacks.

import { ValueError } from "./errors.js";
import { iterate, sorted } from "./iteration.js";
import { add, sub } from "./operators.js";
import { repr } from "./printing.js";
import { type Dynamic, eq, isNumeric, KINDS, keyOf, primitive, tuple } from "./values.js";

/** A `Map` in which equal tuples, records and wrappers are one key. */
export class Dict<K, V> extends Map<K, V> {
  readonly #keys = new Map<unknown, K>();

  constructor(entries: Iterable<readonly [K, V]> = []) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  override has(key: K): boolean {
    return this.#keys.has(keyOf(key));
  }

  override get(key: K): V | undefined {
    return this.has(key) ? super.get(this.#keys.get(keyOf(key)) as K) : undefined;
  }

  override set(key: K, value: V): this {
    const canonical = keyOf(key);
    if (!this.#keys.has(canonical)) this.#keys.set(canonical, key);
    return super.set(this.#keys.get(canonical) as K, value);
  }

  override delete(key: K): boolean {
    const stored = this.#keys.get(keyOf(key));
    return this.#keys.delete(keyOf(key)) && super.delete(stored as K);
  }

  override clear(): void {
    this.#keys.clear();
    super.clear();
  }
}

/** The base of a script's subclasses of `list`. */
export class List extends Array<Dynamic> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  constructor(items: Iterable<unknown> = []) {
    super();
    for (const item of items) this.push(item);
  }
}

/** `collections.OrderedDict` */
export class OrderedDict<K, V> extends Dict<K, V> {}

/** `collections.defaultdict`: `at` makes the value of a missing key. */
export class DefaultDict<K, V> extends Dict<K, V> {
  readonly factory: () => Dynamic;

  constructor(factory: () => Dynamic, entries?: Iterable<readonly [K, V]>) {
    super(entries);
    this.factory = factory;
  }
}

/** `collections.Counter`: `at` gives 0 for a missing key. */
export class Counter<K> extends Dict<K, number> {
  constructor(items: Iterable<K> | ReadonlyMap<K, number> = []) {
    super();
    this.update(items);
  }

  #change(items: Iterable<K> | ReadonlyMap<K, number>, apply: typeof add): void {
    const pairs = items instanceof Map ? items : Array.from(iterate(items), (item) => [item, 1]);
    for (const [key, count] of pairs) this.set(key, apply(this.get(key) ?? 0, count));
  }

  /** Counts items, or adds the counts of a mapping. */
  update(items: Iterable<K> | ReadonlyMap<K, number>): void {
    this.#change(items, add);
  }

  /** The opposite of `update`. */
  subtract(items: Iterable<K> | ReadonlyMap<K, number>): void {
    this.#change(items, sub);
  }

  /** Keys with their counts, the largest first. */
  mostCommon(limit?: number): (readonly [K, number])[] {
    const pairs = Array.from(this, ([key, count]) => tuple(key, count));
    return sorted(pairs, { key: ([, count]) => count, reverse: true }).slice(
      0,
      limit === undefined ? limit : Math.max(limit, 0),
    );
  }

  /** Each key, as often as it was counted. */
  *elements(): IterableIterator<K> {
    for (const [key, count] of this) for (let left = count; left > 0; left--) yield key;
  }

  __le__(other: Counter<K>): boolean {
    return [...this.keys(), ...other.keys()].every((key) => (this.get(key) ?? 0) <= (other.get(key) ?? 0));
  }

  __lt__(other: Counter<K>): boolean {
    return this.__le__(other) && !other.__le__(this);
  }

  /** The sum of the counts. */
  total(): number {
    return [...this.values()].reduce<number>(add, 0);
  }
}

/** `collections.ChainMap`: reads from the first map that has the key, and writes to the first of all. */
export class ChainMap<K, V> extends Map<K, V> {
  readonly maps: [Map<K, V>, ...Map<K, V>[]];

  constructor(first: Map<K, V> = new Dict(), ...others: Map<K, V>[]) {
    super();
    this.maps = [first, ...others];
  }

  get #merged(): Map<K, V> {
    return new Dict(this.maps.toReversed().flatMap((map) => [...map]));
  }

  override get size(): number {
    return this.#merged.size;
  }

  override has = (key: K): boolean => this.maps.some((map) => map.has(key));
  override get = (key: K): V | undefined => this.maps.find((map) => map.has(key))?.get(key);
  override delete = (key: K): boolean => this.maps[0].delete(key);
  override clear = (): void => this.maps[0].clear();
  override keys = () => this.#merged.keys();
  override values = () => this.#merged.values();
  override entries = () => this.#merged.entries();
  override [Symbol.iterator] = () => this.entries();

  get parents(): ChainMap<K, V> {
    return new ChainMap(...this.maps.slice(1));
  }

  newChild(first?: Map<K, V>): ChainMap<K, V> {
    return new ChainMap(first, ...this.maps);
  }

  __repr__(): string {
    return `ChainMap(${repr(this.maps).slice(1, -1)})`;
  }

  override set(key: K, value: V): this {
    this.maps[0].set(key, value);
    return this;
  }
}

/** The places that ints get in a hash table of CPython's, which has 8 at first and grows when three fifths are taken. */
function inTableOrder(values: readonly number[]): number[] {
  let table = new Array<number | undefined>(8);
  const taken = () => table.filter((value) => value !== undefined);
  const place = (value: number): void => {
    const size = table.length;
    for (let [start, rest] = [value % size, value]; ; start = (start * 5 + 1 + (rest % size)) % size) {
      for (let at = start; at <= (start + 9 < size ? start + 9 : start); at++) {
        if (table[at] !== undefined) continue;
        table[at] = value;
        return;
      }
      rest = Math.floor(rest / 32);
    }
  };
  for (const [before, value] of values.entries()) {
    place(value);
    const count = before + 1;
    if (count * 5 < (table.length - 1) * 3) continue;
    const placed = taken();
    table = new Array(2 ** (count * (count > 50_000 ? 2 : 4)).toString(2).length);
    for (const each of placed) place(each);
  }
  return taken();
}

/** A `Set` in which equal tuples, records and wrappers are one item. Ints come in the order that CPython gives them. */
export class ValueSet<T> extends Set<T> {
  readonly #items = new Dict<T, T>();

  constructor(items: Iterable<T> = []) {
    super();
    for (const item of items) this.add(item);
  }

  override [Symbol.iterator](): ReturnType<Set<T>["values"]> {
    for (const item of this.values()) if (!Number.isSafeInteger(item) || (item as number) < 0) return this.values();
    return (inTableOrder([...this.values()] as number[]) as T[]).values();
  }

  override has(item: T): boolean {
    return this.#items.has(item);
  }

  override add(item: T): this {
    if (this.has(item)) return this;
    this.#items.set(item, item);
    return super.add(item);
  }

  override delete(item: T): boolean {
    const stored = this.#items.get(item);
    return this.#items.delete(item) && super.delete(stored as T);
  }

  override clear(): void {
    this.#items.clear();
    super.clear();
  }
}

export function ofKind<Container extends object>(kind: string, container: Container): Container {
  KINDS.set(container, kind);
  return container;
}

/** A set that can be a key. */
export const frozenset = <T>(items: Iterable<T>): Set<T> => ofKind("frozenset", new ValueSet(items));

/** `collections.deque`, as an array. */
export function deque<T = Dynamic>(items: Iterable<T> = [], maxlen?: number): T[] {
  const queue = ofKind("deque", [...items]);
  if (maxlen === undefined) return queue;
  const push = (...added: T[]) => queue.splice(0, Array.prototype.push.apply(queue, added) - maxlen);
  const unshift = (item: T) => Array.prototype.unshift.call(queue, item) > maxlen && queue.pop();
  push();
  return Object.defineProperties(queue, {
    maxlen: { value: maxlen },
    push: { value: push },
    unshift: { value: unshift },
  });
}

/** What `range` gives. */
export class Range implements Iterable<number> {
  readonly start: number;
  readonly stop: number;
  readonly step: number;

  constructor(start: number, stop: number, step: number) {
    if (step === 0) throw new ValueError("range() arg 3 must not be zero");
    [this.start, this.stop, this.step] = [start, stop, step];
  }

  *[Symbol.iterator](): IterableIterator<number> {
    for (let value = this.start; this.step > 0 ? value < this.stop : value > this.stop; value = add(value, this.step))
      yield value;
  }

  __len__(): number {
    return Math.max(0, Math.ceil(Number(sub(this.stop, this.start)) / this.step));
  }

  __contains__(value: Dynamic): boolean {
    if (!isNumeric(primitive(value))) return false;
    const index = Number(sub(value, this.start)) / this.step;
    return Number.isInteger(index) && index >= 0 && index < this.__len__();
  }

  equals(other: unknown): boolean {
    return other instanceof Range && eq([...this], [...other]);
  }

  __repr__(): string {
    return `range(${this.start}, ${this.stop}${this.step === 1 ? "" : `, ${this.step}`})`;
  }
}
