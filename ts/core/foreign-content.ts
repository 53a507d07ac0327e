/** An XML attribute. A namespace declaration is one too. */
export interface XmlAttribute {
  /** Tells the kinds of node apart. */
  readonly kind: "attribute";
  /** The name as written, with any prefix. */
  readonly name: string;
  /** The value, with its references resolved. */
  readonly value: string;
}

/** An XML element with all that is in it. */
export interface XmlElement {
  /** Tells the kinds of node apart. */
  readonly kind: "element";
  /** The name as written, with any prefix. */
  readonly name: string;
  /** The attributes, in their order. */
  readonly attributes: readonly XmlAttribute[];
  /** The content, without the white space that only indents it. */
  readonly children: readonly XmlNode[];
}

/** A plain piece of XML. The `name` of a processing instruction is its target. */
export type XmlNode =
  | XmlElement
  | XmlAttribute
  | { readonly kind: "text" | "comment" | "doctype"; readonly text: string }
  | { readonly kind: "instruction"; readonly name: string; readonly text: string };

/** A piece of a file that the AUTOSAR schema has no place for. It is kept, and written back on saving. An addition. */
export type ForeignContent = XmlNode & {
  /** The file that it was read from. */
  readonly file: string;
  /** The line on which it starts there. */
  readonly line: number;
  /** Where it stands: in the element's start tag, before the element, inside it, or after it. */
  readonly place: "tag" | "before" | "inside" | "after";
  /** How many items of the element's `content` come before it. */
  readonly position: number;
  /** If it divides the text item at `position`: how much of that string comes before it. Otherwise 0. */
  readonly offset: number;
};

/** A reference in foreign content, or in a file's own version of what files disagree on. An addition. */
export interface HiddenReference {
  /** The name of its XML element, as written. */
  readonly name: string;
  /** The absolute path that it names. If its reference base is not in scope, its text. */
  readonly target: string;
  /** Its `DEST`. A vendor's reference may have none. */
  readonly dest: string | undefined;
  /** Whether no element of that kind has the path, in the model or in foreign content. */
  readonly isBroken: boolean;
  /** The file that it was read from. */
  readonly file: string;
  /** The line on which it starts there. */
  readonly line: number;
  /** The AUTOSAR path around it. */
  readonly path: string | undefined;
}
