// An element's content as the rows of a form, down to the named elements inside it.
import { ContentType, Element, type ForeignContent } from "autosar-data-ts";
import { textOf } from "../support/values.js";
import { choicesOf } from "./additions.js";
import { addressOf, type Link, linkTo } from "./address.js";
import type { Removal, Slot } from "./edits.js";
import { targetOf } from "./references.js";

/** A value that can be edited. */
export interface Value {
  readonly text: string;
  readonly slot: Slot;
  readonly choices?: readonly string[] | undefined;
  /** For a reference. Its `target` is missing if it is broken. */
  readonly reference?: { readonly target: Link | undefined } | undefined;
}

export interface Field {
  readonly label: string;
  readonly depth: number;
  readonly value?: Value;
  /** For a named element, whose content is not among the fields. */
  readonly link?: Link;
  /** For content that the schema lacks, which is kept but cannot be edited. */
  readonly foreignText?: string;
  /** The address of a group of fields, which can be added to. */
  readonly group?: string;
  readonly removal?: Removal | undefined;
}

export function valueIn(element: Element): Value {
  const text = textOf(element) ?? "";
  const slot = { type: "value", address: addressOf(element) } as const;
  if (!element.isReference) return { text, slot, choices: choicesOf(element.elementType.chardataSpec, text) };
  const target = targetOf(element);
  return { text, slot, reference: { target: target && linkTo(target) } };
}

function hasOneValue(element: Element): boolean {
  const { contentType } = element;
  if (contentType !== ContentType.Mixed) return contentType === ContentType.CharacterData;
  return element.contentItemCount <= 1 && element.getSubElementAt(0) === undefined;
}

function elementField(element: Element, depth: number): Field {
  const [label, address] = [element.elementName, addressOf(element)];
  if (label === "SHORT-NAME" && element.parent?.isIdentifiable) {
    const slot = { type: "rename", address: addressOf(element.parent) } as const;
    return { label, depth, value: { text: textOf(element) ?? "", slot } };
  }
  const common = { label, depth, removal: { type: "remove", address } } as const;
  if (element.isIdentifiable) return { ...common, link: linkTo(element) };
  return hasOneValue(element) ? { ...common, value: valueIn(element) } : { ...common, group: address };
}

function attributeField(element: Element, name: string, text: string, depth: number): Field {
  const address = addressOf(element);
  const { valueSpec, required } = element.elementType.findAttributeSpec(name);
  const value: Value = { text, slot: { type: "attribute", address, name }, choices: choicesOf(valueSpec, text) };
  return { label: name, depth, value, removal: required ? undefined : { type: "remove", address, attribute: name } };
}

function foreignField(content: ForeignContent & { kind: "element" | "attribute" }, depth: number): Field {
  if (content.kind === "attribute") return { label: content.name, depth, foreignText: content.value };
  const texts = content.children.map((node) => (node.kind === "text" ? node.text : "…"));
  return { label: content.name, depth, foreignText: texts.slice(0, 3).join(" ") };
}

type LazyField = () => Field;

function* fieldsInside(element: Element, depth: number, omitted: readonly string[] = []): Generator<LazyField> {
  for (const { attrname, content } of element.parent ? element.attributes : []) {
    // Setting a reference sets its DEST.
    if (attrname !== "DEST") yield () => attributeField(element, attrname, String(content), depth);
  }
  for (const [position, item] of hasOneValue(element) ? [] : [...element.content].entries()) {
    if (!(item instanceof Element)) {
      const slot = (): Slot => ({ type: "text", address: addressOf(element), position });
      yield () => ({ label: "Text", depth, value: { text: String(item), slot: slot() } });
    } else if (!omitted.includes(item.elementName)) {
      yield () => elementField(item, depth);
      if (!item.isIdentifiable) yield* fieldsInside(item, depth + 1);
    }
  }
  for (const content of element.foreignContent) {
    if (content.kind === "element" || content.kind === "attribute") yield () => foreignField(content, depth);
  }
}

/** Each field is described only when it is called for. `omitted` are kinds of sub-element that are shown elsewhere. */
export function fieldsOf(element: Element, omitted: readonly string[]): LazyField[] {
  const own = hasOneValue(element) ? [() => elementField(element, 0)] : [];
  return [...own, ...fieldsInside(element, own.length, omitted)];
}
