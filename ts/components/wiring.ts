// What follows from the components of a model: who uses a port, and what it is connected to.
import { obtain } from "../support/obtain.js";
import { type AnyInterface, isAdaptive, type ModelWith } from "./adaptive.js";
import type {
  AccessKind,
  Component,
  ComponentInstance,
  ComponentItem,
  ConnectorEnd,
  ModeGroup,
  Port,
  PortInterface,
  RteEvent,
  Runnable,
} from "./types.js";

export const KIND_NAMES: Readonly<Record<AnyInterface["kind"], string>> = {
  senderReceiver: "sender-receiver",
  nvData: "NV data",
  parameter: "parameter",
  clientServer: "client-server",
  modeSwitch: "mode-switch",
  trigger: "trigger",
  service: "service",
  platform: "platform",
};

/** The last part of a path. */
export function shortName(path: string | undefined): string {
  return path?.slice(path.lastIndexOf("/") + 1) ?? "";
}

export function lookUp<Item>(items: ReadonlyMap<string, Item>, path: string | undefined): Item | undefined {
  return path === undefined ? undefined : items.get(path);
}

/** A connector's end as `instance.port`, or a composition's own port by its name. */
export function endName({ instance, port }: ConnectorEnd): string {
  return instance === undefined ? shortName(port) : `${shortName(instance)}.${shortName(port)}`;
}

export function membersOf({ dataElements, operations, modeGroups, triggers }: PortInterface): ComponentItem[] {
  return [...dataElements, ...operations, ...modeGroups, ...triggers];
}

/** A period or timeout, which the model has in seconds. */
export function milliseconds(seconds: number): string {
  return `${Number((seconds * 1000).toPrecision(12))} ms`;
}

export type UseKind = "read" | "write" | "call" | "receiveEvent" | "serve" | "modeCondition" | "other";

export const ACCESS_USES: Readonly<Partial<Record<AccessKind, UseKind>>> = {
  implicitRead: "read",
  receiveByArgument: "read",
  receiveByValue: "read",
  implicitWrite: "write",
  send: "write",
  synchronousCall: "call",
  asynchronousCall: "call",
  modeAccess: "modeCondition",
};

const EVENT_USES: Readonly<Record<string, UseKind>> = {
  "DATA-RECEIVED-EVENT": "receiveEvent",
  "DATA-RECEIVE-ERROR-EVENT": "receiveEvent",
  "OPERATION-INVOKED-EVENT": "serve",
};

const EXPECTED_USES: Readonly<Partial<Record<AnyInterface["kind"], Record<"provided" | "required", UseKind[]>>>> = {
  senderReceiver: { provided: ["write"], required: ["read", "receiveEvent"] },
  clientServer: { provided: ["serve"], required: ["call"] },
};

/** One access to a port, or one event that depends on it. */
interface PortUse {
  readonly kind: UseKind;
  /** An event that only ends a wait starts none. */
  readonly runnable: string | undefined;
  readonly member: string | undefined;
}

/** A port of an instance in a composition. */
export interface InstancePort {
  readonly instance: ComponentInstance;
  readonly component: Component;
  readonly port: Port;
}

/** A cyclic runnable at one end of a connector. */
export interface CyclicEnd extends InstancePort {
  readonly runnable: string;
  readonly period: number;
}

/** A data element that one cyclic runnable writes and another reads. */
interface CyclicPair {
  readonly connector: ComponentItem;
  readonly dataElement: string;
  readonly writer: CyclicEnd;
  readonly reader: CyclicEnd;
}

/** By the port's name, so that it also fits an instance of another type that repeats the name. */
const keyOf = ({ instance, port }: ConnectorEnd): string => `${instance} ${shortName(port)}`;

export class Wiring<Interface extends AnyInterface = PortInterface> {
  readonly #ports = new Map<string, { port: Port; owner: Component }>();
  readonly #instances = new Map<string, { instance: ComponentInstance; owner: Component }>();
  readonly #uses = new Map<string | undefined, PortUse[]>();
  readonly #events = new Map<string | undefined, RteEvent[]>();
  readonly #outgoing = new Set<string>();
  readonly #incoming = new Set<string>();
  /** For a composition's port, the inner ports that it stands for. */
  readonly #delegates = new Map<string | undefined, ConnectorEnd[]>();
  readonly #portsByInterface = new Map<string | undefined, { component: Component; port: Port }[]>();
  readonly #usedModeGroups: ReadonlySet<string | undefined>;
  readonly #mappedPorts: ReadonlySet<string>;
  readonly compositions: readonly Component[];
  /** The compositions of the systems, or without any those that no other composition holds. */
  readonly topCompositions: ReadonlySet<Component>;

  constructor(readonly model: ModelWith<Interface>) {
    const systems = [...model.systems.values()];
    this.#mappedPorts = new Set(systems.flatMap(({ mappedPorts }) => mappedPorts));
    const prototypes = [...model.interfaces.values()].flatMap(({ modeGroups }) => modeGroups);
    this.#usedModeGroups = new Set(prototypes.map(({ type }) => type));
    for (const component of model.components.values()) {
      this.#indexStructure(component);
      this.#indexBehavior(component);
    }
    this.compositions = [...model.components.values()].filter(({ kind }) => kind === "composition");
    const roots = new Set(systems.flatMap(({ rootCompositions }) => rootCompositions.map(({ type }) => type)));
    const held = new Set([...this.#instances.values()].map(({ instance }) => instance.type));
    const isTop = ({ path }: Component): boolean => (roots.size > 0 ? roots.has(path) : !held.has(path));
    this.topCompositions = new Set(this.compositions.filter(isTop));
  }

  #indexStructure(owner: Component): void {
    for (const port of owner.ports) {
      this.#ports.set(port.path, { port, owner });
      obtain(this.#portsByInterface, port.interface, () => []).push({ component: owner, port });
    }
    for (const instance of owner.instances) this.#instances.set(instance.path, { instance, owner });
    for (const { kind, from, to } of owner.connectors) {
      this.#outgoing.add(keyOf(from));
      this.#incoming.add(keyOf(kind === "delegation" ? from : to));
      if (kind === "delegation") obtain(this.#delegates, to.port, () => []).push(from);
    }
  }

  #indexBehavior({ behavior }: Component): void {
    const add = (port: string | undefined, use: PortUse): unknown => obtain(this.#uses, port, () => []).push(use);
    for (const { path: runnable, accessPoints } of behavior?.runnables ?? []) {
      for (const { kind, port, target } of accessPoints)
        add(port, { kind: ACCESS_USES[kind] ?? "other", runnable, member: target });
    }
    for (const event of behavior?.events ?? []) {
      const { runnable } = event;
      obtain(this.#events, runnable, () => []).push(event);
      add(event.port, { kind: EVENT_USES[event.elementName] ?? "other", runnable, member: event.target });
      for (const { port, mode } of event.disabledModes) add(port, { kind: "modeCondition", runnable, member: mode });
    }
  }

  /** The port at a path, if it belongs to that component. */
  portOf(component: Component | undefined, path: string | undefined): Port | undefined {
    const found = lookUp(this.#ports, path);
    return found?.owner === component ? found?.port : undefined;
  }

  /** The instance at a path, if it is in that composition. */
  instanceOf(composition: Component, path: string | undefined): ComponentInstance | undefined {
    const found = lookUp(this.#instances, path);
    return found?.owner === composition ? found.instance : undefined;
  }

  typeOf(instance: ComponentInstance | undefined): Component | undefined {
    return lookUp(this.model.components, instance?.type);
  }

  interfaceOf(port: Port | undefined): Interface | undefined {
    return lookUp(this.model.interfaces, port?.interface);
  }

  modeGroupOf(portInterface: Interface | undefined): ModeGroup | undefined {
    return lookUp(this.model.modeGroups, portInterface?.modeGroups[0]?.type);
  }

  isInInterface(group: ModeGroup): boolean {
    return this.#usedModeGroups.has(group.path);
  }

  portsWith(portInterface: Interface): readonly { component: Component; port: Port }[] {
    return this.#portsByInterface.get(portInterface.path) ?? [];
  }

  usesOf(port: Port, kind?: UseKind): readonly PortUse[] {
    const uses = this.#uses.get(port.path) ?? [];
    return kind === undefined ? uses : uses.filter((use) => use.kind === kind);
  }

  eventsOf(runnable: Pick<Runnable, "path">): readonly RteEvent[] {
    return this.#events.get(runnable.path) ?? [];
  }

  /** Whether a component describes its runnables, and none of them uses the port in the port's direction. */
  isUnused({ behavior, elementName }: Component, port: Port): boolean {
    if (!behavior?.runnables.length || /^(NV-BLOCK|SERVICE-PROXY)-/.test(elementName)) return false;
    const kind = this.interfaceOf(port)?.kind;
    // A project has no way to say which runnable switches a mode.
    if (kind === undefined || (kind === "modeSwitch" && port.direction !== "required")) return false;
    const expected = EXPECTED_USES[kind];
    const uses = this.usesOf(port);
    if (!expected || port.direction === "both") return uses.length === 0;
    const wanted = expected[port.direction];
    return !uses.some((use) => wanted.includes(use.kind));
  }

  instancePorts(instances: readonly ComponentInstance[]): InstancePort[] {
    return instances.flatMap((instance) => {
      const component = this.typeOf(instance);
      return component?.ports.map((port) => ({ instance, component, port })) ?? [];
    });
  }

  /** Which ways connectors run at a port. A delegation counts for both. */
  connectionsOf({ instance, port }: InstancePort): { incoming: boolean; outgoing: boolean } {
    const key = keyOf({ instance: instance.path, port: port.path });
    return { incoming: this.#incoming.has(key), outgoing: this.#outgoing.has(key) };
  }

  /** A bus, the ECU's services or the port itself is at the other end. Adaptive software is bound by its manifests. */
  needsNoConnector(port: Port): boolean {
    const owner = this.interfaceOf(port);
    const isBoundElsewhere = owner !== undefined && (owner.isService || isAdaptive(owner));
    return port.direction === "both" || this.#mappedPorts.has(port.path) || isBoundElsewhere;
  }

  /** The ports of atomic components that a connector's end stands for, through any depth of delegation. */
  atomicEnds(end: ConnectorEnd): InstancePort[] {
    const ends = new Map([[keyOf(end), end]]);
    const found: InstancePort[] = [];
    for (const next of ends.values()) {
      const instance = lookUp(this.#instances, next.instance)?.instance;
      const component = this.typeOf(instance);
      const port = this.portOf(component, next.port);
      if (!instance || !component || !port) continue;
      if (component.kind !== "composition") found.push({ instance, component, port });
      for (const inner of this.#delegates.get(port.path) ?? []) ends.set(keyOf(inner), inner);
    }
    return found;
  }

  /** The runnables that one timer alone starts, by the name of the data element that they read or write. */
  #cyclicEnds(end: ConnectorEnd, kind: UseKind): Map<string, CyclicEnd[]> {
    const found = new Map<string, CyclicEnd[]>();
    for (const atomic of this.atomicEnds(end)) {
      if (this.interfaceOf(atomic.port)?.kind !== "senderReceiver") continue;
      const uses = new Map(this.usesOf(atomic.port, kind).map((use) => [`${use.runnable} ${use.member}`, use]));
      for (const { runnable = "", member } of uses.values()) {
        const [event, another] = this.eventsOf({ path: runnable });
        if (event?.period === undefined || another) continue;
        obtain(found, shortName(member), () => []).push({ ...atomic, runnable, period: event.period });
      }
    }
    return found;
  }

  cyclicPairs(composition: Component): CyclicPair[] {
    return composition.connectors.flatMap((connector) => {
      // A mapping may pair data elements of different names.
      if (connector.kind !== "assembly" || connector.mapping !== undefined) return [];
      const readers = this.#cyclicEnds(connector.to, "read");
      return [...this.#cyclicEnds(connector.from, "write")].flatMap(([dataElement, writers]) =>
        writers.flatMap((writer) =>
          (readers.get(dataElement) ?? []).map((reader) => ({ connector, dataElement, writer, reader })),
        ),
      );
    });
  }
}
