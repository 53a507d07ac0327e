// The tests of `match` that no operator makes.

import { contains } from "./items.js";
import type { Dynamic } from "./values.js";

/** Whether a value fits a sequence pattern with this many items. */
export function isSequence(value: unknown, least: number, most = least): boolean {
  return Array.isArray(value) && value.length >= least && value.length <= most;
}

/** Whether a value fits a mapping pattern with these keys. */
export function hasKeys(value: unknown, ...keys: unknown[]): boolean {
  return value instanceof Map && keys.every((key) => value.has(key));
}

/** What `**rest` takes in a mapping pattern. */
export function withoutKeys(value: Dynamic, ...keys: unknown[]): Map<Dynamic, Dynamic> {
  return new Map([...value].filter(([key]) => !contains(keys, key)));
}
