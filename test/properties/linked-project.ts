// Files that overlap, disagree on what their references name, and hold references in foreign content.
import type { Random } from "../support/random.js";
import { rootTag } from "../support/random-document.js";
import { named, type Tag, tag } from "../support/xml-tree.js";

/** Some names start with others, so that a path can be mistaken for one below it. */
export const NAMES = ["A", "A1", "AB", "A_1", "B", "B1", "C", "D"];

const KINDS = ["SYSTEM-SIGNAL", "I-SIGNAL", "SYSTEM-SIGNAL-GROUP", "I-SIGNAL-I-PDU"];
const LABELS = ["near", "far"];

/** What all files agree on: the named elements, and which reference bases a package declares. */
interface Plan {
  readonly kind: string;
  readonly name: string;
  readonly path: string;
  readonly parts: readonly Plan[];
  readonly bases: readonly Base[];
}

interface Base {
  readonly label: string;
  readonly isDefault: boolean;
  readonly isOwnPackage: boolean;
}

/** The path that each label stands for, and under "" that of the default base. */
type Scope = ReadonlyMap<string, string>;

function plan(random: Random, kind: string, name: string, owner: string): Plan {
  const path = `${owner}/${name}`;
  if (kind !== "AR-PACKAGE") {
    const names = kind === "I-SIGNAL-I-PDU" ? random.several(NAMES, 1, 2) : [];
    const parts = names.map((part) => plan(random, "I-SIGNAL-TO-I-PDU-MAPPING", part, path));
    return { kind, name, path, parts, bases: [] };
  }
  const nests = () => path.split("/").length < 4 && random.chance(0.25);
  const parts = random
    .several(NAMES, 2, 4)
    .map((part) => plan(random, nests() ? kind : random.pick(KINDS), part, path));
  const bases = random
    .several(LABELS, 0, 2)
    .map((label, index) => ({ label, isDefault: index === 0 && random.chance(0.7), isOwnPackage: random.chance(0.3) }));
  return { kind, name, path, parts, bases };
}

const flattened = (plans: readonly Plan[]): Plan[] => plans.flatMap((each) => [each, ...flattened(each.parts)]);
const listOf = (name: string, entries: readonly Tag[]) => entries.length > 0 && tag(name, entries);

class FileMaker {
  constructor(
    readonly random: Random,
    readonly all: readonly Plan[],
    /** The target that most files give each reference. */
    readonly usual: Map<string, string>,
    readonly disagreesOnBases: boolean,
  ) {}

  anyPath(kind: string): string {
    const existing = this.random.pickIfAny(this.all.filter((each) => each.kind === kind));
    return existing && this.random.chance(0.9) ? existing.path : `${this.random.pick(this.all).path}/Missing`;
  }

  target(place: string, kind: string): string {
    if (!this.usual.has(place)) this.usual.set(place, this.anyPath(kind));
    const strays = (kind !== "AR-PACKAGE" || this.disagreesOnBases) && this.random.chance(0.4);
    return strays ? this.anyPath(kind) : (this.usual.get(place) as string);
  }

  reference(name: string, kind: string, path: string, scope: Scope): Tag {
    const base = this.random.pickIfAny([...scope].filter(([, start]) => path.startsWith(`${start}/`)));
    if (base === undefined || this.random.chance(0.3)) return tag(name, path, { DEST: kind });
    const [label, start] = base;
    return tag(name, path.slice(start.length + 1), { DEST: kind, ...(label !== "" && { BASE: label }) });
  }

  foreign(scope: Scope): Tag | false {
    const links = this.random.times(1, 2, () => {
      const { kind, path } = this.random.pick(this.all);
      return this.random.chance(0.2) ? tag("v:ref", path) : this.reference("SOURCE-REF", kind, path, scope);
    });
    // The note holds a path too, but is no reference.
    return this.random.chance(0.3) && tag("VENDOR-LINKS", [tag("NOTE", this.random.pick(this.all).path), ...links]);
  }

  package({ path, parts, bases }: Plan, outer: Scope): (Tag | false)[] {
    const scope = new Map(outer);
    const declarations = bases.map(({ label, isDefault, isOwnPackage }) => {
      const start = isOwnPackage ? path : this.target(`${path} ${label}`, "AR-PACKAGE");
      for (const key of isDefault ? [label, ""] : [label]) scope.set(key, start);
      return tag("REFERENCE-BASE", [
        tag("SHORT-LABEL", label),
        tag("IS-DEFAULT", String(isDefault)),
        tag("BASE-IS-THIS-PACKAGE", String(isOwnPackage)),
        !isOwnPackage && tag("PACKAGE-REF", start, { DEST: "AR-PACKAGE" }),
      ]);
    });
    const held = parts.filter(() => this.random.chance(0.7)).map((part) => this.element(part, scope));
    return [
      listOf("REFERENCE-BASES", declarations),
      listOf(
        "ELEMENTS",
        held.filter(({ name }) => name !== "AR-PACKAGE"),
      ),
      listOf(
        "AR-PACKAGES",
        held.filter(({ name }) => name === "AR-PACKAGE"),
      ),
      this.foreign(scope),
    ];
  }

  content(planned: Plan, scope: Scope): (Tag | false)[] {
    const to = (kind: string, place = planned.path) =>
      this.reference(`${kind}-REF`, kind, this.target(place, kind), scope);
    switch (planned.kind) {
      case "AR-PACKAGE":
        return this.package(planned, scope);
      case "I-SIGNAL":
        return [tag("LENGTH", this.random.chance(0.9) ? "8" : "16"), this.foreign(scope), to("SYSTEM-SIGNAL")];
      case "SYSTEM-SIGNAL-GROUP":
        return [tag("SYSTEM-SIGNAL-REFS", [to("SYSTEM-SIGNAL"), to("SYSTEM-SIGNAL", `${planned.path} second`)])];
      case "I-SIGNAL-I-PDU":
        return [
          tag(
            "I-SIGNAL-TO-PDU-MAPPINGS",
            planned.parts.map((part) => this.element(part, scope)),
          ),
        ];
      case "I-SIGNAL-TO-I-PDU-MAPPING":
        return [to("I-SIGNAL"), this.foreign(scope)];
      default:
        return [this.foreign(scope)];
    }
  }

  element(planned: Plan, scope: Scope): Tag {
    const attributes = { UUID: `id-${this.all.indexOf(planned)}` };
    return { ...named(planned.kind, planned.name, this.content(planned, scope)), attributes };
  }
}

/** Each named element has a UUID, the same in all files, by which it can be known after an edit. */
export function linkedProject(random: Random, disagreesOnBases: boolean): Tag[] {
  const packages = random.several(NAMES, 2, 3).map((name) => plan(random, "AR-PACKAGE", name, ""));
  const maker = new FileMaker(random, flattened(packages), new Map(), disagreesOnBases);
  return random.times(2, 4, () => {
    const held = random.several(packages, 1, 3).map((each) => maker.element(each, new Map()));
    return rootTag("AUTOSAR_00048.xsd", [tag("AR-PACKAGES", held)]);
  });
}
