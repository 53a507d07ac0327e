// What a DBC file says and AUTOSAR has no element for is kept as special data, in the ADMIN-DATA of the element.
import type { Element } from "autosar-data-ts";
import { children, descriptionOf, parseNumeric, textOf } from "../../support/values.js";
import type { MatrixItem } from "./types.js";

/** The GID of the group. Its last part is the version of this form, which docs/converting.md describes. */
export const ANNOTATION_GROUP = "autosar-data-ts.dbc.1";

/** Stored files have the second, which the schema does not allow. */
const GROUPS: readonly unknown[] = [ANNOTATION_GROUP, "autosar-data-ts/dbc/1"];

/** The GIDs of the values in the group. */
export type AnnotationKey =
  | "name"
  | "selector"
  | "codes"
  | "signed-selector"
  | "bit-rate-switch"
  | "parameter-group"
  | "all-signals"
  | "baudrate"
  | "fd"
  | "fd-baudrate"
  | "scaling"
  | "no-range"
  | "send-type"
  | "cycle-time"
  | "start-delay"
  | "repetitions"
  | "repetition-period";

export function annotationsOf(element: Element): Element[] {
  const data = element.getSubElement("ADMIN-DATA");
  return data ? children(children(data, "SDGS").find((sdg) => GROUPS.includes(sdg.attributeValue("GID")))) : [];
}

export function annotation(element: Element, key: AnnotationKey): string | undefined {
  return textOf(annotationsOf(element).find((sd) => sd.elementName === "SD" && sd.attributeValue("GID") === key));
}

export function numberAnnotation(element: Element, key: AnnotationKey): number | undefined {
  const value = parseNumeric(annotation(element, key) ?? "");
  return value === undefined ? undefined : Number(value);
}

/** A value such as "83333 for 83" is more exact than what the model says, and holds only until that is edited. */
export function annotationFor(element: Element, key: AnnotationKey, inModel: string | number): string | undefined {
  const [text, end] = [annotation(element, key), ` for ${inModel}`];
  return text?.endsWith(end) ? text.slice(0, -end.length) : undefined;
}

/** The short name, or the name from a DBC file that was not fit to be one. */
export function nameOf(element: Element): string {
  return annotation(element, "name") ?? element.itemName ?? "";
}

export function itemOf(element: Element): MatrixItem {
  return { name: nameOf(element), path: element.path, comment: descriptionOf(element) };
}
