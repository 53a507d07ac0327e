// Characters and padding.

import { len } from "./items.js";
import { asIndex } from "./numbers.js";

/** Pads to a width. `before` says how much of the missing width goes in front. */
export function padded(text: string, width: number, fill: string, before: (missing: number) => number): string {
  const missing = Math.max(asIndex(width) - len(text), 0);
  return fill.repeat(before(missing)) + text + fill.repeat(missing - before(missing));
}

/** The code point of one character. */
export function ord(character: string): number {
  if (len(character) !== 1)
    throw new TypeError(`ord() expected a character, but string of length ${len(character)} found`);
  return character.codePointAt(0) as number;
}

/** The character of a code point. */
export const chr = (code: unknown): string => String.fromCodePoint(asIndex(code));
