// What a report says, before it has a format.

import type { Component, ComponentItem } from "../components/types.js";
import { type CyclicEnd, endName, milliseconds, shortName } from "../components/wiring.js";
import type { Architecture } from "./architecture.js";
import type { Diagram } from "./diagrams/list.js";
import { categoryOf, kindOf, modeConditions, signatures, triggers } from "./wording.js";

/** A text, or several lines. */
export type Cell = string | readonly string[];

export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export interface Section {
  readonly title: string;
  readonly tables: readonly Table[];
  /** The kinds of diagram that belong here. */
  readonly diagrams?: readonly Diagram["kind"][];
}

type Row = readonly Cell[];
type KindCounts = readonly (readonly [kind: string, count: number])[];

const table = (title: string, columns: string, rows: readonly Row[]): Table => ({
  title,
  columns: columns.split(", "),
  rows,
});

const packageOf = ({ path }: ComponentItem): string => path.slice(0, path.lastIndexOf("/"));

/** Each runnable with its component. */
function runnablesOf({ model }: Architecture) {
  return [...model.components.values()].flatMap((component) =>
    (component.behavior?.runnables ?? []).map((runnable) => ({ component, runnable })),
  );
}

function overview(wiring: Architecture, passedOver: KindCounts): Section {
  const { model, compositions } = wiring;
  const components = [...model.components.values()];
  const total = (count: (component: Component) => number): number => components.reduce((sum, c) => sum + count(c), 0);
  const counts = {
    Compositions: compositions.length,
    Components: components.length - compositions.length,
    Instances: total(({ instances }) => instances.length),
    Ports: total(({ ports }) => ports.length),
    Connectors: total(({ connectors }) => connectors.length),
    Runnables: runnablesOf(wiring).length,
    Interfaces: model.interfaces.size,
    "Mode groups": model.modeGroups.size,
    "Data types": model.applicationTypes.size + model.implementationTypes.size + (model.adaptiveTypes?.size ?? 0),
  };
  const countTable = (title: string, rows: KindCounts): Table =>
    table(
      title,
      "Kind, Count",
      rows.map(([what, count]) => [what, String(count)]),
    );
  const others = passedOver.length > 0 ? [countTable("Passed over", passedOver)] : [];
  return { title: "Overview", tables: [countTable("Counts", Object.entries(counts)), ...others] };
}

function architecture(wiring: Architecture): Section {
  const roots = [...wiring.model.systems.values()].flatMap(({ name, rootCompositions, description = "" }) =>
    rootCompositions.map(({ type }) => [name, shortName(type), description]),
  );
  const instances = [...new Set([...wiring.topCompositions, ...wiring.compositions])].flatMap((composition) =>
    composition.instances.map((instance) => {
      const type = wiring.typeOf(instance);
      const category = type ? categoryOf(type) : "not found";
      return [composition.name, instance.name, shortName(instance.type), category, instance.description ?? ""];
    }),
  );
  const tables = [
    table("Systems", "System, Root composition, Description", roots),
    table("Instances", "Composition, Instance, Type, Category, Description", instances),
  ];
  return { title: "Architecture", tables, diagrams: ["composition"] };
}

function components({ model }: Architecture): Section {
  const all = [...model.components.values()];
  const types = all.map((type) => [type.name, categoryOf(type), packageOf(type), type.description ?? ""]);
  const ports = all.flatMap(({ name, ports }) =>
    ports.map((port) => [name, port.name, port.direction, shortName(port.interface), port.description ?? ""]),
  );
  const tables = [
    table("Component types", "Component, Category, Package, Description", types),
    table("Ports", "Component, Port, Direction, Interface, Description", ports),
  ];
  return { title: "Components", tables, diagrams: ["behavior"] };
}

function interfaces(wiring: Architecture): Section {
  const rows = [...wiring.model.interfaces.values()].map((owner) => {
    const users = (other: string): string[] =>
      wiring
        .portsWith(owner)
        .flatMap(({ component, port }) => (port.direction === other ? [] : `${component.name}.${port.name}`));
    const { name, description = "" } = owner;
    return [name, kindOf(owner), signatures(wiring, owner), users("required"), users("provided"), description];
  });
  const columns = "Interface, Kind, Members, Provided by, Required by, Description";
  return {
    title: "Interfaces",
    tables: [table("Port interfaces", columns, rows)],
    diagrams: ["overview", "interface"],
  };
}

function connectors(wiring: Architecture): Section {
  const rows = (isAssembly: boolean): Row[] =>
    wiring.compositions.flatMap((composition) =>
      composition.connectors
        .filter(({ kind }) => (kind === "assembly") === isAssembly)
        .map(({ from, to, description = "" }) => {
          const owner = wiring.typeOf(wiring.instanceOf(composition, from.instance)) ?? composition;
          const carried = shortName(wiring.portOf(owner, from.port)?.interface);
          return [composition.name, endName(from), endName(to), carried, description];
        }),
    );
  const tables = [
    table("Assembly connectors", "Composition, Provider, Requester, Interface, Description", rows(true)),
    table("Delegations", "Composition, Port, Outer port, Interface, Description", rows(false)),
  ];
  return { title: "Connectors", tables };
}

function looseEnds(wiring: Architecture): Section {
  const { components, interfaces, modeGroups } = wiring.model;
  const unconnected = wiring.compositions.flatMap((composition) =>
    wiring.instancePorts(composition.instances).flatMap((end) => {
      const { incoming, outgoing } = wiring.connectionsOf(end);
      const { instance, port } = end;
      if (incoming || outgoing || wiring.needsNoConnector(port)) return [];
      return [[composition.name, `${instance.name}.${port.name}`, port.direction, shortName(port.interface)]];
    }),
  );
  const unused = [...components.values()].flatMap((component) =>
    component.ports
      .filter((port) => wiring.isUnused(component, port))
      .map((port) => [`${component.name}.${port.name}`, port.direction, shortName(port.interface)]),
  );
  const listed = (items: ComponentItem[]): Row[] => items.map((item) => [item.name, packageOf(item)]);
  const idleInterfaces = [...interfaces.values()].filter((owner) => wiring.portsWith(owner).length === 0);
  const idleGroups = [...modeGroups.values()].filter((group) => !wiring.isInInterface(group));
  const tables = [
    table("Unconnected ports", "Composition, Port, Direction, Interface", unconnected),
    table("Unused ports", "Port, Direction, Interface", unused),
    table("Unused interfaces", "Interface, Package", listed(idleInterfaces)),
    table("Mode groups that no interface uses", "Mode group, Package", listed(idleGroups)),
  ];
  return { title: "Unconnected and unused", tables };
}

function modes(wiring: Architecture): Section {
  const groups = [...wiring.model.modeGroups.values()].map(({ name, modes, initialMode, description = "" }) => {
    const inOrder = [...modes].sort((a, b) => (a.value ?? 0) - (b.value ?? 0));
    const lines = inOrder.map((mode) => (mode.value === undefined ? mode.name : `${mode.name} = ${mode.value}`));
    return [name, lines, shortName(initialMode), description];
  });
  const dependent = runnablesOf(wiring).flatMap(({ component, runnable }) => {
    const events = wiring.eventsOf(runnable);
    const depends = events.some((event) => event.modes.length + modeConditions(wiring, component, event).length > 0);
    return depends ? [[component.name, runnable.name, triggers(wiring, component, runnable)]] : [];
  });
  const tables = [
    table("Mode groups", "Mode group, Modes, Initial mode, Description", groups),
    table("Runnables that depend on modes", "Component, Runnable, Runs", dependent),
  ];
  return { title: "Modes", tables };
}

function timing(wiring: Architecture): Section {
  const runnables = runnablesOf(wiring).map(({ component, runnable }) => {
    return [component.name, runnable.name, triggers(wiring, component, runnable), runnable.description ?? ""];
  });
  const cells = ({ instance, runnable, period }: CyclicEnd): string[] => [
    `${instance.name}.${shortName(runnable)}`,
    milliseconds(period),
  ];
  const pairs = wiring.compositions.flatMap((composition) =>
    wiring.cyclicPairs(composition).map(({ dataElement, writer, reader }) => {
      const faster = writer.period === reader.period ? "neither" : writer.period < reader.period ? "writer" : "reader";
      return [composition.name, dataElement, ...cells(writer), ...cells(reader), faster];
    }),
  );
  const columns = "Composition, Data element, Writer, Writes every, Reader, Reads every, Faster";
  const tables = [
    table("Runnables", "Component, Runnable, Runs, Description", runnables),
    table("Cyclic writers and readers", columns, pairs),
  ];
  return { title: "Timing", tables };
}

export function sectionsOf(wiring: Architecture, passedOver: KindCounts): Section[] {
  const builders = [architecture, components, interfaces, connectors, looseEnds, modes, timing];
  return [overview(wiring, passedOver), ...builders.map((build) => build(wiring))];
}

/** A table as it is printed: without the columns that have nothing in them, and each cell as lines. */
export function printed({ columns, rows }: Table): { columns: string[]; rows: string[][][] } {
  const isFilled = columns.map((_, index) => rows.some((row) => row[index]?.length));
  const filled = <Item>(items: readonly Item[]): Item[] => items.filter((_, index) => isFilled[index]);
  return { columns: filled(columns), rows: rows.map((row) => filled(row).map((cell) => [cell].flat())) };
}
