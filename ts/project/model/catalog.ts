// A project's items by name, each with its path. A name that nothing has leads to a path that nothing has, which the
// checks then report as they would in ARXML.
import type { ElementName } from "autosar-data-ts";
import type { Content, Target } from "../../support/element-tree.js";
import type { Faults } from "../faults.js";
import type { Sources } from "../files.js";
import type {
  ApplicationType,
  BaseType,
  Composition,
  CompuMethod,
  ImplementationType,
  Interface,
  ModeGroup,
  PackageKind,
  Port,
  Swc,
  Unit,
} from "../format/kinds.js";
import { distinct, named } from "./nodes.js";
import { type Packaged, Packages } from "./packages.js";

export interface Entry<Item> extends Target {
  readonly item: Item;
}

class Shelf<Item extends Packaged> {
  readonly #entries = new Map<string, Entry<Item>>();

  constructor(
    private readonly packages: Packages,
    private readonly packageKind: PackageKind,
    private readonly usualKind: ElementName,
  ) {}

  /** Items that are not `kept` repeat a name. They may repeat a path too, which is a fault of its own. */
  add(items: readonly Item[], kept: ReadonlyMap<string, Packaged>, kindOf?: (item: Item) => ElementName): void {
    for (const item of items) {
      const packagePath = this.packages.chosenBy(item) ?? this.packages.defaultFor(this.packageKind);
      const target = this.packages.reserve(kindOf?.(item) ?? this.usualKind, item, packagePath);
      if (kept.get(item.name) === item) this.#entries.set(item.name, Object.assign(target, { item }));
    }
  }

  get(name: string | undefined): Entry<Item> | undefined {
    return this.#entries.get(name ?? "");
  }

  /** Where a reference to a name points, whether or not an item has it. */
  target(name: string | undefined): Target | undefined {
    if (name === undefined) return undefined;
    return this.get(name) ?? { kind: this.usualKind, path: `${this.packages.defaultFor(this.packageKind)}/${name}` };
  }

  get entries(): Entry<Item>[] {
    return [...this.#entries.values()];
  }

  /** Makes the element for each item. */
  build(contentOf: (item: Item, target: Target) => Content): void {
    for (const entry of this.entries) {
      this.packages.fill(entry, named(entry.kind, entry.item, contentOf(entry.item, entry)));
    }
  }
}

const INTERFACE_KINDS = {
  senderReceiver: "SENDER-RECEIVER-INTERFACE",
  clientServer: "CLIENT-SERVER-INTERFACE",
  modeSwitch: "MODE-SWITCH-INTERFACE",
} as const;

const SWC_KINDS = {
  application: "APPLICATION-SW-COMPONENT-TYPE",
  service: "SERVICE-SW-COMPONENT-TYPE",
  complexDeviceDriver: "COMPLEX-DEVICE-DRIVER-SW-COMPONENT-TYPE",
} as const;

export function applicationKind(type: ImplementationType | undefined): ElementName {
  if (type?.fields) return "APPLICATION-RECORD-DATA-TYPE";
  return type?.elementTypeRef ? "APPLICATION-ARRAY-DATA-TYPE" : "APPLICATION-PRIMITIVE-DATA-TYPE";
}

export class Catalog {
  readonly faults: Faults;
  readonly packages: Packages;
  readonly baseTypes: Shelf<BaseType>;
  readonly implementationTypes: Shelf<ImplementationType>;
  readonly applicationTypes: Shelf<ApplicationType>;
  readonly units: Shelf<Unit>;
  readonly compuMethods: Shelf<CompuMethod>;
  readonly modeGroups: Shelf<ModeGroup>;
  readonly interfaces: Shelf<Interface>;
  readonly swcs: Shelf<Swc>;
  readonly subcompositions: Shelf<Composition>;
  readonly #ports = new Map<Swc | Composition, Map<string, Port>>();

  constructor(sources: Sources) {
    const { faults } = sources;
    const packages = new Packages(sources);
    this.faults = faults;
    this.packages = packages;
    this.baseTypes = new Shelf(packages, "baseType", "SW-BASE-TYPE");
    this.implementationTypes = new Shelf(packages, "implementationDataType", "IMPLEMENTATION-DATA-TYPE");
    this.applicationTypes = new Shelf(packages, "applicationDataType", "APPLICATION-PRIMITIVE-DATA-TYPE");
    this.units = new Shelf(packages, "unit", "UNIT");
    this.compuMethods = new Shelf(packages, "compuMethod", "COMPU-METHOD");
    this.modeGroups = new Shelf(packages, "modeDeclarationGroup", "MODE-DECLARATION-GROUP");
    this.interfaces = new Shelf(packages, "interface", INTERFACE_KINDS.senderReceiver);
    this.swcs = new Shelf(packages, "swc", SWC_KINDS.application);
    this.subcompositions = new Shelf(packages, "composition", "COMPOSITION-SW-COMPONENT-TYPE");
    this.#addTypes(sources);

    const { units, compuMethods, modeGroups, interfaces, swcs, subcompositions } = sources;
    this.units.add(units, distinct(units, faults, "CORE-001-UNIT-DUPLICATE", "a unit"));
    this.compuMethods.add(
      compuMethods,
      distinct(compuMethods, faults, "CORE-001-COMPU-METHOD-DUPLICATE", "a compu method"),
    );
    this.modeGroups.add(modeGroups, distinct(modeGroups, faults, "CORE-012-MDG-DUPLICATE-GROUP", "a mode group"));
    const keptInterfaces = distinct(interfaces, faults, "CORE-001-INTERFACE-DUPLICATE", "an interface");
    this.interfaces.add(interfaces, keptInterfaces, (item) => INTERFACE_KINDS[typeOf(item)]);
    const keptSwcs = distinct(swcs, faults, "CORE-001-SWC-DUPLICATE", "a component");
    this.swcs.add(swcs, keptSwcs, ({ category = "application" }) => SWC_KINDS[category]);
    const components = [...keptSwcs.values(), ...subcompositions];
    this.subcompositions.add(
      subcompositions,
      distinct(components, faults, "CORE-001-SUBCOMPOSITION-DUPLICATE", "a component"),
    );
    for (const swc of swcs) this.#ports.set(swc, distinct(swc.ports, faults, "CORE-020-PORT-DUPLICATE", "a port"));
    for (const item of subcompositions)
      this.#ports.set(item, distinct(item.ports, faults, "CORE-033-PORT-DUPLICATE", "a port"));
  }

  /** The three layers of types share one set of names. */
  #addTypes({ baseTypes, implementationTypes, applicationTypes, faults }: Sources): void {
    distinct(baseTypes, faults, "CORE-002-BASETYPE-DUPLICATE", "a base type");
    const all = [...baseTypes, ...implementationTypes, ...applicationTypes];
    const kept = distinct<Packaged>(all, faults, "CORE-001-DATATYPE-DUPLICATE", "a type");
    this.baseTypes.add(baseTypes, kept);
    this.implementationTypes.add(implementationTypes, kept);
    this.applicationTypes.add(applicationTypes, kept, ({ implementationTypeRef }) =>
      applicationKind(this.implementationTypes.get(implementationTypeRef)?.item),
    );
  }

  portsOf(component: Swc | Composition | undefined): ReadonlyMap<string, Port> {
    return (component && this.#ports.get(component)) ?? new Map();
  }
}

/** An interface whose `type` is unusable is taken for what its content says. */
export function typeOf({ type, operations, modeGroupRef }: Interface): keyof typeof INTERFACE_KINDS {
  return type ?? (operations ? "clientServer" : modeGroupRef ? "modeSwitch" : "senderReceiver");
}
