import { FormFault } from "./parsed.js";

/** By the byte-order mark, or by the zero byte in the first character, which is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** Neither format can declare a code page, so none is guessed. */
export function decode(bytes: Uint8Array, mostBytes: number): string {
  if (bytes.length > mostBytes) {
    const message = `The file is larger than ${mostBytes / 1e6} MB, the limit for its format. Use ARXML, or several files`;
    throw new FormFault("TooLarge", message);
  }
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
    throw new FormFault(
      "InvalidForm",
      `This line is not valid ${encoding.toUpperCase()}. Save the file as UTF-8`,
      line,
    );
  }
}
