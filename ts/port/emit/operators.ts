// Arithmetic. JavaScript's operators serve where the types rule out each difference from Python's.

import {
  ANY,
  BARE,
  BOOL,
  BOXED,
  BYTES,
  bitsOf,
  exact,
  find,
  float,
  has,
  int,
  is,
  isAssumed,
  isBig,
  isLibrary,
  isSurely,
  itemOf,
  join,
  MINUS_ZERO,
  only,
  present,
  SAFE_BITS,
  SIGNED,
  type Sign,
  STR,
  signOf,
  type Type,
  UNSEEN,
  UNSIGNED,
} from "../analysis/types.js";
import { type Expr, numberOf, type Of, refuse } from "../syntax.js";
import { callMethod } from "./calls.js";
import { boxed, helper, required, type Value } from "./code.js";
import { negation } from "./conditions.js";
import { type Context, typed } from "./context.js";
import { dictionary, expression, valuesOf } from "./expressions.js";
import { percentFormat } from "./text.js";

export type Operator = Of<"BinOp">["op"]["nodeType"];

const OPERATORS = {
  Add: ["+", "add", "add"],
  Sub: ["-", "sub", "sub"],
  Mult: ["*", "mul", "mul"],
  Div: ["/", "div", "truediv"],
  FloorDiv: ["/", "floorDiv", "floordiv"],
  Mod: ["%", "mod", "mod"],
  Pow: ["**", "pow", "pow"],
  LShift: ["<<", "shiftLeft", "lshift"],
  RShift: [">>", "shiftRight", "rshift"],
  BitAnd: ["&", "bitAnd", "and"],
  BitOr: ["|", "bitOr", "or"],
  BitXor: ["^", "bitXor", "xor"],
} as const;
type Known = keyof typeof OPERATORS;

const SET_METHODS: Partial<Record<Known, string>> = {
  Sub: "difference",
  BitAnd: "intersection",
  BitOr: "union",
  BitXor: "symmetricDifference",
};

/** JavaScript's bit operators work on this many bits and a sign. */
const NATIVE_BITS = 31;

/** How much wider a total may get than each of its parts. */
export const TOTAL_BITS = 20;

function resultBits(operator: Known, a: number, b: number, literal: number | undefined, isAugmented: boolean): number {
  const wider = Math.max(a, b);
  switch (operator) {
    case "Add":
    case "Sub":
      // A sum that feeds on itself grows with each round of inference, but counting must not.
      if (!isAugmented && literal === undefined) return wider + 2;
      if (wider === SAFE_BITS) return wider + 1;
      return Math.max(a, isAugmented ? b + TOTAL_BITS : b + 1, isAugmented || wider === NATIVE_BITS ? 32 : 24);
    case "Mult":
      return a + b;
    case "Pow":
      return literal === undefined ? SAFE_BITS + 1 : (a === 2 ? 1.6 : a) * literal;
    case "LShift":
      return a + (literal ?? 2 ** b);
    case "Mod":
      return b;
    case "BitAnd":
      return literal !== undefined && literal >= 0 ? b : Math.max(a, b);
    default:
      return operator === "BitOr" || operator === "BitXor" ? Math.max(a, b) : a;
  }
}

function resultSign(operator: Known, given: Sign, literal: number | undefined): Sign {
  if (operator === "Sub") return given || SIGNED;
  const mayMeetZero = (operator === "Mult" || operator === "FloorDiv") && !(literal !== undefined && literal > 0);
  return mayMeetZero && given !== UNSIGNED ? MINUS_ZERO : given;
}

function numeric(operator: Known, a: Value, b: Value, literal: number | undefined, isAugmented: boolean): Value {
  const [symbol, name] = OPERATORS[operator];
  const [left, right] = [present(a.type), present(b.type)];
  const bits = Math.max(1, Math.ceil(resultBits(operator, bitsOf(left), bitsOf(right), literal, isAugmented)));
  // Only the bit operators make sure of an int.
  const isOpen = isAssumed([...left, ...right]) && !/^Bit|Shift$/.test(operator);
  const whole = int(isOpen ? SAFE_BITS + 1 : bits, resultSign(operator, signOf(left, right), literal), isOpen);
  const isFloat = operator === "Div" || is(left, "float") || is(right, "float");
  const mayBeFloat =
    has(left, "float") || has(right, "float") || (operator === "Pow" && !(literal !== undefined && literal >= 0));
  const isSettled = [a, b].every(({ type }) => is(type, "int", "float") && !isBig(type));
  const isArithmetic = operator === "Add" || operator === "Sub" || operator === "Mult";
  const native = `(${a.code} ${symbol} ${b.code})`;
  if (isSettled && isFloat && signOf(left, right) !== MINUS_ZERO && (isArithmetic || (operator === "Div" && literal)))
    return { code: native, type: BARE };
  if (isSettled && !isFloat && !mayBeFloat && !isBig(whole)) {
    const fits = [left, right, whole].every((type) => bitsOf(type) <= NATIVE_BITS);
    const isShift = operator.endsWith("Shift") && literal !== undefined && literal >= 0 && literal <= NATIVE_BITS;
    if (isArithmetic || operator === "Pow" || (fits && (isShift || operator.startsWith("Bit"))))
      return { code: native, type: whole };
    if (operator === "FloorDiv" && literal) return { code: `Math.floor${native}`, type: whole };
  }
  const isLogical = operator.startsWith("Bit") && has(left, "bool") && has(right, "bool");
  const type = isFloat
    ? BOXED
    : isLogical
      ? is([...left, ...right], "bool")
        ? BOOL
        : join(BOOL, whole)
      : mayBeFloat
        ? join(whole, BOXED)
        : whole;
  const args = [a, b].map((value) =>
    operator === "Div" && is(value.type, "float") && !isBig([...left, ...right]) ? value.code : boxed(value),
  );
  return { code: helper(name, ...args), type, isUntyped: operator !== "Div" };
}

function collectionType(context: Context, operator: Known, left: Type, right: Type, site: object): Type | undefined {
  const items = (): Type =>
    operator === "Mult" ? itemOf(is(left, "int", "bool") ? right : left) : join(itemOf(left), itemOf(right));
  const either = (...kinds: Parameters<typeof is>[1][]): boolean => is(left, ...kinds) || is(right, ...kinds);
  if (operator === "Add" || operator === "Mult") {
    if (either("str")) return STR;
    if (either("bytes")) return BYTES;
    if (either("list")) return [{ kind: "list", item: context.slot(site, "", items()) }];
    if (either("tuple", "seq")) return [{ kind: "seq", item: context.slot(site, "", items()) }];
  }
  if (operator === "Div" && (isLibrary(left, "Path") || isLibrary(right, "Path")))
    return isLibrary(left, "Path") ? left : right;
  if (only(left, "dict")?.flavor === "Counter") return join(left, right);
  if (is(left, "dict")) return [dictionary(context, site, items(), join(valuesOf(left), valuesOf(right)))];
  const isSetOperator = operator === "Sub" || operator.startsWith("Bit");
  if (isSetOperator && either("set", "list"))
    return [{ kind: "set", item: context.slot(site, "", operator === "Sub" ? itemOf(left) : items()) }];
  if (operator === "Div" && !has([...left, ...right], "object", "instance") && either("int", "float")) return BOXED;
  return undefined;
}

export function binary(
  context: Context,
  operator: Operator,
  leftNode: Expr,
  rightNode: Expr,
  site: Expr,
  isAugmented = false,
): Value {
  if (operator === "MatMult") return refuse("The operator @ has no translation");
  const a = expression(context, leftNode);
  if (operator === "Mod" && is(a.type, "str")) return percentFormat(context, a, rightNode);
  const b = expression(context, rightNode);
  const [, name, special] = OPERATORS[operator];
  const [left, right] = [present(a.type), present(b.type)];
  const dynamic = helper(name, boxed(a), boxed(b));
  if (left.length === 0 || right.length === 0) return { code: dynamic, type: UNSEEN };
  if (operator.startsWith("Bit") && only(left, "instance")?.of.isFlag)
    return { code: `${required(a)}.__${special}__(${b.code})`, type: left };
  if (only(left, "instance")?.of.method(`__${special}__`)) return callMethod(context, a, `__${special}__`, [b], site);
  for (const atom of [...left, ...right])
    if (atom.kind === "instance") for (const side of ["", "r"]) atom.of.method(`__${side}${special}__`)?.release();
  if (is([...left, ...right], "int", "float", "bool")) {
    const isCommuted =
      (operator === "Add" || operator === "BitAnd") &&
      numberOf(leftNode) !== undefined &&
      numberOf(rightNode) === undefined;
    const value = numeric(operator, a, b, numberOf(rightNode), isAugmented);
    return isCommuted && is(value.type, "int") && operator === "BitAnd" && (numberOf(leftNode) ?? -1) >= 0
      ? { ...value, type: left }
      : value;
  }
  if (operator === "Add" && isSurely(a.type, "str") && isSurely(b.type, "str"))
    return { code: `(${a.code} + ${b.code})`, type: STR };
  if (
    operator === "Mult" &&
    isSurely(a.type, "str") &&
    ((Number.isInteger(numberOf(rightNode)) && (numberOf(rightNode) ?? 0) >= 0) ||
      (rightNode.nodeType === "Call" && context.libraryPath(rightNode.func) === "builtins.len"))
  )
    return { code: `${a.code}.repeat(${b.code})`, type: STR };
  const type = collectionType(context, operator, left, right, site) ?? ANY;
  if (operator === "Add" && is(a.type, "list") && is(b.type, "list")) {
    const spread = ([node, { code }]: [Expr, Value]): string =>
      node.nodeType === "List" ? code.slice(1, -1) : `...${code}, `;
    return { code: `[${spread([leftNode, a])}${spread([rightNode, b])}]`, type };
  }
  const method = SET_METHODS[operator];
  if (method && is(a.type, "set") && is(b.type, "set") && context.spell(a.type) === context.spell(type))
    return { code: helper(`set.${method}`, a.code, b.code), type, isUntyped: a.isUntyped };
  if (operator === "Div" && isLibrary(a.type, "Path")) return { code: `${a.code}.joinpath(${b.code})`, type };
  return typed(context, dynamic, type);
}

/** Such as `__iadd__`. */
export const inPlaceMethod = (operator: Operator): string =>
  operator === "MatMult" ? "__imatmul__" : `__i${OPERATORS[operator][2]}__`;

export function unary(context: Context, node: Of<"UnaryOp">): Value {
  const operator = node.op.nodeType;
  if (operator === "Not") return { code: negation(context, node.operand), type: BOOL };
  const value = expression(context, node.operand);
  const { code, type } = value;
  const special = { Invert: "__invert__", USub: "__neg__", UAdd: "__pos__" }[operator];
  const own = only(type, "instance")?.of;
  if (own?.isFlag && operator === "Invert") return { code: `${code}.__invert__()`, type };
  if (own?.method(special)) return callMethod(context, value, special, [], node);
  if (is(type, "int") && operator === "Invert" && bitsOf(type) <= NATIVE_BITS)
    return { code: `(~${code})`, type: int(bitsOf(type), SIGNED) };
  if (operator === "USub" && isSurely(type, "int"))
    return { code: `(-${code})`, type: int(bitsOf(type), numberOf(node.operand) ? SIGNED : MINUS_ZERO) };
  const fraction = only(type, "float");
  if (operator === "USub" && fraction)
    return { code: `(-${code})`, type: float(fraction.mayBeBare || fraction.mayBeBoxed, false) };
  const result =
    present(type).length === 0
      ? UNSEEN
      : is(present(type), "int", "float", "bool")
        ? join(
            has(type, "int", "bool") ? int(bitsOf(type) + 1, SIGNED, isAssumed(type)) : UNSEEN,
            find(type, "float") ? exact(BOXED) : UNSEEN,
          )
        : ANY;
  const dynamic =
    operator === "Invert"
      ? helper("bitXor", boxed(value), "-1")
      : helper(operator === "USub" ? "neg" : "pos", boxed(value));
  return { code: dynamic, type: result, isUntyped: true };
}
