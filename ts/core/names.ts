import type { KnownAttributeName, KnownElementName, KnownEnumItem } from "../generated/names.js";

/** Any string, in a form that leaves an editor's suggestions in place. */
type OtherString = string & Record<never, never>;

/** The XML name of an element, such as `"I-SIGNAL"`. */
export type ElementName = KnownElementName | OtherString;

/** The XML name of an attribute, such as `"DEST"`. */
export type AttributeName = KnownAttributeName | OtherString;

/** A value from one of the schema's enumerations, such as `"MOST-SIGNIFICANT-BYTE-LAST"`. */
export type EnumItem = KnownEnumItem | OtherString;

/** The value of an element or attribute. An integer is a `bigint` only where a `number` could not hold it exactly. */
export type CharacterData = EnumItem | number | bigint;
