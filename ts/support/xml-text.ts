const ESCAPES: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;" };

export const toReference = (character: string): string => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;

/** The characters that XML cannot hold in any form. */
export const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** A text as the content of an element or attribute. What XML cannot hold becomes a space. */
export function escapeXml(text: string): string {
  return text.replace(/[<>&"]/g, toReference).replace(NOT_XML, " ");
}
