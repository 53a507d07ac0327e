// Elements that know where in the YAML they come from.
import type { ElementName, SourceLocation } from "autosar-data-ts";
import { type Content, leaf, type Node, node, reference, type Target } from "../../support/element-tree.js";
import { sortedBy } from "../../support/order.js";
import { UniqueNames } from "../../support/unique-names.js";
import type { Numeric } from "../../support/values.js";
import type { Faults } from "../faults.js";
import { has, type Placed, placeOf } from "../format/forms.js";
import { LONGEST_NAME } from "../format/names.js";

export interface Named {
  readonly name: string;
  readonly at: SourceLocation;
  readonly description?: string | undefined;
}

export function placed(origin: SourceLocation, content: Node | undefined): Node | undefined {
  return content && { ...content, origin };
}

export function described(description: string | undefined): Node | undefined {
  return node("DESC", leaf("L-2", description?.trim() || undefined, { L: "FOR-ALL" }));
}

export function named(kind: ElementName, { name, at, description }: Named, ...content: Content[]): Node | undefined {
  return placed(at, node(kind, leaf("SHORT-NAME", name), described(description), content));
}

/** A reference that stands for a key of an item, and has that key's line. */
export function referenceAt(
  name: ElementName,
  target: Target | undefined,
  item: Placed,
  key: string,
): Node | undefined {
  return placed(placeOf(item, key), reference(name, target));
}

export function inside(owner: Target, kind: ElementName, name: string): Target {
  return { kind, path: `${owner.path}/${name}` };
}

export function dataProps(...content: Content[]): Node | undefined {
  return node("SW-DATA-DEF-PROPS/SW-DATA-DEF-PROPS-VARIANTS/SW-DATA-DEF-PROPS-CONDITIONAL", content);
}

export function seconds(milliseconds: Numeric | undefined): number | undefined {
  return milliseconds === undefined ? undefined : Number(milliseconds) / 1000;
}

/** What AUTOSAR has no element for goes into a special data group, so that an export loses nothing. */
export function specialData(
  group: string,
  entries: readonly (readonly [string, Numeric | string | undefined])[],
): Node | undefined {
  const data = node(
    "SDG",
    entries.map(([key, value]) => leaf("SD", value, { GID: key })),
  );
  return node("ADMIN-DATA/SDGS", data && { ...data, attributes: { GID: group } });
}

/** Gives out the names of generated elements, beside those that the user chose. */
export function namesBeside(taken: Iterable<string>): UniqueNames {
  const names = new UniqueNames({ maxLength: LONGEST_NAME });
  for (const name of taken) if (!names.has(name)) names.take(name);
  return names;
}

export function shownPlace({ file, line }: SourceLocation, from: SourceLocation): string {
  return file === from.file ? `line ${line}` : `${file}:${line}`;
}

/** The items by name, in their order. One that repeats a name is a fault, and is left out. */
export function distinct<Item extends Named>(
  items: readonly Item[] | undefined,
  faults: Faults,
  code: string,
  noun: string,
): Map<string, Item> {
  const byName = new Map<string, Item>();
  for (const item of items ?? []) {
    const first = byName.get(item.name);
    if (first === undefined) byName.set(item.name, item);
    else faults.error(code, item.at, `There is already ${noun} ${item.name}, at ${shownPlace(first.at, item.at)}`);
  }
  return byName;
}

/** Holds an item to the keys of its variety. Each key comes with the code for its fault. */
export function checkKeys(
  item: Placed,
  subject: string,
  faults: Faults,
  needed: Readonly<Record<string, string>>,
  forbidden: Readonly<Record<string, string>>,
): void {
  for (const [key, code] of Object.entries(needed)) {
    if (!has(item, key)) faults.error(code, item.at, `${subject} needs the key ${key}`);
  }
  for (const [key, code] of Object.entries(forbidden)) {
    if (has(item, key)) faults.error(code, placeOf(item, key), `${subject} cannot have the key ${key}`);
  }
}

/** Sorted by keys, the first of which counts most. */
export function sorted<Item>(items: Iterable<Item> | undefined, keysOf: (item: Item) => readonly string[]): Item[] {
  return sortedBy(items ?? [], (item) => keysOf(item).join(" "));
}
