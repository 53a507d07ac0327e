// Python's `operator`.

import { callMethod } from "../calls.js";
import { at } from "../items.js";
import { getattr } from "../objects.js";
import { bool, type Dynamic, eq, tuple } from "../values.js";

/** Python's `!=`. */
export const ne = (a: Dynamic, b: Dynamic): boolean => bool(a?.__ne__?.(b) ?? b?.__ne__?.(a) ?? !eq(a, b));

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
