import type { Element } from "autosar-data-ts";

/** Something that a conversion has to say about a place in its input. */
export interface Remark {
  /** The text, which starts with the AUTOSAR path if the place has one. */
  readonly message: string;
  /** The name under which the file was loaded. */
  readonly file?: string | undefined;
  /** The line, counted from 1. */
  readonly line?: number | undefined;
}

/** A remark, and how grave it is. */
export interface ConversionMessage extends Remark {
  /** An error stands in the way of a result; a warning says that the result lacks something. */
  readonly severity: "error" | "warning" | "note";
}

export function remarkOn(element: Element, text: string): Remark {
  const path = (element.isIdentifiable ? element : element.namedParent)?.path;
  return { message: path === undefined ? text : `${path}: ${text}`, ...element.locations[0] };
}

export function graded(
  severity: ConversionMessage["severity"],
  remarks: readonly Remark[],
  prefix = "",
): ConversionMessage[] {
  return remarks.map(({ message, file, line }) => ({ severity, message: prefix + message, file, line }));
}

/** Such as "1 file" or "2 files". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first items of a list, and a count of the rest. */
export function listed(items: readonly string[], most = 8): string {
  const rest = items.length - most;
  return items.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
