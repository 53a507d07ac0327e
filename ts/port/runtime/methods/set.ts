// The methods of sets, with the receiver first.

import { ofKind, ValueSet } from "../containers.js";
import { type Dynamic, isSubset, KINDS } from "../values.js";
import { noAttribute } from "./shared.js";

export { clear, copy, pop, remove, update } from "./shared.js";

/** `set.discard` */
export function discard(owner: unknown, item: unknown): void {
  setOf(owner, "discard").delete(item);
}

type Combination = <T = Dynamic>(owner: ReadonlySet<T> | undefined, ...others: Iterable<unknown>[]) => Set<T>;

function combination(method: string, combine: (own: Dynamic[], other: Set<Dynamic>) => Dynamic[]): Combination {
  return (owner, ...others) => {
    const set = setOf(owner, method);
    const result = new ValueSet(others.reduce((own: Dynamic[], other) => combine(own, new ValueSet(other)), [...set]));
    return KINDS.has(set) ? ofKind("frozenset", result) : result;
  };
}

/** `set.union` */
export const union = combination("union", (own, other) => [...own, ...other]);

/** `set.intersection` */
export const intersection = combination("intersection", (own, other) => own.filter((item) => other.has(item)));

/** `set.difference` */
export const difference = combination("difference", (own, other) => own.filter((item) => !other.has(item)));

/** `set.symmetric_difference` */
export const symmetricDifference = combination("symmetric_difference", (own, other) => [
  ...own.filter((item) => !other.has(item)),
  ...difference(other, own),
]);

/** `set.difference_update` */
export function differenceUpdate(owner: unknown, ...others: Iterable<unknown>[]): void {
  for (const item of others.flatMap((other) => [...other])) discard(owner, item);
}

/** `set.intersection_update` */
export function intersectionUpdate(owner: Dynamic, ...others: Iterable<unknown>[]): void {
  differenceUpdate(owner, difference(owner, intersection(owner, ...others)));
}

/** `set.issubset` */
export const issubset = (owner: unknown, other: Iterable<unknown>): boolean =>
  isSubset(setOf(owner, "issubset"), other);

/** `set.issuperset` */
export const issuperset = (owner: unknown, other: Iterable<unknown>): boolean =>
  isSubset(other, setOf(owner, "issuperset"));

/** `set.isdisjoint` */
export const isdisjoint = (owner: Dynamic, other: Iterable<unknown>): boolean => intersection(owner, other).size === 0;

function setOf(owner: unknown, method: string): Set<Dynamic> {
  if (owner instanceof Set) return owner;
  throw noAttribute(owner, method);
}

/** `set.add` */
export function add(owner: unknown, item: unknown): void {
  setOf(owner, "add").add(item);
}

/** `set.symmetric_difference_update` */
export function symmetricDifferenceUpdate(owner: unknown, other: Iterable<unknown>): void {
  const set = setOf(owner, "symmetric_difference_update");
  for (const item of new ValueSet(other)) if (!set.delete(item)) set.add(item);
}
