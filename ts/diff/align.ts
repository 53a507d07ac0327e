// Which entries of two ordered lists are the same, when they have no names to tell.
import type { Node } from "./node.js";

/** The table for longer lists than this allows would take too long, so their entries pair by position. */
const MOST_CELLS = 4_000_000;

type Stretch = readonly [old: readonly Node[], now: readonly Node[]];

/** Cuts the lists at their longest common subsequence. */
function betweenCommon(old: readonly Node[], now: readonly Node[], pair: (old: Node, now: Node) => void): Stretch[] {
  const width = now.length + 1;
  const lengths = new Uint16Array((old.length + 1) * width);
  const lengthAt = (row: number, column: number): number => lengths[row * width + column] as number;
  const isSame = (row: number, column: number): boolean => old[row]?.digest === now[column]?.digest;
  for (let row = old.length - 1; row >= 0; row--) {
    for (let column = now.length - 1; column >= 0; column--) {
      lengths[row * width + column] = isSame(row, column)
        ? lengthAt(row + 1, column + 1) + 1
        : Math.max(lengthAt(row + 1, column), lengthAt(row, column + 1));
    }
  }
  const stretches: Stretch[] = [];
  let [row, column, firstRow, firstColumn] = [0, 0, 0, 0];
  while (row < old.length && column < now.length) {
    if (isSame(row, column)) {
      stretches.push([old.slice(firstRow, row), now.slice(firstColumn, column)]);
      pair(old[row] as Node, now[column] as Node);
      [firstRow, firstColumn] = [++row, ++column];
    } else if (lengthAt(row + 1, column) >= lengthAt(row, column + 1)) row++;
    else column++;
  }
  return [...stretches, [old.slice(firstRow), now.slice(firstColumn)]];
}

/** Pairs the entries that are equal and keep their order, and returns the stretches between them. */
export function align(old: readonly Node[], now: readonly Node[], pair: (old: Node, now: Node) => void): Stretch[] {
  const shorter = Math.min(old.length, now.length);
  const pairEqual = (at: number): boolean => {
    const [before, after] = [old.at(at), now.at(at)] as [Node, Node];
    if (before.digest === after.digest) pair(before, after);
    return before.digest === after.digest;
  };
  let [head, tail] = [0, 0];
  while (head < shorter && pairEqual(head)) head++;
  while (head + tail < shorter && pairEqual(-1 - tail)) tail++;
  const middle: Stretch = [old.slice(head, old.length - tail), now.slice(head, now.length - tail)];
  return middle[0].length * middle[1].length > MOST_CELLS ? [middle] : betweenCommon(...middle, pair);
}
