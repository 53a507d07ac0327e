import type { Element } from "autosar-data-ts";

const POSITIONAL = new Set([
  ...["V", "VF", "VT", "VTF", "VG", "SW-CALPRM-AXIS", "SW-RECORD-LAYOUT-V", "SW-RECORD-LAYOUT-GROUP"],
  ...["P", "VERBATIM", "LIST", "ITEM", "DEF-LIST", "DEF-ITEM", "LABELED-LIST", "LABELED-ITEM", "FIGURE", "FORMULA"],
  ...["NOTE", "CHAPTER", "TOPIC-1", "TABLE", "TGROUP", "COLSPEC", "ROW", "ENTRY"],
]);

/** Whether a list's order has meaning although the schema does not say so. The reference sorts it, and we do not. */
export function hasUnmarkedOrder(list: Element): boolean {
  const names = Array.from(list.subElements, (child) => child.elementName);
  const isStep = (name: string, index: number) => name.startsWith("CONTEXT-") && name === names[index + 1];
  return names.filter((name) => POSITIONAL.has(name)).length > 1 || names.some(isStep);
}
