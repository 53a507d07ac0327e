import type { AttributeName, CharacterData } from "./names.js";
import { ValueObject } from "./value-object.js";

/** An attribute of an element, as it was when it was read. */
export class Attribute extends ValueObject {
  /** The attribute's XML name. */
  readonly attrname: AttributeName;
  /** The attribute's value. */
  readonly content: CharacterData;

  /** @internal */
  constructor(attrname: AttributeName, content: CharacterData) {
    super();
    this.attrname = attrname;
    this.content = content;
  }

  /** The name and value, as in `Attribute(DEST="I-SIGNAL")`. */
  override toString(): string {
    return `Attribute(${this.attrname}="${this.content}")`;
  }
}
