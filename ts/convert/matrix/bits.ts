import { type Numeric, narrowed, tidy } from "../../support/values.js";
import type { BitField, SignalCoding, ValueRange } from "./types.js";

/** Turns a bit's number into its place in the order of sending, highest bit of each byte first, and back. */
export function mirrored(bit: number): number {
  return bit ^ 7;
}

/** The same for a field of either byte order, whose bits then follow each other. */
export function inOrder(bit: number, byteOrder: BitField["byteOrder"]): number {
  return byteOrder === "big-endian" ? mirrored(bit) : bit;
}

/** The numbers of the frame's bits that a signal takes, from its least significant bit to its most significant. */
export function bitsOf({ startBit, length, byteOrder }: BitField): number[] {
  const bits: number[] = [];
  const last = mirrored(startBit) + length - 1;
  for (let index = 0; index < length; index++) {
    bits.push(byteOrder === "big-endian" ? mirrored(last - index) : startBit + index);
  }
  return bits;
}

/** How long a frame has to be to hold a field. */
export function bytesNeeded({ startBit, length, byteOrder }: BitField): number {
  return Math.ceil((inOrder(startBit, byteOrder) + length) / 8);
}

/** All raw values of an integer signal. */
export function rawRange(length: number, type: SignalCoding["type"]): ValueRange {
  const count = 1n << BigInt(length);
  const from = type === "signed" ? -count / 2n : 0n;
  return { from: narrowed(from), to: narrowed(from + count - 1n) };
}

/** Whether an unsigned field can hold a value. */
export function fitsInto(value: Numeric, length: number): boolean {
  return (typeof value === "bigint" || Number.isInteger(value)) && value >= 0 && value < 2 ** length;
}

export type Scaling = Pick<SignalCoding, "factor" | "offset">;

export function isUnscaled({ factor, offset }: Scaling): boolean {
  return factor === 1 && offset === 0;
}

export function toPhysical(raw: Numeric, scaling: Scaling): Numeric {
  if (isUnscaled(scaling)) return raw;
  return tidy(tidy(Number(raw) * scaling.factor) + scaling.offset);
}

export function toRaw(physical: Numeric, coding: Scaling & Pick<SignalCoding, "type">): Numeric {
  if (typeof physical === "bigint" && isUnscaled(coding)) return physical;
  const raw = (Number(physical) - coding.offset) / coding.factor;
  return coding.type === "float" ? tidy(raw) : Math.round(raw) + 0;
}

/** The same numbers in as few ranges as possible, in rising order. */
export function joinRanges(ranges: readonly ValueRange[]): ValueRange[] {
  const joined: ValueRange[] = [];
  for (const range of ranges.toSorted((a, b) => (a.from < b.from ? -1 : 1))) {
    const last = joined.at(-1);
    if (last === undefined || BigInt(range.from) > BigInt(last.to) + 1n) joined.push(range);
    else if (range.to > last.to) joined[joined.length - 1] = { from: last.from, to: range.to };
  }
  return joined;
}

export function sizeOf({ from, to }: ValueRange): number {
  return Number(BigInt(to) - BigInt(from)) + 1;
}

export function valuesIn(range: ValueRange): Numeric[] {
  return Array.from({ length: sizeOf(range) }, (_, index) => narrowed(BigInt(range.from) + BigInt(index)));
}

/** A double beyond 2^53 keeps its exponent, since all its digits would be read as an exact integer. */
export function formatNumber(value: Numeric): string {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

/** Such as "0-0, 3-5", as in a DBC file. */
export function formatRanges(ranges: readonly ValueRange[]): string {
  return ranges.map(({ from, to }) => `${from}-${to}`).join(", ");
}

export function parseRanges(text: string): ValueRange[] {
  const ranges = [...text.matchAll(/(\d+)\s*-\s*(\d+)/g)].map(([, from = "", to = ""]) => ({
    from: narrowed(BigInt(from)),
    to: narrowed(BigInt(to)),
  }));
  return joinRanges(ranges.filter(({ from, to }) => from <= to));
}
