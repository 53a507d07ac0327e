// Conversion methods and limits.
import type { Element } from "autosar-data-ts";
import { isInfinite, readLimits, readScale, strictest } from "../../components/data-types.js";
import type { Node } from "../../components/node.js";
import type { CompuScale } from "../../components/types.js";
import type { Limit, Limits } from "../../support/limits.js";
import type { Reading } from "../../support/reading.js";
import { child, children, type Numeric, narrowed, parseNumeric, wordAt } from "../../support/values.js";
import { annotation } from "./annotations.js";
import type { Scaling } from "./bits.js";
import { nodeOf } from "./nodes.js";
import type { ValueLabel, ValueRange } from "./types.js";

export interface Bounds extends Limits {
  readonly arePhysical: boolean;
  /** The path of the unit that physical limits name. */
  readonly unit?: string | undefined;
}

interface CompuMethod extends Scaling {
  /** An end may be infinite, since the method does not know the signal's length. */
  readonly labels: readonly ValueLabel[];
  /** Those of the linear scale. */
  readonly limits: Bounds | undefined;
}

export const IDENTITY: CompuMethod = { factor: 1, offset: 0, labels: [], limits: undefined };

interface Scale {
  readonly element: Element;
  readonly node: Node;
  readonly content: CompuScale;
}

function boundsOf(limits: Limits | undefined, arePhysical: boolean, unit?: string): Bounds | undefined {
  return limits?.lower || limits?.upper ? { lower: limits.lower, upper: limits.upper, arePhysical, unit } : undefined;
}

/** The nearest whole number inside a limit. `inward` is 1 for a lower limit and -1 for an upper one. */
export function wholeLimit({ value, isOpen }: Limit, inward: 1 | -1): Numeric {
  if (typeof value === "number" && !Number.isInteger(value)) return inward * Math.ceil(inward * value) + 0;
  return isOpen || !Number.isSafeInteger(value) ? narrowed(BigInt(value) + BigInt(isOpen ? inward : 0)) : value;
}

function labelOf(reading: Reading, { element, node, content }: Scale): ValueLabel | undefined {
  const constant = node.child("COMPU-CONST")?.children[0];
  if (constant && constant.elementName !== "VT") {
    return reading.warn(element, "A table of numbers is not linear, so its entries are left out");
  }
  const text = constant?.text ?? content.label ?? content.symbol;
  if (text === undefined) return undefined;
  // A limit that is missing is the same as the other.
  const end = (name: string, own: Limit | undefined, other: Limit | undefined, inward: 1 | -1): Numeric | undefined => {
    if (own === undefined && isInfinite(node.child(name))) return -inward * Infinity;
    const limit = own ?? other;
    return limit && wholeLimit(limit, inward);
  };
  const { lower, upper, mask } = content;
  const [from, to] = [end("LOWER-LIMIT", lower, upper, 1), end("UPPER-LIMIT", upper, lower, -1)];
  if (from === undefined || to === undefined || from > to) {
    return reading.warn(element, `The text "${text}" is for no whole number, so it is left out`);
  }
  if (mask === undefined) return { from, to, text };
  if (typeof mask === "bigint" || Number.isInteger(mask)) return { from, to, text, mask };
  return reading.warn(element, `The mask of the text "${text}" is no whole number, so it is left out`);
}

/** The labels with their infinite ends at the last raw values. Those that then have no value are a warning. */
export function labelsWithin(
  reading: Reading,
  owner: Element,
  labels: readonly ValueLabel[],
  raw: ValueRange | undefined,
): readonly ValueLabel[] {
  if (labels.every(({ from, to }) => from !== -Infinity && to !== Infinity)) return labels;
  return labels.flatMap((label) => {
    const [from, to] = [label.from === -Infinity ? raw?.from : label.from, label.to === Infinity ? raw?.to : label.to];
    if (from !== undefined && to !== undefined && from <= to) return { ...label, from, to };
    return reading.warn(owner, `The text "${label.text}" is for no range of raw values here, so it is left out`) ?? [];
  });
}

/** The scaling of one scale, or why it has none. */
function scalingOf({ numerator, denominator }: CompuScale, isInverse: boolean): Scaling | string {
  const [n0 = 0, n1 = 0, ...higher] = numerator;
  const [d0 = 1, ...variable] = denominator;
  if (![...numerator, ...denominator].every(Number.isFinite)) return "A coefficient is not a number";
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
  scales: readonly Scale[],
  isInverse: boolean,
): CompuMethod {
  const scalings = scales.map(({ content }) => scalingOf(content, isInverse));
  const first = scalings.find((scaling) => typeof scaling !== "string");
  if (first === undefined) {
    for (const [index, scale] of scales.entries())
      reading.warn(scale.element, `${scalings[index]}. Factor 1 and offset 0 are used`);
    return { factor: 1, offset: 0, labels, limits: boundsOf(scales[0]?.content, isInverse) };
  }
  const { factor, offset } = first;
  const alike = scales.filter((_, index) => {
    const scaling = scalings[index];
    return typeof scaling === "object" && scaling.factor === factor && scaling.offset === offset;
  });
  if (alike.length < scales.length) {
    reading.warn(
      (alike[0] as Scale).element,
      `The method has ${scales.length} segments. Only the first linear one is used`,
    );
  }
  return { factor, offset, labels, limits: alike.map(({ content }) => boundsOf(content, isInverse)).reduce(widest) };
}

function isRational({ node }: Scale): boolean {
  return node.child("COMPU-RATIONAL-COEFFS") !== undefined;
}

function scalesOf(reading: Reading, method: Element, direction: string): Scale[] {
  return children(method, direction, "COMPU-SCALES").map((element) => {
    const node = nodeOf(reading, element);
    return { element, node, content: readScale(node) };
  });
}

export function readCompuMethod(reading: Reading, method: Element): CompuMethod {
  const scales = scalesOf(reading, method, "COMPU-INTERNAL-TO-PHYS");
  if (child(method, "COMPU-INTERNAL-TO-PHYS", "COMPU-DEFAULT-VALUE")) {
    reading.tally("note", method, "COMPU-DEFAULT-VALUE, which is for values outside all scales, is left out");
  }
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
  const inverse = scalesOf(reading, method, "COMPU-PHYS-TO-INTERNAL").filter(isRational);
  if (inverse.length === 0 && labels.length === 0 && wordAt(method, "CATEGORY") === "LINEAR") {
    reading.warn(method, "The linear method has no coefficients. Factor 1 and offset 0 are used");
    return { ...IDENTITY, limits: boundsOf(scales[0]?.content, false) };
  }
  return withScaling(reading, labels, inverse, true);
}

/** Physical limits if the strictest rules have them, and otherwise internal ones. */
export function readBounds(reading: Reading, constraint: Element): Bounds | undefined {
  const node = nodeOf(reading, constraint);
  const [physical, internal] = [strictest(node, "PHYS-CONSTRS"), strictest(node, "INTERNAL-CONSTRS")];
  return (
    (physical && boundsOf(readLimits(physical), true, physical.reference("UNIT-REF"))) ??
    (internal && boundsOf(readLimits(internal), false))
  );
}
