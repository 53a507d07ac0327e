import { StepIterator, SubElements, Walk } from "../engine/iterators.js";
import { type Kind, Resident } from "../engine/resident.js";
import { characterValue, index, instance, optionalIndex, text } from "./arguments.js";
import { ArxmlFile } from "./arxml-file.js";
import { Attribute } from "./attribute.js";
import type { AutosarModel } from "./autosar-model.js";
import { type AutosarVersion, versionAt } from "./autosar-version.js";
import { ContentMode, ContentType } from "./content-kinds.js";
import { ElementType } from "./element-type.js";
import type { ForeignContent, XmlNode } from "./foreign-content.js";
import { INSPECT } from "./inspect.js";
import { layoutOf, type SerializeOptions } from "./layout.js";
import type { AttributeName, CharacterData, ElementName } from "./names.js";
import { inSource } from "./source-map.js";
import { ValidSubElementInfo } from "./specs.js";

/** One item of an element's content. */
export type ElementContent = Element | CharacterData;

/** A place in a file, as it was when the file was loaded. */
export interface SourceLocation {
  /** The name under which the file was loaded. */
  readonly file: string;
  /** The line, counted from 1. */
  readonly line: number;
}

type Position = number | bigint | null;

function element(value: Element): Element {
  return instance(value, Element, "Element");
}

function file(value: ArxmlFile): ArxmlFile {
  return instance(value, ArxmlFile, "ArxmlFile");
}

/** An XML element of a model. There is one object for each, so `===`, `Map` and `Set` work. */
export class Element extends Resident {
  /** @internal */
  declare readonly receiver: "Element";

  /** @internal */
  static inside(kind: Kind, number: number): Element {
    return new Element(kind, number);
  }

  /** The element's XML name, such as `"AR-PACKAGE"`. */
  get elementName(): ElementName {
    Resident.homeOf(this).usable();
    return Resident.nameOf(this);
  }

  /** What the schema says about this element. */
  get elementType(): ElementType {
    return ElementType.byNumber(this.ask("element_type"));
  }

  /** Whether the element contains elements, a value, or both. */
  get contentType(): ContentType {
    const mode = this.elementType.contentMode;
    if (mode === ContentMode.Characters) return ContentType.CharacterData;
    return mode === ContentMode.Mixed ? ContentType.Mixed : ContentType.Elements;
  }

  /** The short name, if the element has one. Setting it also updates the references to the element and into it. */
  get itemName(): string | undefined {
    return this.ask("element_item_name");
  }

  set itemName(itemName: string) {
    this.edit("element_rename", text(itemName));
  }

  /** Whether the element has a short name, and with it a path. */
  get isIdentifiable(): boolean {
    return this.ask("element_is_identifiable");
  }

  /** Whether the element is of a kind that points to another element. */
  get isReference(): boolean {
    return this.ask("element_is_reference");
  }

  /** The AUTOSAR path, such as `"/Signals/Speed"`. Throws if the element is not identifiable. */
  get path(): string {
    return this.ask("element_path");
  }

  /** A path for messages that every element has, such as `"/<AUTOSAR>/<AR-PACKAGES>/Signals/<ELEMENTS>"`. */
  get xmlPath(): string {
    return this.ask("element_xml_path");
  }

  /** The model that the element is in. Throws if it has been removed. */
  get model(): AutosarModel {
    this.ask("element_check_in_model");
    return Resident.homeOf(this).model as AutosarModel;
  }

  /** The element that contains this one, or undefined for the root. Throws if this one has been removed. */
  get parent(): Element | undefined {
    return this.ask("element_parent");
  }

  /** The nearest identifiable element around this one, if there is any. */
  get namedParent(): Element | undefined {
    return this.ask("element_named_parent");
  }

  /** The index in the parent's `content`, or undefined if there is no parent. */
  get position(): number | undefined {
    return this.ask("element_position");
  }

  /** The XML comment directly before the element. In a new comment, `--` becomes `__`. */
  get comment(): string | undefined {
    return this.ask("element_comment");
  }

  set comment(comment: string | null | undefined) {
    this.edit("element_set_comment", comment === undefined || comment === null ? undefined : text(comment));
  }

  /** Adds a sub-element that has no short name. Without a position, it goes as late as the schema allows. */
  createSubElement(elementName: ElementName, position?: Position): Element {
    return this.edit("element_create", text(elementName), undefined, optionalIndex(position));
  }

  /** Adds an identifiable sub-element. Throws if its path is taken. */
  createNamedSubElement(elementName: ElementName, itemName: string, position?: Position): Element {
    return this.edit("element_create", text(elementName), text(itemName), optionalIndex(position));
  }

  /** The first sub-element of a kind, which is added if there is none. */
  getOrCreateSubElement(elementName: ElementName): Element {
    return this.edit("element_get_or_create", text(elementName), undefined);
  }

  /** The sub-element of a kind and short name, which is added if there is none. */
  getOrCreateNamedSubElement(elementName: ElementName, itemName: string): Element {
    return this.edit("element_get_or_create", text(elementName), text(itemName));
  }

  /**
   * Adds a deep copy of an element from any model, and returns the copy. A short name that is taken gets a suffix, and
   * content that this element's release does not allow is left out.
   */
  createCopiedSubElement(other: Element, position?: Position): Element {
    return this.edit("element_copy", element(other), optionalIndex(position));
  }

  /**
   * Moves an element of the same release into this one, and returns it. Within a model all references follow it; from
   * another model, those inside it do. A short name that is taken gets a suffix.
   */
  moveElementHere(moveElement: Element, position?: Position): Element {
    const from = Resident.homeOf(element(moveElement));
    Resident.homeOf(this).adopt(from, this.edit("element_move", moveElement, optionalIndex(position)));
    return moveElement;
  }

  /** Removes a sub-element with all that is in it. References to it stay, and are broken then. */
  removeSubElement(subElement: Element): void {
    this.edit("element_remove", element(subElement));
  }

  /** Removes the first sub-element of a kind. Throws if there is none. */
  removeSubElementKind(elementName: ElementName): void {
    this.edit("element_remove_kind", text(elementName));
  }

  /** The element that this reference points to. Reading throws if the reference is broken; setting also sets `DEST`. */
  get referenceTarget(): Element {
    return this.ask("element_reference_target");
  }

  set referenceTarget(target: Element) {
    this.edit("element_set_reference", element(target), undefined);
  }

  /**
   * The absolute path that this reference names, whether or not an element has it. Undefined if it is empty, or its
   * reference base is not in scope. An addition.
   */
  get referencePath(): string | undefined {
    return this.ask("element_reference_path");
  }

  /** Points this reference to `target` by a path relative to the `REFERENCE-BASE` whose label is `base`. */
  setReferenceTargetRelative(target: Element, base: string): void {
    this.edit("element_set_reference", element(target), text(base));
  }

  /** The first sub-element of a kind, if there is one. Throws for a name that AUTOSAR does not have. */
  getSubElement(elementName: ElementName): Element | undefined {
    const home = Resident.homeOf(this).usable();
    return home.instance.subElement(home, Resident.numberOf(this), text(elementName)) as Element | undefined;
  }

  /** The item of `content` at an index, if that is an element. */
  getSubElementAt(position: number | bigint): Element | undefined {
    return this.ask("element_get_sub_element_at", index(position));
  }

  /** The first sub-element with this short name, if there is one. */
  getNamedSubElement(itemName: string): Element | undefined {
    return this.ask("element_get_named_sub_element", text(itemName));
  }

  /** The first sub-element whose `DEFINITION-REF` is this path, or ends in this name. */
  getBswSubElement(definitionRef: string): Element | undefined {
    return this.ask("element_get_bsw_sub_element", text(definitionRef));
  }

  /** The direct sub-elements. The loop may remove the one that it is at. */
  get subElements(): IterableIterator<Element> {
    return this.subElementsAfter(undefined);
  }

  /** @internal How `subElements` goes on once it has given out an element at a position. */
  subElementsAfter(last: [position: number, element: Element] | undefined): IterableIterator<Element> {
    return new SubElements<Element>(this, last);
  }

  /** This element and all inside it, in document order, each with its depth below this one. */
  get elementsDfs(): IterableIterator<readonly [depth: number, element: Element]> {
    return new Walk<Element>(this, 0);
  }

  /** Like `elementsDfs`, down to a depth. A depth of 0 sets no limit. */
  elementsDfsWithMaxDepth(maxDepth: number | bigint): IterableIterator<readonly [depth: number, element: Element]> {
    return new Walk<Element>(this, index(maxDepth));
  }

  /** The elements of one kind among `elementsDfs`, found much faster than a loop would. An addition. */
  findAll(elementName: ElementName): Element[] {
    return this.ask("element_find_all", text(elementName));
  }

  /**
   * The element's value, if that is all its content. Text that reads as an integer, also in hexadecimal, binary or with
   * a leading zero in octal, comes back as that integer. A new value is checked against the schema.
   */
  get characterData(): CharacterData | undefined {
    const { home, mayHoldText } = Resident.kindOf(this);
    const { instance } = home.usable();
    return mayHoldText ? (instance.characterData(home, Resident.numberOf(this)) as CharacterData) : undefined;
  }

  set characterData(value: CharacterData | boolean) {
    this.edit("element_set_character_data", characterValue(value));
  }

  /** Leaves the element without a value. */
  removeCharacterData(): void {
    this.edit("element_remove_character_data");
  }

  /** Inserts text into mixed content, at an index of `content`. */
  insertCharacterContentItem(chardata: string, position: number | bigint): void {
    this.edit("element_insert_text", text(chardata), index(position));
  }

  /** Removes the text at an index of mixed `content`. */
  removeCharacterContentItem(position: number | bigint): void {
    this.edit("element_remove_text", index(position));
  }

  /** The number of items in `content`. */
  get contentItemCount(): number {
    return this.ask("element_content_item_count");
  }

  /** The sub-elements and pieces of text, in their order. */
  get content(): IterableIterator<ElementContent> {
    let position = 0;
    return new StepIterator(() => this.ask<ElementContent | undefined>("element_content_at", position++));
  }

  /** The attributes, in their order. */
  get attributes(): IterableIterator<Attribute> {
    let position = 0;
    return new StepIterator(() => {
      const found = this.ask<[string, CharacterData] | undefined>("element_attribute_at", position++);
      return found && new Attribute(...found);
    });
  }

  /** The value of an attribute, if it is set. Integers are recognised as in `characterData`. */
  attributeValue(attrname: AttributeName): CharacterData | undefined {
    return this.ask("element_attribute_value", text(attrname));
  }

  /** Adds or changes an attribute. The name and the value are checked against the schema. */
  setAttribute(attrname: AttributeName, chardata: CharacterData | boolean): void {
    this.edit("element_set_attribute", text(attrname), characterValue(chardata));
  }

  /** Removes an attribute, unless the schema requires it. Returns whether one was removed. */
  removeAttribute(attrname: AttributeName): boolean {
    return this.edit("element_remove_attribute", text(attrname));
  }

  /** Sorts all that is inside this element, except lists whose order has meaning. */
  sort(): void {
    this.edit("element_sort");
  }

  /** The kinds of sub-element that this element's release allows in it. */
  listValidSubElements(): ValidSubElementInfo[] {
    return this.ask<[string, boolean, boolean][]>("element_valid_sub_elements").map(
      (info) => new ValidSubElementInfo(...info),
    );
  }

  /** Whether the element has a set of files of its own rather than its parent's, and the files that hold it. */
  get fileMembership(): readonly [isLocal: boolean, files: ReadonlySet<ArxmlFile>] {
    const [isLocal, files] = this.ask<[boolean, ArxmlFile[]]>("element_file_membership");
    return [isLocal, new Set(files)];
  }

  /**
   * Makes another file hold the element too, and with it its ancestors. The parent must be splittable. An entry that
   * has no name and is known by its place in a list brings the entries before it.
   */
  addToFile(arxmlFile: ArxmlFile): void {
    this.edit("element_add_to_file", file(arxmlFile));
  }

  /**
   * Takes the element out of one file. If no other holds it, it is removed from the model. Otherwise an entry that is
   * known by its place in a list takes the entries after it along, into the files that keep it.
   */
  removeFromFile(arxmlFile: ArxmlFile): void {
    this.edit("element_remove_from_file", file(arxmlFile));
  }

  /** The oldest release among the files that hold the element. Edits must fit this release. */
  get minVersion(): AutosarVersion {
    return versionAt(this.ask("element_min_version"));
  }

  /** Where the element's start tag is in each of the model's files that it was read from. An addition. */
  get locations(): SourceLocation[] {
    const home = Resident.homeOf(this);
    return this.ask<[string, number][]>("element_locations").map(([file, line]) => inSource(home, { file, line }));
  }

  /**
   * What was set aside on or directly inside this element: vendor elements and attributes, unknown values, and the
   * comments that `comment` does not show. It follows a copy or a move. An addition.
   */
  get foreignContent(): ForeignContent[] {
    type Found = { node: XmlNode } & Pick<ForeignContent, "file" | "line" | "place" | "position" | "offset">;
    return this.ask<Found[]>("element_foreign_content").map(({ node, ...place }) => ({ ...node, ...place }));
  }

  /** The element and its content as XML text. That is a fragment, not a file. */
  serialize(options?: SerializeOptions): string {
    return this.ask("element_serialize", layoutOf(options));
  }

  /** The same as `serialize()`. */
  override toString(): string {
    return this.serialize();
  }

  /** @internal */
  [INSPECT](): string {
    return `Element(${Resident.nameOf(this)} ${Resident.homeOf(this).isUsable ? `at ${this.xmlPath}` : "of a disposed model"})`;
  }
}
