// The methods of lists, tuples and deques, with the receiver first.

import { type SortOptions, sorted } from "../iteration.js";
import { asIndex } from "../numbers.js";
import type { Dynamic } from "../values.js";
import { listOf, pop } from "./shared.js";

export { clear, copy, count, index, pop, remove } from "./shared.js";

/** `deque.popleft` */
export const popleft = <T = Dynamic>(owner: T[] | undefined): T => pop(owner, 0);

/** `deque.appendleft` */
export function appendleft(owner: unknown, item: unknown): void {
  listOf(owner, "appendleft").unshift(item);
}

/** `deque.extendleft` */
export function extendleft(owner: unknown, added: Iterable<unknown>): void {
  for (const item of [...added]) appendleft(owner, item);
}

/** `deque.rotate` */
export function rotate(owner: unknown, steps = 1): void {
  const queue = listOf(owner, "rotate");
  const cut = -asIndex(steps) % queue.length;
  Object.assign(queue, [...queue.slice(cut), ...queue.slice(0, cut)]);
}

/** `list.append` */
export function append(owner: unknown, item: unknown): void {
  listOf(owner, "append").push(item);
}

/** `list.extend` */
export function extend(owner: unknown, added: Iterable<unknown>): void {
  const list = listOf(owner, "extend");
  for (const item of added === list ? [...list] : added) list.push(item);
}

/** `list.insert` */
export function insert(owner: unknown, index: number, item: unknown): void {
  listOf(owner, "insert").splice(asIndex(index), 0, item);
}

/** `list.reverse` */
export function reverse(owner: unknown): void {
  listOf(owner, "reverse").reverse();
}

/** `list.sort`, or the `sort` of one of the API's objects. */
export function sort<T = Dynamic>(owner: T[] | undefined, options?: SortOptions<T>): void {
  if (!Array.isArray(owner) && (owner as Dynamic)?.sort) (owner as Dynamic).sort();
  else Object.assign(listOf(owner, "sort"), sorted(owner ?? [], options));
}
