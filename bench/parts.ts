// What is measured. A part is a table, and each of its jobs gives rows.
import type { Input, Inputs } from "./inputs/index.js";
import { diff, listLoop, ours, python, type Run, reference, toDbc } from "./runs.js";

/** One figure of two runs. */
export interface Row {
  readonly title: string;
  readonly figure: string;
  readonly runs: readonly [measured: Run, against: Run];
  /** Set where the runs are not meant to do the same work, so that their counts need not agree. */
  readonly isUnequal?: true;
}

type Jobs = Readonly<Record<string, (inputs: Inputs) => Row[]>>;

export interface Part {
  readonly heading: (inputs: Inputs) => string;
  readonly columns: readonly [measured: string, against: string];
  readonly jobs: Jobs;
}

const LIST_LENGTHS = [20_000, 2_000] as const;
const FILE_COUNTS = [4_000, 400] as const;
const RELATIVE_REFERENCES = 7_000;

const grouped = (count: number): string => count.toLocaleString("en");

/** The jobs on one model. The whole script also gives the figures of two of its steps, and the memory. */
function modelJobs(side: (task: string, input: Input) => Run, input: (inputs: Inputs) => Input): Jobs {
  const job =
    (title: string, task: string, figure = task) =>
    (inputs: Inputs): Row[] => [{ title, figure, runs: [side(task, input(inputs)), reference(task, input(inputs))] }];
  return {
    load: job("Load", "load"),
    elements: job("Sub-elements and values of each identifiable", "elements"),
    serialize: job("Serialize all files", "serialize"),
    script: job("Whole script", "script"),
    walk: job("Its walk", "script", "walk"),
    references: job("Its check of references", "script", "references"),
    memory: job("Its peak memory", "script", "memory"),
  };
}

function listJob(loop: string, title: string): () => Row[] {
  return () =>
    ["ELEMENTS", "SUB-CONTAINERS"].map((list) => ({
      title: `${title}, ${list}`,
      figure: "loop",
      runs: [listLoop(loop, list, LIST_LENGTHS[0]), listLoop(loop, list, LIST_LENGTHS[1])],
      isUnequal: true,
    }));
}

function filesJob(task: string, title: string): (inputs: Inputs) => Row[] {
  return (inputs) => {
    const run = (count: number): Run => ours(task, inputs.smallFiles(count));
    return [{ title, figure: task, runs: [run(FILE_COUNTS[0]), run(FILE_COUNTS[1])], isUnequal: true }];
  };
}

function relativeJob(task: string, title: string): (inputs: Inputs) => Row[] {
  return (inputs) => {
    const run = (form: "relative" | "absolute"): Run => ours(task, inputs.withReferences(RELATIVE_REFERENCES, form));
    return [{ title, figure: task, runs: [run("relative"), run("absolute")] }];
  };
}

export const PARTS: Readonly<Record<string, Part>> = {
  project: {
    heading: ({ project }) => `A project as one model (${project.description})`,
    columns: ["Ours", "Reference"],
    jobs: modelJobs(ours, ({ project }) => project),
  },
  large: {
    heading: ({ large }) => `A large file (${large.description})`,
    columns: ["Ours", "Reference"],
    jobs: modelJobs(ours, ({ large }) => large),
  },
  lists: {
    heading: () => "A loop over one long list",
    columns: [`${grouped(LIST_LENGTHS[0])} elements`, `${grouped(LIST_LENGTHS[1])} elements`],
    jobs: {
      get: listJob("get", "`getNamedSubElement`"),
      "get-or-create": listJob("get-or-create", "`getOrCreateNamedSubElement`"),
      rename: listJob("rename", "Rename"),
      move: listJob("move", "Move"),
      remove: listJob("remove", "Remove"),
      insert: listJob("insert", "Insert at the front"),
      position: listJob("position", "`position`"),
    },
  },
  files: {
    heading: () => "Small files that share their packages",
    columns: [`${grouped(FILE_COUNTS[0])} files`, `${grouped(FILE_COUNTS[1])} files`],
    jobs: {
      load: filesJob("load", "Load"),
      serialize: filesJob("serialize", "Serialize all files"),
      preserve: filesJob("preserve", 'The same with `"preserve"`, after an edit'),
    },
  },
  relative: {
    heading: () => `A project with ${grouped(RELATIVE_REFERENCES)} more references`,
    columns: ["Relative", "Absolute"],
    jobs: { load: relativeJob("load", "Load"), remove: relativeJob("remove", "Remove 200 unrelated containers") },
  },
  python: {
    heading: ({ project }) => `A Python script under \`arxml python\` (${project.description})`,
    columns: ["Ours", "Reference"],
    jobs: {
      script: ({ project }) => {
        const runs = [python("script", project), reference("script", project)] as const;
        return [
          { title: "Whole script", figure: "script", runs },
          { title: "Its walk", figure: "walk", runs },
          { title: "Whole process, with start-up", figure: "process", runs },
        ];
      },
    },
  },
  features: {
    heading: () => "Features",
    columns: ["Ours", "Against"],
    jobs: {
      build: () => [
        {
          title: "Build 10,000 signals, against the reference",
          figure: "build",
          runs: [ours("build"), reference("build")],
        },
      ],
      dbc: ({ canBus }) =>
        (["cantools", "canmatrix"] as const).map((peer) => ({
          title: `30 MB to DBC, against ${peer}`,
          figure: "process",
          runs: [toDbc("arxml", canBus), toDbc(peer, canBus)],
        })),
      diff: ({ generated, revised }) => [
        {
          title: "`arxml diff` of two projects, against loading one",
          figure: "process",
          runs: [diff(generated, revised), ours("load", generated)],
          isUnequal: true,
        },
      ],
    },
  },
};
