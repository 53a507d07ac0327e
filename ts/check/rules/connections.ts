// CORE-041 to CORE-051: ports that nothing is connected to or that nothing uses, and the timing across connectors.
import type { Component, Connector, ConnectorEnd, Port } from "../../components/types.js";
import {
  type CyclicEnd,
  endName,
  type InstancePort,
  milliseconds,
  shortName,
  type UseKind,
} from "../../components/wiring.js";
import { obtain } from "../../support/obtain.js";
import { KIND_CODES } from "./compositions.js";
import type { Review } from "./review.js";

type Kind = "SR" | "CS" | "MS";

/** For a provided and a required port. */
const UNCONNECTED = {
  SR: ["CORE-041-SR-PROVIDES-NO-OUTGOING", "CORE-041-SR-REQUIRES-NO-INCOMING"],
  CS: ["CORE-044-CS-PROVIDES-NO-CONNECTOR", "CORE-044-CS-REQUIRES-NO-CONNECTOR"],
  MS: ["CORE-046-MS-PROVIDES-NO-OUTGOING", "CORE-046-MS-REQUIRES-NO-INCOMING"],
} as const;

const CONNECTED_UNUSED = { SR: "CORE-042", CS: "CORE-044", MS: "CORE-048" } as const;

/** Uses that come to nothing without a connector. */
const IDLE_USES: readonly (readonly [Kind, UseKind, "incoming" | "outgoing", code: string, verb: string])[] = [
  ["SR", "read", "incoming", "CORE-041-SR-READ-UNCONNECTED", "reads from"],
  ["SR", "receiveEvent", "incoming", "CORE-041-SR-DRE-UNCONNECTED", "waits for data from"],
  ["SR", "write", "outgoing", "CORE-041-SR-WRITE-UNCONNECTED", "writes to"],
  ["CS", "call", "incoming", "CORE-043-CS-CALL-UNCONNECTED", "calls"],
  ["CS", "serve", "outgoing", "CORE-043-CS-OIE-UNCONNECTED", "serves"],
  ["MS", "modeCondition", "incoming", "CORE-048-MS-MODE-CONDITION-UNCONNECTED", "depends on the mode of"],
];

const sideOf = ({ direction }: Port): string => (direction === "required" ? "REQUIRES" : "PROVIDES");

function kindOf(review: Review, port: Port): Kind | undefined {
  const owner = review.wiring.interfaceOf(port);
  // ARForge takes a port whose interface it does not know for a sender-receiver port.
  return owner ? KIND_CODES[owner.kind] : review.fromProject ? "SR" : undefined;
}

function isUnused({ wiring }: Review, component: Component, port: Port): boolean {
  if (wiring.interfaceOf(port)) return wiring.isUnused(component, port);
  return component.behavior !== undefined && wiring.usesOf(port).length === 0;
}

function checkInstancePort(review: Review, end: InstancePort): void {
  const { instance, component, port } = end;
  const kind = kindOf(review, port);
  if (!kind || (review.fromProject && component.kind === "composition")) return;
  const name = `${instance.name}.${port.name}`;
  const connections = review.wiring.connectionsOf(end);
  if ((connections.incoming || connections.outgoing) && isUnused(review, component, port)) {
    const code = `${CONNECTED_UNUSED[kind]}-${kind}-CONNECTED-${sideOf(port)}-UNUSED`;
    review.report(code, instance, `The port ${name} is connected, but no runnable of ${component.name} uses it`);
  }
  if (review.wiring.needsNoConnector(port)) return;
  const isRequired = port.direction === "required";
  if (!connections[isRequired ? "incoming" : "outgoing"])
    review.report(
      UNCONNECTED[kind][isRequired ? 1 : 0],
      instance,
      `The ${port.direction} port ${name} is not connected`,
    );
  for (const [wanted, use, way, code, verb] of IDLE_USES) {
    if (wanted !== kind || connections[way] || (kind === "MS" && !isRequired)) continue;
    for (const runnable of new Set(review.wiring.usesOf(port, use).flatMap((user) => user.runnable ?? []))) {
      const message = `The runnable ${shortName(runnable)} ${verb} ${name}, which has no ${way} connector`;
      // AUTOSAR allows such a call, which then returns RTE_E_UNCONNECTED.
      review.report(code, instance, message, use === "serve" || !review.fromProject ? { severity: "warning" } : {});
    }
  }
}

/** ARForge looks only at connectors between the atomic components of the system, and so do we in its projects. */
function isInScope(review: Review, composition: Component, { kind, from, to }: Connector): boolean {
  const isAtomic = ({ instance }: ConnectorEnd): boolean =>
    review.wiring.typeOf(review.wiring.instanceOf(composition, instance))?.kind === "atomic";
  return kind === "assembly" && (!review.fromProject || (isAtomic(from) && isAtomic(to)));
}

/** A queue is there to take data from several senders, and faster than it is read. */
function isQueuedOnPurpose(review: Review, port: Port): boolean {
  return !review.fromProject && port.comSpecs.some(({ elementName }) => elementName.startsWith("QUEUED-"));
}

function checkSenders(review: Review, composition: Component, connectors: readonly Connector[]): void {
  const { wiring } = review;
  const receivers = new Map<string, { instance: InstancePort["instance"]; senders: Set<string> }>();
  for (const { from, to } of connectors) {
    const instance = wiring.instanceOf(composition, to.instance);
    const port = wiring.portOf(wiring.typeOf(instance), to.port);
    if (!instance || !port || port.direction === "provided" || kindOf(review, port) !== "SR") continue;
    if (wiring.atomicEnds(to).some((end) => isQueuedOnPurpose(review, end.port))) continue;
    for (const sender of wiring.atomicEnds(from)) {
      if (sender.port.direction === "required" || sender.port.interface !== port.interface) continue;
      const inner = sender.component === wiring.typeOf(wiring.instanceOf(composition, from.instance));
      const name = inner ? endName(from) : `${shortName(from.instance)}.${sender.instance.name}.${sender.port.name}`;
      obtain(receivers, endName(to), () => ({ instance, senders: new Set<string>() })).senders.add(name);
    }
  }
  for (const [name, { instance, senders }] of receivers) {
    if (senders.size < 2) continue;
    const message = `The port ${name} has ${senders.size} senders, and the last to write wins: ${[...senders].join(", ")}`;
    review.report("CORE-045-SR-N-TO-1", instance, message);
  }
}

function checkTiming(review: Review, composition: Component, connectors: ReadonlySet<unknown>): void {
  const describe = ({ instance, runnable, period }: CyclicEnd, verb: string): string =>
    `${instance.name}.${shortName(runnable)} ${verb} every ${milliseconds(period)}`;
  for (const { connector, dataElement, writer, reader } of review.wiring.cyclicPairs(composition)) {
    if (!connectors.has(connector) || writer.period === reader.period || isQueuedOnPurpose(review, reader.port))
      continue;
    const [code, effect] =
      reader.period < writer.period ? ["CORE-050", "values are read again"] : ["CORE-051", "values are lost"];
    const message = `${describe(writer, `writes ${dataElement}`)} and ${describe(reader, "reads it")}, so ${effect}`;
    review.report(code, connector, message);
  }
}

export function checkConnections(review: Review): void {
  const { wiring } = review;
  for (const component of review.components.components.values()) {
    for (const port of component.ports) {
      const kind = kindOf(review, port);
      if (!kind || !isUnused(review, component, port)) continue;
      const message = `No runnable uses the port ${component.name}.${port.name}`;
      review.report(`CORE-047-${kind}-${sideOf(port)}-DECLARED-UNUSED`, port, message);
    }
  }
  for (const composition of review.fromProject ? wiring.topCompositions : wiring.compositions) {
    for (const end of wiring.instancePorts(review.instancesOf(composition))) checkInstancePort(review, end);
    const connectors = composition.connectors.filter((connector) => isInScope(review, composition, connector));
    checkSenders(review, composition, connectors);
    checkTiming(review, composition, new Set(connectors));
  }
}
