// The frames of one channel.
import type { Element } from "autosar-data-ts";
import type { Reading } from "../../support/reading.js";
import { child, children, numberAt, wordAt } from "../../support/values.js";
import { annotation, itemOf, nameOf, numberAnnotation } from "./annotations.js";
import { bytesNeeded } from "./bits.js";
import { type Field, Layout } from "./layout.js";
import { placePdu } from "./pdus.js";
import { mayBeAmong, type Party, partiesAt, pduTriggeringsOf, readChannelParties, readGroupParties } from "./ports.js";
import { frameTiming } from "./timing.js";
import type { BitField, Bus, Frame } from "./types.js";

/** What the frames of one bus share. */
export interface BusContext {
  readonly reading: Reading;
  readonly protocol: Bus["protocol"];
  readonly headerByteOrder: BitField["byteOrder"];
  /** The ECUs that the channels name. */
  readonly connected: ReadonlySet<Element>;
  /** Gathers those that send or receive. */
  readonly active: Set<Element>;
}

export const MAX_STANDARD_ID = 0x7ff;

/** Only CAN FD has frames of 9 to 64 bytes. */
export function needsFd(length: number): boolean {
  return length > 8 && length <= 64;
}

function readEcuName(_: Reading, ecu: Element): string {
  return nameOf(ecu);
}

/** Senders and receivers, each from the most exact source that names any. */
function traffic(bus: BusContext, channel: Element, layout: Layout, own: readonly Party[]) {
  const { reading } = bus;
  const ports = reading.once(readChannelParties, channel);
  const ofSignal = ({ source }: Field): Party[] => (source && ports.get(source)) ?? [];
  const ofSignals = layout.fields.flatMap(ofSignal);
  const hasPorts = own.length + ofSignals.length > 0 || layout.pduElements.some((pdu) => ports.has(pdu));
  const byPdu = hasPorts ? ports : reading.once(readGroupParties, reading.model.rootElement);
  const ofPdus = new Map(
    layout.pdus.map((pdu, index) => {
      const found = byPdu.get(layout.pduElements[index] as Element) ?? [];
      return [pdu, hasPorts ? found : found.filter(({ ecu }) => mayBeAmong(bus.connected, ecu))];
    }),
  );
  const names = (parties: readonly Party[], isSender: boolean): string[] => {
    const ecus = [...new Set(parties.filter((party) => party.isSender === isSender).map(({ ecu }) => ecu))];
    for (const ecu of ecus) bus.active.add(ecu);
    return ecus.map((ecu) => reading.once(readEcuName, ecu));
  };
  const all = [...own, ...[...ofPdus.values()].flat(), ...ofSignals];
  const senders = names(own.some(({ isSender }) => isSender) ? own : all, true);
  const receivers = names(all, false);
  const receiversOf = (field: Field): readonly string[] => {
    if (field.source && ofSignals.length > 0) return names(ofSignal(field), false);
    const ofPdu = names(ofPdus.get(field.pdu) ?? [], false);
    return ofPdu.length > 0 ? ofPdu : receivers;
  };
  return { senders, receivers, receiversOf };
}

/** A frame with no id, from the PDUs that have been placed. */
function frameOf(
  bus: BusContext,
  channel: Element,
  element: Element,
  layout: Layout,
  parties: readonly Party[],
): Frame {
  const { senders, receivers, receiversOf } = traffic(bus, channel, layout, parties);
  const ends = layout.pdus.map(({ startByte, length = 0 }) => startByte + length);
  const stated =
    element === layout.pduElements[0] ? layout.pdus[0]?.length : bus.reading.count(element, "FRAME-LENGTH");
  return {
    ...itemOf(element),
    triggeringPath: element.path,
    channel: channel.itemName ?? "",
    id: undefined,
    isExtended: false,
    isFd: false,
    switchesBitRate: false,
    pgn: undefined,
    baseCycle: undefined,
    cycleRepetition: undefined,
    length: stated ?? Math.max(0, ...ends, ...layout.fields.map(bytesNeeded)),
    ...frameTiming(element, layout.timings),
    senders,
    receivers,
    pdus: layout.pdus,
    ...layout.finish(receiversOf),
  };
}

/** A PDU that travels without a frame of its own: on Ethernet, or in pieces on J1939. */
export function pduAsFrame(bus: BusContext, channel: Element, pdu: Element, parties: readonly Party[]): Frame {
  const layout = new Layout(bus.reading, bus.headerByteOrder);
  placePdu(layout, pdu, { startByte: 0, carriers: [] });
  return frameOf(bus, channel, pdu, layout, parties);
}

/** Below 240, the second byte of a parameter group is the destination's address and no part of its number. */
export function isAddressed(pgn: number): boolean {
  return ((pgn >> 8) & 0xff) < 240;
}

export function pgnOf(id: number): number {
  const pgn = (id >> 8) & 0x3ffff;
  return isAddressed(pgn) ? pgn & ~0xff : pgn;
}

function canProperties(
  bus: BusContext,
  triggering: Element,
  length: number,
  parties: readonly Party[],
): Partial<Frame> {
  const id = bus.reading.count(triggering, "IDENTIFIER");
  const mode = wordAt(triggering, "CAN-ADDRESSING-MODE");
  const isExtended = mode === undefined ? (id ?? 0) > MAX_STANDARD_ID || bus.protocol === "J1939" : mode === "EXTENDED";
  if (mode === undefined && id !== undefined) {
    bus.reading.warn(
      triggering,
      `CAN-ADDRESSING-MODE is missing. The id is taken as ${isExtended ? "extended" : "standard"}`,
    );
  }
  const behaviors = ["CAN-FRAME-TX-BEHAVIOR", "CAN-FRAME-RX-BEHAVIOR"].map((name) => wordAt(triggering, name));
  const support = numberAt(triggering, "CAN-FD-FRAME-SUPPORT") ?? numberAnnotation(triggering, "fd");
  const mayBeFd = !behaviors.includes("CAN-20") && support !== 0 && bus.protocol === "CAN";
  const isFd = behaviors.includes("CAN-FD") || support === 1 || (mayBeFd && needsFd(length));
  const keepsBitRate =
    annotation(triggering, "bit-rate-switch") === "false" ||
    parties.some(({ isSender, switchesBitRate }) => isSender && switchesBitRate === false);
  const stated = annotation(triggering, "parameter-group");
  const isGroup = stated === undefined ? bus.protocol === "J1939" : stated === "true";
  const pgn = isGroup && isExtended && id !== undefined ? pgnOf(id) : undefined;
  return { id, isExtended, isFd, switchesBitRate: isFd && !keepsBitRate, pgn };
}

function flexRayProperties(reading: Reading, timing: Element): Partial<Frame> {
  const cycle = children(timing, "COMMUNICATION-CYCLE")[0];
  const repetition = /\d+$/.exec(wordAt(cycle, "CYCLE-REPETITION") ?? "")?.[0];
  return {
    id: reading.count(timing, "SLOT-ID"),
    baseCycle: reading.count(cycle, "BASE-CYCLE") ?? reading.count(cycle, "CYCLE-COUNTER"),
    cycleRepetition: repetition === undefined ? undefined : Number(repetition),
  };
}

/** One frame, or on FlexRay one for each slot. */
function triggeredFrames(bus: BusContext, channel: Element, triggering: Element): Frame[] {
  const { reading } = bus;
  const element = reading.require(triggering, "FRAME-REF");
  const layout = new Layout(reading, bus.headerByteOrder);
  for (const mapping of children(element, "PDU-TO-FRAME-MAPPINGS")) {
    const position = numberAt(mapping, "START-POSITION") ?? 0;
    // A big-endian PDU may name the highest bit of its first byte.
    if (position < 0 || ![0, 7].includes(position % 8)) {
      reading.warn(mapping, `START-POSITION is ${position}, where no byte starts, so the PDU is left out`);
      continue;
    }
    const place = { startByte: Math.floor(position / 8), carriers: [] };
    const pdu = placePdu(layout, reading.require(mapping, "PDU-REF"), place);
    if (pdu) layout.addUpdateBit(pdu.name, mapping, pdu, { ...place, startByte: 0 });
  }
  const parties = partiesAt(reading, triggering, "FRAME-PORT-REFS");
  const frame = { ...frameOf(bus, channel, element ?? triggering, layout, parties), triggeringPath: triggering.path };
  if (element && !child(element, "FRAME-LENGTH")) {
    reading.warn(element, `FRAME-LENGTH is missing. The content takes ${frame.length} bytes`);
  }
  if (bus.protocol === "LIN") return [{ ...frame, id: reading.count(triggering, "IDENTIFIER") }];
  if (bus.protocol !== "FlexRay") return [{ ...frame, ...canProperties(bus, triggering, frame.length, parties) }];
  const timings = children(triggering, "ABSOLUTELY-SCHEDULED-TIMINGS");
  return timings.length === 0
    ? [frame]
    : timings.map((timing) => ({ ...frame, ...flexRayProperties(reading, timing) }));
}

/** The ids that sockets put before PDUs, by PDU triggering or, in older releases, by PDU. */
function readHeaderIds(reading: Reading, root: Element): Map<Element | undefined, number | undefined> {
  const identifiers = [
    ...root.findAll("SOCKET-CONNECTION-IPDU-IDENTIFIER"),
    ...root.findAll("SO-CON-I-PDU-IDENTIFIER"),
  ];
  return new Map(
    identifiers.map((identifier) => [
      reading.follow(identifier, "PDU-TRIGGERING-REF") ?? reading.follow(identifier, "PDU-REF"),
      reading.count(identifier, "HEADER-ID"),
    ]),
  );
}

function ethernetFrames(bus: BusContext, channel: Element): Frame[] {
  const { reading } = bus;
  const headerIds = reading.once(readHeaderIds, reading.model.rootElement);
  const frames = pduTriggeringsOf(channel).flatMap((triggering) => {
    const pdu = reading.require(triggering, "I-PDU-REF");
    if (pdu === undefined) return [];
    const frame = pduAsFrame(bus, channel, pdu, partiesAt(reading, triggering, "I-PDU-PORT-REFS"));
    return [{ ...frame, triggeringPath: triggering.path, id: headerIds.get(triggering) ?? headerIds.get(pdu) }];
  });
  const carried = new Set(frames.flatMap(({ pdus }) => pdus.slice(1).map(({ path }) => path)));
  return frames.filter(({ path, id }) => id !== undefined || !carried.has(path));
}

export function readFrames(bus: BusContext, channel: Element): Frame[] {
  if (bus.protocol === "Ethernet") return ethernetFrames(bus, channel);
  return children(channel, "FRAME-TRIGGERINGS").flatMap((triggering) => triggeredFrames(bus, channel, triggering));
}
