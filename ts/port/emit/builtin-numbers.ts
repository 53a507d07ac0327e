// The built-in functions whose result's type follows from the numbers that they get.

import {
  ANY,
  BIG,
  BOXED,
  bitsOf,
  exact,
  has,
  int,
  is,
  isAssumed,
  isBig,
  isSurely,
  joinAll,
  SIGNED,
  signOf,
  type Type,
  UNSEEN,
} from "../analysis/types.js";
import { type Expr, isStarred, made, numberOf, withArgs } from "../syntax.js";
import type { Translation } from "./builtins.js";
import { boxed, helper, type Value } from "./code.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";
import { callLibrary } from "./library-calls.js";

/** The int that a float becomes. It may be of any size, unless it is a fraction of an int. */
export function wholeOf(context: Context, node: Expr | undefined): Type {
  const isFraction = node?.nodeType === "BinOp" && node.op.nodeType === "Div" && (numberOf(node.right) ?? 0) >= 1;
  const dividend = isFraction ? expression(context, node.left).type : ANY;
  return isSurely(dividend, "int") ? int(bitsOf(dividend), SIGNED) : BIG;
}

export const rounding =
  (path: string): Translation =>
  (context, node) => ({ code: (callLibrary(context, path, node) as Value).code, type: wholeOf(context, node.args[0]) });

export const extreme =
  (name: "min" | "max"): Translation =>
  (context, node) => {
    if (node.args.length < 2 && !node.args.some(isStarred)) return undefined;
    if (node.keywords.length > 0 || node.args.some(isStarred))
      return callLibrary(context, `builtins.${name}`, withArgs(node, made("Tuple", node, { elts: node.args })));
    const values = node.args.map((arg) => expression(context, arg));
    const type = joinAll(values.map((value) => exact(value.type)));
    const isNative = values.every((value) => is(value.type, "int") && !isBig(value.type));
    return {
      code: isNative ? `Math.${name}(${values.map(({ code }) => code)})` : helper(name, `[${values.map(boxed)}]`),
      type,
    };
  };

/** The result of arithmetic on values of this type. */
export function arithmetic(type: Type, least: Type, growth = 0): Type {
  if (!is(type, "int", "bool", "float", "none")) return type.length > 0 ? ANY : least;
  return joinAll([
    least,
    has(type, "int", "bool") ? int(Math.max(bitsOf(type) + growth, 24), signOf(type), isAssumed(type)) : UNSEEN,
    has(type, "float") ? BOXED : UNSEEN,
  ]);
}

export const numeric =
  (name: string, result: (type: Type) => Type): Translation =>
  (context, node) => {
    const value = callLibrary(context, `builtins.${name}`, node) as Value;
    return { code: value.code, type: result(value.type), isUntyped: true };
  };
