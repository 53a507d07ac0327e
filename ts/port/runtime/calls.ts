// Calls whose callee or arguments only the running program knows.

import { callable, getattr } from "./objects.js";
import { type Dynamic, typeName } from "./values.js";

/** Calls a function, a class, or an instance with `__call__`. */
export function invoke(callee: Dynamic, ...args: unknown[]): Dynamic {
  if (!callable(callee)) throw new TypeError(`'${typeName(callee)}' object is not callable`);
  if (typeof callee !== "function") return callee.__call__(...args);
  return /^class\b/.test(Function.prototype.toString.call(callee))
    ? callee.members
      ? callee.of(...args)
      : new callee(...args)
    : callee(...args);
}

/** Calls a method by its Python name. */
export const callMethod = (owner: unknown, name: string, ...args: unknown[]): Dynamic =>
  invoke(getattr(owner, name), ...args);

/** The arguments of a call with `*` or `**`, in the order of the parameters. The name of an optional one ends in `?`, and `**` takes the rest. */
export function matchArguments(
  callee: string,
  parameters: readonly string[],
  positional: readonly unknown[],
  named: Iterable<readonly [string, unknown]>,
): unknown[] {
  const [names, given] = [parameters.map((name) => name.replace("?", "")), new Map(named)];
  const unknown = [...given.keys()].find((name) => !names.slice(positional.length).includes(name));
  if (unknown !== undefined && !names.includes("**"))
    throw new TypeError(`${callee}() got an unexpected keyword argument '${unknown}'`);
  if (positional.length > names.length)
    throw new TypeError(`${callee}() takes ${names.length} positional arguments but ${positional.length} were given`);
  const missing = parameters.slice(positional.length).filter((name) => !/[?*]$/.test(name) && !given.has(name));
  if (missing.length > 0)
    throw new TypeError(
      `${callee}() missing ${missing.length} required positional argument${missing.length > 1 ? "s" : ""}: '${missing.join("' and '")}'`,
    );
  const others = new Map([...given].filter(([name]) => !names.includes(name)));
  return names.map((name, at) => (name === "**" ? others : at < positional.length ? positional[at] : given.get(name)));
}

const PARAMETERS = new WeakMap<object, readonly string[]>();

/** Notes a decorated function's Python name and parameters, as `matchArguments` takes them. */
export function withSignature<Callee extends object>(
  name: string,
  parameters: readonly string[],
  callee: Callee,
): Callee {
  PARAMETERS.set(callee, parameters);
  return Object.defineProperty(callee, "name", { value: name });
}

/** `callee(*args, **keywords)`. Only a function that `withSignature` has seen can take keywords. */
export function invokeWith(
  callee: Dynamic,
  args: readonly unknown[],
  keywords: Iterable<readonly [string, unknown]>,
): Dynamic {
  const parameters = PARAMETERS.get(callee);
  if (parameters) return callee(...matchArguments(callee.name, parameters, args, keywords));
  if ([...keywords].length > 0)
    throw new TypeError("A ported script cannot pass keyword arguments to a function that is not known");
  return invoke(callee, ...args);
}
