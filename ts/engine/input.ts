import { lobby } from "./home.js";

/** Room in the engine's memory for the file that the next call will take. Throws if the file is too large. */
export function reserveInput(filename: string, length: number): Uint8Array {
  const home = lobby();
  const start = home.ask<number>("reserve_input", filename, length);
  return home.instance.memory.bytes.subarray(start, start + length);
}

/** Copies a file's content into the engine, and returns its length in bytes. */
export function sendInput(filename: string, content: string | Uint8Array): number {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  reserveInput(filename, bytes.length).set(bytes);
  return bytes.length;
}
