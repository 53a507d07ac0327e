import type { AutosarModel, Element } from "autosar-data-ts";
import { children } from "../support/values.js";
import { addressOf, elementAt, type Link, linkTo, ownerOf } from "./address.js";
import { type Range, type Slice, sliceOf } from "./slice.js";

interface Place {
  /** Counted from 1, as are `rank` and ARIA's attributes. */
  readonly level: number;
  readonly rank: number;
  readonly siblings: number;
}

export interface OutlineRow extends Link, Place {
  /** Missing if there is nothing named inside. */
  readonly isExpanded: boolean | undefined;
}

/** The named elements inside one, with no other named element between. */
function* namedInside(element: Element): Generator<Element> {
  for (const child of children(element)) {
    if (child.isIdentifiable) yield child;
    else yield* namedInside(child);
  }
}

const isPackage = (element: Element): boolean => element.elementName === "AR-PACKAGE";

/** A model's named elements as the rows of a tree, of which some are expanded. */
export class Outline {
  #rows: (Place & { element: Element })[] | undefined;

  /** `expanded` holds addresses, so that it can serve the next outline after an edit. */
  constructor(
    private readonly model: AutosarModel,
    private readonly expanded: Set<string>,
  ) {}

  get #visible(): (Place & { element: Element })[] {
    if (this.#rows) return this.#rows;
    const rows: (Place & { element: Element })[] = [];
    const open = new Set([...this.expanded].map((address) => elementAt(this.model, address)));
    const add = (parent: Element, level: number): void => {
      const named = [...namedInside(parent)].sort((a, b) => Number(isPackage(b)) - Number(isPackage(a)));
      for (const [index, element] of named.entries()) {
        rows.push({ element, level, rank: index + 1, siblings: named.length });
        if (open.has(element)) add(element, level + 1);
      }
    };
    add(this.model.rootElement, 1);
    this.#rows = rows;
    return rows;
  }

  /** Expands a lone top package, and so on down, since one row alone says little. */
  expandLonePackages(): void {
    let [only, second] = namedInside(this.model.rootElement);
    while (only && !second && isPackage(only)) {
      this.setExpanded(addressOf(only), true);
      [only, second] = namedInside(only);
    }
  }

  slice(range: Range): Slice<OutlineRow> {
    return sliceOf(this.#visible, range, ({ element, ...place }) => {
      const link = linkTo(element);
      const isExpanded = namedInside(element).next().done ? undefined : this.expanded.has(link.address);
      return { ...link, ...place, isExpanded };
    });
  }

  setExpanded(address: string, isExpanded: boolean): void {
    if (this.expanded.has(address) === isExpanded) return;
    if (isExpanded) this.expanded.add(address);
    else this.expanded.delete(address);
    this.#rows = undefined;
  }

  /** Expands all around an element, and returns the index of its row, or -1 for what lies outside all packages. */
  reveal(element: Element): number {
    const owner = ownerOf(element);
    for (let outer = owner.namedParent; outer; outer = outer.namedParent) this.setExpanded(addressOf(outer), true);
    return this.#visible.findIndex((row) => row.element === owner);
  }

  /** The index of the row that another lies in, or its own at the top. */
  parentOf(index: number): number {
    const level = this.#visible[index]?.level ?? 1;
    return level === 1 ? index : this.#visible.findLastIndex((row, at) => at < index && row.level < level);
  }
}
