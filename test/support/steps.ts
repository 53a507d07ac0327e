import { inspect } from "node:util";
import { AutosarDataError } from "autosar-data-ts";

/** One use of the API, as data, so that it can be printed and sent to the reference. */
export interface Step {
  readonly target: object;
  /** `next` takes as many items from an iterator as its argument says. */
  readonly action: "get" | "set" | "call" | "next";
  readonly member: string;
  readonly args: readonly unknown[];
}

export type Outcome = { readonly value: unknown } | { readonly error: Error };

export const get = (target: object, member: string): Step => ({ target, action: "get", member, args: [] });

export function set(target: object, member: string, value: unknown): Step {
  return { target, action: "set", member, args: [value] };
}

export function call(target: object, member: string, ...args: unknown[]): Step {
  return { target, action: "call", member, args };
}

export const next = (target: object, count: number): Step => ({ target, action: "next", member: "", args: [count] });

function take(iterator: Iterator<unknown>, count: number): unknown[] {
  const items: unknown[] = [];
  while (items.length < count) {
    const { done, value } = iterator.next();
    if (done) break;
    items.push(value);
  }
  return items;
}

function apply({ target, action, member, args }: Step): unknown {
  if (action === "next") return take(target as Iterator<unknown>, args[0] as number);
  if (action === "get") return Reflect.get(target, member);
  if (action === "call") return Reflect.apply(Reflect.get(target, member), target, args);
  Object.assign(target, { [member]: args[0] });
  return undefined;
}

/** A refusal is an outcome like any other. A trap never is. */
export function perform(step: Step): Outcome {
  try {
    return { value: apply(step) };
  } catch (error) {
    const isRefusal =
      error instanceof AutosarDataError
        ? error.code !== "EngineTrap"
        : error instanceof TypeError || error instanceof RangeError;
    if (!isRefusal) throw error;
    return { error: error as Error };
  }
}

export function describeStep({ target, action, member, args }: Step): string {
  const show = (value: unknown) => inspect(value, { maxStringLength: 60, maxArrayLength: 0, breakLength: Infinity });
  const list = args.map(show).join(", ");
  const tail = { get: member, set: `${member} = ${list}`, call: `${member}(${list})`, next: `next × ${list}` };
  return `${show(target)}.${tail[action]}`;
}
