import type { Element } from "autosar-data-ts";
import type { Reading } from "../../support/reading.js";
import { child, children, type Numeric, narrowed, numericOf, parseNumeric, textOf } from "../../support/values.js";
import { toRaw } from "./bits.js";
import type { SignalCoding } from "./types.js";

type Coding = Pick<SignalCoding, "type" | "factor" | "offset" | "labels">;

/** What a value specification is once constant references are followed. */
function resolve(reading: Reading, specification: Element | undefined): Element | undefined {
  const seen = new Set<Element>();
  let current = specification;
  while (current?.elementName === "CONSTANT-REFERENCE") {
    if (seen.has(current)) return reading.warn(current, "The constant refers to itself");
    seen.add(current);
    current = children(reading.require(current, "CONSTANT-REF"), "VALUE-SPEC")[0];
  }
  return current;
}

function byLabel(text: string | undefined, { labels }: Coding): Numeric | undefined {
  return labels.find((label) => label.text === text)?.from;
}

function applicationValue(specification: Element, coding: Coding): Numeric | undefined {
  const [value, ...more] = children(specification, "SW-VALUE-CONT", "SW-VALUES-PHYS");
  if (value === undefined || more.length > 0) return undefined;
  const label = value.elementName === "VT" ? value : child(value, "VT");
  if (label) return byLabel(textOf(label), coding);
  const physical = numericOf(child(value, "VF") ?? value);
  return physical === undefined ? undefined : toRaw(physical, coding);
}

/** The first byte is the least significant, as it is for a signal whose byte order is opaque. */
function byteArray(reading: Reading, specification: Element): Numeric | undefined {
  let value = 0n;
  for (const item of children(specification, "ELEMENTS").reverse()) {
    const byte = numericOf(child(resolve(reading, item), "VALUE"));
    if (typeof byte !== "number" || byte !== (byte & 0xff)) return undefined;
    value = (value << 8n) | BigInt(byte);
  }
  return narrowed(value);
}

function rawValue(reading: Reading, specification: Element, coding: Coding): Numeric | undefined {
  switch (specification.elementName) {
    case "NUMERICAL-VALUE-SPECIFICATION":
      return numericOf(child(specification, "VALUE"));
    case "TEXT-VALUE-SPECIFICATION": {
      const text = textOf(child(specification, "VALUE"));
      return byLabel(text, coding) ?? parseNumeric(text ?? "");
    }
    case "APPLICATION-VALUE-SPECIFICATION":
      return applicationValue(specification, coding);
    case "ARRAY-VALUE-SPECIFICATION":
      return byteArray(reading, specification);
    default:
      return undefined;
  }
}

/** The raw initial value of an `I-SIGNAL`. */
export function readInitialValue(reading: Reading, signal: Element, coding: Coding): Numeric | undefined {
  const specification = resolve(reading, children(signal, "INIT-VALUE")[0]);
  if (specification === undefined) return undefined;
  return (
    rawValue(reading, specification, coding) ??
    reading.warn(signal, `The initial value (${specification.elementName}) gives no raw number, so it is left out`)
  );
}
