// What a DBC file says and AUTOSAR has no element for is kept as special data, in the ADMIN-DATA of the element.
import type { Element } from "autosar-data-ts";
import { children, descriptionOf, textOf } from "../../support/values.js";
import type { MatrixItem } from "./types.js";

/** The GID of the group. Its last part is the version of this form, which docs/converting.md describes. */
export const ANNOTATION_GROUP = "autosar-data-ts/dbc/1";

/** The GIDs of the values in the group. */
export type AnnotationKey =
  "name" | "selector" | "codes" | "signed-selector" | "bit-rate-switch" | "parameter-group" | "all-signals";

export function annotationsOf(element: Element): Element[] {
  const data = element.getSubElement("ADMIN-DATA");
  return data ? children(children(data, "SDGS").find((sdg) => sdg.attributeValue("GID") === ANNOTATION_GROUP)) : [];
}

export function annotation(element: Element, key: AnnotationKey): string | undefined {
  return textOf(annotationsOf(element).find((sd) => sd.elementName === "SD" && sd.attributeValue("GID") === key));
}

/** The short name, or the name from a DBC file that was not fit to be one. */
export function nameOf(element: Element): string {
  return annotation(element, "name") ?? element.itemName ?? "";
}

export function itemOf(element: Element): MatrixItem {
  return { name: nameOf(element), path: element.path, comment: descriptionOf(element) };
}
