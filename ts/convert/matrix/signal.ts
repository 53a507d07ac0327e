// What an I-SIGNAL is, wherever it is mapped.
import type { Element, ElementName } from "autosar-data-ts";
import type { Reading } from "../../support/reading.js";
import { child, descriptionOf, type Numeric, numberAt, textOf, wordAt } from "../../support/values.js";
import { nameOf } from "./annotations.js";
import { isUnscaled, rawRange, type Scaling, toPhysical } from "./bits.js";
import { type Bounds, IDENTITY, readCompuMethod, readConstraint, wholeLimit } from "./compu-method.js";
import { readInitialValue } from "./initial-value.js";
import type { MatrixItem, Signal, SignalCoding } from "./types.js";

export type SignalDefinition = MatrixItem & SignalCoding & Pick<Signal, "length" | "hasDynamicLength">;

/** A longer signal is a byte array, not a number. */
export const MAX_NUMBER_BITS = 64;

const SIGNED_ENCODINGS = ["2C", "1C", "SM"];

function typeOf(reading: Reading, signal: Element, encoding = "", length = 0): SignalCoding["type"] {
  if (!encoding.startsWith("IEEE754")) return SIGNED_ENCODINGS.includes(encoding) ? "signed" : "unsigned";
  if (length === 32 || length === 64) return "float";
  reading.warn(signal, `A float has 32 or 64 bits, not ${length}. The signal is taken as unsigned`);
  return "unsigned";
}

/** Some tools give a signal without a unit the unit "NoUnit". */
function readUnit(_: Reading, unit: Element): string | undefined {
  const name = textOf(child(unit, "DISPLAY-NAME")) ?? unit.itemName;
  return !name || /^no_?unit$/i.test(name) ? undefined : name;
}

type Conversion = Scaling & Pick<SignalCoding, "type">;

/** One end of the physical range. `inward` is 1 for the lower and -1 for the upper. An end that is not stated is the last raw value. */
function physicalLimit(limits: Bounds, inward: 1 | -1, coding: Conversion, length: number): Numeric | undefined {
  const rawInward = coding.factor < 0 ? (-inward as 1 | -1) : inward;
  const limit = (limits.arePhysical ? inward : rawInward) === 1 ? limits.lower : limits.upper;
  if (limit && limits.arePhysical) return limit.value;
  if (coding.type === "float") return limit && toPhysical(limit.value, coding);
  return toPhysical(
    limit ? wholeLimit(limit, rawInward) : rawRange(length, coding.type)[rawInward === 1 ? "from" : "to"],
    coding,
  );
}

const STANDARD_ENCODING = /^(?:[12]C|SM|NONE|BOOLEAN|VOID|IEEE754|BCD|DSP|ISO|UCS|UTF|WINDOWS)/;

/** What some tools write in the place of an encoding, or leave to the base type's name. */
const TYPE_NAMES = [
  ["2C", /(?:^|_)(?:s?int(?:\d|_?t?$)|s\d|signed)/i],
  ["IEEE754", /(?:^|_)(?:float|single|double|real|ieee)/i],
] as const;

function readEncoding(reading: Reading, baseType: Element): string | undefined {
  const stated = wordAt(baseType, "BASE-TYPE-ENCODING") || undefined;
  if (stated && STANDARD_ENCODING.test(stated.toUpperCase())) return stated.toUpperCase();
  const hints = [stated, baseType.itemName];
  const [guess] = TYPE_NAMES.find(([, pattern]) => hints.some((hint) => pattern.test(hint ?? ""))) ?? [];
  if (guess)
    reading.warn(baseType, `BASE-TYPE-ENCODING is ${stated ?? "missing"}. By the name, it is taken as ${guess}`);
  return guess ?? stated;
}

function propsOf(element: Element | undefined, name: ElementName): Element | undefined {
  return child(element, name, "SW-DATA-DEF-PROPS-VARIANTS", "SW-DATA-DEF-PROPS-CONDITIONAL");
}

/** The first usable result of reading what a reference in one of the sources leads to. */
function firstOf<Result>(
  reading: Reading,
  sources: readonly (Element | undefined)[],
  name: ElementName,
  read: (reading: Reading, target: Element) => Result | undefined,
): Result | undefined {
  for (const source of sources) {
    const target = reading.follow(source, name);
    const result = target && reading.once(read, target);
    if (result !== undefined) return result;
  }
  return undefined;
}

export function readSignal(reading: Reading, signal: Element): SignalDefinition | undefined {
  const length = reading.requireCount(signal, "LENGTH", "the signal");
  if (length === undefined) return undefined;
  const system = reading.follow(signal, "SYSTEM-SIGNAL-REF");
  const sources = [propsOf(signal, "NETWORK-REPRESENTATION-PROPS"), propsOf(system, "PHYSICAL-PROPS")];
  const methodElements = sources
    .map((source) => reading.follow(source, "COMPU-METHOD-REF"))
    .filter((element) => element !== undefined);
  const methods = methodElements.map((element) => reading.once(readCompuMethod, element));
  // One of the two is often a mere identity, or has only the texts.
  const withTexts = methods.find(({ labels }) => labels.length > 0);
  const method = methods.find((each) => !isUnscaled(each)) ?? withTexts ?? methods[0] ?? IDENTITY;
  const { factor, offset } = method;
  const { labels } = withTexts ?? method;
  const encoding = firstOf(reading, sources, "BASE-TYPE-REF", readEncoding);
  const type = typeOf(reading, signal, encoding, length);
  const coding = { type, factor, offset, labels };
  const isNumber = length <= MAX_NUMBER_BITS;
  const limits = isNumber ? (firstOf(reading, sources, "DATA-CONSTR-REF", readConstraint) ?? method.limits) : undefined;
  if (encoding === undefined && limits?.lower && !limits.arePhysical && limits.lower.value < 0) {
    reading.warn(
      signal,
      `No base type gives an encoding, so the signal is unsigned, though its raw values start at ${limits.lower.value}`,
    );
  }
  return {
    name: nameOf(signal),
    path: signal.path,
    comment: descriptionOf(system) ?? descriptionOf(signal),
    length,
    hasDynamicLength: numberAt(system, "DYNAMIC-LENGTH") === 1,
    type,
    encoding,
    factor,
    offset,
    minimum: limits && physicalLimit(limits, 1, coding, length),
    maximum: limits && physicalLimit(limits, -1, coding, length),
    unit: firstOf(reading, [...new Set(methodElements), ...sources], "UNIT-REF", readUnit),
    labels,
    initialValue: isNumber ? readInitialValue(reading, signal, coding) : undefined,
  };
}
