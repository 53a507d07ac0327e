// Python's `operator`.

import { callMethod } from "../calls.js";
import { Counter } from "../containers.js";
import { at } from "../items.js";
import { iterate } from "../iteration.js";
import { extend } from "../methods/list.js";
import { getattr } from "../objects.js";
import { add, inPlace } from "../operators.js";
import { bool, type Dynamic, eq, isTuple, tuple } from "../values.js";

/** Python's `!=`. */
export const ne = (a: Dynamic, b: Dynamic): boolean => bool(a?.__ne__?.(b) ?? b?.__ne__?.(a) ?? !eq(a, b));

/** Python's `+=`, by which a list takes the items of any iterable. */
export function iadd(a: Dynamic, b: unknown): Dynamic {
  if (!Array.isArray(a) || isTuple(a))
    return a instanceof Counter || a instanceof Uint8Array ? inPlace(a, add(a, b)) : add(a, b);
  extend(a, iterate(b));
  return a;
}

const getter =
  (read: (owner: unknown, key: Dynamic) => unknown) =>
  (...keys: unknown[]) =>
  (owner: unknown): Dynamic =>
    keys.length === 1 ? read(owner, keys[0]) : tuple(...keys.map((key) => read(owner, key)));

/** `operator.itemgetter` */
export const itemgetter = getter((owner, key) => at(owner, key));
/** `operator.attrgetter` */
export const attrgetter = getter((owner, path: string) =>
  path.split(".").reduce((value, name) => getattr(value, name), owner),
);

/** `operator.methodcaller` */
export const methodcaller =
  (name: string, ...args: unknown[]) =>
  (owner: unknown): Dynamic =>
    callMethod(owner, name, ...args);
