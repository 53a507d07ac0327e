import type { AutosarModel, Element } from "autosar-data-ts";
import { Reading } from "../../support/reading.js";
import { graded } from "../../support/remark.js";
import { children, numberAt, wordAt } from "../../support/values.js";
import { annotationFor, annotationsOf, itemOf, nameOf, numberAnnotation } from "./annotations.js";
import { labelsWithin, readCompuMethod } from "./compu-method.js";
import { type BusContext, readFrames } from "./frames.js";
import { readAddresses, withTransported } from "./j1939.js";
import { ecuAround } from "./ports.js";
import { baudrateOf } from "./speed.js";
import type { BitField, Bus, CommunicationMatrix, ValueTable } from "./types.js";

const PROTOCOLS: Readonly<Record<string, Bus["protocol"]>> = {
  "CAN-CLUSTER": "CAN",
  "TTCAN-CLUSTER": "CAN",
  "J-1939-CLUSTER": "J1939",
  "LIN-CLUSTER": "LIN",
  "FLEXRAY-CLUSTER": "FlexRay",
  "ETHERNET-CLUSTER": "Ethernet",
};

/** A bus that has not been read yet. */
export interface Cluster extends Pick<Bus, "name" | "path" | "protocol"> {
  readonly element: Element;
  /** The `-CONDITIONAL` elements, which hold all that it says. */
  readonly variants: readonly Element[];
}

/** The clusters that have channels, in document order. */
export function findClusters(model: AutosarModel): Cluster[] {
  // One search finds all kinds of cluster.
  const channelLists = model.files.length === 0 ? [] : model.findAll("PHYSICAL-CHANNELS");
  return [...new Set(channelLists.flatMap((list) => list.namedParent ?? []))].flatMap((element) => {
    const kind = PROTOCOLS[element.elementName];
    if (kind === undefined) return [];
    const variants = children(element, `${element.elementName}-VARIANTS`);
    // Before release 4.1.1 there is no cluster for J1939.
    const protocol = kind === "CAN" && /J.?1939/i.test(wordAt(variants[0], "PROTOCOL-NAME") ?? "") ? "J1939" : kind;
    return [{ name: nameOf(element), path: element.path, protocol, element, variants }];
  });
}

function readHeaderByteOrder(_: Reading, system: Element): string | undefined {
  return wordAt(system, "CONTAINER-I-PDU-HEADER-BYTE-ORDER");
}

function readSystems(_: Reading, root: Element): Element[] {
  return root.findAll("SYSTEM");
}

/** From the systems that list the cluster, or else from any. */
function headerByteOrderOf(reading: Reading, { path }: Cluster): BitField["byteOrder"] {
  const owners = reading.model.getReferencesTo(path).flatMap((reference) => reference.namedParent ?? []);
  const own = owners.filter((owner) => owner.elementName === "SYSTEM");
  const systems = own.length > 0 ? own : reading.once(readSystems, reading.model.rootElement);
  const order = systems.map((system) => reading.once(readHeaderByteOrder, system)).find(Boolean);
  return order === "MOST-SIGNIFICANT-BYTE-LAST" ? "little-endian" : "big-endian";
}

function valueTablesOf(reading: Reading, cluster: Element): ValueTable[] {
  return annotationsOf(cluster)
    .flatMap((entry) => (entry.isReference && reading.target(entry)) || [])
    .map((method) => ({
      name: nameOf(method),
      labels: labelsWithin(reading, method, reading.once(readCompuMethod, method).labels, undefined),
    }));
}

function readBaudrate(reading: Reading, { element, protocol, variants: [variant] }: Cluster): number | undefined {
  const [baudrate, speed] = [reading.count(variant, "BAUDRATE"), numberAt(variant, "SPEED")];
  if (baudrate !== undefined || speed === undefined) return baudrate;
  if (speed < 0) return reading.warn(element, `SPEED is ${speed}, so it is left out`);
  return Number(annotationFor(element, "baudrate", speed)) || baudrateOf(speed, protocol);
}

function readBus(reading: Reading, cluster: Cluster): Bus {
  const { element, protocol, variants } = cluster;
  const [variant] = variants;
  if (variants.length > 1) reading.warn(element, `The bus has ${variants.length} variants. The first is used`);
  const channels = children(variant, "PHYSICAL-CHANNELS");
  const connectors = channels.flatMap((channel) => reading.followAll(channel, "COMM-CONNECTORS"));
  const connected = new Set(connectors.flatMap((connector) => ecuAround(connector) ?? []));
  const headerByteOrder = headerByteOrderOf(reading, cluster);
  const bus: BusContext = { reading, protocol, headerByteOrder, connected, active: new Set(connected) };
  const triggered = channels.flatMap((channel) => readFrames(bus, channel));
  const frames =
    (protocol === "J1939" || protocol === "CAN") && channels[0]
      ? withTransported(bus, element, channels[0], triggered)
      : triggered;
  const addresses = protocol === "J1939" ? readAddresses(reading, element) : undefined;
  return {
    ...itemOf(element),
    protocol,
    baudrate: readBaudrate(reading, cluster),
    fdBaudrate: reading.count(variant, "CAN-FD-BAUDRATE") ?? numberAnnotation(element, "fd-baudrate"),
    ecus: [...bus.active].map((ecu) => ({ ...itemOf(ecu), address: addresses?.get(ecu) })),
    frames,
    valueTables: valueTablesOf(reading, element),
  };
}

export function readClusters(model: AutosarModel, clusters: readonly Cluster[]): CommunicationMatrix {
  const reading = new Reading(model);
  const buses = clusters.map((cluster) => readBus(reading, cluster));
  return { buses, messages: [...graded("warning", reading.warnings), ...graded("note", reading.notes)] };
}

/** Reads a model's buses with their ECUs, frames, PDUs and signals. What is broken is left out, with a warning. */
export function readMatrix(model: AutosarModel): CommunicationMatrix {
  return readClusters(model, findClusters(model));
}
