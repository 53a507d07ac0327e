import { AutosarDataError } from "autosar-data-ts";
import { type InputKind, limitInWords, sizeFault } from "./size-limits.js";

export function tooLarge(file: string, reason: string): AutosarDataError {
  return new AutosarDataError(`${file}: ${reason}`, { code: "TooLarge", reason, file });
}

/** For a file of another format, which is loaded as ARXML. */
export function tooLargeAsArxml(file: string): AutosarDataError {
  return tooLarge(file, `The file is too large: as ARXML it would have more than ${limitInWords("arxml")}`);
}

/** Refuses a file that has at least `size` bytes, if those are too many. */
export function checkSize(file: string, kind: InputKind, size: number): void {
  const fault = sizeFault(kind, size);
  if (fault !== undefined) throw tooLarge(file, fault);
}
