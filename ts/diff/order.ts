// The lists that `sort()` leaves alone: `order_matters` in crate/src/schema.rs. A test holds the two together.
import type { Outline } from "../markup/outline.js";

const POSITIONAL = new Set([
  ...["V", "VF", "VT", "VTF", "VG", "SW-CALPRM-AXIS", "SW-RECORD-LAYOUT-V", "SW-RECORD-LAYOUT-GROUP"],
  ...["P", "VERBATIM", "LIST", "ITEM", "DEF-LIST", "DEF-ITEM", "LABELED-LIST", "LABELED-ITEM", "FIGURE", "FORMULA"],
  ...["NOTE", "CHAPTER", "TOPIC-1", "TABLE", "TGROUP", "COLSPEC", "ROW", "ENTRY"],
]);

/** False if no number of these makes the order among them and their siblings count. */
export function mayKeepOrder(name: string): boolean {
  return POSITIONAL.has(name) || name.startsWith("CONTEXT-");
}

/** Nothing is known of a foreign element, so the order inside it counts. */
export function orderMatters(outline: Outline, element: number): boolean {
  const { shape } = outline.tag(element);
  if (shape === undefined || shape.isOrdered) return true;
  let positional = 0;
  let previous = "";
  for (let child = element + 1, end = outline.after(element); child < end; child = outline.after(child)) {
    const { name, shape } = outline.tag(child);
    if (shape === undefined) continue;
    if (POSITIONAL.has(name) && ++positional > 1) return true;
    if (name === previous && name.startsWith("CONTEXT-")) return true;
    previous = name;
  }
  return false;
}
