import type { EnumItem } from "./names.js";
import { ValueObject } from "./value-object.js";

/** The kind of value that an element or attribute takes. Tell the kinds apart with `instanceof`. */
export type CharacterDataType =
  | CharacterDataTypeEnum
  | CharacterDataTypeFloat
  | CharacterDataTypeRestrictedString
  | CharacterDataTypeString
  | CharacterDataTypeUnsignedInt;

/** One of a fixed list of words. */
export class CharacterDataTypeEnum extends ValueObject {
  /** The words that any release allows. */
  readonly values: EnumItem[];

  readonly #releaseMasks: readonly number[];

  /** @internal */
  constructor(values: EnumItem[], releaseMasks: readonly number[]) {
    super();
    this.values = values;
    this.#releaseMasks = releaseMasks;
  }

  /** @internal */
  describeItems(): string {
    return this.values.map((value, at) => `(${value}, ${this.#releaseMasks[at]})`).join(", ");
  }

  /** A description that lists the words. */
  override toString(): string {
    return `CharacterDataType: Enum of [${this.values.join(", ")}]`;
  }
}

/** Text that must match a pattern. Names, paths and most numbers are of this kind. */
export class CharacterDataTypeRestrictedString extends ValueObject {
  /** The regular expression that the whole text must match. */
  readonly regex: string;
  /** The most bytes that the text may have, if there is a limit. */
  readonly maxLength: number | undefined;

  /** @internal */
  constructor(regex: string, maxLength: number | undefined) {
    super();
    this.regex = regex;
    this.maxLength = maxLength;
  }

  /** A description that includes the pattern. */
  override toString(): string {
    return `CharacterDataType: String matching "${this.regex}"`;
  }
}

/** Free text. */
export class CharacterDataTypeString extends ValueObject {
  /** Whether white space around the text is part of it. */
  readonly preserveWhitespace: boolean;
  /** The most bytes that the text may have, if there is a limit. */
  readonly maxLength: number | undefined;

  /** @internal */
  constructor(preserveWhitespace: boolean, maxLength: number | undefined) {
    super();
    this.preserveWhitespace = preserveWhitespace;
    this.maxLength = maxLength;
  }

  /** A short description. */
  override toString(): string {
    return "CharacterDataType: String";
  }
}

/** A finite floating-point number. */
export class CharacterDataTypeFloat extends ValueObject {
  /** Keeps the type checker from taking any other kind for this one. */
  declare private readonly isFloat: true;

  /** A short description. */
  override toString(): string {
    return "CharacterDataType: Float";
  }
}

/** An integer from 0 to 2^64 - 1. */
export class CharacterDataTypeUnsignedInt extends ValueObject {
  /** Keeps the type checker from taking any other kind for this one. */
  declare private readonly isUnsignedInt: true;

  /** A short description. It says "Float", as the Python package's does. */
  override toString(): string {
    return "CharacterDataType: Float";
  }
}

/** @internal */
export type RawSpec =
  | { kind: "enum"; values: string[]; masks: number[] }
  | { kind: "pattern"; regex: string; maxLength: number | undefined }
  | { kind: "string"; preserveWhitespace: boolean; maxLength: number | undefined }
  | { kind: "unsigned" | "float" };

/** @internal */
export function toCharacterDataType(spec: RawSpec): CharacterDataType {
  switch (spec.kind) {
    case "enum":
      return new CharacterDataTypeEnum(spec.values, spec.masks);
    case "pattern":
      return new CharacterDataTypeRestrictedString(spec.regex, spec.maxLength);
    case "string":
      return new CharacterDataTypeString(spec.preserveWhitespace, spec.maxLength);
    case "unsigned":
      return new CharacterDataTypeUnsignedInt();
    case "float":
      return new CharacterDataTypeFloat();
  }
}
