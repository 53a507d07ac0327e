// What each kind of diagram shows.

import type { AnyInterface } from "../../components/adaptive.js";
import type { AccessKind, Component, ConnectorEnd, Port } from "../../components/types.js";
import { shortName } from "../../components/wiring.js";
import { obtain } from "../../support/obtain.js";
import type { Architecture } from "../architecture.js";
import { kindOf, signatures, triggers } from "../wording.js";
import { type Box, Graph, type LinkEnd, type Pin, type Tone } from "./graph.js";

const toneOf = (wiring: Architecture, port: Port | undefined): Tone => wiring.interfaceOf(port)?.kind ?? "plain";

function missing(path: string | undefined): Omit<Box, "id"> {
  return { shape: "missing", title: shortName(path) || "?", subtitle: "not found" };
}

/** A port of the component that the diagram is about. */
function ownPort(graph: Graph, wiring: Architecture, component: Component, path: string | undefined): Box {
  const port = wiring.portOf(component, path);
  return graph.box(`port ${path}`, () =>
    port
      ? { shape: "port", title: port.name, subtitle: shortName(port.interface), tone: toneOf(wiring, port) }
      : missing(path),
  );
}

export function compositionGraph(wiring: Architecture, composition: Component): Graph {
  const graph = new Graph(`Composition ${composition.name}`);
  const pins = new Map<string, Pin>();
  for (const instance of composition.instances) {
    const type = wiring.typeOf(instance);
    graph.box(instance.path, (id) => {
      if (!type) return { shape: "missing", title: instance.name, subtitle: `${shortName(instance.type)} not found` };
      const side = (isInput: boolean): Pin[] =>
        type.ports.flatMap((port, index) => {
          if ((port.direction === "required") !== isInput) return [];
          const pin = { id: `${id}p${index}`, label: port.name, tone: toneOf(wiring, port) };
          return obtain(pins, `${instance.path} ${port.path}`, () => pin);
        });
      const shape = type.kind === "composition" ? "composition" : "component";
      return { shape, title: instance.name, subtitle: type.name, inputs: side(true), outputs: side(false) };
    });
  }
  for (const { path } of composition.ports) ownPort(graph, wiring, composition, path);
  const endOf = ({ instance, port }: ConnectorEnd): LinkEnd =>
    instance === undefined
      ? { box: ownPort(graph, wiring, composition, port) }
      : { box: graph.box(instance, () => missing(instance)), pin: pins.get(`${instance} ${port}`) };
  for (const connector of composition.connectors) {
    const [first, second] = [endOf(connector.from), endOf(connector.to)];
    const isInward =
      connector.kind === "passThrough" || wiring.portOf(composition, connector.to.port)?.direction === "required";
    const [from, to] = isInward ? [second, first] : [first, second];
    const tone = from.pin?.tone ?? to.pin?.tone ?? from.box.tone ?? "plain";
    const lost = [connector.from, connector.to].find(
      ({ instance, port }) => instance !== undefined && !pins.has(`${instance} ${port}`),
    );
    const label = lost && { label: `${shortName(lost.port)} not found` };
    graph.links.push({ from, to, tone, isDashed: connector.kind !== "assembly", ...label });
  }
  return graph;
}

/** An interface between those that provide it and those that require it. */
function addInterface(graph: Graph, wiring: Architecture, owner: AnyInterface): void {
  const box = graph.box(owner.path, () => ({
    shape: "interface",
    title: owner.name,
    subtitle: kindOf(owner),
    lines: signatures(wiring, owner),
  }));
  for (const { component, port } of wiring.portsWith(owner)) {
    const shape = component.kind === "composition" ? "composition" : "component";
    const isRequired = port.direction === "required";
    const user = graph.box(`${component.path} ${isRequired}`, () => ({
      shape,
      title: component.name,
      subtitle: isRequired ? "requires" : "provides",
    }));
    const [from, to] = isRequired ? [box, user] : [user, box];
    graph.links.push({ from: { box: from }, to: { box: to }, tone: owner.kind, label: port.name });
  }
}

export function interfaceGraph(wiring: Architecture, title: string, owners: Iterable<AnyInterface>): Graph {
  const graph = new Graph(title);
  for (const owner of owners) addInterface(graph, wiring, owner);
  return graph;
}

/** The verb for an access, and whether its arrow leads into the runnable. */
const ACCESSES: Readonly<Partial<Record<AccessKind, readonly [verb: string, isInward: boolean]>>> = {
  implicitRead: ["read", true],
  receiveByArgument: ["read", true],
  receiveByValue: ["read", true],
  readLocal: ["read", true],
  parameter: ["read", true],
  modeAccess: ["mode", true],
  implicitWrite: ["write", false],
  send: ["write", false],
  writeLocal: ["write", false],
  synchronousCall: ["call", false],
  asynchronousCall: ["async call", false],
  modeSwitch: ["switch", false],
  externalTrigger: ["trigger", false],
};

export function behaviorGraph(wiring: Architecture, component: Component): Graph {
  const graph = new Graph(`Behaviour of ${component.name}`);
  for (const runnable of component.behavior?.runnables ?? []) {
    const lines = triggers(wiring, component, runnable);
    const box = graph.box(runnable.path, () => ({ shape: "runnable", title: runnable.name, lines }));
    // All that passes one way between a port and a runnable shares an arrow.
    const arrows = new Map<string, { other: Box; isInward: boolean; isDashed: boolean; labels: Set<string> }>();
    const add = (other: Box, isInward: boolean, isDashed: boolean, label: string): void => {
      const key = `${other.id} ${isInward} ${isDashed}`;
      obtain(arrows, key, () => ({ other, isInward, isDashed, labels: new Set<string>() })).labels.add(label);
    };
    const portBox = (path: string | undefined): Box => ownPort(graph, wiring, component, path);
    for (const { port, disabledModes } of wiring.eventsOf(runnable)) {
      if (port !== undefined) add(portBox(port), true, true, "starts");
      for (const mode of disabledModes) if (mode.port !== undefined) add(portBox(mode.port), true, true, "enables");
    }
    for (const { kind, port, target } of runnable.accessPoints) {
      const [verb, isInward = false] = ACCESSES[kind] ?? [];
      if (verb === undefined) continue;
      if (port !== undefined) add(portBox(port), isInward, false, `${verb} ${shortName(target)}`);
      else {
        const local = graph.box(`local ${target}`, () => ({
          shape: "port",
          title: shortName(target),
          subtitle: "local",
        }));
        add(local, isInward, false, verb);
      }
    }
    for (const { other, isInward, isDashed, labels } of arrows.values()) {
      const [from, to] = isInward ? [other, box] : [box, other];
      const label = [...labels].join("\n");
      graph.links.push({ from: { box: from }, to: { box: to }, tone: other.tone ?? "plain", label, isDashed });
    }
  }
  for (const { path } of component.ports) ownPort(graph, wiring, component, path);
  return graph;
}
