// Python's `copy`.
import { copied } from "../methods/shared.js";

export { copy } from "../methods/shared.js";

/** `copy.deepcopy`. The API's objects are not copied. */
export function deepcopy<T>(owner: T): T {
  const copies = new Map<unknown, unknown>();
  const deep = (value: unknown): unknown =>
    copies.get(value) ??
    copies
      .set(
        value,
        copied(value, deep, (copy) => copies.set(value, copy)),
      )
      .get(value);
  return deep(owner) as T;
}
