// What the JSON and YAML readers give.

/** Data as it was read. A scalar is the text that was typed, so no digit or spelling is lost. */
export type Parsed = ParsedScalar | ParsedList | ParsedMapping;

interface Placed {
  /** For the value of a key, the key's line. */
  readonly line: number;
  /** Set inside a mapping. */
  readonly key: string | undefined;
}

export interface ParsedScalar extends Placed {
  readonly kind: "scalar";
  readonly value: string;
}

export interface ParsedList extends Placed {
  readonly kind: "list";
  readonly value: readonly Parsed[];
}

export interface ParsedMapping extends Placed {
  readonly kind: "mapping";
  readonly value: readonly Parsed[];
}

/** Twice the engine's limit for elements, since each may take a list and a mapping. */
export const DEEPEST = 2000;

/** A value takes about 100 bytes of the heap while JSON is read, and 500 while YAML is, however short it is. */
export const MOST_VALUES = { json: 20_000_000, yaml: 6_000_000 } as const;

export function tooManyValues(syntax: keyof typeof MOST_VALUES): string {
  return `more than ${MOST_VALUES[syntax] / 1e6} million values, the limit for a ${syntax.toUpperCase()} file`;
}

/** A fault at a line. Whoever knows the file's name makes an `AutosarDataError` of it. */
export class FormFault extends Error {
  constructor(
    readonly code: "InvalidJson" | "InvalidYaml" | "InvalidForm" | "NewerFormat" | "TooDeep" | "TooLarge",
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
