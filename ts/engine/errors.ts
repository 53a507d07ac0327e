/** Where a fault is, as far as that is known. */
export interface FaultPlace {
  /** The file's name, as it was given. */
  readonly file?: string | undefined;
  /** The line in that file, counted from 1. */
  readonly line?: number | undefined;
  /** The AUTOSAR path of the element, or of the nearest one around it that has a path. */
  readonly path?: string | undefined;
}

/** The error for anything that AUTOSAR data, a file or the state of a model does not allow. */
export class AutosarDataError extends Error implements FaultPlace {
  /** The kind of fault, as a word that programs can compare, such as `"DuplicateItemName"`. */
  readonly code: string;
  /** The cause alone, without the file and line that `message` may include. */
  readonly reason: string;
  /** The name of the file that has the fault. */
  readonly file: string | undefined;
  /** The line of the fault, counted from 1. */
  readonly line: number | undefined;
  /** The AUTOSAR path at or around the fault. */
  readonly path: string | undefined;

  /** Makes an error. Only the message is required. */
  constructor(message = "", details: FaultPlace & { code?: string; reason?: string; cause?: unknown } = {}) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    this.code = details.code ?? "Other";
    this.reason = details.reason ?? message;
    this.file = details.file;
    this.line = details.line;
    this.path = details.path;
  }

  static {
    AutosarDataError.prototype.name = "AutosarDataError";
  }
}

/**
 * An error or warning, as the engine reports it.
 * @internal
 */
export interface Fault extends FaultPlace {
  readonly class: number;
  readonly code: string;
  readonly message: string;
  readonly reason: string;
  readonly hiddenElements: number | undefined;
}

/**
 * The numbers are those of `Class` in `crate/src/fault.rs`.
 * @internal
 */
export function toError(fault: Fault): Error {
  if (fault.class === 1) return new TypeError(fault.message);
  if (fault.class === 2) return new RangeError(fault.message);
  return new AutosarDataError(fault.message, fault);
}
