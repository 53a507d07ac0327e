// Pieces of XML text.

const SPACE = 32;
const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const DOCTYPE_PIECE = /<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*'|[<>]/gs;

export function resolveReferences(written: string): string {
  if (!written.includes("&")) return written;
  return written.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (whole, name?: string, code?: string) => {
    if (name !== undefined) return ENTITIES[name] as string;
    const point = Number(`0${code}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

/** Unlike `trim`, this leaves no-break spaces and their like. */
export function trimSpace(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  return text.slice(start, end);
}

/** The position after the DOCTYPE that begins at `start`, or -1 if it does not end. */
export function endOfDoctype(text: string, start: number): number {
  let depth = 0;
  DOCTYPE_PIECE.lastIndex = start;
  for (let piece = DOCTYPE_PIECE.exec(text); piece; piece = DOCTYPE_PIECE.exec(text)) {
    if (piece[0] === "<") depth++;
    else if (piece[0] === ">" && --depth === 0) return DOCTYPE_PIECE.lastIndex;
  }
  return -1;
}
