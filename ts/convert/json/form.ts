// The names of the JSON and YAML form. docs/json-yaml.md describes it, and docs/arxml.schema.json is its schema.

export const FORMAT = "arxml";
export const FORMAT_VERSION = 1;

export const TEXT = "#text";
export const LINES = "#lines";
export const CONTENT = "#content";
/** Followed by the name of the sub-element that the comment precedes. */
export const COMMENT_ON = "#comment ";

export type Scalar = string | number | boolean;
export type Value = Scalar | readonly Data[] | Mapping;
/** A function makes its value when that is printed, so that a large document is never in memory at once. */
export type Data = Value | (() => Value);
export interface Mapping {
  readonly [key: string]: Data;
}

export interface Printed {
  readonly bytes: Uint8Array;
  /** Whether reading would refuse the text for its count of values. */
  readonly hasTooManyValues: boolean;
}

export function valueIn(data: Data): Value {
  return typeof data === "function" ? data() : data;
}

export function isList(data: Value): data is readonly Data[] {
  return Array.isArray(data);
}
