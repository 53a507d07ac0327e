import type { NumberOf } from "../engine/calls.js";
import { lobby } from "../engine/home.js";
import { instance, notConvertible, text } from "./arguments.js";
import { AutosarVersion, indexOfVersion, type VersionSpecification, versionAt } from "./autosar-version.js";
import { type CharacterDataType, type RawSpec, toCharacterDataType } from "./character-data-type.js";
import type { ContentMode } from "./content-kinds.js";
import { INSPECT } from "./inspect.js";
import type { AttributeName, ElementName, EnumItem } from "./names.js";
import { AttributeSpec, SubElementSpec } from "./specs.js";

interface Facts {
  isNamed: boolean;
  isRef: boolean;
  isOrdered: boolean;
  contentMode: ContentMode;
  splittable: number[];
  stdRestriction: "NotRestricted" | "ClassicPlatform" | "AdaptivePlatform";
}

type RawAttribute = [name: string, spec: RawSpec, required: boolean];

const types = new Map<number, ElementType>();

function toAttributeSpec([name, spec, required]: RawAttribute): AttributeSpec {
  return new AttributeSpec(name, toCharacterDataType(spec), required);
}

/** What the AUTOSAR schema says about a kind of element in one place. It belongs to no model. */
export class ElementType {
  readonly #number: NumberOf<"ElementType">;
  #knownFacts: Facts | undefined;

  private constructor(number: number) {
    if (number === undefined) throw new TypeError("No constructor defined for ElementType");
    this.#number = number as NumberOf<"ElementType">;
  }

  /** @internal */
  static byNumber(number: number): ElementType {
    const type = types.get(number) ?? new ElementType(number);
    types.set(number, type);
    return type;
  }

  get #facts(): Facts {
    this.#knownFacts ??= lobby().call<Facts>("type_facts", this.#number, []);
    return this.#knownFacts;
  }

  /** Whether such elements have a short name, in at least one release. */
  get isNamed(): boolean {
    return this.#facts.isNamed;
  }

  /** Whether such elements are references: their value is the path of another element. */
  get isRef(): boolean {
    return this.#facts.isRef;
  }

  /** Whether the schema says that the order of the sub-elements has meaning. */
  get isOrdered(): boolean {
    return this.#facts.isOrdered;
  }

  /** How the content is arranged. */
  get contentMode(): ContentMode {
    return this.#facts.contentMode;
  }

  /** The releases in which the sub-elements may be spread over several files. */
  get splittable(): AutosarVersion[] {
    return this.#facts.splittable.map(versionAt);
  }

  /** The AUTOSAR platform that such elements are limited to, if any. */
  get stdRestriction(): "NotRestricted" | "ClassicPlatform" | "AdaptivePlatform" {
    return this.#facts.stdRestriction;
  }

  /** Whether the sub-elements may be spread over several files in this release. */
  splittableIn(version: AutosarVersion): boolean {
    return this.#facts.splittable.includes(
      Math.min(indexOfVersion(version), indexOfVersion(AutosarVersion.LATEST) - 1),
    );
  }

  /** The `DEST` with which a reference of this type points to a `target`, or undefined if it cannot. */
  referenceDestValue(target: ElementType): EnumItem | undefined {
    return lobby().call("type_reference_dest", this.#number, [instance(target, ElementType, "ElementType").#number]);
  }

  /** The sub-elements that any release allows, in the schema's order. */
  get subElementsSpec(): SubElementSpec[] {
    return lobby()
      .call<[string, number, number[]][]>("type_sub_elements", this.#number, [])
      .map(([name, type, versions]) => new SubElementSpec(name, ElementType.byNumber(type), versions.map(versionAt)));
  }

  /** The type of a sub-element in the given release or releases, or undefined if they do not allow it. */
  findSubElement(targetName: ElementName, version: VersionSpecification): ElementType | undefined {
    text(targetName);
    const versions = version instanceof AutosarVersion ? [version] : version;
    if (!Array.isArray(versions)) throw notConvertible(version, "VersionSpecification");
    const number = lobby().call<number | undefined>("type_find_sub_element", this.#number, [
      targetName,
      versions.map(indexOfVersion),
    ]);
    return number === undefined ? undefined : ElementType.byNumber(number);
  }

  /** The kind of value that such elements take, or undefined if they take none. */
  get chardataSpec(): CharacterDataType | undefined {
    const spec = lobby().call<RawSpec | undefined>("type_chardata_spec", this.#number, []);
    return spec && toCharacterDataType(spec);
  }

  /** The attributes that any release allows. */
  get attributesSpec(): AttributeSpec[] {
    return lobby().call<RawAttribute[]>("type_attributes", this.#number, []).map(toAttributeSpec);
  }

  /** One attribute's rules. Throws a `TypeError` for a name that AUTOSAR lacks, a `RangeError` if only this type does. */
  findAttributeSpec(attributeName: AttributeName): AttributeSpec {
    return toAttributeSpec(lobby().call("type_find_attribute", this.#number, [text(attributeName)]));
  }

  /** Whether `other` is this type. There is one object for each type, so `===` tells too. */
  equals(other: unknown): boolean {
    return this === other;
  }

  /** The type's two indexes in the schema's tables. */
  toString(): string {
    return `ElementType(${this.#number >>> 16}, ${this.#number & 0xffff})`;
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}
