// Random edits over every editing member. The schema guides them, so that most succeed and the rest fail in many ways.
import {
  type ArxmlFile,
  type AutosarModel,
  AutosarVersion,
  type CharacterDataType,
  CharacterDataTypeEnum,
  CharacterDataTypeFloat,
  CharacterDataTypeRestrictedString,
  CharacterDataTypeUnsignedInt,
  ContentType,
  type Element,
} from "autosar-data-ts";
import type { Random } from "./random.js";
import { call, type Step, set } from "./steps.js";

/** What edits may draw on. */
export interface Stage {
  readonly random: Random;
  readonly models: readonly AutosarModel[];
  /** The elements to work on. Some may be listed twice, or have been removed. */
  readonly elements: readonly Element[];
  readonly files: readonly ArxmlFile[];
  readonly names: readonly string[];
  readonly texts: readonly string[];
  /** Makes the content of a file to load. */
  readonly document: () => string | Uint8Array;
}

const RELEASES = ["4.0.1", "4.2.2", "4.3.0", "00048", "00052", "00054"].map((name) => AutosarVersion.from(name));
const NUMBERS = [0, 1, 7, -3, 2.5, 1e-7, 1e300, 2n ** 63n, 2n ** 64n - 1n, "0x10", "017", "1.50", "-0", "INF", true];
const PATTERNED = ["true", "2021-03-04", "1.2.3", "/Door/Seat", "Seat", "/no where", "12"];

export function elementsOf(owner: AutosarModel | ArxmlFile | Element): Element[] {
  return Array.from(owner.elementsDfs, ([, element]) => element);
}

/** Usually an element that suits, and now and then any. */
function suitable({ random, elements }: Stage, suits: (element: Element) => boolean): Element {
  return (random.chance(0.93) && random.shuffled(elements).find(suits)) || random.pick(elements);
}

const isContainer = (element: Element) => element.contentType !== ContentType.CharacterData;
const isMixed = (element: Element) => element.contentType === ContentType.Mixed;

function itemName({ random, names }: Stage): string {
  return random.pick(random.chance(0.94) ? names : ["", "1st", "no space", "Ä", "x".repeat(129)]);
}

function position({ random }: Stage, parent: Element): number {
  return random.between(0, parent.contentItemCount + (random.chance(0.1) ? 1 : 0));
}

function optionalPosition(stage: Stage, parent: Element): number[] {
  return stage.random.chance(0.4) ? [position(stage, parent)] : [];
}

function valueFor(stage: Stage, spec: CharacterDataType | undefined): unknown {
  const { random, texts } = stage;
  if (random.chance(0.1)) return random.pick([...NUMBERS, ...texts, "OPEN", undefined]);
  if (spec instanceof CharacterDataTypeEnum) return random.pick(spec.values);
  if (spec instanceof CharacterDataTypeFloat || spec instanceof CharacterDataTypeUnsignedInt)
    return random.pick(NUMBERS);
  if (!(spec instanceof CharacterDataTypeRestrictedString)) return random.pick(texts);
  const candidates = random.shuffled([...NUMBERS, ...PATTERNED, ...stage.names]);
  return candidates.find((value) => new RegExp(`^(${spec.regex})$`).test(String(value))) ?? "0";
}

function create(stage: Stage): Step {
  const { random } = stage;
  const parent = suitable(stage, isContainer);
  const valid = parent.listValidSubElements();
  const inUse = new Set(stage.elements.map((element) => element.elementName));
  const familiar = valid.filter((info) => inUse.has(info.elementName));
  const info = random.pickIfAny(random.chance(0.6) ? familiar : valid);
  const name = info && random.chance(0.95) ? info.elementName : random.pick(["AR-PACKAGE", "LENGTH", "NO-SUCH-NAME"]);
  const isNamed = (info?.isNamed ?? false) !== random.chance(0.05);
  const args = isNamed ? [name, itemName(stage)] : [name];
  if (random.chance(0.25))
    return call(parent, isNamed ? "getOrCreateNamedSubElement" : "getOrCreateSubElement", ...args);
  return call(
    parent,
    isNamed ? "createNamedSubElement" : "createSubElement",
    ...args,
    ...optionalPosition(stage, parent),
  );
}

function relocate(stage: Stage, member: string): Step {
  const element = suitable(stage, (candidate) => candidate.isIdentifiable || stage.random.chance(0.3));
  const parent = suitable(stage, ({ elementType }) => !!elementType.findSubElement(element.elementName, RELEASES));
  return call(parent, member, element, ...optionalPosition(stage, parent));
}

function remove(stage: Stage): Step {
  const { random } = stage;
  // Removing near the root would soon leave nothing to edit.
  const parent = suitable(stage, (element) => isContainer(element) && element.xmlPath.split("/").length > 4);
  const child = (random.chance(0.9) && random.pickIfAny([...parent.subElements])) || random.pick(stage.elements);
  return random.chance(0.7)
    ? call(parent, "removeSubElement", child)
    : call(parent, "removeSubElementKind", child.elementName);
}

function changeValue(stage: Stage): Step {
  const isValue = (element: Element) =>
    element.contentType !== ContentType.Elements && (element.elementName !== "SHORT-NAME" || stage.random.chance(0.2));
  const element = suitable(stage, isValue);
  if (stage.random.chance(0.15)) return call(element, "removeCharacterData");
  return set(element, "characterData", valueFor(stage, element.elementType.chardataSpec));
}

function changeMixedText(stage: Stage): Step {
  const element = suitable(stage, isMixed);
  return stage.random.chance(0.6)
    ? call(element, "insertCharacterContentItem", stage.random.pick(stage.texts), position(stage, element))
    : call(element, "removeCharacterContentItem", position(stage, element));
}

function changeAttribute(stage: Stage): Step {
  const { random } = stage;
  const element = suitable(stage, (candidate) => [...candidate.attributes].length > 0 || random.chance(0.1));
  const spec = random.chance(0.95) ? random.pickIfAny(element.elementType.attributesSpec) : undefined;
  const name = spec?.attributeName ?? random.pick(["DEST", "NO-SUCH-NAME"]);
  if (random.chance(0.7)) return call(element, "setAttribute", name, valueFor(stage, spec?.valueSpec));
  return call(element, "removeAttribute", random.pickIfAny([...element.attributes])?.attrname ?? name);
}

function changeReference(stage: Stage): Step {
  const reference = suitable(stage, (element) => element.isReference);
  const target = suitable(stage, (element) => !!reference.elementType.referenceDestValue(element.elementType));
  if (stage.random.chance(0.65)) return set(reference, "referenceTarget", target);
  return call(reference, "setReferenceTargetRelative", target, stage.random.pick(["base", "base", "base", "other"]));
}

function rename(stage: Stage): Step {
  const element = suitable(stage, (candidate) => candidate.isIdentifiable);
  return set(element, "itemName", itemName(stage));
}

function changeComment({ random, elements, texts }: Stage): Step {
  return set(random.pick(elements), "comment", random.pick([...texts, undefined, undefined, "a--b"]));
}

function sort(stage: Stage): Step {
  return call(stage.random.chance(0.3) ? stage.random.pick(stage.models) : suitable(stage, isContainer), "sort");
}

function changeMembership(stage: Stage): Step {
  const { random } = stage;
  const element = suitable(stage, (candidate) => candidate.isIdentifiable || random.chance(0.2));
  return call(element, random.pick(["addToFile", "addToFile", "removeFromFile"]), random.pick(stage.files));
}

function changeFiles(stage: Stage): Step {
  const { random } = stage;
  const [model, file, name] = [random.pick(stage.models), random.pick(stage.files), `${random.below(8)}.arxml`];
  return random.pick([
    () => call(model, "createFile", name, ...(random.chance(0.8) ? [file.version] : [])),
    () => call(model, "loadBuffer", stage.document(), name, random.chance(0.3)),
    () => call(model, "removeFile", file),
    () => set(file, "filename", name),
    () => set(file, "version", random.pick(RELEASES)),
  ])();
}

const copy = (stage: Stage) => relocate(stage, "createCopiedSubElement");
const move = (stage: Stage) => relocate(stage, "moveElementHere");

/** An edit that is listed twice is chosen twice as often. */
const EDITS = [
  ...[create, create, create, copy, copy, move, move, move, remove, remove, rename],
  ...[changeValue, changeValue, changeMixedText, changeAttribute, changeReference, changeComment],
  ...[sort, changeMembership, changeMembership, changeFiles],
];

export function randomEdit(stage: Stage): Step {
  return stage.random.pick(EDITS)(stage);
}
