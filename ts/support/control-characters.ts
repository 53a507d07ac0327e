// Text from a file must not break a line, or send commands to a terminal. The escapes are those of JSON.

function escaped(character: string): string {
  if (character < " ") return JSON.stringify(character).slice(1, -1);
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, escaped);
}

/** Leaves tabs and line ends as they are. */
export function withoutControls(text: string): string {
  return text.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, escaped);
}

/** Indented JSON. `JSON.stringify` alone leaves U+007F to U+009F raw. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`;
}
