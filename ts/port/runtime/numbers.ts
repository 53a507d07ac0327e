// Ints and floats. An int is a number, and a bigint only past 2^53, though both are typed `number`.
import { decode } from "./bytes.js";
import { OverflowError, ValueError, ZeroDivisionError } from "./errors.js";
import { floorDiv, mod } from "./operators.js";
import { repr } from "./printing.js";
import { asFloat, type Dynamic, isFloat, isNumeric, primitive, tuple, typeName } from "./values.js";

/** The form in which an int is held. */
export const normal = (value: bigint): Dynamic => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

export function asIndex(value: unknown): number {
  const held = primitive(value);
  if (isFloat(value) || !isNumeric(held))
    throw new TypeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  return held as number;
}

const RADIXES: Readonly<Record<string, number>> = { "0x": 16, "0o": 8, "0b": 2 };

function parseInteger(text: string, base: number): number {
  const [, sign, body = ""] = /^([+-]?)(.*)$/s.exec(text.trim().toLowerCase()) ?? [];
  const marked = RADIXES[body.slice(0, 2)];
  const radix = base === 0 ? (marked ?? 10) : base;
  const digits = marked === radix ? body.slice(2).replace(/^_/, "") : body;
  const values = Array.from(digits.replaceAll("_", ""), (digit) => Number.parseInt(digit, radix));
  if (
    !/^[\da-z]+(_[\da-z]+)*$/.test(digits) ||
    values.some(Number.isNaN) ||
    (base === 0 && !marked && /^0[0_]*[1-9]/.test(digits))
  )
    throw new ValueError(`invalid literal for int() with base ${base}: ${repr(text)}`);
  const value = values.reduce((total, digit) => total * BigInt(radix) + BigInt(digit), 0n);
  return normal(sign === "-" ? -value : value);
}

/** Python's `int`. */
export function int(given?: unknown, base?: number): number;
export function int(...args: Dynamic[]): number {
  const [given, base] = args.length > 0 ? args : [0];
  const value = primitive(given);
  if (typeof value === "string") return parseInteger(value, base ?? 10);
  if (value instanceof Uint8Array) return parseInteger(decode(value, "latin-1"), base ?? 10);
  if (base !== undefined) throw new TypeError("int() can't convert non-string with explicit base");
  if (value?.__int__) return value.__int__();
  if (!isNumeric(value))
    throw new TypeError(
      `int() argument must be a string, a bytes-like object or a real number, not '${typeName(value)}'`,
    );
  if (typeof value === "bigint") return normal(value);
  if (Number.isNaN(value)) throw new ValueError("cannot convert float NaN to integer");
  if (!Number.isFinite(value)) throw new OverflowError("cannot convert float infinity to integer");
  return Number.isSafeInteger(value) ? value + 0 : normal(BigInt(Math.trunc(value)));
}

const DECIMAL = /^[+-]?(\d+(_\d+)*\.?(\d+(_\d+)*)?|\.\d+(_\d+)*)(e[+-]?\d+)?$/;

/** Python's `float`. */
export function float(...args: [given?: unknown]): number {
  const value = args.length > 0 ? primitive(args[0]) : 0;
  if (isNumeric(value)) return asFloat(isFloat(args[0]) ? Number(value) : Number(value) + 0);
  if (value?.__float__) return value.__float__();
  if (typeof value !== "string")
    throw new TypeError(`float() argument must be a string or a real number, not '${typeName(value)}'`);
  const text = value.trim().toLowerCase();
  if (/^[+-]?inf(inity)?$/.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (/^[+-]?nan$/.test(text)) return Number.NaN;
  if (!DECIMAL.test(text)) throw new ValueError(`could not convert string to float: ${repr(value)}`);
  return asFloat(Number(text.replaceAll("_", "")));
}

function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const [quotient, twiceRest] = [dividend / divisor, (dividend % divisor) * 2n];
  return twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The exact size of a finite number times 10^places, with halves rounded to even. */
export function scaled(value: number | bigint, places: number): bigint {
  let [size, divisor] = [value < 0 ? -value : value, 1n];
  for (; typeof size === "number" && !Number.isInteger(size); divisor *= 2n) size *= 2;
  const power = 10n ** BigInt(Math.abs(places));
  return places < 0 ? roundedQuotient(BigInt(size), divisor * power) : roundedQuotient(BigInt(size) * power, divisor);
}

export const isNegative = (value: number | bigint): boolean => value < 0 || Object.is(value, -0);

/** Python's `round`, which takes halves to the even side. */
export function round(given: unknown, places?: number): number {
  const value = primitive(given);
  if (!isNumeric(value)) throw new TypeError(`type ${typeName(given)} doesn't define __round__ method`);
  if (typeof value === "number" && !Number.isFinite(value)) return places === undefined ? int(value) : value;
  const size = scaled(value, places ?? 0);
  if (places !== undefined && isFloat(given))
    return asFloat(Number(`${isNegative(value) ? "-" : ""}${size}e${-places}`));
  if (places !== undefined && places >= 0) return value as number;
  return normal((value < 0 ? -size : size) * 10n ** BigInt(-(places ?? 0)));
}

/** Python's `abs`. */
export function abs(given: Dynamic): number {
  const value = primitive(given);
  if (value?.__abs__) return value.__abs__();
  if (!isNumeric(value)) throw new TypeError(`bad operand type for abs(): '${typeName(given)}'`);
  if (typeof value === "bigint") return normal(value < 0 ? -value : value);
  return isFloat(given) ? asFloat(Math.abs(value)) : Math.abs(value);
}

/** The results of `//` and `%`. */
export function divmod(a: unknown, b: unknown): readonly [number, number] {
  return tuple(floorDiv(a, b), mod(a, b));
}

export function nonZero<N>(divisor: N): N {
  if (Number(divisor) === 0) throw new ZeroDivisionError("division by zero");
  return divisor;
}

export function compensatedSum(values: readonly unknown[]): number {
  let [total, lost] = [0, 0];
  for (const value of values.map((each) => Number(primitive(each)))) {
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return asFloat(total + lost);
}

const inBase = (value: unknown, prefix: string): string =>
  asIndex(value).toString(RADIXES[prefix]).replace(/^-?/, `$&${prefix}`);
/** Python's `hex`. */
export const hex = (value: unknown): string => inBase(value, "0x");
/** Python's `oct`. */
export const oct = (value: unknown): string => inBase(value, "0o");
/** Python's `bin`. */
export const bin = (value: unknown): string => inBase(value, "0b");

/** `float.is_integer` */
export const isInteger = (value: unknown): boolean => Number.isInteger(Number(value));
