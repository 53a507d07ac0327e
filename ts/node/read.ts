import { readSync } from "node:fs";

const CHUNK_LENGTH = 1 << 20;

/** Reads until the target is full or the file ends. Returns the count. */
export function fill(descriptor: number, target: Uint8Array): number {
  let length = 0;
  for (let count = 1; count > 0 && length < target.length; length += count) {
    count = readSync(descriptor, target, length, target.length - length, null);
  }
  return length;
}

/** The next bytes of a pipe or device, which does not know its size and may have no end. */
export function readChunks(descriptor: number, most: number): { chunks: Uint8Array[]; length: number } {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let hasMore = true; hasMore && length < most; ) {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK_LENGTH, most - length));
    const count = fill(descriptor, chunk);
    chunks.push(chunk.subarray(0, count));
    length += count;
    hasMore = count === chunk.length;
  }
  return { chunks, length };
}
