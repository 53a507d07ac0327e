// Misfits that a release can hold after all: in another spelling, or in the element that it has for the same purpose.
import type { AutosarVersion, Element, Misfit } from "autosar-data-ts";
import { obtain } from "../support/obtain.js";
import { type ConversionMessage, remarkOn } from "../support/remark.js";

export interface Adaptation {
  readonly element: Element;
  /** What is done, in words that all adaptations of its kind share. */
  readonly kind: string;
  /** What becomes of this value. */
  readonly example?: string;
  readonly isExact: boolean;
  /** Makes the change. Returns the new element if it has content that may not fit either. */
  apply(): Element | undefined;
}

/** How an element becomes its counterpart in the same parent. Nothing if its content has no place there. */
type Carry = (element: Element, parent: Element, name: string) => Omit<Adaptation, "element" | "kind"> | undefined;

/** An empty element with the comment and the attributes of another. */
function createLike(original: Element, parent: Element, name: string): Element {
  const created = parent.createSubElement(name);
  created.comment = original.comment;
  for (const { attrname, content } of original.attributes) created.setAttribute(attrname, content);
  return created;
}

function withValue(element: Element, parent: Element, name: string, value: string): Adaptation["apply"] {
  return () => {
    const counterpart = parent.getSubElement(name) ?? createLike(element, parent, name);
    counterpart.characterData ??= value;
    parent.removeSubElement(element);
    return undefined;
  };
}

/** From bit/s to whole kbit/s. A file that has both may give the old one in either unit. */
const toSpeed: Carry = (element, parent, name) => {
  const baudrate = Number(element.characterData);
  const speed = Math.round(baudrate / 1000);
  const stated = parent.getSubElement(name)?.characterData;
  if (!(speed > 0) || (stated !== undefined && ![speed, baudrate].includes(Number(stated)))) return undefined;
  const isExact = speed * 1000 === baudrate || Number(stated) === baudrate;
  const example = `${baudrate} bit/s as ${stated ?? `${speed} kbit/s`}`;
  return { example, isExact, apply: withValue(element, parent, name, String(speed)) };
};

/** One flag stands for both directions, so they have to agree. A receiver of any frame goes with the sender. */
const toFdSupport: Carry = (element, parent, name) => {
  const flag = parent.getSubElement(name)?.characterData;
  const behaviors = ["CAN-FRAME-TX-BEHAVIOR", "CAN-FRAME-RX-BEHAVIOR"].map((side) => parent.getSubElement(side));
  const stated = behaviors.map((behavior) => behavior?.characterData);
  const isClassic = stated.includes("CAN-20") || flag === "false" || flag === 0;
  if (isClassic && (stated.includes("CAN-FD") || flag === "true" || flag === 1)) return undefined;
  const value = String(!isClassic);
  const example = `${element.characterData} as ${value}`;
  return { example, isExact: true, apply: withValue(element, parent, name, value) };
};

/** Makes the element anew under another name, and its sub-elements under a second name if there is one. */
function renamed(element: Element, parent: Element, name: string, entryName?: string): Element {
  const [counterpart, value] = [createLike(element, parent, name), element.characterData];
  if (value !== undefined) counterpart.characterData = value;
  for (const child of [...element.subElements]) {
    if (entryName === undefined) counterpart.moveElementHere(child);
    else renamed(child, counterpart, entryName);
  }
  element.parent?.removeSubElement(element);
  return counterpart;
}

/** The content moves as it is, if the counterpart is not there yet and has room for it. */
function withContent({ entry, capacity = Number.POSITIVE_INFINITY }: { entry?: string; capacity?: number }): Carry {
  return (element, parent, name) => {
    const [entries, { minVersion }] = [[...element.subElements], parent];
    const type = parent.elementType.findSubElement(name, minVersion);
    const fits = ({ elementName, foreignContent }: Element): boolean =>
      foreignContent.length === 0 && type?.findSubElement(entry ?? elementName, minVersion) !== undefined;
    if (entries.length > capacity || !entries.every(fits) || parent.getSubElement(name) !== undefined) return undefined;
    return { isExact: true, apply: () => renamed(element, parent, name, entry) };
  };
}

/** The elements that took the place of an older one, which the schemas of all later releases keep as obsolete. */
const PREDECESSORS = new Map<string, [name: string, carry: Carry]>([
  ["BAUDRATE", ["SPEED", toSpeed]],
  ["CAN-FRAME-RX-BEHAVIOR", ["CAN-FD-FRAME-SUPPORT", toFdSupport]],
  ["CAN-FRAME-TX-BEHAVIOR", ["CAN-FD-FRAME-SUPPORT", toFdSupport]],
  ["BUS-DEPENDENT-NM-ECUS", ["BUS-SPECIFIC-NM-ECU", withContent({ capacity: 1 })]],
  ["OUT-MEASUREMENT-SET", ["OUT-MEASURMENT-SET", withContent({})]],
  ["OBJECT-DEFINITION-REFS", ["OBJECT-DEFINTION-REFS", withContent({ entry: "OBJECT-DEFINTION-REF" })]],
  [
    "VALUE-CONFIG-CLASSES",
    ["IMPLEMENTATION-CONFIG-CLASSES", withContent({ entry: "ECUC-IMPLEMENTATION-CONFIGURATION-CLASS" })],
  ],
]);

export function adaptationOf(misfit: Misfit, release: AutosarVersion): Adaptation | undefined {
  const { element, attribute, respelling } = misfit;
  const { elementName, parent } = element;
  if (attribute !== undefined || parent === undefined) return undefined;
  if (respelling !== undefined) {
    const apply = (): undefined => {
      element.characterData = respelling;
    };
    return {
      element,
      kind: `Respelt for ${release}`,
      example: `${elementName} as ${respelling}`,
      isExact: true,
      apply,
    };
  }
  const [name, carry] = PREDECESSORS.get(elementName) ?? [];
  const allows = (child: string): boolean => parent.elementType.findSubElement(child, release) !== undefined;
  // Vendor content in the element would be lost with it.
  if (name === undefined || allows(elementName) || !allows(name) || element.foreignContent.length > 0) return undefined;
  const carried = carry?.(element, parent, name);
  return carried && { element, kind: `Carried over from ${elementName} to ${name}`, ...carried };
}

/** One message for each kind, at its first place. Call it before the adaptations are applied. */
export function describeAdaptations(adaptations: readonly Adaptation[]): ConversionMessage[] {
  const kinds = new Map<string, Adaptation[]>();
  for (const adaptation of adaptations) {
    obtain(kinds, adaptation.isExact ? adaptation.kind : `${adaptation.kind}, and rounded`, () => []).push(adaptation);
  }
  return [...kinds].flatMap(([kind, [first, ...others]]) => {
    if (first === undefined) return [];
    const example = first.example === undefined ? "" : `: ${first.example}`;
    const more = others.length === 0 ? "" : `, and ${others.length} more`;
    return { severity: first.isExact ? "note" : "warning", ...remarkOn(first.element, kind + example + more) };
  });
}
