// Edits as plain data. Applied in order to the same files, they always give the same model.
import { AutosarDataError, type AutosarModel, ContentType, type Element } from "autosar-data-ts";
import { counted } from "../support/remark.js";
import { addressOf, elementAt, ownerOf } from "./address.js";
import { targetOf } from "./references.js";

/** An edit that still lacks the text that the user enters. */
export type Slot = { readonly address: string } & (
  | { readonly type: "value" | "rename" }
  | { readonly type: "attribute"; readonly name: string }
  /** A piece of mixed content. */
  | { readonly type: "text"; readonly position: number }
  /** `list` is the element between the parent and the new one, which is made if it is missing. */
  | { readonly type: "add"; readonly kind: string; readonly list?: string; readonly shortName?: string }
);

export type Removal = { readonly type: "remove"; readonly address: string; readonly attribute?: string };

export type Edit = (Slot & { readonly value: string }) | Removal;

export interface Outcome {
  /** What was done, such as "change LENGTH". */
  readonly label: string;
  /** The named element that shows the place, before the edit and after it. */
  readonly before: string;
  readonly after: string;
  readonly warning?: string | undefined;
}

function setValue(element: Element, value: string): void {
  const target = element.isReference ? element.model.getElementByPath(value) : undefined;
  if (target && element.elementType.referenceDestValue(target.elementType) === undefined) {
    throw new RangeError(`${element.elementName} cannot point to the ${target.elementName} ${value}`);
  }
  if (target) element.referenceTarget = target;
  else if (value !== "") element.characterData = value;
  else if (element.contentType !== ContentType.Mixed) element.removeCharacterData();
  else if (element.contentItemCount > 0) element.removeCharacterContentItem(0);
}

/** The engine's words for a bad name or value are those of the Python package, and say little. */
function inPlainWords(error: unknown, edit: Edit, element: Element): unknown {
  if (!(error instanceof AutosarDataError) || edit.type === "remove") return error;
  const name = edit.type === "rename" ? edit.value : edit.type === "add" ? edit.shortName : undefined;
  if (name !== undefined && error.code === "DuplicateItemName") return new RangeError(`The name ${name} is taken here`);
  if (name !== undefined && ["IncorrectContentType", "ItemNameRequired"].includes(error.code)) {
    return new RangeError(
      `"${name}" is no short name: that is a letter, then up to 127 letters, digits or underscores`,
    );
  }
  if (error.code !== "InvalidCharacterData") return error;
  return new RangeError(
    `"${edit.value}" is not a valid value for ${edit.type === "add" ? edit.kind : element.elementName}`,
  );
}

/** What is added to a package that several files share would go into each. It joins the entry before it instead. */
function keepInOneFile(outermost: Element, added: Element): void {
  const [, files] = outermost.fileMembership;
  const { parent, position = 0 } = outermost;
  if (files.size < 2 || !added.isIdentifiable || !parent?.elementType.splittableIn(parent.minVersion)) return;
  const [home] = ((position > 0 && parent.getSubElementAt(position - 1)) || parent).fileMembership[1];
  for (const file of files) if (file !== home) outermost.removeFromFile(file);
}

function add(parent: Element, { kind, list, shortName, value }: Edit & { type: "add" }): Element {
  let outermost: Element | undefined;
  try {
    let holder = list === undefined ? parent : parent.getSubElement(list);
    if (holder === undefined) holder = outermost = parent.createSubElement(list as string);
    const added =
      shortName === undefined ? holder.createSubElement(kind) : holder.createNamedSubElement(kind, shortName);
    outermost ??= added;
    if (value !== "") setValue(added, value);
    keepInOneFile(outermost, added);
    return added;
  } catch (error) {
    outermost?.parent?.removeSubElement(outermost);
    throw error;
  }
}

function remove(element: Element): Omit<Outcome, "before"> {
  const { parent, itemName, model } = element;
  if (parent === undefined) throw new RangeError("The root cannot be removed");
  const path = element.isIdentifiable ? element.path : undefined;
  parent.removeSubElement(element);
  const broken = path === undefined || model.getElementByPath(path) ? 0 : model.getReferencesTo(path).length;
  const warning = broken > 0 ? `Removing ${path} broke ${counted(broken, "reference")} to it` : undefined;
  return { label: `remove ${itemName ?? element.elementName}`, after: addressOf(ownerOf(parent)), warning };
}

function change(element: Element, edit: Edit): Pick<Outcome, "label"> & Partial<Outcome> {
  const kind = element.elementName;
  switch (edit.type) {
    case "value": {
      setValue(element, edit.value);
      const isBroken = element.isReference && targetOf(element) === undefined;
      const warning = isBroken ? `${kind} is broken now: the open files have no element "${edit.value}"` : undefined;
      return { label: `change ${kind}`, warning };
    }
    case "rename":
      element.itemName = edit.value;
      return { label: `rename to ${edit.value}`, after: addressOf(element) };
    case "attribute":
      element.setAttribute(edit.name, edit.value);
      return { label: `change ${edit.name}` };
    case "text":
      element.insertCharacterContentItem(edit.value, edit.position);
      element.removeCharacterContentItem(edit.position + 1);
      return { label: `change ${kind}` };
    case "add":
      return { label: `add ${edit.shortName ?? edit.kind}`, after: addressOf(ownerOf(add(element, edit))) };
    case "remove":
      if (edit.attribute === undefined) return remove(element);
      if (!element.removeAttribute(edit.attribute)) throw new RangeError(`${kind} must have ${edit.attribute}`);
      return { label: `remove ${edit.attribute}` };
  }
}

/** Throws if the schema does not allow the edit, and the model is as it was then. */
export function applyEdit(model: AutosarModel, edit: Edit): Outcome {
  const element = elementAt(model, edit.address);
  if (element === undefined) throw new RangeError("This element is no longer in the model");
  const before = addressOf(ownerOf(element));
  try {
    return { before, after: before, ...change(element, edit) };
  } catch (error) {
    throw inPlainWords(error, edit, element);
  }
}
