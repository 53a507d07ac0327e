import type { ConversionMessage } from "../support/remark.js";

/** A C source or header. */
export interface GeneratedFile {
  /** A name without a folder. */
  readonly name: string;
  /** The content. */
  readonly bytes: Uint8Array;
}

/** What a generator made. */
export interface GeneratedCode {
  /** The files to write into one folder. There are none if everything had to be left out. */
  readonly files: readonly GeneratedFile[];
  /** A warning for each fault in the model, which says what it cost. With no files, an error follows. */
  readonly messages: readonly ConversionMessage[];
}

/** What all generators take. */
export interface GenerateOptions {
  /** Gives the file of this name that the output folder already holds, so that the user's own work is kept. */
  readonly existing?: ((name: string) => Uint8Array | undefined) | undefined;
}

/** What the generators that need platform headers take. */
export interface PlatformOptions extends GenerateOptions {
  /** Whether to add the fallback platform headers, such as `Std_Types.h`. The default is `true`. */
  readonly platform?: boolean | undefined;
}

export function fileOf(name: string, text: string): GeneratedFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

/** The result of a generator that had to leave out everything. */
export function nothingGenerated(warnings: readonly ConversionMessage[], cause: string): GeneratedCode {
  return { files: [], messages: [...warnings, { severity: "error", message: `Nothing was generated: ${cause}` }] };
}
