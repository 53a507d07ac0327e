// What J1939 has beyond CAN: addresses, and parameter groups that are too long for one frame.
import type { Element } from "autosar-data-ts";
import { obtain } from "../../support/obtain.js";
import type { Reading } from "../../support/reading.js";
import { children, numberAt } from "../../support/values.js";
import { type BusContext, isAddressed, pduAsFrame, pgnOf } from "./frames.js";
import { ecuAround, ecuOfNode, type Party, partiesAt } from "./ports.js";
import type { Frame } from "./types.js";

const DEFAULT_PRIORITY = 6;
const MAX_PGN = 0x3ffff;
const NULL_ADDRESS = 254;
const GLOBAL_ADDRESS = 255;

/** The elements of one kind that are about a cluster. */
function referring(reading: Reading, cluster: Element, kind: string): Element[] {
  const owners = reading.model.getReferencesTo(cluster.path).flatMap((reference) => reference.namedParent ?? []);
  return owners.filter((owner) => owner.elementName === kind);
}

export function readAddresses(reading: Reading, cluster: Element): Map<Element | undefined, number | undefined> {
  const nodes = referring(reading, cluster, "J-1939-NM-CLUSTER").flatMap((nm) => children(nm, "NM-NODES"));
  return new Map(nodes.map((node) => [ecuOfNode(reading, node), reading.count(node, "NM-NODE-ID")]));
}

function directParties(reading: Reading, { triggeringPath }: Frame): Party[] {
  const triggering = reading.model.getElementByPath(triggeringPath);
  return triggering ? partiesAt(reading, triggering, "FRAME-PORT-REFS") : [];
}

/** A parameter group as one long frame, and the frame that it is sent in when it is short. */
interface Transported {
  readonly frame: Frame;
  readonly direct: Frame | undefined;
}

function transportedFrames(
  bus: BusContext,
  channel: Element,
  connection: Element,
  frames: readonly Frame[],
): Transported[] {
  const { reading } = bus;
  const transmitter = reading.follow(connection, "TRANSMITTER-REF");
  const receivers = reading.followAll(connection, "RECEIVER-REFS");
  const addressOf = (node?: Element) => reading.count(reading.follow(node, "TP-ADDRESS-REF"), "TP-ADDRESS");
  const isBroadcast = numberAt(connection, "BROADCAST") === 1 || receivers.length !== 1;
  const destination = (isBroadcast ? undefined : addressOf(receivers[0])) ?? GLOBAL_ADDRESS;
  const parties = [transmitter, ...receivers].flatMap((node, index) => {
    const ecu = ecuAround(reading.follow(node, "CONNECTOR-REF"));
    return ecu ? [{ ecu, isSender: index === 0 }] : [];
  });
  const groups = children(connection, "TP-PGS");
  // Before release 4.1.1 a connection has one group, and states that itself.
  return (groups.length > 0 ? groups : [connection]).flatMap((group) => {
    const pdu =
      reading.followAll(group, "SDU-REFS")[0] ??
      reading.follow(group, "TP-SDU-REF") ??
      reading.followAll(group, "TP-SDU-REFS")[0];
    if (pdu === undefined) return [];
    const directPath = reading.follow(group, "DIRECT-PDU-REF")?.path;
    const direct = frames.find(({ id, pdus }) => id !== undefined && directPath && pdus[0]?.path === directPath);
    if (direct?.id !== undefined) {
      const frame = pduAsFrame(bus, channel, pdu, parties.length > 0 ? parties : directParties(reading, direct));
      const { id, isExtended, triggeringPath } = direct;
      return { frame: { ...frame, id, isExtended, triggeringPath, pgn: pgnOf(id) }, direct };
    }
    const pgn = reading.requireCount(group, "PGN", `the parameter group ${pdu.itemName}`);
    if (pgn === undefined) return [];
    const priority = reading.count(group, "TX-DIRECT-PDU-PRIORITY") ?? DEFAULT_PRIORITY;
    const source = addressOf(transmitter) ?? NULL_ADDRESS;
    if (pgn > MAX_PGN || priority > 7 || source > GLOBAL_ADDRESS || destination > GLOBAL_ADDRESS) {
      const fault = `The PGN, priority or an address of ${pdu.itemName} is too large for a J1939 id`;
      return reading.warn(group, `${fault}, so the parameter group is left out`) ?? [];
    }
    const id = (priority << 26) | ((isAddressed(pgn) ? (pgn & ~0xff) | destination : pgn) << 8) | source;
    return { frame: { ...pduAsFrame(bus, channel, pdu, parties), id, isExtended: true, pgn }, direct };
  });
}

/** Adds the groups that the transport protocol carries. Each replaces the frame that it is sent in when it is short. */
export function withTransported(
  bus: BusContext,
  cluster: Element,
  channel: Element,
  frames: readonly Frame[],
): Frame[] {
  const groups = referring(bus.reading, cluster, "J-1939-TP-CONFIG")
    .flatMap((tp) => children(tp, "TP-CONNECTIONS"))
    .flatMap((connection) => transportedFrames(bus, channel, connection, frames));
  const replacing = new Map<Frame | undefined, Frame[]>();
  for (const { frame, direct } of groups) obtain(replacing, direct, () => []).push(frame);
  return [...frames.flatMap((frame) => replacing.get(frame) ?? frame), ...(replacing.get(undefined) ?? [])];
}
