import { inspect } from "node:util";
import { test } from "vitest";
import { Random } from "./random.js";

/** `TEST_SEEDS=17` repeats one case, and `TEST_SEEDS=0-5000` searches further than a normal run does. */
function seeds(count: number): number[] {
  const range = process.env.TEST_SEEDS?.split("-").map(Number) ?? [0, count - 1];
  const [first = 0, last = first] = range;
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** The first line of an error, and for a failed comparison the first lines that differ. */
function gist(error: Error & { actual?: unknown; expected?: unknown }): string {
  const headline = error.message.split("\n")[0]?.replace(/: expected .*/, "") ?? "";
  if (error.actual === undefined) return headline;
  const linesOf = (value: unknown) =>
    (typeof value === "string" ? value : inspect(value, { depth: 9, maxStringLength: null })).split("\n");
  const [actual, expected] = [linesOf(error.actual), linesOf(error.expected)];
  const at = [...actual, undefined].findIndex((line, index) => line !== expected[index]);
  const excerpt = (lines: string[]) => JSON.stringify(lines.slice(at, at + 3).map((line) => line.trim().slice(0, 160)));
  return `${headline}: got ${excerpt(actual)}, not ${excerpt(expected)}`;
}

/** One test that checks a property for `count` seeds. It fails with the first error, and names all failing seeds. */
export function testSeeds(name: string, count: number, property: (random: Random) => void | Promise<void>) {
  test(name, { timeout: process.env.TEST_SEEDS ? 0 : 120_000 }, async () => {
    const failures: { seed: number; error: Error }[] = [];
    for (const seed of seeds(count)) {
      try {
        await property(new Random(seed));
      } catch (error) {
        failures.push({ seed, error: error as Error });
      }
    }
    const [first] = failures;
    if (first === undefined) return;
    const summary = failures.map(({ seed, error }) => `TEST_SEEDS=${seed}: ${gist(error)}`);
    first.error.message += `\n\nFailing seeds (${failures.length}):\n${summary.slice(0, 100).join("\n")}`;
    throw first.error;
  });
}
