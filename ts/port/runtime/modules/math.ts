// Python's `math`. Floats are plain numbers here.

import { OverflowError, ValueError } from "../errors.js";
import { map, range, zipStrict } from "../iteration.js";
import { abs, asIndex, int, isNegative, nonZero, round, scaled } from "../numbers.js";
import { floorDiv, mod, mul, pow as power } from "../operators.js";
import { repr } from "../printing.js";
import { asFloat, type Dynamic, isNumeric, primitive, tuple, typeName } from "../values.js";

/** The constants. */
export const [pi, e, tau, inf, nan] = [Math.PI, Math.E, 2 * Math.PI, Infinity, Number.NaN];

function real(value: unknown): number {
  if (isNumeric(primitive(value))) return Number(primitive(value));
  throw new TypeError(`must be real number, not ${typeName(value)}`);
}

const onReals =
  <Result>(work: (...values: number[]) => Result) =>
  (...values: number[]): Result =>
    work(...values.map(real));
/** JavaScript gives NaN or Infinity where Python raises. */
const checked = (work: (...values: number[]) => number, grows = false) =>
  onReals((...values) => {
    const result = work(...values);
    if (Number.isNaN(result) && !values.some(Number.isNaN)) throw new ValueError("math domain error");
    if (!Number.isFinite(result) && values.every(Number.isFinite))
      throw grows ? new OverflowError("math range error") : new ValueError("math domain error");
    return result;
  });

const toInt =
  (work: (value: number) => number) =>
  (value: number): number =>
    typeof value === "bigint" ? value : int(work(real(value)));

function positive(value: number): number {
  if (real(value) <= 0) throw new ValueError("expected a positive input");
  return real(value);
}

/** Rounding to an int. */
export const [ceil, floor, trunc] = [toInt(Math.ceil), toInt(Math.floor), toInt(Math.trunc)];
/** Functions that JavaScript has too. The last bit of a result may differ. */
export const [exp, sin, cos, tan, atan, atan2, fabs, hypot] = [
  checked(Math.exp, true),
  checked(Math.sin),
  checked(Math.cos),
  checked(Math.tan),
  onReals(Math.atan),
  onReals(Math.atan2),
  onReals(Math.abs),
  onReals(Math.hypot),
];
/** More of those. */
export const [asinh, acosh, atanh, exp2, sinh, cosh, tanh, expm1, log1p, cbrt] = [
  onReals(Math.asinh),
  checked(Math.acosh),
  checked(Math.atanh),
  checked((x) => 2 ** x, true),
  checked(Math.sinh, true),
  checked(Math.cosh, true),
  onReals(Math.tanh),
  checked(Math.expm1, true),
  checked(Math.log1p),
  onReals(Math.cbrt),
];

function withinOne(x: number): number {
  if (Math.abs(x) > 1) throw new ValueError(`expected a number in range from -1 up to 1, got ${repr(asFloat(x))}`);
  return x;
}

/** The inverse sine and cosine. */
export const [asin, acos] = [onReals((x) => Math.asin(withinOne(x))), onReals((x) => Math.acos(withinOne(x)))];
/** `math.ldexp` */
export const ldexp = onReals((x, power) => x * 2 ** power);
/** `math.modf` */
export const modf = onReals((x) => tuple(asFloat(x % 1), asFloat(Math.trunc(x))));
/** `math.frexp` */
export const frexp = onReals((x) => {
  const near = x === 0 || !Number.isFinite(x) ? 0 : Math.floor(Math.log2(Math.abs(x))) + 1;
  const power = x !== 0 && Math.abs(x / 2 ** near) < 0.5 ? near - 1 : near;
  return tuple(asFloat(x / 2 ** power), power);
});
/** `math.remainder` */
export const remainder = onReals((x, y) => x - y * Number(round(x / y)));
/** `math.dist` */
export const dist = (a: Iterable<number>, b: Iterable<number>): number =>
  hypot(...map(([x, y]) => real(x) - real(y), zipStrict(a, b)));
/** Tests of a float. */
export const [isnan, isfinite, isinf] = [
  onReals(Number.isNaN),
  onReals(Number.isFinite),
  onReals((x) => Math.abs(x) === Infinity),
];
/** Angles. */
export const [degrees, radians] = [onReals((x) => x * (180 / Math.PI)), onReals((x) => x * (Math.PI / 180))];
/** `math.fmod` */
export const fmod = checked((x, y) => x % y);
/** `math.copysign` */
export const copysign = onReals((x, y) => (isNegative(y) ? -Math.abs(x) : Math.abs(x)));
/** `math.pow` */
export const pow = checked((x, y) =>
  (x === 0 && y < 0) || (x < 0 && !Number.isInteger(y)) ? Number.NaN : Number(power(asFloat(x), y)),
);

/** An int too large for a float is scaled down first. */
function logarithm(of: (x: number) => number, x: number | bigint): number {
  const excess = typeof x === "bigint" && Number(x) === Infinity ? x.toString(2).length : 0;
  return excess > 0
    ? of(Number(BigInt(x) >> BigInt(excess - 64)) / 2 ** 64) + of(2) * excess
    : of(positive(x as number));
}
/** `math.log` */
export const log = (x: number, base?: number): number =>
  logarithm(Math.log, x) / (base === undefined ? 1 : nonZero(logarithm(Math.log, base)));
/** `math.log2` */
export const log2 = (x: number): number => logarithm(Math.log2, x);
/** `math.log10` */
export const log10 = (x: number): number => logarithm(Math.log10, x);

/** `math.sqrt` */
export function sqrt(x: number): number {
  if (real(x) < 0) throw new ValueError(`expected a nonnegative input, got ${repr(asFloat(real(x)))}`);
  return Math.sqrt(real(x));
}

const divisor = (a: number, b: number): number => (asIndex(b) === 0 ? abs(a) : divisor(b, mod(a, b)));
/** `math.gcd` */
export const gcd = (...values: number[]): number => values.reduce(divisor, 0);
/** `math.lcm` */
export const lcm = (...values: number[]): number =>
  values.reduce((a, b) => (a && b ? abs(mul(floorDiv(a, divisor(a, b)), b)) : 0), 1);
/** `math.prod` */
export const prod = (values: Iterable<unknown>, { start = 1 } = {}): Dynamic => [...values].reduce(mul, start);
/** `math.perm` */
export const perm = (n: number, k = n): number => (k > n ? 0 : prod(range(n - k + 1, n + 1)));
/** `math.fsum`: the exact sum, rounded once. Each finite float is a whole multiple of 10^-1074. */
export function fsum(values: Iterable<unknown>): number {
  const all = Array.from(values, real);
  if (!all.every(Number.isFinite)) return all.reduce((total, each) => total + each);
  return Number(`${all.reduce((total, each) => total + scaled(each, 1074) * (each < 0 ? -1n : 1n), 0n)}e-1074`);
}
/** `math.comb` */
export const comb = (n: number, k: number): number => floorDiv(perm(n, k), factorial(k));

/** `math.factorial` */
export function factorial(n: number): number {
  if (n < 0) throw new ValueError("factorial() not defined for negative values");
  return prod(range(1, n + 1));
}

/** `math.isqrt` */
export function isqrt(n: number): number {
  if (n < 0) throw new ValueError("isqrt() argument must be nonnegative");
  let root = BigInt(n);
  while (root * root > n) root = (root + BigInt(n) / root) / 2n;
  return int(root);
}

/** `math.isclose` */
export function isclose(a: number, b: number, { relTol = 1e-9, absTol = 0 } = {}): boolean {
  if (!isfinite(a) || !isfinite(b)) return real(a) === real(b);
  return Math.abs(real(a) - real(b)) <= Math.max(relTol * Math.max(fabs(a), fabs(b)), absTol);
}
