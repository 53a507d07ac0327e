import type { Reading } from "./jobs.js";
import { type Figures, runTrial, type Trial } from "./trial.js";

/** A figure's value in each round. Empty where the system does not provide it. */
export type Samples = (reading: Reading) => number[];

const workOf = ({ task, input }: Trial): string => JSON.stringify([task, input.paths]);
const keyOf = (trial: Trial): string => trial.side + workOf(trial);

/** Runs each trial that the readings need once in every round. */
export function measure(readings: readonly Reading[], rounds: number, folder: string): Samples {
  const trials = [...new Map(readings.map((reading) => [keyOf(reading), reading])).values()];
  const results = new Map<string, Figures[]>(trials.map((trial) => [keyOf(trial), []]));
  const checksums = new Map<string, unknown>();
  for (let round = 1; round <= rounds; round++) {
    console.error(`Round ${round} of ${rounds}`);
    // Neither side always goes first.
    for (const trial of round % 2 === 1 ? trials : trials.toReversed()) {
      const figures = runTrial(trial, folder);
      if (figures.checksum !== (checksums.get(workOf(trial)) ?? figures.checksum)) {
        throw new Error(`The sides did not get the same result from "${trial.task}" on ${trial.input.label}`);
      }
      checksums.set(workOf(trial), figures.checksum);
      results.get(keyOf(trial))?.push(figures);
    }
  }
  return (reading) => (results.get(keyOf(reading)) ?? []).flatMap((figures) => figures[reading.figure] ?? []);
}
