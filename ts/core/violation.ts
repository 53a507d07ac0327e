import type { Home } from "../engine/home.js";
import type { SourceLocation } from "./element.js";
import { inSource } from "./source-map.js";

/** Something in a file that the XSD of its release, or XML itself, does not allow. An addition. */
export interface Violation {
  /** The kind of fault. Where loading warns of the same, it is that warning's code. */
  readonly code: string;
  /** The element or attribute at fault and what is allowed, without the file and line. */
  readonly message: string;
  /** The file's name. */
  readonly file: string;
  /** The line in the text that the `"preserve"` layout gives. A file from `createFile` has none. */
  readonly line: number | undefined;
  /** The AUTOSAR path at or around the fault, unless it lies outside all packages. */
  readonly path: string | undefined;
  /** For a repeated path, where the first element with it is. */
  readonly first: SourceLocation | undefined;
  /** A word that may be a misspelling, and the words that may stand there. Like places share one list. */
  readonly misspelt: { readonly word: string; readonly allowed: readonly string[] } | undefined;
}

interface SentViolation extends Pick<Violation, "code" | "message" | "path"> {
  readonly line: number;
  readonly firstLine: number | undefined;
  readonly misspelt: [word: string, vocabulary: number] | undefined;
}

/** @internal */
export type SentViolations = [violations: SentViolation[], vocabularies: string[][], wasLoaded: boolean];

/** @internal */
export function violationsIn(home: Home, file: string, [found, vocabularies, wasLoaded]: SentViolations): Violation[] {
  const placeOf = (line: number): SourceLocation => inSource(home, { file, line });
  return found.map(({ code, message, line, path, firstLine, misspelt }) => ({
    code,
    message,
    ...(wasLoaded ? placeOf(line) : { file, line: undefined }),
    path,
    first: wasLoaded && firstLine !== undefined ? placeOf(firstLine) : undefined,
    misspelt: misspelt && { word: misspelt[0], allowed: vocabularies[misspelt[1]] ?? [] },
  }));
}
