// The edits on which we depart from the reference on purpose. docs/differences.md says why.
import { type ArxmlFile, AutosarModel, type AutosarVersion, Element } from "autosar-data-ts";
import { hasOrderOfRelease, hasUnmarkedOrder } from "../support/ordered-lists.js";
import { elementsOf } from "../support/random-edits.js";
import { get, perform, type Step } from "../support/steps.js";

function parentOf(element: Element): Element | undefined {
  const outcome = perform(get(element, "parent"));
  return "value" in outcome ? (outcome.value as Element | undefined) : undefined;
}

function isAbove(ancestor: Element, element: Element | undefined): boolean {
  const parent = element && parentOf(element);
  return parent !== undefined && (parent === ancestor || isAbove(ancestor, parent));
}

function takesAnothersName(shortName: Element, name: unknown): boolean {
  const owner = shortName.elementName === "SHORT-NAME" ? parentOf(shortName) : undefined;
  if (!owner?.isIdentifiable) return false;
  const holder = owner.model.getElementByPath(owner.path.replace(/[^/]*$/, String(name)));
  return holder !== undefined && holder !== owner;
}

/** The reference renames what it moves or copies, but not the identifiable elements inside an unnamed container. */
function bringsTakenPath(parent: Element, container: Element): boolean {
  if (container.isIdentifiable || rootOf(parent).elementName !== "AUTOSAR") return false;
  const outermost = (element: Element): Element[] =>
    element.isIdentifiable ? [element] : [...element.subElements].flatMap(outermost);
  const prefix = (parent.isIdentifiable ? parent : parent.namedParent)?.path ?? "";
  return outermost(container).some(({ itemName, elementName }) => {
    const holder = parent.model.getElementByPath(`${prefix}/${itemName}`);
    return holder !== undefined && holder.elementName !== elementName;
  });
}

function rootOf(element: Element): Element {
  const parent = parentOf(element);
  return parent === undefined ? element : rootOf(parent);
}

export function movesBetweenModels({ target, member, args }: Step): boolean {
  return member === "moveElementHere" && rootOf(target as Element) !== rootOf(args[0] as Element);
}

export function differsByDesign({ target, action, member, args: [argument] }: Step): boolean {
  // The reference rewrites the root's schema location whenever it serializes a file.
  if (member === "serialize" || member === "toString")
    return target instanceof Element && target.elementName === "AUTOSAR";
  // The reference counts an element in a file that has left the model.
  if (member === "addToFile") return !(argument as ArxmlFile).model.files.includes(argument as ArxmlFile);
  // The reference panics when it describes a finding that no release allows.
  if (member === "checkVersionCompatibility") {
    const findings = (target as ArxmlFile).checkVersionCompatibility(argument as AutosarVersion);
    return findings.some((finding) => finding.allowedVersions.length === 0);
  }
  if (member === "sort") {
    const isInModel = (element: Element) => "value" in perform(get(element, "minVersion"));
    const differs = (list: Element) => hasUnmarkedOrder(list) || (isInModel(list) && hasOrderOfRelease(list));
    return elementsOf(target as Element | AutosarModel).some(differs);
  }
  if (member === "characterData" && action === "set") {
    // The reference goes on checking the references in mixed content that a value has replaced.
    const dropsReference = elementsOf(target as Element).some((inner) => inner !== target && inner.isReference);
    return dropsReference || takesAnothersName(target as Element, argument);
  }
  // With another namespace, the reference saves a file that nothing opens.
  if (member === "setAttribute") return argument === "xmlns" || argument === "xmlns:xsi";
  const isRelocation = member === "moveElementHere" || member === "createCopiedSubElement";
  if (isRelocation && bringsTakenPath(target as Element, argument as Element)) return true;
  if (member === "moveElementHere") {
    const moved = argument as Element;
    return moved.elementName === "SHORT-NAME" || isAbove(target as Element, parentOf(moved));
  }
  if (member === "duplicate" && target instanceof AutosarModel) {
    const root = target.rootElement;
    return root.comment !== undefined || [...root.attributes].some(({ attrname }) => /^[ST]$/.test(attrname));
  }
  return false;
}
