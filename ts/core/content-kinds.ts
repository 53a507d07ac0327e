/** What an element can contain. */
export enum ContentType {
  /** Other elements only. */
  Elements = "Elements",
  /** A single value. */
  CharacterData = "CharacterData",
  /** Text with elements in it. */
  Mixed = "Mixed",
}

/** How the schema arranges the content of an element type. */
export enum ContentMode {
  /** Sub-elements in a fixed order. */
  Sequence = "Sequence",
  /** One of several sub-elements. */
  Choice = "Choice",
  /** Any number of sub-elements in any order. */
  Bag = "Bag",
  /** A single value. */
  Characters = "Characters",
  /** Text with elements in it. */
  Mixed = "Mixed",
}
