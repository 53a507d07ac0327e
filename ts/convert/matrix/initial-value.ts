import type { Element } from "autosar-data-ts";
import type { ValueSpec } from "../../components/types.js";
import { readValue } from "../../components/values.js";
import type { Reading } from "../../support/reading.js";
import { child, type Numeric, narrowed, parseNumeric } from "../../support/values.js";
import { type Scaling, toPhysical, toRaw } from "./bits.js";
import { nodeOf } from "./nodes.js";
import type { BitField, SignalCoding } from "./types.js";

export type Coding = Pick<SignalCoding, "type" | "factor" | "offset" | "labels"> & Pick<BitField, "length">;

/** Raw values. They differ where the model gives a list of bytes. */
export type InitialValues = Readonly<Record<BitField["byteOrder"], Numeric>>;

function readHeld(reading: Reading, holder: Element): ValueSpec | undefined {
  return readValue(nodeOf(reading, holder));
}

/** What a value is once constant references are followed. */
function resolve(reading: Reading, holder: Element, value: ValueSpec | undefined): ValueSpec | undefined {
  const seen = new Set<Element>();
  let current = value;
  while (current?.kind === "constant") {
    const path = current.constant;
    const constant = path === undefined ? undefined : reading.model.getElementByPath(path);
    if (constant === undefined) {
      return reading.warn(holder, `CONSTANT-REF ${path ? `points to ${path}, which does not exist` : "is missing"}`);
    }
    if (seen.has(constant)) return reading.warn(constant, "The constant refers to itself");
    seen.add(constant);
    const content = child(constant, "VALUE-SPEC");
    current = content && reading.once(readHeld, content);
  }
  return current;
}

function itemAt(value: ValueSpec | undefined, index: number): ValueSpec | undefined {
  if (value?.kind !== "list" || index < 0) return undefined;
  return value.items[index] ?? (value.fillsRest ? value.items.at(-1) : undefined);
}

/** The number that bytes are, most significant first. */
function numberFrom(bytes: readonly number[], { type, length }: Coding): Numeric {
  if (type === "float") {
    const view = new DataView(Uint8Array.from(bytes).buffer);
    return length === 32 ? view.getFloat32(0) : view.getFloat64(0);
  }
  const bits = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return narrowed(type === "signed" ? BigInt.asIntN(length, bits) : bits);
}

/** The bytes are in the order of sending. Those that the list lacks are 0. */
function fromBytes(items: readonly (ValueSpec | undefined)[], coding: Coding): InitialValues | undefined {
  const bytes = items.map((item) => (item?.kind === "number" ? Number(item.value) : Number.NaN));
  const count = Math.ceil(coding.length / 8);
  if (bytes.some((byte, index) => byte !== (index < count ? byte & 0xff : 0))) return undefined;
  const sent = Array.from({ length: count }, (_, index) => bytes[index] ?? 0);
  return { "big-endian": numberFrom(sent, coding), "little-endian": numberFrom(sent.toReversed(), coding) };
}

function fromScalar(value: ValueSpec, coding: Coding, own: Scaling): Numeric | undefined {
  if (value.kind === "text") {
    return coding.labels.find(({ text }) => text === value.value)?.from ?? parseNumeric(value.value);
  }
  if (value.kind !== "number") return undefined;
  if (value.isPhysical) return toRaw(value.value, coding);
  const isAlike = own.factor === coding.factor && own.offset === coding.offset;
  return isAlike ? value.value : toRaw(toPhysical(value.value, own), coding);
}

/**
 * The raw value in an `INIT-VALUE`, or in the part of it that `indices` lead to. A number that is not physical has the
 * scaling `own`, which in a com spec is that of the data type.
 */
export function readInitialValues(
  reading: Reading,
  holder: Element,
  coding: Coding,
  indices: readonly number[] = [],
  own: Scaling = coding,
): InitialValues | undefined {
  const whole = resolve(reading, holder, reading.once(readHeld, holder));
  if (whole === undefined) return undefined;
  const value = indices.reduce<ValueSpec | undefined>(
    (outer, index) => resolve(reading, holder, itemAt(outer, index)),
    whole,
  );
  let values: InitialValues | undefined;
  if (value?.kind === "list") {
    const length = Math.max(value.items.length, value.fillsRest ? Math.ceil(coding.length / 8) : 0);
    values = fromBytes(
      Array.from({ length }, (_, index) => resolve(reading, holder, itemAt(value, index))),
      coding,
    );
  } else {
    const raw = value && fromScalar(value, coding, own);
    values = raw === undefined ? undefined : { "big-endian": raw, "little-endian": raw };
  }
  if (values && Object.values(values).every((raw) => Number.isFinite(Number(raw)))) return values;
  const kind = holder.getSubElementAt(0)?.elementName;
  return reading.warn(holder, `The initial value (${kind}) gives no raw number, so it is left out`);
}
