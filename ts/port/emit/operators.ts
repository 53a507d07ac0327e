// Arithmetic. JavaScript's operators serve where the types rule out each difference from Python's.
import {
  ANY,
  BARE,
  BIG,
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
  isBig,
  isLibrary,
  itemOf,
  join,
  only,
  present,
  SAFE_BITS,
  STR,
  type Type,
  UNSEEN,
} from "../analysis/types.js";
import { type Expr, numberOf, type Of, refuse } from "../syntax.js";
import { callMethod } from "./calls.js";
import { boxed, helper, type Value } from "./code.js";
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

/** JavaScript's bit operators work on this many bits and a sign. */
const NATIVE_BITS = 31;

function resultBits(operator: Known, a: number, b: number, literal: number | undefined, isAugmented: boolean): number {
  switch (operator) {
    case "Add":
    case "Sub":
      // Counting and totalling stay small. A sum that feeds on itself grows with each round of inference.
      return isAugmented || literal !== undefined ? Math.max(a, b, isAugmented ? 32 : 24) : Math.max(a, b) + 2;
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

function numeric(operator: Known, a: Value, b: Value, literal: number | undefined, isAugmented: boolean): Value {
  const [symbol, name] = OPERATORS[operator];
  const [left, right] = [present(a.type), present(b.type)];
  const whole = int(Math.max(1, Math.ceil(resultBits(operator, bitsOf(left), bitsOf(right), literal, isAugmented))));
  const isFloat = operator === "Div" || is(left, "float") || is(right, "float");
  const mayBeFloat =
    has(left, "float") || has(right, "float") || (operator === "Pow" && !(literal !== undefined && literal >= 0));
  const isSettled = [a, b].every(({ type }) => is(type, "int", "float") && !isBig(type));
  const isArithmetic = operator === "Add" || operator === "Sub" || operator === "Mult";
  const native = `(${a.code} ${symbol} ${b.code})`;
  if (isSettled && isFloat && (isArithmetic || (operator === "Div" && literal))) return { code: native, type: BARE };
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
  if (operator === "Add" && is(a.type, "str") && is(b.type, "str"))
    return { code: `(${a.code} + ${b.code})`, type: STR };
  if (
    operator === "Mult" &&
    is(a.type, "str") &&
    Number.isInteger(numberOf(rightNode)) &&
    (numberOf(rightNode) ?? 0) >= 0
  )
    return { code: `${a.code}.repeat(${b.code})`, type: STR };
  const type = collectionType(context, operator, left, right, site) ?? ANY;
  if (operator === "Add" && is(a.type, "list") && is(b.type, "list")) {
    const spread = ([node, { code }]: [Expr, Value]): string =>
      node.nodeType === "List" ? code.slice(1, -1) : `...${code}, `;
    return { code: `[${spread([leftNode, a])}${spread([rightNode, b])}]`, type };
  }
  if (operator === "Div" && isLibrary(a.type, "Path")) return { code: `${a.code}.joinpath(${b.code})`, type };
  return typed(context, dynamic, type);
}

export function unary(context: Context, node: Of<"UnaryOp">): Value {
  const operator = node.op.nodeType;
  if (operator === "Not") return { code: negation(context, node.operand), type: BOOL };
  const value = expression(context, node.operand);
  const { code, type } = value;
  if (is(type, "int") && operator === "Invert" && bitsOf(type) <= NATIVE_BITS) return { code: `(~${code})`, type };
  if (operator === "USub" && is(type, "int")) return { code: `(-${code})`, type };
  const fraction = only(type, "float");
  if (operator === "USub" && fraction)
    return { code: `(-${code})`, type: float(fraction.mayBeBare || fraction.mayBeBoxed, false) };
  const result =
    present(type).length === 0
      ? UNSEEN
      : is(present(type), "int", "float", "bool")
        ? join(
            has(type, "int", "bool") ? (isBig(type) ? BIG : int(bitsOf(type) + 1)) : UNSEEN,
            find(type, "float") ? exact(BOXED) : UNSEEN,
          )
        : ANY;
  const dynamic =
    operator === "Invert"
      ? helper("bitXor", boxed(value), "-1")
      : helper(operator === "USub" ? "neg" : "pos", boxed(value));
  return { code: dynamic, type: result, isUntyped: true };
}
