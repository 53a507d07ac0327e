// The findings of `checkVersionCompatibility`. Despite their names, they are returned and never thrown.
import type { AutosarVersion } from "./autosar-version.js";
import type { Element } from "./element.js";
import type { AttributeName } from "./names.js";
import { ValueObject } from "./value-object.js";

/** Something in a file that a release does not allow. */
export type IncompatibleItemError =
  IncompatibleAttributeError | IncompatibleAttributeValueError | IncompatibleElementError;

/** What all findings state. */
export abstract class Incompatibility extends ValueObject {
  /** The element that does not fit, or that has the attribute. */
  readonly element: Element;
  /** The releases that would allow it, oldest first. */
  readonly allowedVersions: AutosarVersion[];
  readonly #target: AutosarVersion;

  /** @internal */
  constructor(element: Element, allowedVersions: AutosarVersion[], target: AutosarVersion) {
    super();
    this.element = element;
    this.allowedVersions = allowedVersions;
    this.#target = target;
  }

  /** @internal */
  protected describe(subject: string): string {
    const ends = new Set([this.allowedVersions[0], this.allowedVersions.at(-1)]);
    const allowed = [...ends].map((version) => version?.name.replace("AUTOSAR", "Autosar") ?? "no version").join(" - ");
    return `${subject} <${this.element.xmlPath}> is incompatible with version AutosarVersion.${this.#target.name}. It is allowed in ${allowed}`;
  }
}

/** An element that a release does not allow in its place. */
export class IncompatibleElementError extends Incompatibility {
  /** A sentence that names the element and the releases. */
  override toString(): string {
    return this.describe("Element");
  }
}

/** An attribute that a release does not allow on its element. */
export class IncompatibleAttributeError extends Incompatibility {
  /** The attribute's XML name. */
  readonly attribute: AttributeName;

  /** @internal */
  constructor(element: Element, allowedVersions: AutosarVersion[], target: AutosarVersion, attribute: AttributeName) {
    super(element, allowedVersions, target);
    this.attribute = attribute;
  }

  /** A sentence that names the attribute, its element and the releases. */
  override toString(): string {
    return this.describe(`Attribute ${this.attribute} in`);
  }
}

/** A value that a release does not allow for an attribute. */
export class IncompatibleAttributeValueError extends Incompatibility {
  /** The attribute's XML name. */
  readonly attribute: AttributeName;
  /** The value, as text. */
  readonly attributeValue: string;

  /** @internal */
  constructor(
    element: Element,
    allowedVersions: AutosarVersion[],
    target: AutosarVersion,
    attribute: AttributeName,
    value: string,
  ) {
    super(element, allowedVersions, target);
    this.attribute = attribute;
    this.attributeValue = value;
  }

  /** A sentence that names the value, its attribute and element, and the releases. */
  override toString(): string {
    // The misspelling is the Python package's, and scripts may match on it.
    return this.describe(`Attribute value ${this.attributeValue} in attribue ${this.attribute} of element`);
  }
}
