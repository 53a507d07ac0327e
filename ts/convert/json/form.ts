// The names of the JSON and YAML form. docs/json-yaml.md describes it, and docs/arxml.schema.json is its schema.

export const FORMAT = "arxml";
export const FORMAT_VERSION = 1;

export const TEXT = "#text";
export const LINES = "#lines";
export const CONTENT = "#content";
/** Followed by the name of the sub-element that the comment precedes. */
export const COMMENT_ON = "#comment ";

export type Scalar = string | number | boolean;
export type Data = Scalar | readonly Data[] | Mapping;
export interface Mapping {
  readonly [key: string]: Data;
}

export function isList(data: Data): data is readonly Data[] {
  return Array.isArray(data);
}
