// The content of conversion methods. A raw value has a text or a number, never both, so scales do not overlap.
import { type Content, leaf, node } from "../../support/element-tree.js";
import type { Limit, Limits } from "../../support/limits.js";
import type { Numeric } from "../../support/values.js";
import type { NetworkSignal } from "../dbc/interpret.js";
import { formatNumber, isUnscaled, rawRange, toRaw } from "../matrix/bits.js";
import { wholeLimit } from "../matrix/compu-method.js";
import { MAX_NUMBER_BITS } from "../matrix/signal.js";
import type { ValueLabel } from "../matrix/types.js";
import { annotate } from "./scope.js";

function closed(value: Numeric | undefined): Limit | undefined {
  return value === undefined || !Number.isFinite(Number(value)) ? undefined : { value, isOpen: false };
}

export function between(lower: Numeric | undefined, upper: Numeric | undefined): Limits {
  return { lower: closed(lower), upper: closed(upper) };
}

export function limitElements({ lower, upper }: Limits): Content {
  const element = (name: string, limit: Limit | undefined, infinity: string): Content =>
    leaf(name, limit ? formatNumber(limit.value) : infinity, {
      "INTERVAL-TYPE": limit && !limit.isOpen ? "CLOSED" : "OPEN",
    });
  return (lower ?? upper) && [element("LOWER-LIMIT", lower, "-INF"), element("UPPER-LIMIT", upper, "INF")];
}

function isEmpty({ lower, upper }: Limits): boolean {
  if (lower === undefined || upper === undefined) return false;
  return lower.isOpen || upper.isOpen ? lower.value >= upper.value : lower.value > upper.value;
}

function isWhole({ type, length }: NetworkSignal): boolean {
  return type !== "float" && length <= MAX_NUMBER_BITS;
}

/** The raw values that the signal's range allows and its bits can hold. */
function rawLimits(signal: NetworkSignal): Limits {
  const ends = [signal.minimum, signal.maximum].map((end) => (end === undefined ? end : toRaw(end, signal)));
  const [lower, upper] = signal.factor < 0 ? ends.reverse() : ends;
  if (!isWhole(signal) || (lower === undefined && signal.labels.length === 0)) {
    return isEmpty(between(lower, upper)) ? between(undefined, undefined) : between(lower, upper);
  }
  const { from, to } = rawRange(signal.length, signal.type);
  const limits = between(
    lower !== undefined && lower > from ? lower : from,
    upper !== undefined && upper < to ? upper : to,
  );
  return isEmpty(limits) ? between(from, to) : limits;
}

/** The stretches of those raw values that have no text. */
function linearRanges(signal: NetworkSignal): Limits[] {
  const { lower, upper } = rawLimits(signal);
  const cuts = signal.labels
    .map(({ from }) => ({ value: from, isOpen: true }))
    .filter(({ value }) => !(lower && value < lower.value) && !(upper && value > upper.value))
    .sort((a, b) => (a.value < b.value ? -1 : 1));
  const ranges = [lower, ...cuts].map((start, index) => ({ lower: start, upper: cuts[index] ?? upper }));
  const whole = ({ lower: start, upper: end }: Limits): Limits =>
    between(start && wholeLimit(start, 1), end && wholeLimit(end, -1));
  return (signal.type === "float" ? ranges : ranges.map(whole)).filter((range) => !isEmpty(range));
}

function method(category: string, labels: readonly ValueLabel[], linear: Content = []): Content {
  const texts = labels.map(({ from, to, text }) =>
    node("COMPU-SCALE", limitElements(between(from, to)), node("COMPU-CONST", leaf("VT", text))),
  );
  return [leaf("CATEGORY", category), node("COMPU-INTERNAL-TO-PHYS/COMPU-SCALES", linear, texts)];
}

export function textTable(labels: readonly ValueLabel[]): Content {
  return method("TEXTTABLE", labels);
}

export function methodContent(signal: NetworkSignal): Content {
  const { factor, offset, labels } = signal;
  if (labels.length === 0 && isUnscaled(signal)) return method("IDENTICAL", labels);
  const numerator = node("COMPU-NUMERATOR", leaf("V", offset), leaf("V", factor));
  const coefficients = node("COMPU-RATIONAL-COEFFS", numerator, node("COMPU-DENOMINATOR", leaf("V", 1)));
  const linear = linearRanges(signal).map((range) => node("COMPU-SCALE", limitElements(range), coefficients));
  if (linear.length === 0) return textTable(labels);
  return method(labels.length > 0 ? "SCALE_LINEAR_AND_TEXTTABLE" : "LINEAR", labels, linear);
}

/** What the scales cannot say: the scaling where each value has a text, and that their limits are not the file's. */
export function methodAnnotation(signal: NetworkSignal): Content {
  if (signal.labels.length === 0) return undefined;
  if (linearRanges(signal).length > 0) return signal.minimum === undefined && annotate("no-range", "true");
  return !isUnscaled(signal) && annotate("scaling", `${signal.factor},${signal.offset}`);
}
