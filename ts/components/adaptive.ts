// The software of the Adaptive Platform, for reports. `readComponents` leaves it out, since neither the RTE nor the
// design rules apply to it.
import type { AutosarModel } from "autosar-data-ts";
import { packagedElements } from "../support/content.js";
import { sortedBy } from "../support/order.js";
import { readPrototype } from "./data-types.js";
import { Node, Source } from "./node.js";
import { INTERFACE_KINDS, readInterface, readOperation } from "./ports.js";
import { readComponent, readComponents } from "./read.js";
import type { ComponentItem, ComponentModel, DataPrototype, Operation, PortInterface } from "./types.js";

export const ADAPTIVE_COMPONENT = "ADAPTIVE-APPLICATION-SW-COMPONENT-TYPE";

interface Field extends DataPrototype {
  /** Some of "get", "set" and "notify". */
  readonly accesses: readonly string[];
}

/** A service's events are its `dataElements`, and its methods its `operations`. */
export interface AdaptiveInterface extends Omit<PortInterface, "kind"> {
  /** An interface to the platform is one for persistency, diagnostics, time and so on. */
  readonly kind: "service" | "platform";
  readonly elementName: string;
  readonly operations: readonly (Operation & { readonly isFireAndForget: boolean })[];
  readonly fields: readonly Field[];
}

export type AnyInterface = PortInterface | AdaptiveInterface;

export interface ModelWith<Interface> extends Omit<ComponentModel, "interfaces"> {
  readonly interfaces: ReadonlyMap<string, Interface>;
  /** The types of C++, and the application types that only adaptive software has. */
  readonly adaptiveTypes?: ReadonlyMap<string, ComponentItem>;
}

export const isAdaptive = (owner: AnyInterface): owner is AdaptiveInterface => "fields" in owner;

/** Despite its name, `SOMEIP-SERVICE-INTERFACE` is a deployment. */
const isInterfaceKind = (kind: string): boolean =>
  kind.endsWith("-INTERFACE") && !(kind in INTERFACE_KINDS) && kind !== "SOMEIP-SERVICE-INTERFACE";

const isTypeKind = (kind: string): boolean => /(CPP-IMPLEMENTATION|ASSOC-MAP|DEFERRED)-DATA-TYPE$/.test(kind);

const FIELD_ACCESSES = { "HAS-GETTER": "get", "HAS-SETTER": "set", "HAS-NOTIFIER": "notify" };

function readField(node: Node): Field {
  const accesses = Object.entries(FIELD_ACCESSES).flatMap(([flag, access]) => (node.flag(flag) ? access : []));
  return { ...readPrototype(node), accesses };
}

function readMethod(node: Node): AdaptiveInterface["operations"][number] {
  const lists = ["POSSIBLE-ERROR-REFS", "POSSIBLE-AP-ERROR-REFS", "POSSIBLE-AP-ERROR-SET-REFS"];
  const possibleErrors = lists.flatMap((list) => node.references(list));
  return { ...readOperation(node), possibleErrors, isFireAndForget: node.flag("FIRE-AND-FORGET") };
}

function readAdaptiveInterface(node: Node): AdaptiveInterface {
  const { elementName } = node;
  const common = readInterface(node);
  return {
    ...common,
    kind: elementName === "SERVICE-INTERFACE" ? "service" : "platform",
    elementName,
    dataElements: [...node.named("EVENTS", readPrototype), ...common.dataElements],
    operations: node.named("METHODS", readMethod),
    fields: node.named("FIELDS", readField),
  };
}

/** What `readComponents` gives, with the components, interfaces and data types of adaptive software among it. */
export function readBothPlatforms(model: AutosarModel): ModelWith<AnyInterface> {
  const classic = readComponents(model);
  const source = new Source(model);
  const elements = packagedElements(model);
  const joined = <Item extends ComponentItem>(
    known: Iterable<Item>,
    isWanted: (kind: string) => boolean,
    read: (node: Node) => Item,
  ): Map<string, Item> => {
    const wanted = elements.filter((element) => isWanted(element.elementName) && element.isIdentifiable);
    const all = sortedBy([...known, ...wanted.map((element) => read(new Node(source, element)))], ({ path }) => path);
    return new Map(all.flatMap((item, at) => (item.path === all[at - 1]?.path ? [] : [[item.path, item] as const])));
  };
  return {
    ...classic,
    components: joined(classic.components.values(), (kind) => kind === ADAPTIVE_COMPONENT, readComponent),
    interfaces: joined<AnyInterface>(classic.interfaces.values(), isInterfaceKind, readAdaptiveInterface),
    adaptiveTypes: joined([], isTypeKind, (node) => node.item),
  };
}
