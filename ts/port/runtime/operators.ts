// Python's operators, for operands whose types the translator could not settle.

import { bytearray, bytes } from "./bytes.js";
import { Counter, Dict, ValueSet } from "./containers.js";
import { OverflowError, unsupported, ValueError, ZeroDivisionError } from "./errors.js";
import { sprintf } from "./formatting.js";
import { setSlice } from "./items.js";
import { difference, intersection, symmetricDifference, union } from "./methods/set.js";
import { asIndex, nonZero, normal } from "./numbers.js";
import { types } from "./types.js";
import { asFloat, type Dynamic, isFloat, isNumeric, isSetLike, isTuple, KINDS, primitive, typeName } from "./values.js";

interface Operation {
  readonly symbol: string;
  readonly special: string;
  readonly ints: (a: bigint, b: bigint) => bigint | number;
  readonly floats?: (a: number, b: number) => number;
  /** For operands that are not both numbers. Nothing, if it does not apply. */
  readonly others?: (a: Dynamic, b: Dynamic) => unknown;
}

function operate({ symbol, special, ints, floats, others }: Operation, left: Dynamic, right: Dynamic): Dynamic {
  const [a, b] = [primitive(left), primitive(right)];
  const hasFloat = isFloat(left) || isFloat(right);
  if (isNumeric(a) && isNumeric(b) && !hasFloat) {
    const result = ints(BigInt(a), BigInt(b));
    return typeof result === "bigint" ? normal(result) : asFloat(result);
  }
  const real = (given: unknown, held: unknown): number => (isFloat(given) ? Number(held) : Number(held) + 0);
  if (isNumeric(a) && isNumeric(b) && floats) return asFloat(floats(real(left, a), real(right, b)));
  const result =
    a?.[`__${special}__`]?.(right) ??
    b?.[`__r${special}__`]?.(left) ??
    others?.(isFloat(left) ? left : a, isFloat(right) ? right : b);
  if (result !== undefined) return result;
  throw new TypeError(`unsupported operand type(s) for ${symbol}: '${typeName(left)}' and '${typeName(right)}'`);
}

function like(model: unknown, items: Dynamic[]): unknown {
  if (model instanceof Uint8Array) return (typeName(model) === "bytes" ? bytes : bytearray)(items);
  return isTuple(model) ? Object.freeze(items) : items;
}

const isSequence = (value: unknown): boolean =>
  typeof value === "string" || Array.isArray(value) || value instanceof Uint8Array;

function counted(a: unknown, b: unknown, combine: (a: number, b: number) => number): unknown {
  if (!(a instanceof Counter && b instanceof Counter)) return undefined;
  const pairs = [...a.keys(), ...b.keys()].map((key) => [key, combine(a.get(key) ?? 0, b.get(key) ?? 0)] as const);
  return new Counter(new Dict(pairs.filter(([, count]) => count > 0)));
}

function concatenated(a: Dynamic, b: Dynamic): unknown {
  if (!isSequence(a) || typeName(a).startsWith("dict_")) return counted(a, b, add);
  if (
    isTuple(a)
      ? !isTuple(b)
      : a instanceof Uint8Array
        ? !(b instanceof Uint8Array)
        : typeName(a) !== typeName(b) && ![a, b].every((each) => each instanceof types.list)
  )
    throw new TypeError(`can only concatenate ${typeName(a)} (not "${typeName(b)}") to ${typeName(a)}`);
  return typeof a === "string" ? a + b : like(a, [...a, ...b]);
}

function repeated(a: Dynamic, b: Dynamic): unknown {
  const [items, times] = isSequence(a) ? [a, b] : [b, a];
  if (!isSequence(items)) return undefined;
  if (!isNumeric(times) || isFloat(times))
    throw new TypeError(`can't multiply sequence by non-int of type '${typeName(times)}'`);
  const count = Math.max(Number(times), 0);
  return typeof items === "string"
    ? items.repeat(count)
    : like(
        items,
        Array.from({ length: count * items.length }, (_, at) => items[at % items.length]),
      );
}

const onSets = (combine: typeof union) => (a: Dynamic, b: Dynamic) =>
  (isSetLike(a) && isSetLike(b)) || [a, b].some((each) => Array.isArray(each) && isSetLike(each))
    ? combine(a instanceof Set ? a : new ValueSet(a), b)
    : undefined;

const flooredRest = (a: bigint, b: bigint): bigint => ((a % nonZero(b)) + b) % b;

function floatRest(a: number, b: number): number {
  const rest = a % nonZero(b);
  return rest === 0 ? Math.sign(b) * 0 : rest < 0 !== b < 0 ? rest + b : rest;
}

function floatQuotient(a: number, b: number): number {
  const rest = a % nonZero(b);
  const near = (a - rest) / b - (rest !== 0 && rest < 0 !== b < 0 ? 1 : 0);
  const quotient = Math.floor(near) + (near - Math.floor(near) > 0.5 ? 1 : 0);
  return quotient === 0 ? (a / b) * 0 : quotient;
}

function floatPower(a: number, b: number): number {
  if (a === 0 && b < 0) throw new ZeroDivisionError("zero to a negative power");
  if (a < 0 && !Number.isInteger(b)) unsupported("compute a complex number");
  // `**` is off by one bit for some powers of ten.
  const result = a === 10 && Number.isInteger(b) ? Number(`1e${b}`) : a ** b;
  if (Number.isFinite(a) && Number.isFinite(b) && !Number.isFinite(result))
    throw new OverflowError(34, "Numerical result out of range");
  return result;
}

function shiftCount(count: bigint): bigint {
  if (count < 0n) throw new ValueError("negative shift count");
  return count;
}

type Operator = (a: unknown, b: unknown) => Dynamic;

/** `quick` serves where operands and result are ordinary ints. */
function operator(operation: Operation, quick?: (a: number, b: number) => number): Operator {
  return (a, b) => {
    const result =
      quick && Number.isSafeInteger(a) && Number.isSafeInteger(b) ? quick(a as number, b as number) : undefined;
    return Number.isSafeInteger(result) ? (result as number) + 0 : operate(operation, a, b);
  };
}

function bitwise(operation: Operation): Operator {
  return (a, b) =>
    typeof a === "boolean" && typeof b === "boolean" ? Boolean(operate(operation, a, b)) : operate(operation, a, b);
}

/** Python's `+`. */
export const add: Operator = operator(
  { symbol: "+", special: "add", ints: (a, b) => a + b, floats: (a, b) => a + b, others: concatenated },
  (a, b) => a + b,
);
/** Python's `-`. */
export const sub: Operator = operator(
  {
    symbol: "-",
    special: "sub",
    ints: (a, b) => a - b,
    floats: (a, b) => a - b,
    others: (a, b) => counted(a, b, sub) ?? onSets(difference)(a, b),
  },
  (a, b) => a - b,
);
/** Python's `*`. */
export const mul: Operator = operator(
  { symbol: "*", special: "mul", ints: (a, b) => a * b, floats: (a, b) => a * b, others: repeated },
  (a, b) => a * b,
);
/** Python's `/`. */
export const div: Operator = operator({
  symbol: "/",
  special: "truediv",
  ints: (a, b) => Number(a) / Number(nonZero(b)),
  floats: (a, b) => a / nonZero(b),
});
/** Python's `//`. */
export const floorDiv: Operator = operator(
  { symbol: "//", special: "floordiv", ints: (a, b) => (a - flooredRest(a, b)) / b, floats: floatQuotient },
  floatQuotient,
);
const remainder = operator({ symbol: "%", special: "mod", ints: flooredRest, floats: floatRest }, floatRest);
/** Python's `%`, on numbers and on format strings. */
export const mod: Operator = (a, b) =>
  typeof a === "string" ? sprintf(a, ...(isTuple(b) ? b : [b])) : remainder(a, b);
const power = operator({
  symbol: "** or pow()",
  special: "pow",
  ints: (a, b) => (b < 0n ? floatPower(Number(a), Number(b)) : a ** b),
  floats: floatPower,
});
function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  if (modulus === 0n) throw new ValueError("pow() 3rd argument cannot be 0");
  if (exponent === 0n) return 1n;
  if (exponent > 0n)
    return (modularPower((base * base) % modulus, exponent / 2n, modulus) * (exponent % 2n ? base : 1n)) % modulus;
  // Euclid's algorithm finds the inverse.
  let [rest, next, inverse, other] = [base, modulus, 1n, 0n];
  while (next !== 0n) [rest, next, inverse, other] = [next, rest % next, other, inverse - (rest / next) * other];
  if (rest * rest !== 1n) throw new ValueError("base is not invertible for the given modulus");
  return modularPower(inverse * rest, -exponent, modulus);
}

/** Python's `**` and `pow`. */
export const pow = (a: unknown, b: unknown, modulus?: unknown): Dynamic =>
  modulus === undefined
    ? power(a, b)
    : mod(modularPower(...([a, b, modulus].map((each) => BigInt(asIndex(each))) as [bigint, bigint, bigint])), modulus);
/** Python's `<<`. */
export const shiftLeft: Operator = operator({ symbol: "<<", special: "lshift", ints: (a, b) => a << shiftCount(b) });
/** Python's `>>`. */
export const shiftRight: Operator = operator({ symbol: ">>", special: "rshift", ints: (a, b) => a >> shiftCount(b) });
/** Python's `&`. */
export const bitAnd: Operator = bitwise({
  symbol: "&",
  special: "and",
  ints: (a, b) => a & b,
  others: (a, b) => counted(a, b, Math.min) ?? onSets(intersection)(a, b),
});
/** Python's `|`. */
export const bitOr: Operator = bitwise({
  symbol: "|",
  special: "or",
  ints: (a, b) => a | b,
  others: (a, b) =>
    counted(a, b, Math.max) ?? (a instanceof Map && b instanceof Map ? new Dict([...a, ...b]) : onSets(union)(a, b)),
});
/** Python's `^`. */
export const bitXor: Operator = bitwise({
  symbol: "^",
  special: "xor",
  ints: (a, b) => a ^ b,
  others: onSets(symmetricDifference),
});

function signed(value: Dynamic, symbol: "-" | "+"): Dynamic {
  if (!isNumeric(primitive(value))) throw new TypeError(`bad operand type for unary ${symbol}: '${typeName(value)}'`);
  return mul(value, symbol === "-" ? -1 : 1);
}

/** Python's unary `-`. */
export const neg = (value: Dynamic): Dynamic =>
  value?.__neg__?.() ?? counted(new Counter(), value, sub) ?? signed(value, "-");
/** Python's unary `+`. */
export const pos = (value: unknown): Dynamic => counted(value, new Counter(), add) ?? signed(value, "+");

/** Finishes `+=` and its kin: a list, set or dict takes the result as its content, and is returned. */
export function inPlace(target: Dynamic, result: Dynamic): Dynamic {
  const isList = Array.isArray(target) && !isTuple(target);
  if (KINDS.get(target) === "bytearray") setSlice(target, result);
  if (!isList && !(target instanceof Set) && !(target instanceof Map))
    return KINDS.get(target) === "bytearray" ? target : result;
  if (KINDS.get(target) === "frozenset") return result;
  if (Array.isArray(target)) target.length = 0;
  else target.clear();
  for (const item of result)
    target instanceof Map ? target.set(item[0], item[1]) : target instanceof Set ? target.add(item) : target.push(item);
  return target;
}
