// Which ECUs send and receive what on one channel.
import type { Element, ElementName } from "autosar-data-ts";
import { obtain } from "../../support/obtain.js";
import type { Reading } from "../../support/reading.js";
import { child, children, numberAt, wordAt } from "../../support/values.js";

/** An ECU that sends or receives something. */
export interface Party {
  readonly ecu: Element;
  readonly isSender: boolean;
  /** Whether its CAN FD controller switches the bit rate, if that is stated. */
  readonly switchesBitRate?: boolean | undefined;
}

type Parties = Map<Element, Party[]>;

function add(parties: Parties, key: Element | undefined, found: readonly Party[]): void {
  if (key && found.length > 0) obtain(parties, key, () => []).push(...found);
}

export function ecuAround(element: Element | undefined): Element | undefined {
  return element === undefined || element.elementName === "ECU-INSTANCE" ? element : ecuAround(element.namedParent);
}

/** A connector's ECU as a receiver and as a sender. */
function readConnector(reading: Reading, connector: Element): Readonly<Record<string, Party>> {
  const ecu = ecuAround(connector);
  if (ecu === undefined) return {};
  const setting = reading.follow(connector, "COMM-CONTROLLER-REF")?.findAll("TX-BIT-RATE-SWITCH")[0];
  return {
    IN: { ecu, isSender: false },
    OUT: { ecu, isSender: true, switchesBitRate: setting && numberAt(setting) === 1 },
  };
}

export function partiesAt(reading: Reading, triggering: Element, list: ElementName): Party[] {
  const parties = reading.followAll(triggering, list).map((port) => {
    const connector = port.namedParent;
    return connector && reading.once(readConnector, connector)[wordAt(port, "COMMUNICATION-DIRECTION") ?? ""];
  });
  return parties.filter((party) => party !== undefined);
}

/** By PDU and by signal, from the ports of a channel's triggerings. */
export function readChannelParties(reading: Reading, channel: Element): Parties {
  const parties: Parties = new Map();
  for (const triggering of pduTriggeringsOf(channel)) {
    add(parties, reading.follow(triggering, "I-PDU-REF"), partiesAt(reading, triggering, "I-PDU-PORT-REFS"));
  }
  for (const triggering of children(channel, "I-SIGNAL-TRIGGERINGS")) {
    const found = partiesAt(reading, triggering, "I-SIGNAL-PORT-REFS");
    if (found.length === 0) continue;
    const signal = reading.follow(triggering, "I-SIGNAL-REF");
    const signals = signal
      ? [signal]
      : reading.followAll(reading.follow(triggering, "I-SIGNAL-GROUP-REF"), "I-SIGNAL-REFS");
    for (const member of signals) add(parties, member, found);
  }
  return parties;
}

export function pduTriggeringsOf(channel: Element): Element[] {
  // The second is its name in release 4.0.1.
  return children(child(channel, "PDU-TRIGGERINGS") ?? child(channel, "I-PDU-TRIGGERINGS"));
}

/** The ECU of a node of network management. */
export function ecuOfNode(reading: Reading, node: Element): Element | undefined {
  return (
    ecuAround(reading.follow(node, "CONTROLLER-REF")) ??
    reading.follow(reading.follow(node, "NM-IF-ECU-REF"), "ECU-INSTANCE-REF")
  );
}

/** By PDU, from the ECUs' PDU groups and network management. This serves files that have no ports. */
export function readGroupParties(reading: Reading, root: Element): Parties {
  const parties: Parties = new Map();
  for (const ecu of root.findAll("ECU-INSTANCE")) {
    // A set also visits what is added to it on the way.
    const groups = new Set(reading.followAll(ecu, "ASSOCIATED-COM-I-PDU-GROUP-REFS"));
    for (const group of groups) {
      for (const inner of reading.followAll(group, "CONTAINED-I-SIGNAL-I-PDU-GROUP-REFS")) groups.add(inner);
      const party = { ecu, isSender: wordAt(group, "COMMUNICATION-DIRECTION") === "OUT" };
      for (const list of ["I-SIGNAL-I-PDUS", "NM-PDUS"]) {
        for (const pdu of reading.followAll(group, list)) add(parties, pdu, [party]);
      }
    }
  }
  for (const node of root.findAll("CAN-NM-NODE")) {
    const ecu = ecuOfNode(reading, node);
    if (ecu === undefined) continue;
    for (const pdu of reading.followAll(node, "TX-NM-PDU-REFS")) add(parties, pdu, [{ ecu, isSender: true }]);
    for (const pdu of reading.followAll(node, "RX-NM-PDU-REFS")) add(parties, pdu, [{ ecu, isSender: false }]);
  }
  return parties;
}

/** Whether an ECU may be on a bus: it is connected there, or the model does not say where it is. */
export function mayBeAmong(connected: ReadonlySet<Element>, ecu: Element): boolean {
  return connected.size === 0 || connected.has(ecu) || child(ecu, "CONNECTORS") === undefined;
}
