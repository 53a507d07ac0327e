import { readFileSync, writeFileSync } from "node:fs";

const SPACING = 100;
const INTEGER = />(\d+)<\//g;
const NAMED_TAG = /(<[A-Z][^<>\s]*)(?![^<>]* T=)([^<>]*>\s*<SHORT-NAME>)/g;

/** What some tools write anew on each export. With new timestamps, no named element keeps its text. */
const RENEWALS = {
  timestamps: (text: string) => text.replace(NAMED_TAG, '$1 T="2030-01-01"$2'),
  UUIDs: (text: string) => text.replaceAll(' UUID="', ' UUID="f'),
};

export type Renewal = keyof typeof RENEWALS;

/** Copies a file, changing every hundredth integer. */
export function writeRevisedFile(path: string, originalPath: string, renewal?: Renewal): void {
  let count = 0;
  // Latin-1 carries the bytes of any ASCII-based encoding through unchanged.
  const text = readFileSync(originalPath, "latin1").replace(INTEGER, (whole, digits: string) =>
    count++ % SPACING === 0 ? `>${BigInt(digits) + 1n}</` : whole,
  );
  if (count === 0) throw new Error(`Cannot revise ${originalPath}: no integer was found in it`);
  writeFileSync(path, renewal ? RENEWALS[renewal](text) : text, "latin1");
}
