import { ContentMode, type Element } from "autosar-data-ts";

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

/** Whether the reference would sort an element's parts into another order than their release has. */
export function hasOrderOfRelease(element: Element): boolean {
  if (element.contentItemCount < 2 || element.elementType.contentMode === ContentMode.Bag) return false;
  const names = new Set(Array.from(element.subElements, (child) => child.elementName));
  if (names.size < 2) return false;
  const specs = element.elementType.subElementsSpec.filter((spec) => names.has(spec.elementName));
  if (specs.length === names.size) return false;
  const inRelease = specs.filter((spec) => spec.allowedVersions.includes(element.minVersion));
  const placeOf = (name: string) => {
    const isNamed = (spec: (typeof specs)[number]) => spec.elementName === name;
    return specs.indexOf(inRelease.find(isNamed) ?? (specs.find(isNamed) as (typeof specs)[number]));
  };
  const places = Array.from(new Set(specs.map((spec) => spec.elementName)), placeOf);
  return places.some((place, index) => place < places[index - 1]);
}
