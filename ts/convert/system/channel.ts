// The cluster with its one channel, the ECUs on it, and the triggerings that say who sends and receives what.
import type { AutosarVersion } from "autosar-data-ts";
import { type Content, conditionalReferences, leaf, node, reference, references } from "../../support/element-tree.js";
import { isAtLeast } from "../../support/releases.js";
import type { Network, NetworkFrame, NetworkSignal, WarnAt } from "../dbc/interpret.js";
import { needsFd } from "../matrix/frames.js";
import { baudrateOf } from "../matrix/speed.js";
import type { FrameContent, MadePdu } from "./pdus.js";
import { annotate, annotateFor, type Scope } from "./scope.js";

/** The first release with CAN FD, with clusters for J1939 and with `BAUDRATE`. */
export const FIRST_WITH_FD = "4.1.1";

const DIRECTIONS = { IN: leaf("COMMUNICATION-DIRECTION", "IN"), OUT: leaf("COMMUNICATION-DIRECTION", "OUT") };

export class Channel {
  readonly cluster: Scope;
  readonly ecus: Scope[] = [];
  readonly #channel: Scope;
  readonly #connectors = new Map<string, Scope>();
  readonly #pduTriggering: string;
  readonly #hasFdBehavior: boolean;

  constructor(
    root: Scope,
    private readonly network: Network,
    private readonly release: AutosarVersion,
  ) {
    this.#pduTriggering = isAtLeast(release, "4.0.2") ? "PDU-TRIGGERING" : "I-PDU-TRIGGERING";
    this.#hasFdBehavior = isAtLeast(release, "4.2.1");
    const kind = network.protocol === "J1939" && isAtLeast(release, FIRST_WITH_FD) ? "J-1939-CLUSTER" : "CAN-CLUSTER";
    this.cluster = root.package("Clusters").element(kind, network.name).standFor(network);
    this.#channel = this.cluster.below("CAN-PHYSICAL-CHANNEL", "Channel");
    const ecuPackage = root.package("Ecus");
    for (const source of network.ecus) {
      const ecu = ecuPackage.element("ECU-INSTANCE", source.name).standFor(source);
      const controller = ecu.create("COMM-CONTROLLERS", "CAN-COMMUNICATION-CONTROLLER", "Controller");
      const link = reference("COMM-CONTROLLER-REF", controller);
      this.#connectors.set(source.name, ecu.create("CONNECTORS", "CAN-COMMUNICATION-CONNECTOR", "Connector", link));
      this.ecus.push(ecu);
    }
  }

  /** A triggering with a port in each ECU that sends or receives. `kind` is that of the ports. */
  #trigger(
    kind: string,
    triggering: string,
    name: string,
    senders: Iterable<string>,
    receivers: Iterable<string>,
  ): Scope {
    const portKind = `${kind}-PORT`;
    const ports = (ecus: Iterable<string>, direction: keyof typeof DIRECTIONS): Scope[] =>
      [...ecus].map((ecu) =>
        (this.#connectors.get(ecu) as Scope).create(
          "ECU-COMM-PORT-INSTANCES",
          portKind,
          `${name}_${direction}`,
          DIRECTIONS[direction],
        ),
      );
    const list = `${triggering.replace("CAN-", "")}S`;
    const all = ports(senders, "OUT").concat(ports(receivers, "IN"));
    return this.#channel.create(list, triggering, name, () => references(`${portKind}-REF`, all));
  }

  #format({ isExtended, isFd, id }: NetworkFrame): Content {
    const behavior = isFd ? "CAN-FD" : "CAN-20";
    return [
      leaf("CAN-ADDRESSING-MODE", isExtended ? "EXTENDED" : "STANDARD"),
      this.#hasFdBehavior
        ? [leaf("CAN-FRAME-RX-BEHAVIOR", behavior), leaf("CAN-FRAME-TX-BEHAVIOR", behavior)]
        : leaf("CAN-FD-FRAME-SUPPORT", isFd),
      leaf("IDENTIFIER", id),
    ];
  }

  /** Puts a frame on the bus. The first of the PDUs is the one in the frame. */
  trigger(element: Scope, { frame, signals }: FrameContent, pdus: readonly MadePdu[]): void {
    const { senders } = frame;
    const receiversOf = (some: readonly NetworkSignal[]): Set<string> =>
      new Set(some.flatMap(({ receivers }) => receivers));
    const signalTriggerings = new Map(
      [...signals].map(([source, signal]) => {
        const name = `ST_${element.name}_${signal.name}`;
        const triggering = this.#trigger("I-SIGNAL", "I-SIGNAL-TRIGGERING", name, senders, source.receivers);
        return [source, triggering.add(() => reference("I-SIGNAL-REF", signal))];
      }),
    );
    const pduTriggerings = pdus.map(({ pdu, signals: own }, index) => {
      const receivers = receiversOf(index === 0 ? frame.signals : own);
      const inside = own.map((signal) => signalTriggerings.get(signal) as Scope);
      return this.#trigger("I-PDU", this.#pduTriggering, `PT_${pdu.name}`, senders, receivers).add(() => [
        reference("I-PDU-REF", pdu),
        conditionalReferences("I-SIGNAL-TRIGGERINGS", "I-SIGNAL-TRIGGERING-REF", inside),
      ]);
    });
    const lacksFd = !isAtLeast(this.release, FIRST_WITH_FD);
    const differsFromBus = frame.isExtended && frame.isParameterGroup !== (this.network.protocol === "J1939");
    this.#trigger("FRAME", "CAN-FRAME-TRIGGERING", `FT_${element.name}`, senders, receiversOf(frame.signals))
      .add(() => [
        reference("FRAME-REF", element),
        conditionalReferences(`${this.#pduTriggering}S`, `${this.#pduTriggering}-REF`, pduTriggerings.slice(0, 1)),
        this.#format(frame),
      ])
      .annotate(
        lacksFd && (frame.isFd || needsFd(frame.length)) && annotate("fd", String(frame.isFd)),
        frame.isFd && !frame.switchesBitRate && annotate("bit-rate-switch", "false"),
        differsFromBus && annotate("parameter-group", String(frame.isParameterGroup)),
      );
  }

  /** Old releases have the baud rate in whole kbit/s. */
  #speed(warn: WarnAt): Content {
    const { baudrate } = this.network;
    if (baudrate === undefined) return undefined;
    const speed = Math.round(baudrate / 1000);
    if (baudrateOf(speed, "CAN") !== baudrate) this.cluster.annotate(annotateFor("baudrate", baudrate, speed));
    if (1000 * speed !== baudrate) {
      const rounding = `Before release ${FIRST_WITH_FD}, the baud rate ${baudrate} is rounded to ${speed} kbit/s`;
      warn(undefined, `${rounding}. The exact one is kept as special data`);
    }
    return leaf("SPEED", speed);
  }

  /** Puts the channel into the cluster, once all frames are on it. */
  close(warn: WarnAt): void {
    const { baudrate, fdBaudrate, protocol } = this.network;
    const { kind } = this.cluster;
    this.#channel.add(
      conditionalReferences("COMM-CONNECTORS", "COMMUNICATION-CONNECTOR-REF", [...this.#connectors.values()]),
    );
    const isOld = !isAtLeast(this.release, FIRST_WITH_FD);
    this.cluster
      .annotate(isOld && annotate("fd-baudrate", fdBaudrate))
      .add(
        node(
          `${kind}-VARIANTS/${kind}-CONDITIONAL`,
          isOld ? this.#speed(warn) : leaf("BAUDRATE", baudrate),
          node("PHYSICAL-CHANNELS", this.#channel.toNode()),
          leaf("PROTOCOL-NAME", protocol),
          leaf("CAN-FD-BAUDRATE", fdBaudrate),
        ),
      );
  }
}
