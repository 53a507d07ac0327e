// Shares out the signals of a message among the parts of a multiplexed PDU.

import { leaf, type Node, node } from "../../support/element-tree.js";
import { obtain } from "../../support/obtain.js";
import type { Numeric } from "../../support/values.js";
import type { NetworkSignal } from "../dbc/interpret.js";
import { bitsOf, fitsInto, inOrder, joinRanges, sizeOf, valuesIn } from "../matrix/bits.js";
import type { BitField, Multiplexing } from "../matrix/types.js";

export const BYTE_ORDERS = {
  "big-endian": "MOST-SIGNIFICANT-BYTE-FIRST",
  "little-endian": "MOST-SIGNIFICANT-BYTE-LAST",
};

/** Each code of the selector needs a PDU of its own. */
const MAX_ALTERNATIVES = 4096;

export interface Parts {
  readonly selector: NetworkSignal;
  readonly staticPart: readonly NetworkSignal[];
  /** By code, in rising order. Each starts with the selector. */
  readonly alternatives: ReadonlyMap<Numeric, readonly NetworkSignal[]>;
  readonly initialCode: Numeric;
}

/**
 * A multiplexed PDU has one selector, and its parts cannot be multiplexed again. So this takes the first selector that
 * is always there, and a signal that depends on it through other selectors goes where the outermost of those goes.
 */
export function partsOf(signals: readonly NetworkSignal[]): Parts | undefined {
  const selector = signals.find(({ role, multiplexing }) => role === "selector" && multiplexing === undefined);
  if (selector === undefined) return undefined;
  const byName = new Map(signals.map((signal) => [signal.name, signal]));
  const outermost = (signal?: NetworkSignal): Multiplexing | undefined =>
    signal?.multiplexing && (outermost(byName.get(signal.multiplexing.selector)) ?? signal.multiplexing);
  const codesOf = (signal: NetworkSignal) => {
    const condition = outermost(signal);
    return condition?.selector === selector.name ? condition.codes : [];
  };
  const allCodes = joinRanges(signals.flatMap(codesOf));
  if (allCodes.reduce((sum, range) => sum + sizeOf(range), 0) > MAX_ALTERNATIVES) return undefined;
  if (!allCodes.every(({ to }) => fitsInto(to, selector.length))) return undefined;

  const { initialValue = 0 } = selector;
  const initialCode = fitsInto(initialValue, selector.length) ? initialValue : 0;
  const codes = joinRanges([...allCodes, { from: initialCode, to: initialCode }]).flatMap(valuesIn);
  const alternatives = new Map(codes.map((code) => [code, [selector]]));
  for (const signal of signals) {
    for (const code of codesOf(signal).flatMap(valuesIn)) obtain(alternatives, code, () => []).push(signal);
  }
  const staticPart = signals.filter((signal) => signal !== selector && codesOf(signal).length === 0);
  return { selector, staticPart, alternatives, initialCode };
}

/** The runs of bits that these signals take. A multiplexed PDU has one byte order, whatever those of its signals. */
export function segmentsOf(signals: Iterable<NetworkSignal>, byteOrder: BitField["byteOrder"]): Node | undefined {
  const bits = [...new Set([...signals].flatMap(bitsOf))].map((bit) => inOrder(bit, byteOrder));
  const segments = joinRanges(bits.map((bit) => ({ from: bit, to: bit }))).map((run) =>
    node(
      "SEGMENT-POSITION",
      leaf("SEGMENT-BYTE-ORDER", BYTE_ORDERS[byteOrder]),
      leaf("SEGMENT-LENGTH", sizeOf(run)),
      leaf("SEGMENT-POSITION", inOrder(Number(run.from), byteOrder)),
    ),
  );
  return node("SEGMENT-POSITIONS", segments);
}
