import type { AutosarModel } from "autosar-data-ts";
import { PORT_REFERENCE, readBehavior } from "./behavior.js";
import {
  APPLICATION_TYPE_KINDS,
  readApplicationType,
  readBaseType,
  readCompuMethod,
  readConstraint,
  readImplementationType,
  readMappingSet,
  readModeGroup,
} from "./data-types.js";
import { Node, Source } from "./node.js";
import { INTERFACE_KINDS, readInterface, readPort } from "./ports.js";
import type {
  Component,
  ComponentInstance,
  ComponentModel,
  ComponentSystem,
  Connector,
  ConnectorEnd,
} from "./types.js";
import { readValue } from "./values.js";

const COMPONENT_KINDS: Readonly<Record<string, Component["kind"]>> = {
  "APPLICATION-SW-COMPONENT-TYPE": "atomic",
  "COMPLEX-DEVICE-DRIVER-SW-COMPONENT-TYPE": "atomic",
  "ECU-ABSTRACTION-SW-COMPONENT-TYPE": "atomic",
  "NV-BLOCK-SW-COMPONENT-TYPE": "atomic",
  "SENSOR-ACTUATOR-SW-COMPONENT-TYPE": "atomic",
  "SERVICE-PROXY-SW-COMPONENT-TYPE": "atomic",
  "SERVICE-SW-COMPONENT-TYPE": "atomic",
  "COMPOSITION-SW-COMPONENT-TYPE": "composition",
  "PARAMETER-SW-COMPONENT-TYPE": "parameter",
};

const CONNECTOR_FORMS: Readonly<Record<string, readonly [kind: Connector["kind"], from: string, to: string]>> = {
  "DELEGATION-SW-CONNECTOR": ["delegation", "INNER-PORT-IREF", "OUTER-PORT-REF"],
  "PASS-THROUGH-SW-CONNECTOR": ["passThrough", "PROVIDED-OUTER-PORT-REF", "REQUIRED-OUTER-PORT-REF"],
};

function readEnd(node: Node | undefined): ConnectorEnd {
  const instance = node?.find(/^CONTEXT-COMPONENT-REF$/);
  // An outer port is named by the node itself.
  return { instance: instance?.target, port: (node?.find(PORT_REFERENCE) ?? (instance ? undefined : node))?.target };
}

function readConnector(node: Node): Connector {
  const [kind, from, to] = CONNECTOR_FORMS[node.elementName] ?? ["assembly", "PROVIDER-IREF", "REQUESTER-IREF"];
  const mapping = node.reference("MAPPING-REF");
  return { ...node.item, kind, from: readEnd(node.child(from)), to: readEnd(node.child(to)), mapping };
}

function readInstance(node: Node): ComponentInstance {
  return { ...node.item, type: node.reference("TYPE-TREF") };
}

export function readComponent(node: Node): Component {
  return {
    ...node.item,
    kind: COMPONENT_KINDS[node.elementName] ?? "atomic",
    elementName: node.elementName,
    symbol: node.word("SYMBOL-PROPS", "SYMBOL"),
    ports: node.named("PORTS", readPort),
    behavior: node.named("INTERNAL-BEHAVIORS", readBehavior)[0],
    instances: node.named("COMPONENTS", readInstance),
    connectors: node.named("CONNECTORS", readConnector),
  };
}

function readSystem(node: Node): ComponentSystem {
  const rootCompositions = node.named("ROOT-SOFTWARE-COMPOSITIONS", (root) => ({
    ...root.item,
    type: root.reference("SOFTWARE-COMPOSITION-TREF"),
  }));
  const dataMappings = node.list("MAPPINGS").flatMap((mapping) => mapping.list("DATA-MAPPINGS"));
  const mappedPorts = dataMappings.flatMap((mapping) => mapping.find(PORT_REFERENCE)?.target ?? []);
  return { ...node.item, rootCompositions, mappedPorts: [...new Set(mappedPorts)].sort() };
}

/**
 * Reads the software components of a model, with their interfaces and data types. It accepts incomplete models: what is
 * missing is `undefined`, and a broken reference is a path that no map has. Of variants with one path, the first stands.
 */
export function readComponents(model: AutosarModel): ComponentModel {
  const source = new Source(model);
  const all = <Item>(read: (node: Node) => Item, ...elementNames: string[]): Map<string, Item> => {
    const items = new Map<string, Item>();
    for (const node of source.all(...elementNames)) if (!items.has(node.path)) items.set(node.path, read(node));
    return items;
  };
  return {
    baseTypes: all(readBaseType, "SW-BASE-TYPE"),
    implementationTypes: all(readImplementationType, "IMPLEMENTATION-DATA-TYPE"),
    applicationTypes: all(readApplicationType, ...Object.keys(APPLICATION_TYPE_KINDS)),
    compuMethods: all(readCompuMethod, "COMPU-METHOD"),
    constraints: all(readConstraint, "DATA-CONSTR"),
    units: all((node) => node.item, "UNIT"),
    constants: all((node) => ({ ...node.item, value: readValue(node.child("VALUE-SPEC")) }), "CONSTANT-SPECIFICATION"),
    modeGroups: all(readModeGroup, "MODE-DECLARATION-GROUP"),
    mappingSets: all(readMappingSet, "DATA-TYPE-MAPPING-SET"),
    interfaces: all(readInterface, ...Object.keys(INTERFACE_KINDS)),
    components: all(readComponent, ...Object.keys(COMPONENT_KINDS)),
    systems: all(readSystem, "SYSTEM"),
  };
}

export function hasClassicComponents(model: AutosarModel): boolean {
  return new Source(model).all(...Object.keys(COMPONENT_KINDS)).length > 0;
}

/** The instances that `readComponents` leaves out because they repeat a name, unless they are variants. */
export function readRepeatedInstances(model: AutosarModel, { path, instances }: Component): ComponentInstance[] {
  const elements = [...(model.getElementByPath(path)?.getSubElement("COMPONENTS")?.subElements ?? [])];
  if (elements.length <= instances.length) return [];
  const source = new Source(model);
  const names = new Set<string | undefined>();
  return elements.flatMap((element) => {
    const isRepeated = names.has(element.itemName) && element.getSubElement("VARIATION-POINT") === undefined;
    names.add(element.itemName);
    return isRepeated ? readInstance(new Node(source, element)) : [];
  });
}
