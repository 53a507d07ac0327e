import type { Element, SourceLocation } from "autosar-data-ts";
import { descriptionOf } from "../support/values.js";
import { addressOf, type Link, linkTo, ownerOf } from "./address.js";
import { isContainer } from "./parameters.js";

/** What there is to say about an element before its content. */
export interface Heading extends Link {
  /** The address of the element that stands for this one in the tree. */
  readonly owner: string;
  /** The named elements around it, outermost first. */
  readonly ancestors: readonly Link[];
  readonly description: string | undefined;
  /** Empty for the root, and for an element that an edit has added. */
  readonly locations: readonly SourceLocation[];
  readonly isContainer: boolean;
  /** Whether it is a component type or a port interface. */
  readonly mayHaveDiagram: boolean;
  /** Whether writing its XML takes long enough to wait until it is asked for. */
  readonly isLarge: boolean;
}

const LARGE_ELEMENT_COUNT = 5000;

function isLarge(element: Element): boolean {
  let count = 0;
  for (const _ of element.elementsDfs) if (++count > LARGE_ELEMENT_COUNT) return true;
  return false;
}

export function headingOf(element: Element): Heading {
  const ancestors: Link[] = [];
  for (let outer = element.namedParent; outer; outer = outer.namedParent) ancestors.unshift(linkTo(outer));
  return {
    ...linkTo(element),
    owner: addressOf(ownerOf(element)),
    ancestors,
    description: descriptionOf(element),
    // The first call counts all lines, which would hold up the first search. The root is in every file anyway.
    locations: element.parent ? element.locations : [],
    isContainer: isContainer(element),
    mayHaveDiagram: element.isIdentifiable && /-(SW-COMPONENT-TYPE|INTERFACE)$/.test(element.elementName),
    isLarge: isLarge(element),
  };
}

/** An element's XML as it would be saved, moved to the left margin. */
export function xmlLinesOf(element: Element): string[] {
  const lines = element
    .serialize({ layout: "preserve" })
    .trim()
    .split(/\r\n?|\n/);
  const margin = /^[ \t]*/.exec(lines.at(-1) ?? "")?.[0] ?? "";
  return lines.map((line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
}
