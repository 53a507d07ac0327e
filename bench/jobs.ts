import type { Input, Inputs } from "./inputs/index.js";
import { ARFORGE } from "./projects.js";
import type { Trial } from "./trial.js";

/** One figure that a trial prints. */
export interface Reading extends Trial {
  readonly figure: string;
}

/** One row of the report. */
export interface Comparison {
  readonly title: string;
  readonly measured: Reading;
  /** Another reading, or a fixed number of seconds. */
  readonly baseline: Reading | number;
  /** The highest acceptable ratio of the two. */
  readonly target?: number | undefined;
}

export interface Job {
  readonly heading: string;
  comparisons(inputs: Inputs): Comparison[];
}

/** The targets against the reference are set for this size. Below it, warming up weighs too much. */
const TARGET_BYTES = 100e6;
/** Ten times the input may take twelve times as long. */
const GROWTH_ALLOWANCE = 1.2;
const CAN_MEGABYTES = 30;
const FILE_COUNTS = [100, 250, 1000];

function ours(task: string, input: Input, figure: string): Reading {
  return { side: "ours", task, input, figure };
}

function againstReference(measured: Reading, target?: number): Comparison {
  const title = `${measured.figure}, ${measured.input.label}`;
  return { title, measured, baseline: { ...measured, side: "reference" }, target };
}

function growth(
  task: string,
  figure: string,
  [smallest, ...larger]: readonly Input[],
  side: Trial["side"] = "ours",
): (Comparison & { readonly baseline: Reading })[] {
  if (smallest === undefined) return [];
  return larger.map((input) => ({
    title: `${figure}, ${input.label} over ${smallest.label}`,
    measured: { side, task, input, figure },
    baseline: { side, task, input: smallest, figure },
    target: (GROWTH_ALLOWANCE * input.bytes) / smallest.bytes,
  }));
}

function againstCleanLoad(measured: Reading, clean: Input): Comparison {
  const title = `${measured.figure}, ${measured.input.label}`;
  return { title, measured, baseline: ours("read", clean, "load"), target: 2 };
}

const READ_TARGETS = {
  load: 0.95,
  walk: 0.5,
  "later walk": 0.25,
  "check references": undefined,
  serialize: 1.1,
  "whole script": 0.7,
  "peak after load": 1,
  "peak after serialize": undefined,
};

/** Readings of the same side, task and input share one process, also across jobs. */
export const JOBS: Readonly<Record<string, Job>> = {
  core: {
    heading: "One large file, against the reference",
    comparisons: (inputs) =>
      inputs.large.flatMap((input) =>
        Object.entries(READ_TARGETS).map(([figure, target]) =>
          againstReference(ours("read", input, figure), input.bytes >= TARGET_BYTES ? target : undefined),
        ),
      ),
  },
  scaling: {
    heading: "A larger file, against the smallest",
    comparisons: (inputs) => ["load", "walk", "serialize"].flatMap((figure) => growth("read", figure, inputs.large)),
  },
  vendor: {
    heading: "Vendor content, against a clean load",
    comparisons: (inputs) => [
      againstCleanLoad(ours("load", inputs.largestWithVendorContent(), "load"), inputs.largest),
    ],
  },
  preserve: {
    heading: 'A "preserve" save after one edit, against a clean load',
    comparisons: (inputs) => [againstCleanLoad(ours("preserve", inputs.largest, "save"), inputs.largest)],
  },
  files: {
    heading: "Small files into one model, against the reference and against the fewest",
    comparisons(inputs) {
      const sets = FILE_COUNTS.map((count) => inputs.small(count));
      return [...sets.map((input) => againstReference(ours("load", input, "load"))), ...growth("load", "load", sets)];
    },
  },
  diff: {
    heading: "arxml diff as a whole process, against one load and against the smallest",
    comparisons(inputs) {
      const whole = (task: string, input: Input): Reading => ({ side: "diff", task, input, figure: "whole process" });
      const pairs = inputs.large.map((input) => inputs.withRevision(input));
      const renewed = (["timestamps", "UUIDs"] as const).map((what) => inputs.withRevision(inputs.largest, what));
      const againstLoad = [...pairs.slice(-1), ...renewed].map((pair) => ({
        title: `diff, ${pair.label}`,
        measured: whole("diff", pair),
        baseline: whole("load", inputs.largest),
        target: pair.bytes >= TARGET_BYTES ? 5 : undefined,
      }));
      const growing = growth("diff", "diff", pairs).map(({ measured, baseline, ...row }) => ({
        ...row,
        measured: whole("diff", measured.input),
        baseline: whole("diff", baseline.input),
      }));
      return [...againstLoad, ...growing];
    },
  },
  dbc: {
    heading: "ARXML to DBC as a whole process, against cantools, canmatrix and a tenth of the size",
    comparisons(inputs) {
      const [small, input] = [inputs.canBus(CAN_MEGABYTES / 10), inputs.canBus(CAN_MEGABYTES)];
      const measured: Reading = { side: "arxml convert", task: "dbc", input, figure: "dbc" };
      const peers = (["cantools", "canmatrix"] as const).map((side) => ({
        title: `dbc, ${input.label}, against ${side}`,
        measured,
        baseline: { ...measured, side },
        target: 1 / 3,
      }));
      return [...peers, ...growth("dbc", "dbc", [small, input], measured.side)];
    },
  },
  project: {
    heading: "Checking and exporting a YAML project, against a tenth of the size and against ARForge",
    comparisons(inputs) {
      const [small, input] = [inputs.project(100), inputs.project(1000)];
      const againstArforge = ["check", "export", "check and export"].map((figure) => ({
        title: `${figure}, ${input.label}, against ARForge`,
        measured: { side: "arxml project", task: "project", input, figure } as const,
        baseline: { side: "ARForge", task: "project", input, figure } as const,
        target: 1,
      }));
      const growing = growth("project", "check and export", [small, input], "arxml project");
      return [...growing.map((row) => ({ ...row, target: 10 * GROWTH_ALLOWANCE })), ...(ARFORGE ? againstArforge : [])];
    },
  },
  corpus: {
    heading: "Real files, each in a model of its own, against the reference",
    comparisons: ({ corpus }) =>
      ["load", "walk", "serialize"].map((figure) => againstReference(ours("each", corpus, figure))),
  },
  huge: {
    heading: "A very large file, against the reference",
    comparisons(inputs) {
      const input = inputs.generated(400);
      return Object.keys(READ_TARGETS).map((figure) => againstReference(ours("read", input, figure)));
    },
  },
  command: {
    heading: "Whole commands",
    comparisons(inputs) {
      const whole = (task: string, input: Input): Reading => ({ side: "process", task, input, figure: "seconds" });
      const small = inputs.small(1);
      return [
        {
          title: "info on a small file, against an empty Node",
          measured: whole("info", small),
          baseline: whole("empty", small),
        },
        ...[inputs.batch(16, 20), inputs.batch(48, 20)].map((batch) => ({
          title: `convert --each, ${batch.label}, against one thread`,
          measured: whole("pool", batch),
          baseline: whole("one thread", batch),
          target: 1 / 1.6,
        })),
      ];
    },
  },
  build: {
    heading: "Building a CAN system with the abstraction, against the reference",
    comparisons: () => [
      againstReference(ours("build", { label: "10,000 signals", paths: [], bytes: 0 }, "build"), 1.3),
    ],
  },
  web: {
    heading: "The workbench in Chromium, against a load in Node and against fixed limits",
    comparisons: ({ largest: input }) =>
      [
        { figure: "tree", baseline: ours("load", input, "load"), target: 2 },
        { figure: "search", baseline: 0.2, target: 1 },
        { figure: "longest task", baseline: 0.1, target: 1 },
      ].map(({ figure, ...row }) => ({
        title: `${figure}, ${input.label}`,
        measured: { side: "browser", task: "browse", input, figure },
        ...row,
      })),
  },
  python: {
    heading: "One Python script under arxml python, against the reference",
    comparisons: ({ largest: input }) =>
      ["walk", "load", "serialize", "start-up"].map((figure) =>
        againstReference(
          { side: "python", task: "read", input, figure },
          figure === "walk" && input.bytes >= TARGET_BYTES ? 3 : undefined,
        ),
      ),
  },
};
