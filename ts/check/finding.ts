/** One fault in a model. */
export interface Finding {
  /** The kind of fault, as a word that programs can compare. */
  readonly code: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
  /** The AUTOSAR path at or around the fault. */
  readonly path?: string | undefined;
  /** The name, value or path that was probably meant. */
  readonly suggestion?: string | undefined;
  /** For a reference that leads nowhere, the path that it names. */
  readonly target?: string | undefined;
}

/** The message with its suggestion, for formats that have no field for that. */
export function fullMessage({ message, suggestion }: Finding): string {
  return suggestion === undefined ? message : `${message.replace(/\.$/, "")}. Did you mean ${suggestion}?`;
}
