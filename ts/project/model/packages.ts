// Which package each element goes to, and the tree of those packages.
import type { ElementName, SourceLocation } from "autosar-data-ts";
import { type Content, type Node, node, type Target } from "../../support/element-tree.js";
import { obtain } from "../../support/obtain.js";
import { byName } from "../../support/order.js";
import { closest, type Faults } from "../faults.js";
import type { Sources } from "../files.js";
import { type Placed, placeOf } from "../format/forms.js";
import type { PackageKind } from "../format/kinds.js";
import { LONGEST_NAME } from "../format/names.js";
import { type Named, named, shownPlace } from "./nodes.js";

type Kind = PackageKind | "constraint";

const BUILT_IN: Readonly<Record<Kind, string>> = {
  baseType: "BaseTypes",
  implementationDataType: "ImplementationDataTypes",
  applicationDataType: "ApplicationDataTypes",
  unit: "Units",
  compuMethod: "CompuMethods",
  modeDeclarationGroup: "Modes",
  interface: "Interfaces",
  swc: "Components",
  composition: "Components",
  system: "System",
  constraint: "DataConstrs",
};

/** The kinds that each key of a layout's `packages` stands for. */
const GROUPS = {
  dataTypes: ["baseType", "implementationDataType", "applicationDataType"],
  interfaces: ["interface"],
  swcs: ["swc"],
  composition: ["composition", "system"],
} as const;

export interface Packaged extends Named, Placed {
  readonly package?: string | undefined;
  readonly packagePath?: string | undefined;
}

interface Slot extends Named {
  node?: Node | undefined;
}

interface Package extends Named {
  readonly packages: Map<string, Package>;
  readonly elements: Map<string, Slot>;
}

function emptyPackage(name: string, at: SourceLocation): Package {
  return { name, at, packages: new Map(), elements: new Map() };
}

export class Packages {
  readonly #faults: Faults;
  readonly #root: string;
  readonly #top: Package;
  readonly #allowed: Set<string>;
  readonly #defaults = new Map<string, string>();
  readonly #slots = new Map<Target, Slot>();

  constructor({ project, layout: file, faults }: Sources) {
    const layout = file?.packageLayout;
    this.#faults = faults;
    this.#root = `/${project.autosar?.rootPackage ?? "Project"}`;
    this.#top = emptyPackage("", project.autosar ? placeOf(project.autosar, "rootPackage") : project.at);
    this.#allowed = new Set([...Object.values(BUILT_IN), ...(layout?.allowedPackages ?? [])]);
    for (const kind of Object.keys(BUILT_IN) as Kind[]) {
      const chosen = kind === "constraint" ? undefined : layout?.defaults?.[kind];
      if (layout?.defaults && chosen) {
        this.#checkAllowed(chosen, placeOf(layout.defaults, kind), "CORE-005-DEFAULT-NOT-ALLOWED");
      }
      this.#defaults.set(kind, `${this.#root}/${chosen ?? BUILT_IN[kind]}`);
    }
    for (const group of Object.keys(GROUPS) as (keyof typeof GROUPS)[]) {
      const path = layout?.packages?.[group] ?? file?.packages?.[group];
      // A default for one kind says more than a package for its whole group.
      for (const kind of GROUPS[group]) if (path && !layout?.defaults?.[kind]) this.#defaults.set(kind, path);
    }
  }

  #checkAllowed(path: string, at: SourceLocation, code: string): void {
    if (this.#allowed.has(path)) return;
    const message = `The package ${path} is neither built in nor among a layout's allowedPackages`;
    this.#faults.error(code, at, message, closest(path, this.#allowed));
  }

  /** The package that an item names for itself, if any. */
  chosenBy(item: Packaged): string | undefined {
    if (item.package === undefined) return item.packagePath;
    const at = placeOf(item, "package");
    if (item.packagePath) this.#faults.error("ConflictingKeys", at, "Give package or packagePath, not both");
    this.#checkAllowed(item.package, at, "CORE-005-EXPLICIT-PACKAGE-NOT-ALLOWED");
    return `${this.#root}/${item.package}`;
  }

  defaultFor(kind: Kind): string {
    return this.#defaults.get(kind) ?? this.#root;
  }

  #clash(path: string, item: Named, other: Named): void {
    const message = `The path ${path} is also that of the element or package from ${shownPlace(other.at, item.at)}`;
    this.#faults.error("CORE-005-DUPLICATE-ARXML-PATH", item.at, message);
  }

  #packageAt(path: string, item: Named): Package {
    let current = this.#top;
    let here = "";
    for (const name of path.split("/").slice(1)) {
      here += `/${name}`;
      const element = current.elements.get(name);
      if (element) this.#clash(here, item, element);
      current.elements.delete(name);
      const at = here === this.#root ? this.#top.at : item.at;
      current = obtain(current.packages, name, () => emptyPackage(name, at));
    }
    return current;
  }

  /** Takes the path for an item. If another has it, that is a fault, and the item will be left out. */
  reserve(kind: ElementName, item: Named, packagePath: string): Target {
    const { elements, packages } = this.#packageAt(packagePath, item);
    const target = { kind, path: `${packagePath}/${item.name}` };
    const other = elements.get(item.name) ?? packages.get(item.name);
    if (other) this.#clash(target.path, item, other);
    else
      this.#slots.set(
        target,
        obtain(elements, item.name, () => ({ name: item.name, at: item.at })),
      );
    return target;
  }

  /** Adds an element that no item stands for, under a name that is free. */
  generate(kind: ElementName, wanted: Named, packageKind: Kind, ...content: Content[]): Target {
    const path = this.defaultFor(packageKind);
    const { elements, packages } = this.#packageAt(path, wanted);
    let name = wanted.name.slice(0, LONGEST_NAME);
    for (let count = 2; elements.has(name) || packages.has(name); count++) {
      name = `${wanted.name.slice(0, LONGEST_NAME - `_${count}`.length)}_${count}`;
    }
    const item = { name, at: wanted.at };
    const target = this.reserve(kind, item, path);
    this.fill(target, named(kind, item, content));
    return target;
  }

  fill(target: Target, element: Node | undefined): void {
    const slot = this.#slots.get(target);
    if (slot) slot.node = element;
  }

  /** The top-level packages. All is sorted by name, so the order of files and items does not show. */
  get nodes(): (Node | undefined)[] {
    const nodesOf = ({ packages }: Package): (Node | undefined)[] =>
      byName(packages.values()).map((inner) => {
        const elements = byName(inner.elements.values()).map((element) => element.node);
        return named("AR-PACKAGE", inner, node("ELEMENTS", elements), node("AR-PACKAGES", nodesOf(inner)));
      });
    return nodesOf(this.#top);
  }
}
