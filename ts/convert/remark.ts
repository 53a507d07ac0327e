import type { Element } from "autosar-data-ts";

/** Something that a conversion has to say about a place in its input. */
export interface Remark {
  readonly message: string;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

export function remarkOn(element: Element, text: string): Remark {
  const path = (element.isIdentifiable ? element : element.namedParent)?.path;
  return { message: path === undefined ? text : `${path}: ${text}`, ...element.locations[0] };
}
