// Conversion methods and limits.
import type { Element } from "autosar-data-ts";
import type { Limit, Limits } from "../../support/limits.js";
import type { Reading } from "../../support/reading.js";
import {
  child,
  children,
  type Numeric,
  narrowed,
  numericOf,
  parseNumeric,
  textOf,
  wordAt,
} from "../../support/values.js";
import { annotation } from "./annotations.js";
import type { Scaling } from "./bits.js";
import type { ValueLabel } from "./types.js";

export interface Bounds extends Limits {
  readonly arePhysical: boolean;
}

interface CompuMethod extends Scaling {
  readonly labels: readonly ValueLabel[];
  /** Those of the linear scale. */
  readonly limits: Bounds | undefined;
}

export const IDENTITY: CompuMethod = { factor: 1, offset: 0, labels: [], limits: undefined };

function limitOf(element: Element | undefined): Limit | undefined {
  const value = numericOf(element);
  const kind = element?.attributeValue("INTERVAL-TYPE");
  return value === undefined || kind === "INFINITE" ? undefined : { value, isOpen: kind === "OPEN" };
}

function limitsOf(element: Element | undefined, arePhysical: boolean): Bounds | undefined {
  const [lower, upper] = [limitOf(child(element, "LOWER-LIMIT")), limitOf(child(element, "UPPER-LIMIT"))];
  return lower || upper ? { lower, upper, arePhysical } : undefined;
}

/** The nearest whole number inside a limit. `inward` is 1 for a lower limit and -1 for an upper one. */
export function wholeLimit({ value, isOpen }: Limit, inward: 1 | -1): Numeric {
  if (typeof value === "number" && !Number.isInteger(value)) return inward * Math.ceil(inward * value) + 0;
  return isOpen || !Number.isSafeInteger(value) ? narrowed(BigInt(value) + BigInt(isOpen ? inward : 0)) : value;
}

function labelOf(reading: Reading, scale: Element): ValueLabel | undefined {
  const constant = child(scale, "COMPU-CONST")?.getSubElementAt(0);
  if (constant && constant.elementName !== "VT") {
    return reading.warn(scale, "A table of numbers is not linear, so its entries are left out");
  }
  const text = textOf(constant ?? child(scale, "SHORT-LABEL") ?? child(scale, "SYMBOL"));
  if (text === undefined) return undefined;
  const limits = limitsOf(scale, false);
  const [lower, upper] = [limits?.lower ?? limits?.upper, limits?.upper ?? limits?.lower];
  const [from, to] = [lower && wholeLimit(lower, 1), upper && wholeLimit(upper, -1)];
  if (from === undefined || to === undefined || from > to) {
    return reading.warn(scale, `The text "${text}" is for no whole number, so it is left out`);
  }
  const mask = numericOf(child(scale, "MASK"));
  return mask === undefined ? { from, to, text } : { from, to, text, mask };
}

/** The scaling of one scale, or why it has none. */
function scalingOf(scale: Element, isInverse: boolean): Scaling | string {
  const [numerator = [], denominator = []] = (["COMPU-NUMERATOR", "COMPU-DENOMINATOR"] as const).map((name) =>
    children(scale, "COMPU-RATIONAL-COEFFS", name).map((value) => Number(numericOf(value))),
  );
  const [n0 = 0, n1 = 0, ...higher] = numerator;
  const [d0 = 1, ...variable] = denominator;
  if ([...numerator, ...denominator].some(Number.isNaN)) return "A coefficient is not a number";
  if (d0 === 0) return "The denominator is zero";
  if ([...higher, ...variable].some((value) => value !== 0)) return "The method is a polynomial, not linear";
  if (n1 === 0) return "The numerator has no factor";
  return isInverse ? { factor: d0 / n1, offset: -n0 / n1 + 0 } : { factor: n1 / d0, offset: n0 / d0 + 0 };
}

/** The limits that take in those of both segments. */
function widest(a: Bounds | undefined, b: Bounds | undefined): Bounds | undefined {
  if (a === undefined || b === undefined) return undefined;
  const lower = a.lower && b.lower && (a.lower.value < b.lower.value ? a.lower : b.lower);
  const upper = a.upper && b.upper && (a.upper.value > b.upper.value ? a.upper : b.upper);
  return { lower, upper, arePhysical: a.arePhysical };
}

function withScaling(
  reading: Reading,
  labels: readonly ValueLabel[],
  scales: readonly Element[],
  isInverse: boolean,
): CompuMethod {
  const scalings = scales.map((scale) => scalingOf(scale, isInverse));
  const first = scalings.find((scaling) => typeof scaling !== "string");
  if (first === undefined) {
    for (const [index, scale] of scales.entries())
      reading.warn(scale, `${scalings[index]}. Factor 1 and offset 0 are used`);
    return { factor: 1, offset: 0, labels, limits: limitsOf(scales[0], isInverse) };
  }
  const { factor, offset } = first;
  const alike = scales.filter((_, index) => {
    const scaling = scalings[index];
    return typeof scaling === "object" && scaling.factor === factor && scaling.offset === offset;
  });
  if (alike.length < scales.length) {
    reading.warn(alike[0] as Element, `The method has ${scales.length} segments. Only the first linear one is used`);
  }
  return { factor, offset, labels, limits: alike.map((scale) => limitsOf(scale, isInverse)).reduce(widest) };
}

function isRational(scale: Element): boolean {
  return child(scale, "COMPU-RATIONAL-COEFFS") !== undefined;
}

export function readCompuMethod(reading: Reading, method: Element): CompuMethod {
  const scales = children(method, "COMPU-INTERNAL-TO-PHYS", "COMPU-SCALES");
  const forward = new Set(scales.filter(isRational));
  const labels = scales
    .map((scale) => (forward.has(scale) ? undefined : labelOf(reading, scale)))
    .filter((label) => label !== undefined);
  if (forward.size > 0) {
    const linear = withScaling(reading, labels, [...forward], false);
    return annotation(method, "no-range") ? { ...linear, limits: undefined } : linear;
  }
  const [factor, offset] = annotation(method, "scaling")?.split(",").map(parseNumeric) ?? [];
  if (factor && offset !== undefined) return { ...IDENTITY, factor: Number(factor), offset: Number(offset), labels };
  const inverse = children(method, "COMPU-PHYS-TO-INTERNAL", "COMPU-SCALES").filter(isRational);
  if (inverse.length === 0 && labels.length === 0 && wordAt(method, "CATEGORY") === "LINEAR") {
    reading.warn(method, "The linear method has no coefficients. Factor 1 and offset 0 are used");
    return { ...IDENTITY, limits: limitsOf(scales[0], false) };
  }
  return withScaling(reading, labels, inverse, true);
}

/** Physical limits if any rule has them, and otherwise internal ones. */
export function readConstraint(_: Reading, constraint: Element): Bounds | undefined {
  const rules = children(constraint, "DATA-CONSTR-RULES");
  const physical = rules.map((rule) => limitsOf(child(rule, "PHYS-CONSTRS"), true)).find(Boolean);
  return physical ?? rules.map((rule) => limitsOf(child(rule, "INTERNAL-CONSTRS"), false)).find(Boolean);
}
