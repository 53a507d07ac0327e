import { isDeepStrictEqual } from "node:util";
import { AutosarModel, AutosarVersion, checkBuffer, checkFile, type Element } from "autosar-data-ts";
import { expect } from "vitest";
import { call, describeStep, get, type Outcome, perform, type Step } from "../support/steps.js";
import { Codec } from "./codec.js";
import { replay } from "./reference.js";

/** An outcome as JSON. */
export interface Answer {
  value?: unknown;
  error?: string;
  message?: string;
}

export type Row = [
  id: number,
  depth: number,
  name: string,
  attributes: [name: string, value: unknown][],
  content: unknown[],
  comment: string | null,
  membership: unknown,
];

export interface Snapshot {
  files: unknown[][];
  elements: Row[];
  identifiables: unknown;
  brokenReferences: number[];
}

export interface Comparison {
  readonly label: string;
  readonly ours: Answer;
  readonly theirs: Answer;
}

/** Stands for the package in steps. reference/replay.py has the same members. */
export const MODULE = {
  newModel: () => new AutosarModel(),
  versionFrom: AutosarVersion.from,
  checkFile,
  checkBuffer,
  rank: (a: AutosarVersion, b: AutosarVersion) => [a < b, a === b, a > b],
};

/** Performs steps on our package and records them, to be replayed on the reference. */
export class Script {
  readonly #codec = new Codec();
  readonly #entries: { label: string; request: object; ours: Answer }[] = [];

  perform(step: Step): Outcome {
    const target = step.target === MODULE ? null : this.#codec.encode(step.target);
    const request = { ...step, target, args: this.#codec.encode(step.args) };
    const label = describeStep(step.target === MODULE ? { ...step, target: {} } : step);
    const outcome = perform(step);
    const ours =
      "error" in outcome
        ? { error: outcome.error.name, message: outcome.error.message }
        : { value: this.#codec.encode(outcome.value) };
    this.#entries.push({ label, request, ours });
    return outcome;
  }

  /** The result of a step that must succeed. */
  value<Value>(step: Step): Value {
    const outcome = this.perform(step);
    if ("error" in outcome) throw outcome.error;
    return outcome.value as Value;
  }

  newModel(): AutosarModel {
    return this.value(call(MODULE, "newModel"));
  }

  /** Records all that the API shows of a model, and makes each of its elements known to both sides. */
  snapshot(model: AutosarModel, { pathsInAnyOrder = false } = {}) {
    const codec = this.#codec;
    const row = ([depth, element]: readonly [number, Element]): Row => {
      const membership = perform(get(element, "fileMembership"));
      return [
        codec.number(element),
        depth,
        element.elementName,
        Array.from(element.attributes, ({ attrname, content }) => [
          attrname,
          // The reference rewrites this whenever it serializes a file. The files' texts show it on both sides.
          attrname === "xsi:schemaLocation" ? null : codec.encode(content),
        ]),
        codec.encode([...element.content]) as unknown[],
        element.comment ?? null,
        "value" in membership ? codec.encode(membership.value) : null,
      ];
    };
    const paths = [...model.identifiableElements];
    const value: Snapshot = {
      files: model.files.map((file) =>
        [file, file.filename, file.version, file.xmlStandalone].map(codec.encode, codec),
      ),
      elements: Array.from(model.elementsDfs, row),
      identifiables: codec.encode(pathsInAnyOrder ? paths.sort(([a], [b]) => (a < b ? -1 : 1)) : paths),
      // The reference lists these in the order of a hash map.
      brokenReferences: model
        .checkReferences()
        .map((element) => codec.number(element))
        .sort((a, b) => a - b),
    };
    const request = { target: codec.encode(model), action: "snapshot", args: [pathsInAnyOrder] };
    this.#entries.push({ label: "snapshot", request, ours: { value } });
  }

  /** Replays the steps on the reference, and gives both answers for each. */
  async compare(): Promise<Comparison[]> {
    const answers = await replay(this.#entries.map((entry) => entry.request));
    return this.#entries.map(({ label, ours }, index) => ({ label, ours, theirs: answers[index] as Answer }));
  }
}

/** The first place at which two JSON values differ. A diff of the whole would take minutes on a large model. */
function firstDifference(ours: unknown, theirs: unknown, place: string): string | undefined {
  if (isDeepStrictEqual(ours, theirs)) return undefined;
  if (typeof ours === "string" && typeof theirs === "string" && ours.includes("\n"))
    return firstDifference(ours.split("\n"), theirs.split("\n"), `${place} line`);
  const [a, b] = [JSON.stringify(ours) ?? "nothing", JSON.stringify(theirs) ?? "nothing"];
  const areContainers = [ours, theirs].every((value) => typeof value === "object" && value !== null);
  if (!areContainers || a.length + b.length < 600)
    return `${place} is ${a.slice(0, 400)} but in the reference ${b.slice(0, 400)}`;
  for (const key of new Set([...Object.keys(ours as object), ...Object.keys(theirs as object)])) {
    const found = firstDifference(
      Reflect.get(ours as object, key),
      Reflect.get(theirs as object, key),
      `${place}.${key}`,
    );
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Fails at the first step whose answers differ, and shows the steps that led to it. */
export function expectAgreement(comparisons: readonly Comparison[]) {
  expect(comparisons).not.toHaveLength(0);
  for (const [index, { label, ours, theirs }] of comparisons.entries()) {
    const difference = firstDifference(ours, theirs, "answer");
    if (difference === undefined) continue;
    const isCheck = (step: string) => step === "snapshot" || step.endsWith(".serializeFiles()");
    const history = comparisons.slice(0, index + 1).filter((earlier) => !isCheck(earlier.label));
    const lines = history.slice(-40).map((earlier) => `${earlier.label} ${earlier.ours.message ?? ""}`);
    const cause = isCheck(label) ? `${label} after ${history.at(-1)?.label}` : label;
    expect.fail(`${cause}: ${difference}\n${lines.join("\n")}`);
  }
}
