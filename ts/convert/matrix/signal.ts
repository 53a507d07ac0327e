// What an I-SIGNAL is, wherever it is mapped.
import type { Element, ElementName } from "autosar-data-ts";
import type { Reading } from "../../support/reading.js";
import { child, descriptionOf, type Numeric, numberAt, textOf, tidy, wordAt } from "../../support/values.js";
import { nameOf } from "./annotations.js";
import { isUnscaled, rawRange, type Scaling, toPhysical } from "./bits.js";
import { type Bounds, IDENTITY, labelsWithin, readBounds, readCompuMethod, wholeLimit } from "./compu-method.js";
import { type MappedData, mappedDataOf, propsOf } from "./data-mappings.js";
import { type Coding, type InitialValues, readInitialValues } from "./initial-value.js";
import type { MatrixItem, Signal, SignalCoding } from "./types.js";

export interface SignalDefinition
  extends MatrixItem,
    Omit<SignalCoding, "initialValue">,
    Pick<Signal, "length" | "hasDynamicLength"> {
  readonly initialValues: InitialValues | undefined;
}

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
function readUnit(_: Reading, element: Element): { element: Element; name: string } | undefined {
  const name = textOf(child(element, "DISPLAY-NAME")) ?? element.itemName;
  return !name || /^no_?unit$/i.test(name) ? undefined : { element, name };
}

type Conversion = Scaling & Pick<SignalCoding, "type">;

/** One end of the physical range. `inward` is 1 for the lower and -1 for the upper. An end that is not stated is the last raw value. */
function physicalLimit(limits: Bounds, inward: 1 | -1, coding: Conversion, length: number): Numeric | undefined {
  const rawInward = coding.factor < 0 ? (-inward as 1 | -1) : inward;
  const limit = (limits.arePhysical ? inward : rawInward) === 1 ? limits.lower : limits.upper;
  if (limit && limits.arePhysical) {
    if (!limit.isOpen || coding.type === "float") return limit.value;
    const raw = isUnscaled(coding) ? limit.value : tidy(tidy(Number(limit.value) - coding.offset) / coding.factor);
    return toPhysical(wholeLimit({ value: raw, isOpen: true }, rawInward), coding);
  }
  if (coding.type === "float") return limit && toPhysical(limit.value, coding);
  return toPhysical(
    limit ? wholeLimit(limit, rawInward) : rawRange(length, coding.type)[rawInward === 1 ? "from" : "to"],
    coding,
  );
}

/** Physical limits in the signal's unit, where they name another and both say how they relate to SI units. */
function inUnit(reading: Reading, limits: Bounds, unit: Element | undefined): Bounds {
  const own = limits.unit === undefined ? undefined : reading.model.getElementByPath(limits.unit);
  if (own === undefined || own === unit) return limits;
  const [from, to] = [own, unit].map((each) => ({
    factor: numberAt(each, "FACTOR-SI-TO-UNIT") ?? 0,
    offset: numberAt(each, "OFFSET-SI-TO-UNIT") ?? 0,
  })) as [Scaling, Scaling];
  if (from.factor <= 0 || to.factor <= 0) return limits;
  const [lower, upper] = [limits.lower, limits.upper].map(
    (limit) => limit && { ...limit, value: toPhysical((Number(limit.value) - from.offset) / from.factor, to) },
  );
  return { lower, upper, arePhysical: true };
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

/** The properties that describe a signal's bits, by its `DATA-TYPE-POLICY`. The first that states a thing counts. */
function sourcesOf(reading: Reading, signal: Element, system: Element | undefined, data: MappedData | undefined) {
  const policy = wordAt(signal, "DATA-TYPE-POLICY");
  const physical = propsOf(system, "PHYSICAL-PROPS");
  const isFromComSpec = policy === "NETWORK-REPRESENTATION-FROM-COM-SPEC";
  if (isFromComSpec || policy === "PORT-INTERFACE-DEFINITION") {
    if (data) {
      const network = isFromComSpec ? data.network : undefined;
      const all = [network, physical, ...data.types];
      // The raw values of the data type are not those on the bus, if the com spec has a method of its own.
      return { encodings: all, meanings: child(network, "COMPU-METHOD-REF") ? [network, physical] : all };
    }
    const fault = `DATA-TYPE-POLICY is ${policy}, but no data element among the inputs is mapped to the signal`;
    reading.tally("warning", signal, `${fault}. Only its own properties are used`);
  }
  const own = [propsOf(signal, "NETWORK-REPRESENTATION-PROPS"), physical];
  return { encodings: own, meanings: own };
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

/** That of a com spec overrides the signal's own. */
function initialValuesOf(
  reading: Reading,
  signal: Element,
  data: MappedData | undefined,
  coding: Coding,
): InitialValues | undefined {
  if (data?.initValue) {
    const method = firstOf(reading, data.types, "COMPU-METHOD-REF", readCompuMethod);
    const scaling = method && !isUnscaled(method) ? method : coding;
    const values = readInitialValues(reading, data.initValue, coding, data.indices, scaling);
    if (values) return values;
  }
  const own = child(signal, "INIT-VALUE");
  return own && readInitialValues(reading, own, coding);
}

export function readSignal(reading: Reading, signal: Element): SignalDefinition | undefined {
  const length = reading.requireCount(signal, "LENGTH", "the signal");
  if (length === undefined) return undefined;
  const system = reading.follow(signal, "SYSTEM-SIGNAL-REF");
  const data = system && mappedDataOf(reading, system);
  const { encodings, meanings } = sourcesOf(reading, signal, system, data);
  const methodElements = meanings
    .map((source) => reading.follow(source, "COMPU-METHOD-REF"))
    .filter((element) => element !== undefined);
  const methods = methodElements.map((element) => reading.once(readCompuMethod, element));
  // One of the two is often a mere identity, or has only the texts.
  const withTexts = methods.find(({ labels }) => labels.length > 0);
  const method = methods.find((each) => !isUnscaled(each)) ?? withTexts ?? methods[0] ?? IDENTITY;
  const { factor, offset } = method;
  const encoding = firstOf(reading, encodings, "BASE-TYPE-REF", readEncoding);
  const type = typeOf(reading, signal, encoding, length);
  const isNumber = length <= MAX_NUMBER_BITS;
  const raw = withTexts && isNumber && type !== "float" ? rawRange(length, type) : undefined;
  const labels = labelsWithin(reading, signal, (withTexts ?? method).labels, raw);
  const coding = { type, factor, offset, labels, length };
  const unit = firstOf(reading, [...new Set(methodElements), ...meanings], "UNIT-REF", readUnit);
  const stated = isNumber ? (firstOf(reading, meanings, "DATA-CONSTR-REF", readBounds) ?? method.limits) : undefined;
  const limits = stated && inUnit(reading, stated, unit?.element);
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
    unit: unit?.name,
    labels,
    initialValues: isNumber ? initialValuesOf(reading, signal, data, coding) : undefined,
  };
}
