// The files that the operands name in a Git revision and in the working tree. One side may lack an operand.

import { dirname, join, sep } from "node:path";
import picomatch from "picomatch";
import { isDynamicPattern } from "tinyglobby";
import { inputsAmong } from "../../inputs/folder.js";
import { Failure, fileFailure } from "../failure.js";
import { type Input, inPathOrder, namesAnyFile, resolveInputs, STANDARD_STREAM } from "../inputs.js";
import { GitRevision } from "./revision.js";

function expandInRevision(revision: GitRevision, operand: string): Input[] {
  const inputs = (paths: string[], base: string): Input[] =>
    inPathOrder(paths).map((path) => ({ path, base, size: 0, source: revision }));
  const entry = revision.find(operand);
  if (entry?.read) return inputs([operand], dirname(operand));
  if (entry?.names) {
    const files = revision.list(operand).map((path) => join(operand, path));
    return inputs(
      inputsAmong((isWanted) => files.filter(isWanted)),
      operand,
    );
  }
  const pattern = operand.replaceAll(sep, "/");
  if (!isDynamicPattern(pattern)) return [];
  const { base, glob } = picomatch.scan(pattern, { unescape: true });
  const matches = picomatch(glob, { nocase: sep !== "/" });
  const folder = base === "" ? "." : `${base}/`;
  return inputs(
    revision.list(folder).flatMap((path) => (matches(path) ? join(folder, path) : [])),
    folder,
  );
}

export function resolveAgainstRevision(ref: string, operands: readonly string[]): [old: Input[], now: Input[]] {
  if (operands.includes(STANDARD_STREAM)) throw new Failure("With --git, inputs need names, so - cannot be one");
  const revision = new GitRevision(ref, operands[0] ?? ".");
  const old = new Map<string | undefined, Input>();
  const present = operands.filter(namesAnyFile);
  for (const operand of operands) {
    const inputs = expandInRevision(revision, operand);
    if (inputs.length === 0 && !present.includes(operand)) {
      throw fileFailure(operand, `This names no input, neither in the working tree nor in ${ref}`);
    }
    for (const input of inputs) {
      const identity = revision.find(input.path)?.identity;
      if (!old.has(identity)) old.set(identity, input);
    }
  }
  return [[...old.values()], resolveInputs(present)];
}
