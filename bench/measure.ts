import type { Row } from "./parts.js";
import { type Result, type Run, resultOf } from "./runs.js";

/** A run's result in each round. */
export type Results = (run: Run) => readonly Result[];

const commandLine = ({ command }: Run): string => command.join(" ");

/** Runs each process once in every round. Rows with the same command share its process. */
export function measure(rows: readonly Row[], rounds: number): Results {
  const runs = [...new Map(rows.flatMap((row) => row.runs).map((run) => [commandLine(run), run])).values()];
  const results = new Map(runs.map((run) => [commandLine(run), [] as Result[]]));
  for (let round = 0; round < rounds; round++) {
    // Neither side always goes first.
    for (const run of round % 2 === 0 ? runs : runs.toReversed()) {
      if (round === 0) console.error(commandLine(run));
      results.get(commandLine(run))?.push(resultOf(run));
    }
  }
  return (run) => results.get(commandLine(run)) ?? [];
}

/** Whether both runs of a row gave the same counts in every round, or need not. They may be off by the share `slack`. */
export function didEqualWork({ runs, isUnequal }: Row, results: Results, slack: number): boolean {
  if (isUnequal) return true;
  const all = runs.flatMap(results).map(({ counts }) => counts);
  return all.flatMap(Object.keys).every((name) => {
    const values = all.map((counts) => counts[name] ?? Number.NaN);
    return Math.max(...values) <= Math.min(...values) * (1 + slack);
  });
}
