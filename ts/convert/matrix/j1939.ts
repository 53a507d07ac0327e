// What J1939 has beyond CAN: addresses, and parameter groups that are too long for one frame.
import type { Element } from "autosar-data-ts";
import type { Reading } from "../../support/reading.js";
import { children, numberAt } from "../../support/values.js";
import { type BusContext, isAddressed, pduAsFrame } from "./frames.js";
import { ecuAround, ecuOfNode } from "./ports.js";
import type { Frame } from "./types.js";

const DEFAULT_PRIORITY = 6;
const NULL_ADDRESS = 254;
const GLOBAL_ADDRESS = 255;

/** The elements of one kind that are about a cluster. */
function referring(reading: Reading, cluster: Element, kind: string): Element[] {
  const owners = reading.model.getReferencesTo(cluster.path).flatMap((reference) => reference.namedParent ?? []);
  return owners.filter((owner) => owner.elementName === kind);
}

export function readAddresses(reading: Reading, cluster: Element): Map<Element | undefined, number | undefined> {
  const nodes = referring(reading, cluster, "J-1939-NM-CLUSTER").flatMap((nm) => children(nm, "NM-NODES"));
  return new Map(nodes.map((node) => [ecuOfNode(reading, node), numberAt(node, "NM-NODE-ID")]));
}

function transportedFrames(bus: BusContext, channel: Element, connection: Element): Frame[] {
  const { reading } = bus;
  const transmitter = reading.follow(connection, "TRANSMITTER-REF");
  const receivers = reading.followAll(connection, "RECEIVER-REFS");
  const addressOf = (node?: Element) => numberAt(reading.follow(node, "TP-ADDRESS-REF"), "TP-ADDRESS");
  const isBroadcast = numberAt(connection, "BROADCAST") === 1 || receivers.length !== 1;
  const destination = (isBroadcast ? undefined : addressOf(receivers[0])) ?? GLOBAL_ADDRESS;
  const parties = [transmitter, ...receivers].flatMap((node, index) => {
    const ecu = ecuAround(reading.follow(node, "CONNECTOR-REF"));
    return ecu ? [{ ecu, isSender: index === 0 }] : [];
  });
  return children(connection, "TP-PGS").flatMap((group) => {
    const pgn = reading.requireCount(group, "PGN", "a parameter group");
    const pdu = reading.followAll(group, "SDU-REFS")[0] ?? reading.follow(group, "TP-SDU-REF");
    if (pgn === undefined || pdu === undefined) return [];
    const priority = numberAt(group, "TX-DIRECT-PDU-PRIORITY") ?? DEFAULT_PRIORITY;
    const id =
      (priority << 26) | ((isAddressed(pgn) ? pgn | destination : pgn) << 8) | (addressOf(transmitter) ?? NULL_ADDRESS);
    const frame = { ...pduAsFrame(bus, channel, pdu, parties), id, isExtended: true, pgn };
    const directPath = reading.follow(group, "DIRECT-PDU-REF")?.path;
    return [directPath === undefined ? frame : { ...frame, triggeringPath: directPath }];
  });
}

/** Adds the groups that the transport protocol carries. Each replaces the frame that it is sent in when it is short. */
export function withTransported(
  bus: BusContext,
  cluster: Element,
  channel: Element,
  frames: readonly Frame[],
): Frame[] {
  const connections = referring(bus.reading, cluster, "J-1939-TP-CONFIG").flatMap((tp) =>
    children(tp, "TP-CONNECTIONS"),
  );
  const all = [...frames];
  for (const group of connections.flatMap((connection) => transportedFrames(bus, channel, connection))) {
    const index = frames.findIndex(({ pdus }) => pdus[0]?.path === group.triggeringPath);
    const direct = frames[index];
    if (direct === undefined) all.push(group);
    else all[index] = { ...group, id: direct.id, triggeringPath: direct.triggeringPath };
  }
  return all;
}
