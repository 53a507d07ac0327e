// Python's `textwrap`.

import { len } from "../items.js";
import { expandtabs, split, splitlines } from "../methods/str.js";
import { bool } from "../values.js";

/** Removes the indentation that all lines share. */
export function dedent(text: string): string {
  const cleaned = text.replace(/^[ \t]+$/gm, "");
  const margins = cleaned.match(/^[ \t]*(?=[^ \t\n])/gm) ?? [""];
  let common = margins[0];
  while (!margins.every((margin) => margin.startsWith(common))) common = common.slice(0, -1);
  return cleaned.replace(new RegExp(`^${common}`, "gm"), "");
}

/** Puts a prefix before each line that is not blank. */
export const indent = (text: string, prefix: string, test = (line: string): unknown => line.trim()): string =>
  splitlines(text, true)
    .map((line) => (bool(test(line)) ? prefix + line : line))
    .join("");

/** How to wrap lines. */
export interface WrapOptions {
  readonly initialIndent?: string;
  readonly subsequentIndent?: string;
  readonly breakLongWords?: boolean;
  readonly breakOnHyphens?: boolean;
}

/** Words, the spaces between them, and the parts of hyphenated words. */
const chunksOf = (text: string, breakOnHyphens = true): string[] =>
  expandtabs(text)
    .replace(/\s/g, " ")
    .split(!breakOnHyphens ? /( +)/ : /( +)|(?<=[\p{L}_]{2}-|[\p{L}_]-[\p{L}_]-)(?=[\p{L}_]-?[\p{L}_])/u)
    .filter(Boolean);

/** Breaks a paragraph into lines. */
export function wrap(
  text: string,
  width = 70,
  { initialIndent = "", subsequentIndent = "", breakLongWords = true, breakOnHyphens = true }: WrapOptions = {},
): string[] {
  const [chunks, lines] = [chunksOf(text, breakOnHyphens), [] as string[]];
  while (chunks.length > 0) {
    const margin = lines.length > 0 ? subsequentIndent : initialIndent;
    const room = Math.max(width - len(margin), 1);
    if (lines.length > 0 && chunks[0]?.trim() === "") chunks.shift();
    let line = "";
    while (chunks[0] !== undefined && len(line + chunks[0]) <= room) line += chunks.shift();
    const [long] = chunks;
    if (!breakLongWords) line ||= chunks.shift() ?? "";
    else if (long !== undefined && len(long) > room) {
      const fitting = long.slice(0, room - len(line));
      const piece = (breakOnHyphens && /^.*[^-].*-/.exec(fitting)?.[0]) || fitting;
      [line, chunks[0]] = [line + piece, long.slice(piece.length)];
    }
    if (line.trim()) lines.push(margin + line.trimEnd());
  }
  return lines;
}

/** `wrap`, as one text. */
export const fill = (text: string, width?: number, options?: WrapOptions): string =>
  wrap(text, width, options).join("\n");

/** Drops words from the end until the text fits. */
export function shorten(text: string, width: number, { placeholder = " [...]" } = {}): string {
  const chunks = chunksOf(split(text).join(" "));
  if (len(chunks.join("")) <= width) return chunks.join("");
  while (chunks.length > 0 && (chunks.at(-1) === " " || len(chunks.join("") + placeholder) > width)) chunks.pop();
  return chunks.length > 0 ? chunks.join("") + placeholder : placeholder.trimStart();
}
