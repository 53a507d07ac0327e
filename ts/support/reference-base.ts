import type { AutosarModel, Element } from "autosar-data-ts";
import { children, numberAt, wordAt } from "./values.js";

/** A relative path that names no base starts at the default one of a package around it. The engine misses those. */
export function targetByPath(model: AutosarModel, reference: Element, path: string): Element | undefined {
  if (path.startsWith("/") || reference.attributeValue("BASE") !== undefined) return model.getElementByPath(path);
  for (let outer = reference.namedParent; outer; outer = outer.namedParent) {
    const base = children(outer, "REFERENCE-BASES").find((candidate) => numberAt(candidate, "IS-DEFAULT") === 1);
    if (base) return model.getElementByPath(`${wordAt(base, "PACKAGE-REF") ?? outer.path}/${path}`);
  }
  return undefined;
}
