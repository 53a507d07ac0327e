// Records that describe what the schema allows. Their `toString` is the Python package's `str`.

import { limit, list, record } from "../support/rust-debug.js";
import type { AutosarVersion } from "./autosar-version.js";
import {
  type CharacterDataType,
  CharacterDataTypeEnum,
  CharacterDataTypeFloat,
  CharacterDataTypeRestrictedString,
  CharacterDataTypeString,
} from "./character-data-type.js";
import type { ElementType } from "./element-type.js";
import { INSPECT } from "./inspect.js";
import type { AttributeName, ElementName } from "./names.js";
import { ValueObject } from "./value-object.js";

function describeValue(spec: CharacterDataType): string {
  if (spec instanceof CharacterDataTypeEnum) return `Enum { items: [${spec.describeItems()}] }`;
  if (spec instanceof CharacterDataTypeRestrictedString)
    return `Pattern { regex: ${JSON.stringify(spec.regex)}, ${limit(spec.maxLength)} }`;
  if (spec instanceof CharacterDataTypeString)
    return `String { preserve_whitespace: ${spec.preserveWhitespace}, ${limit(spec.maxLength)} }`;
  return spec instanceof CharacterDataTypeFloat ? "Double" : "UnsignedInteger";
}

/** An attribute that an element type allows. */
export class AttributeSpec extends ValueObject {
  /** The attribute's XML name. */
  readonly attributeName: AttributeName;
  /** The kind of value that it takes. */
  readonly valueSpec: CharacterDataType;
  /** Whether every element of the type must have it. */
  readonly required: boolean;

  /** @internal */
  constructor(attributeName: AttributeName, valueSpec: CharacterDataType, required: boolean) {
    super();
    this.attributeName = attributeName;
    this.valueSpec = valueSpec;
    this.required = required;
  }

  /** All three facts, on one line. */
  override toString(): string {
    return `AttributeSpec { attribute_name: "${this.attributeName}", value_spec: ${describeValue(this.valueSpec)}, required: ${this.required} }`;
  }
}

/** A sub-element that an element type allows. */
export class SubElementSpec extends ValueObject {
  /** The sub-element's XML name. */
  readonly elementName: ElementName;
  /** Its type. */
  readonly elementType: ElementType;
  /** The releases that allow it, oldest first. */
  readonly allowedVersions: AutosarVersion[];

  /** @internal */
  constructor(elementName: ElementName, elementType: ElementType, allowedVersions: AutosarVersion[]) {
    super();
    this.elementName = elementName;
    this.elementType = elementType;
    this.allowedVersions = allowedVersions;
  }

  /** All three facts, on several lines. */
  override toString(): string {
    const versions = this.allowedVersions.map((version) => `AutosarVersion.${version.name}`);
    return record("SubElementSpec", {
      element_name: `"${this.elementName}"`,
      element_type: `${this.elementType}`,
      allowed_versions: list(versions),
    });
  }

  /** @internal */
  [INSPECT](): string {
    return `SubElementSpec(${this.elementName})`;
  }
}

/** A sub-element that an element's release allows in it. */
export class ValidSubElementInfo extends ValueObject {
  /** The sub-element's XML name. */
  readonly elementName: ElementName;
  /** Whether it needs a short name, and so `createNamedSubElement`. */
  readonly isNamed: boolean;
  /** Whether it can be added now, beside what the element already has. */
  readonly isAllowed: boolean;

  /** @internal */
  constructor(elementName: ElementName, isNamed: boolean, isAllowed: boolean) {
    super();
    this.elementName = elementName;
    this.isNamed = isNamed;
    this.isAllowed = isAllowed;
  }

  /** All three facts, on several lines. */
  override toString(): string {
    return record("ValidSubElementInfo", {
      element_name: `"${this.elementName}"`,
      is_named: `${this.isNamed}`,
      is_allowed: `${this.isAllowed}`,
    });
  }
}
