import { availableParallelism, cpus, totalmem } from "node:os";
import { REFERENCE_VERSION } from "../scripts/python-env.js";
import type { Results } from "./measure.js";
import type { Part, Row } from "./parts.js";

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

function withUnit(figure: string, value: number): string {
  return figure === "memory" ? `${value.toFixed(0)} MB` : `${(value * 1000).toFixed(value < 0.01 ? 1 : 0)} ms`;
}

function cellsOf({ title, figure, runs }: Row, results: Results): string[] {
  const [measured = [], against = []] = runs.map((run) => results(run).flatMap(({ figures }) => figures[figure] ?? []));
  if (measured.length === 0 || against.length === 0) return [title, "not available", "", "", ""];
  const byRound = measured.map((value, round) => value / (against[round] as number));
  return [
    title,
    withUnit(figure, median(measured)),
    withUnit(figure, median(against)),
    (median(measured) / median(against)).toFixed(2),
    `${Math.min(...byRound).toFixed(2)} to ${Math.max(...byRound).toFixed(2)}`,
  ];
}

/** A Markdown table that also lines up in a terminal. */
export function table({ columns }: Part, rows: readonly Row[], results: Results): string {
  const head = ["Job", ...columns, "Ratio", "Range"];
  const body = rows.map((row) => cellsOf(row, results));
  const widths = head.map((name, column) => Math.max(name.length, ...body.map((cells) => cells[column]?.length ?? 0)));
  return [head, widths.map((width) => "-".repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`)
    .join("\n");
}

/** The counts that two runs should share. A count on which they differ has each of its values. */
export function counts(rows: readonly Row[], results: Results): string[] {
  const values = new Map<string, Set<string>>();
  for (const { counts } of rows.flatMap(({ runs, isUnequal }) => (isUnequal ? [] : runs.flatMap(results)))) {
    for (const [name, count] of Object.entries(counts)) {
      values.set(name, (values.get(name) ?? new Set<string>()).add(count.toLocaleString("en")));
    }
  }
  const list = [...values].map(([name, found]) => `${name} ${[...found].join(" against ")}`);
  return list.length === 0 ? [] : [`Counts: ${list.join("; ")}.`];
}

export function conditions(rounds: number): string {
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${(totalmem() / 2 ** 30).toFixed(0)} GiB`;
  const software = `${process.platform}, Node ${process.versions.node}, autosar-data ${REFERENCE_VERSION}`;
  return `${machine}; ${software}. ${rounds === 1 ? "One run" : `Medians of ${rounds} runs`}.`;
}
