// What the core shows to the abstraction alone.
import * as core from "autosar-data-ts";
import { translated } from "./error.js";

/** A value as the crate takes and gives it. `crate/abstraction/src/value.rs` describes the form. */
export type Wire = undefined | boolean | number | bigint | string | core.Element | readonly Wire[];
export type CallMode = "read" | "edit" | "iterate";

interface Internals {
  areEqual(a: unknown, b: unknown): boolean;
  callAbstraction(member: number, mode: CallMode, args: readonly Wire[]): unknown;
  describeWrapper(name: string, element: core.Element): string;
  readonly checks: {
    flag(value: unknown): boolean;
    text(value: unknown): string;
    typeName(value: unknown): string;
    notAnInstance(value: unknown, wanted: string): TypeError;
  };
}

const internals = (core as unknown as { __internals: Internals }).__internals;
export const { areEqual, checks, describeWrapper } = internals;

/** The key of the method that gives an object's short form in Node's `console.log`. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

export function call(member: number, mode: CallMode, args: readonly Wire[]): Wire {
  try {
    return internals.callAbstraction(member, mode, args) as Wire;
  } catch (error) {
    throw translated(error);
  }
}
