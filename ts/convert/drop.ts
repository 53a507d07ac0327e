import type { AutosarModel, Element, Misfit } from "autosar-data-ts";
import { brokenInTree } from "../support/broken-references.js";
import { type Remark, remarkOn } from "../support/remark.js";

/** An element cannot stay without its short name. */
export function casualtyOf(element: Element): Element {
  return element.elementName === "SHORT-NAME" ? (element.parent ?? element) : element;
}

/** Removes what does not fit from the model, and returns the references that this breaks. */
export function dropMisfits(model: AutosarModel, misfits: readonly Misfit[]): Remark[] {
  if (misfits.length === 0) return [];
  const brokenBefore = new Set(brokenInTree(model));
  // Backwards, so that nothing goes before the misfits inside it.
  for (const { element, attribute } of misfits.toReversed()) {
    const casualty = casualtyOf(element);
    if (attribute === undefined) casualty.parent?.removeSubElement(casualty);
    else element.removeAttribute(attribute);
  }
  return brokenInTree(model)
    .filter((reference) => !brokenBefore.has(reference))
    .map((reference) => remarkOn(reference, `${reference.elementName} to ${reference.characterData} is now broken`));
}
