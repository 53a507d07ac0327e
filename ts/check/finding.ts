import type { AutosarModel } from "autosar-data-ts";

/** One fault in a model. */
export interface Finding {
  /** The kind of fault, as a word that programs can compare. */
  readonly code: string;
  /** Broken references and XML that is not well-formed are errors, and schema faults warnings. Only a rule of your own gives an info. */
  readonly severity: "error" | "warning" | "info";
  /** The cause, without the file and line. */
  readonly message: string;
  /** The name under which the file was loaded. */
  readonly file?: string | undefined;
  /** The line, counted from 1. */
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

/** Faults that keep a whole file of a project from being read. */
const UNREADABLE = new Set(["InvalidYaml", "InvalidForm", "IoErrorRead", "NoMatchingFile", "TooDeep", "TooLarge"]);

/**
 * Sorts findings by line, and by file as the model has them. Files that it does not have come last, by name. An
 * unreadable file comes first, since each use of what it defines is a finding too.
 */
export function inOrderOfFiles(model: AutosarModel, findings: Finding[]): Finding[] {
  const names = [...model.files.map(({ filename }) => filename), ...findings.map(({ file = "" }) => file).sort()];
  const ranks = new Map([...new Set(names)].map((name, rank) => [name, rank]));
  const rankOf = ({ file = "", code }: Finding): number =>
    (ranks.get(file) ?? 0) - (UNREADABLE.has(code) ? ranks.size : 0);
  return findings.sort((a, b) => rankOf(a) - rankOf(b) || (a.line ?? 0) - (b.line ?? 0));
}
