import { AutosarDataError } from "../engine/errors.js";
import { lobby } from "../engine/home.js";
import { reserveInput, sendInput } from "../engine/input.js";
import { asBytes, notConvertible, text } from "./arguments.js";
import { withFiles } from "./file-access.js";

const FIRST_LOOK = 1 << 14;

/** `send` gives the engine at most so many bytes from the start. Long comments may make it take several looks. */
function hasHeader(send: (limit: number) => number): boolean {
  for (let limit = FIRST_LOOK; ; limit *= 16) {
    const length = send(limit);
    const answer = lobby().ask<boolean | undefined>("input_has_header", length);
    if (answer !== undefined || length < limit) return answer ?? false;
  }
}

/** Whether a file starts like ARXML that this package opens. False if it cannot be read. The rest is not checked. */
export function checkFile(filename: string): boolean {
  text(filename);
  try {
    return withFiles("read", (files) =>
      hasHeader((limit) => files.readInto(filename, (length) => reserveInput(filename, length), limit)),
    );
  } catch (error) {
    if (error instanceof AutosarDataError && (error.code === "IoErrorRead" || error.code === "TooLarge")) return false;
    throw error;
  }
}

/** Whether text or bytes start like ARXML that this package opens. The rest is not checked. */
export function checkBuffer(input: string | Uint8Array | ArrayBuffer): boolean {
  const content = typeof input === "string" ? input : asBytes(input);
  if (content === undefined) throw notConvertible(input, "bytes");
  return hasHeader((limit) => sendInput("buffer", content.slice(0, limit)));
}
