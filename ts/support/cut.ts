/** The start of a text, with at most `length` UTF-16 units. It never ends inside a surrogate pair. */
export function cutTo(text: string, length: number): string {
  return text.slice(0, (text.codePointAt(length - 1) ?? 0) > 0xffff ? length - 1 : length);
}
