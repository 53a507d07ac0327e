// CORE-030 to CORE-032, CORE-034 and CORE-040: instances and connectors.
import type { Component, Connector, ConnectorEnd, Port, PortInterface } from "../../components/types.js";
import { endName, shortName } from "../../components/wiring.js";
import { incompatibility, kindsDiffer } from "./compatibility.js";
import { findCycles } from "./cycles.js";
import { type Review, repeats } from "./review.js";

const subjectOf = ({ kind, from, to }: Connector): string =>
  `The ${kind === "delegation" ? kind : "connector"} from ${endName(from)} to ${endName(to)}`;

function checkInstances(review: Review, composition: Component): void {
  const isTop = review.wiring.topCompositions.has(composition);
  for (const instance of review.instancesOf(composition)) {
    const type = review.wiring.typeOf(instance);
    const subject = `The instance ${instance.name} in ${composition.name}`;
    if (!type && !review.model.getElementByPath(instance.type ?? "")?.elementName.endsWith("SW-COMPONENT-TYPE")) {
      const code = isTop ? "CORE-030-UNKNOWN-COMPONENT-TYPE" : "CORE-031-UNKNOWN-SWC-TYPE";
      review.unknown(code, instance, subject, ["component type", instance.type], [review.components.components]);
    } else if (review.fromProject && !isTop && type?.kind === "composition") {
      const message = `${subject} is the subcomposition ${type.name}, but a project nests only one level deep`;
      review.report("CORE-031-NESTED-SUBCOMPOSITION", instance, message);
    }
  }
}

/** A connector in its composition, and the family that judges it. */
interface Site {
  readonly composition: Component;
  readonly connector: Connector;
  readonly family: string;
}

function innerPort(review: Review, site: Site, end: ConnectorEnd, side: string): Port | undefined {
  const { composition, connector, family } = site;
  const subject = subjectOf(connector);
  const instance = review.wiring.instanceOf(composition, end.instance);
  if (!instance) {
    const code = `${family}-UNKNOWN-${side}-INSTANCE`;
    review.unknown(code, connector, subject, ["instance", end.instance], [composition.instances], composition);
  }
  const type = review.wiring.typeOf(instance);
  const port = review.wiring.portOf(type, end.port);
  if (!type || port) return port;
  review.unknown(`${family}-UNKNOWN-${side}-PORT`, connector, subject, ["port", end.port], [type.ports], type);
  if (type.kind === "composition" && family === "CORE-040") {
    const message = `${subject} can reach the inside of ${type.name} only through a port that it declares`;
    review.report(`CORE-034-BYPASS-${side}-BOUNDARY`, connector, message);
  }
  return undefined;
}

function outerPort(review: Review, { composition, connector }: Site, end: ConnectorEnd): Port | undefined {
  const port = review.wiring.portOf(composition, end.port);
  const [code, subject] = ["CORE-034-UNKNOWN-OUTER-PORT", subjectOf(connector)];
  if (!port) review.unknown(code, connector, subject, ["outer port", end.port], [composition.ports], composition);
  return port;
}

/** A project needs one interface at both ends. AUTOSAR also takes two that are compatible, or mapped. */
function checkInterfaces(review: Review, { connector, family }: Site, offering: Port, needing: Port): void {
  if (offering.interface === needing.interface || connector.mapping !== undefined) return;
  const [offered, needed] = [review.wiring.interfaceOf(offering), review.wiring.interfaceOf(needing)];
  const reason = review.fromProject
    ? "a project needs the same at both ends"
    : offered && needed && incompatibility(review.components, offered, needed, connector.kind === "delegation");
  if (!reason) return;
  const names = `${shortName(offering.interface)} and ${shortName(needing.interface)}`;
  const message = `${subjectOf(connector)} joins the interfaces ${names}, but ${reason}`;
  const isOfKind = family === "CORE-034" && offered && needed && kindsDiffer(offered, needed);
  review.report(`${family}-INTERFACE-${isOfKind ? "TYPE-" : ""}MISMATCH`, connector, message);
}

function checkAssembly(review: Review, site: Site): void {
  const { connector, family } = site;
  const provider = innerPort(review, site, connector.from, "FROM");
  const requester = innerPort(review, site, connector.to, "TO");
  if (!provider || !requester) return;
  const subject = subjectOf(connector);
  if (provider.direction === "required") {
    const message = `${subject} must start at a provided port`;
    review.report(`${family}-FROM-DIRECTION`, connector, message, { target: provider.path });
  }
  if (requester.direction === "provided") {
    const message = `${subject} must end at a required port`;
    review.report(`${family}-TO-DIRECTION`, connector, message, { target: requester.path });
  }
  checkInterfaces(review, site, provider, requester);
}

function checkDelegation(review: Review, site: Site): void {
  const { connector } = site;
  const [inner, outer] = [innerPort(review, site, connector.from, "INNER"), outerPort(review, site, connector.to)];
  if (!inner || !outer) return;
  if (inner.direction !== outer.direction && inner.direction !== "both" && outer.direction !== "both") {
    const message = `${subjectOf(connector)} joins a ${inner.direction} port and a ${outer.direction} one`;
    review.report("CORE-034-DIRECTION-MISMATCH", connector, message);
  }
  if (inner.direction === "required") checkInterfaces(review, site, outer, inner);
  else checkInterfaces(review, site, inner, outer);
}

/** How ARForge's codes abbreviate the kinds of interface that it has. */
export const KIND_CODES: Readonly<Partial<Record<PortInterface["kind"], "SR" | "CS" | "MS">>> = {
  senderReceiver: "SR",
  clientServer: "CS",
  modeSwitch: "MS",
};

function checkConnectors(review: Review, composition: Component): void {
  const { wiring } = review;
  const family = wiring.topCompositions.has(composition) ? "CORE-040" : "CORE-032";
  for (const connector of composition.connectors) {
    const site = { composition, connector, family: connector.kind === "assembly" ? family : "CORE-034" };
    if (connector.kind === "assembly") checkAssembly(review, site);
    else if (connector.kind === "delegation") checkDelegation(review, site);
    else for (const end of [connector.from, connector.to]) outerPort(review, site, end);
  }
  const endsOf = ({ from, to, mapping }: Connector): string | undefined =>
    from.port && to.port && [from.instance, from.port, to.instance, to.port, mapping].join(" ");
  for (const [later] of repeats(composition.connectors, endsOf)) {
    if (review.model.getElementByPath(later.path)?.getSubElement("VARIATION-POINT")) continue;
    const port = wiring.portOf(wiring.typeOf(wiring.instanceOf(composition, later.from.instance)), later.from.port);
    const kind = KIND_CODES[wiring.interfaceOf(port)?.kind ?? "senderReceiver"] ?? "SR";
    const code = later.kind === "assembly" ? `${family}-${kind}-DUPLICATE-PORT-PAIR` : "CORE-034-DUPLICATE";
    review.report(code, later, `${subjectOf(later)} is there more than once`);
  }
}

export function checkCompositions(review: Review): void {
  const { wiring } = review;
  for (const composition of wiring.compositions) {
    checkInstances(review, composition);
    checkConnectors(review, composition);
  }
  const parts = ({ instances }: Component): Component[] => instances.flatMap((part) => wiring.typeOf(part) ?? []);
  for (const cycle of findCycles(wiring.compositions, parts)) {
    const message = `The composition ${cycle[0].name} contains itself: ${cycle.map(({ name }) => name).join(" > ")}`;
    review.report("CORE-031-COMPOSITION-CYCLE", cycle[0], message);
  }
}
