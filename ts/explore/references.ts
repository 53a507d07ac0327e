import { AutosarDataError, type Element } from "autosar-data-ts";
import { obtain } from "../support/obtain.js";
import { children, textOf } from "../support/values.js";
import { type Link, linkTo, ownerOf } from "./address.js";

/** A reference, seen from one of its ends. */
export interface ReferenceRow {
  /** The reference's own kind, such as `"SYSTEM-SIGNAL-REF"`. */
  readonly role: string;
  /** The path at the other end. */
  readonly path: string;
  /** Missing if the reference is broken. */
  readonly link: Link | undefined;
}

export function targetOf(reference: Element): Element | undefined {
  try {
    return reference.referenceTarget;
  } catch (error) {
    if (error instanceof AutosarDataError && error.code !== "EngineTrap") return undefined;
    throw error;
  }
}

/** The references in an element, without those of the named elements inside it. */
export function referencesIn(element: Element): Element[] {
  if (element.isReference) return [element];
  return children(element).flatMap((child) => (child.isIdentifiable ? [] : referencesIn(child)));
}

/** One reference for each element that refers to this one, and each way in which it does. */
export function referencesTo(element: Element): Element[] {
  const seen = new Map<Element, Set<string>>();
  return (element.isIdentifiable ? element.model.getReferencesTo(element.path) : []).filter((reference) => {
    const roles = obtain(seen, ownerOf(reference), () => new Set());
    return !roles.has(reference.elementName) && roles.add(reference.elementName);
  });
}

export function describeOutgoing(reference: Element): ReferenceRow {
  const target = targetOf(reference);
  return { role: reference.elementName, path: target?.path ?? textOf(reference) ?? "", link: target && linkTo(target) };
}

export function describeIncoming(reference: Element): ReferenceRow {
  const link = linkTo(ownerOf(reference));
  return { role: reference.elementName, path: link.path, link };
}
