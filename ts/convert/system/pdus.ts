// The PDUs of one message.

import { leaf, node, reference } from "../../support/element-tree.js";
import type { NetworkFrame, NetworkSignal } from "../dbc/interpret.js";
import { formatRanges } from "../matrix/bits.js";
import { BYTE_ORDERS, type Parts, segmentsOf } from "./multiplexing.js";
import { annotate, type Scope } from "./scope.js";
import type { MessageTiming } from "./timing.js";

/** A message, and the elements that have been made for its signals and groups. */
export interface FrameContent {
  readonly frame: NetworkFrame;
  /** In the unit of the release. */
  readonly pduLength: number;
  readonly timing: MessageTiming;
  readonly signals: ReadonlyMap<NetworkSignal, Scope>;
  readonly groups: readonly { readonly group: Scope; readonly members: readonly NetworkSignal[] }[];
}

export interface MadePdu {
  readonly pdu: Scope;
  /** Those that it maps itself. */
  readonly signals: readonly NetworkSignal[];
}

export function plainPdu(
  into: Scope,
  name: string,
  content: FrameContent,
  signals: readonly NetworkSignal[],
  ownSelector?: NetworkSignal,
): MadePdu {
  const { timing } = content;
  const pdu = into.element("I-SIGNAL-I-PDU", name, () => [
    leaf("LENGTH", content.pduLength),
    timing.specification(),
    leaf("UNUSED-BIT-PATTERN", 0),
  ]);
  const map = (target: Scope, referenceName: string): Scope =>
    pdu.create("I-SIGNAL-TO-PDU-MAPPINGS", "I-SIGNAL-TO-I-PDU-MAPPING", target.name, () =>
      reference(referenceName, target),
    );
  for (const signal of signals) {
    const { multiplexing } = signal;
    const mapping = map(content.signals.get(signal) as Scope, "I-SIGNAL-REF").add(() => [
      leaf("PACKING-BYTE-ORDER", BYTE_ORDERS[signal.byteOrder]),
      leaf("START-POSITION", signal.startBit),
      leaf("TRANSFER-PROPERTY", timing.transferProperty(signal)),
    ]);
    mapping.annotate(timing.annotationOf(signal));
    if (multiplexing && multiplexing.selector !== ownSelector?.name) {
      mapping.annotate(
        annotate("selector", multiplexing.selector),
        annotate("codes", formatRanges(multiplexing.codes)),
      );
    }
  }
  for (const { group, members } of content.groups) {
    if (members.some((member) => signals.includes(member))) map(group, "I-SIGNAL-GROUP-REF");
  }
  return { pdu, signals };
}

/** The multiplexed PDU, and then its parts. */
export function multiplexedPdus(into: Scope, name: string, content: FrameContent, parts: Parts): MadePdu[] {
  const { selector, staticPart, alternatives, initialCode } = parts;
  const pdu = into.element("MULTIPLEXED-I-PDU", name);
  const fixed = staticPart.length > 0 ? [plainPdu(into, `${name}_Static`, content, staticPart, selector)] : [];
  const dynamic = [...alternatives].map(([code, signals]) => ({
    code,
    ...plainPdu(into, `${name}_m${code}`, content, signals, selector),
  }));
  const choices = dynamic.map(({ code, pdu: part }) =>
    node(
      "DYNAMIC-PART-ALTERNATIVE",
      reference("I-PDU-REF", part),
      leaf("INITIAL-DYNAMIC-PART", code === initialCode),
      leaf("SELECTOR-FIELD-CODE", code),
    ),
  );
  const staticTriggers = staticPart.some((signal) => content.timing.transferProperty(signal) !== "PENDING");
  pdu.add(
    leaf("LENGTH", content.pduLength),
    node(
      "DYNAMIC-PARTS/DYNAMIC-PART",
      segmentsOf(new Set([...alternatives.values()].flat()), selector.byteOrder),
      node("DYNAMIC-PART-ALTERNATIVES", choices),
    ),
    leaf("SELECTOR-FIELD-BYTE-ORDER", BYTE_ORDERS[selector.byteOrder]),
    leaf("SELECTOR-FIELD-LENGTH", selector.length),
    leaf("SELECTOR-FIELD-START-POSITION", selector.startBit),
    node("STATIC-PARTS/STATIC-PART", segmentsOf(staticPart, selector.byteOrder), reference("I-PDU-REF", fixed[0]?.pdu)),
    leaf("TRIGGER-MODE", staticTriggers ? "STATIC-OR-DYNAMIC-PART-TRIGGER" : "DYNAMIC-PART-TRIGGER"),
    leaf("UNUSED-BIT-PATTERN", 0),
  );
  return [{ pdu, signals: [] }, ...fixed, ...dynamic];
}
