import { type InputKind, sizeFault } from "../size-limits.js";
import { FormFault } from "./parsed.js";

/** By the byte-order mark, or by the zero byte in the first character, which is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** Neither format can declare a code page, so none is guessed. */
export function decode(bytes: Uint8Array, kind: InputKind): string {
  const fault = sizeFault(kind, bytes.length);
  if (fault !== undefined) throw new FormFault("TooLarge", fault);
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
