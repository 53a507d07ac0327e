// The methods of ints, with the receiver first.
import { OverflowError } from "../errors.js";
import { bin, normal } from "../numbers.js";

/** `int.to_bytes` */
export function toBytes(value: number, length = 1, order = "big", { signed = false } = {}): Uint8Array {
  const whole = BigInt(value);
  if (whole < 0n && !signed) throw new OverflowError("can't convert negative int to unsigned");
  if ((signed ? BigInt.asIntN : BigInt.asUintN)(length * 8, whole) !== whole)
    throw new OverflowError("int too big to convert");
  const data = Uint8Array.from({ length }, (_, at) => Number((whole >> BigInt(at * 8)) & 0xffn));
  return order === "big" ? data.reverse() : data;
}

/** `int.from_bytes` */
export function fromBytes(data: Iterable<number>, order = "big", { signed = false } = {}): number {
  const codes = order === "big" ? [...data] : [...data].reverse();
  const whole = codes.reduce((total, code) => (total << 8n) | BigInt(code), 0n);
  return normal(signed ? BigInt.asIntN(codes.length * 8, whole) : whole);
}

/** `int.bit_length` */
export const bitLength = (value: unknown): number => bin(value).replace(/^-?0b0?/, "").length;

/** `int.bit_count` */
export const bitCount = (value: unknown): number => bin(value).replace(/[^1]/g, "").length;
