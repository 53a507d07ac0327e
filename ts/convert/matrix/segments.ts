// Where the signals of a multiplexed PDU's part lie. Most files give them their final places. In others the part is
// only as long as its segments together, and is copied into them bit by bit.
import type { Element } from "autosar-data-ts";
import type { Reading } from "../../support/reading.js";
import { children } from "../../support/values.js";
import { bitsOf, bytesNeeded, inOrder } from "./bits.js";
import { byteOrderAt } from "./layout.js";
import type { BitField } from "./types.js";

export function readSegments(reading: Reading, part: Element): BitField[] {
  return children(part, "SEGMENT-POSITIONS").flatMap((segment) => {
    const [startBit, length] = [reading.count(segment, "SEGMENT-POSITION"), reading.count(segment, "SEGMENT-LENGTH")];
    return startBit === undefined || !length
      ? []
      : { startBit, length, byteOrder: byteOrderAt(segment, "SEGMENT-BYTE-ORDER") };
  });
}

function isInside(bit: number, { startBit, length, byteOrder }: BitField): boolean {
  const distance = inOrder(bit, byteOrder) - inOrder(startBit, byteOrder);
  return distance >= 0 && distance < length;
}

/** The bit of the multiplexed PDU that a bit of the part is copied to. */
function copied(bit: number, segments: readonly BitField[]): number {
  let before = 0;
  for (const { startBit, length, byteOrder } of segments) {
    const distance = inOrder(bit, byteOrder) - before;
    if (distance >= 0 && distance < length) return inOrder(inOrder(startBit, byteOrder) + distance, byteOrder);
    before += length;
  }
  return Number.NaN;
}

/** More than any bus carries in one multiplexed PDU. */
const MOST_BYTES = 2 ** 16;

/** The start bits that the fields of a part get by being copied, if the part cannot be meant to stay as it is. */
export function copiedStartBits(
  fields: readonly BitField[],
  segments: readonly BitField[],
  partBytes: number,
  wholeBytes: number,
): number[] | undefined {
  const reach = segments.reduce((most, segment) => Math.max(most, bytesNeeded(segment)), 0);
  if (reach <= partBytes || reach > Math.min(wholeBytes, MOST_BYTES)) return undefined;
  if (fields.some((field) => bytesNeeded(field) > partBytes)) return undefined;
  if (fields.flatMap(bitsOf).every((bit) => segments.some((segment) => isInside(bit, segment)))) return undefined;
  const moved = fields.map(({ startBit, length, byteOrder }) => ({
    startBit: copied(startBit, segments),
    length,
    byteOrder,
  }));
  const bits = moved.flatMap(bitsOf);
  const staysWhole = fields.flatMap(bitsOf).every((bit, index) => copied(bit, segments) === bits[index]);
  return staysWhole ? moved.map(({ startBit }) => startBit) : undefined;
}
