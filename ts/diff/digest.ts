// A fast hash of 52 bits. It guards against chance, not against someone who builds a collision.

const WORD = 2 ** 32;
/** Digests stay below this, so that the sum of two is exact. */
const RANGE = 2 ** 52;
const [LOW_SEED, HIGH_SEED] = [0x243f6a88, 0x13198a2e];

function mixHigh(high: number, word: number): number {
  const product = Math.imul(high + word, 0x5f356495);
  return (product << 13) | (product >>> 19);
}

function mixLow(low: number, high: number, word: number): number {
  const product = Math.imul(low ^ word, 0x9e3779b1);
  return ((product << 15) | (product >>> 17)) ^ high;
}

function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function finish(low: number, high: number): number {
  const mixed = avalanche(low);
  return (avalanche(high ^ mixed) >>> 12) * WORD + (mixed >>> 0);
}

/** Equal bytes have unrelated digests under different seeds. */
export function digestBytes(view: DataView, start: number, end: number, seed = 0): number {
  let high = mixHigh(mixHigh(HIGH_SEED, seed), end - start);
  let low = mixLow(mixLow(LOW_SEED, 0, seed), high, end - start);
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true);
    high = mixHigh(high, word);
    low = mixLow(low, high, word);
  }
  let rest = 0;
  for (; at < end; at++) rest = (rest << 8) | view.getUint8(at);
  high = mixHigh(high, rest);
  return finish(mixLow(low, high, rest), high);
}

const encoder = new TextEncoder();
const scratch = new Uint8Array(4096);
const scratchView = new DataView(scratch.buffer);

/** The same as that of its bytes in UTF-8. */
export function digestText(text: string): number {
  if (3 * text.length <= scratch.length) return digestBytes(scratchView, 0, encoder.encodeInto(text, scratch).written);
  const bytes = encoder.encode(text);
  return digestBytes(new DataView(bytes.buffer, bytes.byteOffset), 0, bytes.length);
}

/** Joins digests so that their order counts. */
export function chainDigests(first: number, second: number): number {
  const word = second >>> 0;
  const upper = (second / WORD) | 0;
  const high = mixHigh((first / WORD) ^ HIGH_SEED ^ avalanche(first >>> 0), word);
  const higher = mixHigh(high, upper);
  return finish(mixLow(mixLow((first >>> 0) ^ LOW_SEED, high, word), higher, upper), higher);
}

/** Joins digests so that their order does not count. */
export function addDigests(a: number, b: number): number {
  return a + b < RANGE ? a + b : a + b - RANGE;
}
