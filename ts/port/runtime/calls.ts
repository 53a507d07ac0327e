// Calls whose callee or arguments only the running program knows.

import { camelCase, snakeCase } from "../../support/camel-case.js";
import { unsupported } from "./errors.js";
import { callable, getattr } from "./objects.js";
import { repr } from "./printing.js";
import { type Dynamic, typeName } from "./values.js";

/** Calls a method by its Python name. */
export const callMethod = (owner: unknown, name: string, ...args: unknown[]): Dynamic =>
  invoke(getattr(owner, name), ...args);

type Defaults = Readonly<Record<string, unknown>>;
const SIGNATURES = new WeakMap<object, readonly [parameters: readonly string[], defaults: Defaults]>();

/** Notes a function's Python name and parameters, as `matchArguments` takes them. */
export function withSignature<Callee extends object>(
  name: string,
  parameters: readonly string[],
  callee: Callee,
  defaults: Defaults = {},
): Callee {
  SIGNATURES.set(callee, [parameters, defaults]);
  return Object.defineProperty(callee, "name", { value: name });
}

const listed = (names: readonly string[]): string =>
  names
    .map((name) => `'${name}'`)
    .join(names.length > 2 ? ", " : " and ")
    .replace(/, (?=[^,]*$)/, ", and ");

/**
 * The arguments of a call with `*` or `**`, as TypeScript takes them. `parameters` has Python's names in TypeScript's
 * order: an optional one ends in `?`, one of the options object starts with `=`, and `*` and `**` take what is left.
 * `defaults` has those that the callee cannot apply itself, since it tells them from `None`.
 */
export function matchArguments(
  callee: string,
  parameters: readonly string[],
  positional: readonly unknown[],
  named: Iterable<readonly [string, unknown]>,
  defaults: Defaults = {},
): Dynamic {
  const bare = (parameter: string): string => parameter.replace(/^=|\?$/g, "");
  const [places, options] = [
    parameters.filter((each) => /^[^=*]/.test(each)),
    parameters.filter((each) => each.startsWith("=")),
  ];
  const given = new Map<string, unknown>(
    places.slice(0, positional.length).map((each, at) => [bare(each), positional[at]]),
  );
  const others = new Map<string, unknown>();
  for (const [name, value] of named) {
    const isKnown = [...places, ...options].some((each) => bare(each) === name);
    if (given.has(name)) throw new TypeError(`${callee}() got multiple values for argument '${name}'`);
    if (!isKnown && !parameters.includes("**"))
      throw new TypeError(`${callee}() got an unexpected keyword argument '${name}'`);
    (isKnown ? given : others).set(name, value);
  }
  if (positional.length > places.length && !parameters.includes("*")) {
    const least = places.filter((each) => !each.endsWith("?")).length;
    const count = least < places.length ? `from ${least} to ${places.length}` : least;
    throw new TypeError(
      `${callee}() takes ${count} positional arguments but ${positional.length} ${positional.length > 1 ? "were" : "was"} given`,
    );
  }
  for (const [kind, all] of [
    ["positional", places],
    ["keyword-only", options],
  ] as const) {
    const missing = all
      .filter((each) => !each.endsWith("?"))
      .map(bare)
      .filter((name) => !given.has(name));
    if (missing.length > 0)
      throw new TypeError(
        `${callee}() missing ${missing.length} required ${kind} argument${missing.length > 1 ? "s" : ""}: ${listed(missing)}`,
      );
  }
  for (const [name, value] of Object.entries(defaults)) if (!given.has(name)) given.set(name, value);
  const chosen = options.map(bare).filter((name) => given.has(name));
  const args = parameters.flatMap((each): readonly unknown[] => {
    if (each === "*") return positional.slice(places.length);
    if (each === options[0]) return [Object.fromEntries(chosen.map((name) => [camelCase(name), given.get(name)]))];
    return each === "**" ? [others] : options.includes(each) ? [] : [given.get(bare(each))];
  });
  while (!parameters.includes("*") && args.length > positional.length && args.at(-1) === undefined) args.pop();
  return args;
}

/** The options object for a `**` argument. */
export const asOptions = (keywords: Iterable<readonly [string, unknown]>): Record<string, Dynamic> =>
  Object.fromEntries(Array.from(keywords, ([name, value]) => [camelCase(name), value]));

type Result<Callee> = Callee extends (new (...args: Dynamic[]) => infer Made) | ((...args: Dynamic[]) => infer Made)
  ? Made
  : Dynamic;

/** `callee(*args, **keywords)`. Only a function that `withSignature` has seen can take keywords. */
export function invokeWith<Callee>(
  callee: Callee,
  args: readonly unknown[],
  keywords: Iterable<readonly [string, unknown]>,
): Result<Callee>;
export function invokeWith(
  callee: Dynamic,
  args: readonly unknown[],
  keywords: Iterable<readonly [string, unknown]>,
): unknown {
  if (!callable(callee)) throw new TypeError(`'${typeName(callee)}' object is not callable`);
  const [parameters, defaults] = SIGNATURES.get(callee) ?? [];
  if (!parameters && [...keywords].length > 0)
    unsupported(`pass keyword arguments to ${repr(callee)}, which is not known here`);
  const isClass = typeof callee === "function" && /^class\b/.test(Function.prototype.toString.call(callee));
  const values = parameters
    ? matchArguments(`${callee.name}${isClass ? ".__init__" : ""}`, parameters, args, keywords, defaults)
    : args;
  if (typeof callee !== "function") return callee.__call__(...values);
  return isClass ? (callee.members ? callee.of(...values) : new callee(...values)) : callee(...values);
}

/** Calls a function, a class, or an instance with `__call__`. */
export const invoke = <Callee>(callee: Callee, ...args: unknown[]): Result<Callee> => invokeWith(callee, args, []);

/** Replaces a method with what `decorator` makes of it. As in Python, that sees the instance as the first argument. */
export function decorate(
  owner: Dynamic,
  key: string,
  parameters: readonly string[],
  decorator: (method: Dynamic) => unknown,
): void {
  const [method, isStatic] = [owner[key], typeof owner === "function"];
  const plain = (...args: unknown[]): unknown => method.apply(isStatic ? owner : args.shift(), args);
  const wrapper = decorator(withSignature(snakeCase(key), parameters, plain));
  owner[key] = function (this: unknown, ...args: unknown[]) {
    return invokeWith(wrapper, isStatic ? args : [this, ...args], []);
  };
}
