// The help formatters of `argparse`.
import * as base from "argparse";
import type { Dynamic } from "../index.js";

/** Python's formatters. */
export const {
  HelpFormatter,
  RawDescriptionHelpFormatter,
  RawTextHelpFormatter,
  ArgumentDefaultsHelpFormatter,
  MetavarTypeHelpFormatter,
}: Record<string, unknown> = base;

/** A call of a formatter's class, in a function that serves as `formatterClass`. */
export function formatter(
  Kind: Dynamic,
  prog: string,
  { indentIncrement = 2, maxHelpPosition = 24, width }: Readonly<Record<string, number | undefined>> = {},
): Dynamic {
  return new Kind({ prog, indent_increment: indentIncrement, max_help_position: maxHelpPosition, width });
}

/** A class that derives from several formatters, and adds nothing. */
export function joinedFormatters(...kinds: Dynamic[]): Dynamic {
  class Joined extends base.HelpFormatter {}
  const inherit = (prototype: object): void => {
    if (prototype === base.HelpFormatter.prototype) return;
    inherit(Object.getPrototypeOf(prototype));
    const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(prototype);
    Object.defineProperties(Joined.prototype, methods);
  };
  for (const { prototype } of kinds.toReversed()) inherit(prototype);
  return Joined;
}
