// Random uses of the members that only read.
import { AutosarVersion } from "autosar-data-ts";
import type { Stage } from "../support/random-edits.js";
import { call, get, type Step } from "../support/steps.js";

const ELEMENT_PROPERTIES = [
  ...["parent", "namedParent", "position", "model", "path", "xmlPath", "itemName", "elementName", "elementType"],
  ...["contentType", "contentItemCount", "characterData", "comment", "isIdentifiable", "isReference"],
  ...["referenceTarget", "fileMembership", "minVersion"],
];

export function randomQuery({ random, models, files, elements, names }: Stage): Step {
  const [model, file, element] = [random.pick(models), random.pick(files), random.pick(elements)];
  const path = `/${random.times(1, 2, () => random.pick(names)).join("/")}`;
  const reference = random.pickIfAny(elements.filter((candidate) => candidate.isReference)) ?? element;
  return random.pick([
    ...random.several(ELEMENT_PROPERTIES, 9, 9).map((name) => get(element, name)),
    get(reference, "referenceTarget"),
    call(element, random.pick(["serialize", "toString", "listValidSubElements"])),
    call(element, "getSubElement", random.pick(["SHORT-NAME", "ELEMENTS", "NO-SUCH-NAME"])),
    call(element, "getSubElementAt", random.between(-1, 4)),
    call(element, random.pick(["getNamedSubElement", "getBswSubElement"]), random.pick(names)),
    call(element, "attributeValue", random.pick(["UUID", "DEST", "NO-SUCH-NAME"])),
    call(model, "getElementByPath", path),
    call(model, "getReferencesTo", String(reference.characterData)),
    get(model, random.pick(["files", "rootElement"])),
    get(file, random.pick(["filename", "version", "model", "xmlStandalone"])),
    call(file, random.pick(["serialize", "toString"])),
    call(file, "checkVersionCompatibility", AutosarVersion.from(random.pick(["4.0.1", "4.2.2", "00054"]))),
  ]);
}

/** A step that returns an iterator. */
export function randomWalk({ random, models, files, elements }: Stage): Step {
  const [model, file, element] = [random.pick(models), random.pick(files), random.pick(elements)];
  const list = random.pickIfAny(elements.filter((candidate) => candidate.contentItemCount > 2)) ?? element;
  return random.pick([
    get(random.pick([model, file, list]), "elementsDfs"),
    get(model, "elementsDfs"),
    call(random.pick([file, list]), "elementsDfsWithMaxDepth", random.below(5)),
    get(model, "identifiableElements"),
    get(list, "subElements"),
    get(list, "content"),
    get(element, "attributes"),
  ]);
}
