// Reads texts and numbers from elements that may be missing.
import type { Element, ElementName } from "autosar-data-ts";
import { resolveReferences } from "./markup-text.js";

/** A number. It is a `bigint` only if it is whole and beyond 2^53. */
export type Numeric = number | bigint;

/** The first element along a chain of names. */
export function child(element: Element | undefined, ...names: ElementName[]): Element | undefined {
  let found = element;
  for (const name of names) found = found?.getSubElement(name);
  return found;
}

/** The sub-elements of the list at the end of a chain of names. */
export function children(element: Element | undefined, ...names: ElementName[]): Element[] {
  const list = child(element, ...names);
  const found: Element[] = [];
  // This is quicker than `subElements`, which has to allow for edits on the way.
  for (let index = 0, count = list?.contentItemCount ?? 0; index < count; index++) {
    const item = list?.getSubElementAt(index);
    if (item) found.push(item);
  }
  return found;
}

function textOfXml(xml: string): string {
  return resolveReferences(
    xml
      .replace(/<!--.*?-->/gs, "")
      .replace(/<BR\s*\/>/g, "\n")
      .replace(/<[^>]*>/g, ""),
  );
}

/** An element's text as it is spelled, without markup. */
export function textOf(element: Element | undefined): string | undefined {
  if (element === undefined) return undefined;
  const value = element.characterData;
  if (typeof value === "string") return value;
  // `characterData` makes 8 of "010", and has nothing for mixed content.
  return element.contentItemCount === 0 ? "" : textOfXml(element.serialize()).trim();
}

/** The text of a `DESC`: in English or for all languages if there is such, and otherwise the first. */
export function descriptionOf(element: Element | undefined): string | undefined {
  const versions = children(element, "DESC");
  if (versions.length < 2) return textOf(versions[0]) || undefined;
  const english = versions.filter((version) => ["EN", "FOR-ALL"].includes(String(version.attributeValue("L"))));
  return [...english, ...versions].map(textOf).find(Boolean);
}

export function narrowed(value: bigint): Numeric {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** A decimal, hexadecimal or binary number, or `true` or `false`. Infinity and NaN do not count. */
export function parseNumeric(text: string): Numeric | undefined {
  const whole = /^([+-]?)(0x[\da-f]+|0b[01]+|\d+)(?:\.0*)?$/i.exec(text);
  if (whole) return narrowed(BigInt(whole[2] as string) * (whole[1] === "-" ? -1n : 1n));
  if (/^(true|false)$/i.test(text)) return Number(text.length === "true".length);
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

export function numericOf(element: Element | undefined): Numeric | undefined {
  const value = element?.characterData;
  if (typeof value === "string") return parseNumeric(value.trim());
  return typeof value === "number" && !Number.isFinite(value) ? undefined : value;
}

/** The number in the element at the end of a chain of names. */
export function numberAt(element: Element | undefined, ...names: ElementName[]): number | undefined {
  const value = numericOf(child(element, ...names));
  return value === undefined ? undefined : Number(value);
}

/** The enum value, reference or other plain word in the element at the end of a chain of names. */
export function wordAt(element: Element | undefined, ...names: ElementName[]): string | undefined {
  return child(element, ...names)?.characterData?.toString();
}

/** Takes the noise of binary fractions out of a computed value: 25.500000000000004 becomes 25.5. */
export function tidy(value: number): number {
  return Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));
}
