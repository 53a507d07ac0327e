// Documents grown at random from the schema, which reach the kinds of element that nobody thought to write down.
import {
  AutosarModel,
  AutosarVersion,
  type CharacterDataType,
  CharacterDataTypeEnum,
  CharacterDataTypeString,
  ContentType,
  type Element,
} from "autosar-data-ts";
import type { Random } from "./random.js";
import { type DocumentOptions, PLAIN_NAMES, rootTag, SCHEMAS, TEXTS } from "./random-document.js";
import { call, perform, set } from "./steps.js";
import type { Item, Tag } from "./xml-tree.js";

const VALUES = ["1", "25", "2.5", "true", "Door", "/Door/Seat", "2021-03-04", "1.2.3", "id"];

class Grower {
  constructor(
    readonly random: Random,
    readonly options: DocumentOptions,
  ) {}

  /** Offers values to `accept` until the model takes one. */
  tryValues(spec: CharacterDataType | undefined, accept: (value: string) => object): boolean {
    const isText = spec instanceof CharacterDataTypeString;
    const values = spec instanceof CharacterDataTypeEnum ? spec.values : isText ? TEXTS : VALUES;
    return this.random.shuffled(values).some((value) => "value" in accept(value));
  }

  /** Returns false if the element could not be made valid. */
  fill(element: Element, depth: number): boolean {
    const { attributesSpec, chardataSpec } = element.elementType;
    for (const { attributeName, valueSpec, required } of attributesSpec) {
      if (!required && !this.random.chance(0.03)) continue;
      const isSet = this.tryValues(valueSpec, (value) => perform(call(element, "setAttribute", attributeName, value)));
      if (required && !isSet) return false;
    }
    if (element.contentType !== ContentType.Elements)
      this.tryValues(chardataSpec, (value) => perform(set(element, "characterData", value)));
    if (element.contentType !== ContentType.CharacterData && depth > 0)
      this.random.times(1, depth > 3 ? 3 : 2, () => this.addChild(element, depth - 1));
    return true;
  }

  addChild(parent: Element, depth: number) {
    const { random } = this;
    const allowed = parent.listValidSubElements().filter((info) => info.isAllowed && info.elementName !== "SHORT-NAME");
    // The schema lists the parts that all elements have first, and the special ones last.
    const info = random.pickIfAny(random.chance(0.6) ? allowed.slice(-5) : allowed);
    if (info === undefined) return;
    const itemName = info.isNamed ? [random.pick(this.options.names ?? PLAIN_NAMES)] : [];
    const member = info.isNamed ? "createNamedSubElement" : "createSubElement";
    const outcome = perform(call(parent, member, info.elementName, ...itemName));
    if ("value" in outcome && !this.fill(outcome.value as Element, depth))
      parent.removeSubElement(outcome.value as Element);
  }
}

function toTag(element: Element): Tag {
  const { elementType, minVersion } = element;
  const content = Array.from(element.content, (item): Item => (typeof item === "object" ? toTag(item) : String(item)));
  // Without names on both sides of a list, nothing tells which of its entries in two files are the same.
  const holdsOnlyNamed = [...element.subElements].every((child) => child.isIdentifiable);
  const hasOwner = element.parent?.isIdentifiable === true || element.elementName === "AR-PACKAGES";
  const isList = elementType.contentMode === "Bag" && !elementType.isOrdered && holdsOnlyNamed && hasOwner;
  return {
    name: element.elementName,
    attributes: Object.fromEntries(Array.from(element.attributes, (found) => [found.attrname, String(found.content)])),
    content,
    isMixed: element.contentType === ContentType.Mixed,
    isSplittable: isList && elementType.splittableIn(minVersion),
  };
}

export function exoticDocument(random: Random, options: DocumentOptions = {}): Tag {
  const schema = options.schema ?? random.pick(SCHEMAS);
  const model = new AutosarModel();
  model.createFile("exotic.arxml", AutosarVersion.from(schema));
  const packages = model.rootElement.createSubElement("AR-PACKAGES");
  const [packageName = "", ...names] = random.several(options.names ?? PLAIN_NAMES, 3, 5);
  const elements = packages.createNamedSubElement("AR-PACKAGE", packageName).createSubElement("ELEMENTS");
  const kinds = elements.listValidSubElements();
  const grower = new Grower(random, options);
  for (const name of names) grower.fill(elements.createNamedSubElement(random.pick(kinds).elementName, name), 6);
  const document = rootTag(schema, [toTag(packages)]);
  model.dispose();
  return document;
}
