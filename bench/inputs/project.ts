import { times } from "./arxml.js";
import { component, ecucDefinitions, ecucValues, signals } from "./contents.js";

const FILE_COUNT = 250;
/** How a real project's file sizes are spread: pairs of a share of the files, and the bytes that those stay below. */
const SIZES = [
  [0, 400],
  [0.25, 6e3],
  [0.5, 32e3],
  [0.75, 87e3],
  [0.9, 355e3],
  [1, 3.2e6],
] as const;
/** Has no factor in common with the number of files, so that its multiples give each rank once, large and small mixed. */
const RANK_STEP = 97;
const KINDS = [
  ["Component", component],
  ["Module", ecucValues],
  ["Component", component],
  ["Module", ecucValues],
  ["Definition", ecucDefinitions],
  ["Component", component],
  ["Module", ecucValues],
  ["Component", component],
  ["Module", ecucValues],
  ["Bus", signals],
  ["Component", component],
] as const;
/** Enough to learn how many bytes an entry takes. */
const SAMPLE_ENTRIES = 30;

function bytesAt(share: number): number {
  const above = SIZES.findIndex(([limit]) => limit >= share);
  const [[from, low], [to, high]] = SIZES.slice(above - 1) as [(typeof SIZES)[0], (typeof SIZES)[1]];
  return low * (high / low) ** ((share - from) / (to - from));
}

/** The text of each file of a made-up ECU project. It is the same every time. */
export function projectTexts(): string[] {
  return times(FILE_COUNT, (index) => {
    const [prefix, text] = KINDS[index % KINDS.length] as (typeof KINDS)[number];
    const name = `${prefix}${index}`;
    const bytes = bytesAt((((index * RANK_STEP) % FILE_COUNT) + 1) / FILE_COUNT);
    return text(name, Math.ceil((bytes * SAMPLE_ENTRIES) / text(name, SAMPLE_ENTRIES).length));
  });
}

/** The same files with every hundredth whole number changed. */
export function revised(texts: readonly string[]): string[] {
  let count = 0;
  const change = (digits: string): string => (count++ % 100 === 0 ? String(Number(digits) + 1) : digits);
  return texts.map((text) => text.replace(/(?<=<VALUE>)\d+(?=<)/g, change));
}
