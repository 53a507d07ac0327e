import { parse } from "node:path";
import { AutosarDataError, AutosarModel, type Problem } from "autosar-data-ts";
import { type Finding, fullMessage } from "../check/finding.js";
import { ARXML_INPUT, byExtension, INPUT_FORMATS, inputFormatOf, type LoadOptions } from "../convert/formats.js";
import { isProjectFile, isProjectPart } from "../project/detect.js";
import { obtain } from "../support/obtain.js";
import { startEngine } from "./engine.js";
import { Failure, messagesOf } from "./failure.js";
import { type Input, STANDARD_STREAM } from "./inputs.js";
import { readFromDisk, readStandardInput, STANDARD_INPUT_NAME } from "./read.js";
import { counted, type Message, note, showProgress } from "./terminal.js";

/** Work on this many bytes takes long enough to say so first. */
const LARGE_FILE = 2_000_000;

/** An input's name in the model and in messages. */
export function nameOf(input: Input): string {
  return input.path === STANDARD_STREAM ? STANDARD_INPUT_NAME : (input.source?.nameOf(input.path) ?? input.path);
}

/** What the readers of other formats said while they filled a model. */
const readersMessages = new WeakMap<AutosarModel, Message[][]>();

export async function bytesOf({ path, source }: Input): Promise<Uint8Array> {
  if (source !== undefined) return source.read(path);
  if (path === STANDARD_STREAM) {
    if (process.stdin.isTTY) note("Reading standard input");
    return readStandardInput();
  }
  return readFromDisk(path);
}

async function load(model: AutosarModel, input: Input, options: LoadOptions): Promise<Message[]> {
  const name = nameOf(input);
  if (input.source === undefined && byExtension(INPUT_FORMATS, name) === ARXML_INPUT) {
    // This reads straight into the engine's memory.
    model.loadFile(name);
    return [];
  }
  const bytes = await bytesOf(input);
  if (isProjectFile(name, bytes)) {
    (await import("./project.js")).loadProjectInput(model, input, bytes, options);
    return [];
  }
  if (isProjectPart(name, bytes)) {
    const message = "This is one part of a YAML project. Name only the project file, such as autosar.project.yaml";
    throw new AutosarDataError(message, { code: "InvalidForm", file: name });
  }
  return inputFormatOf(name, bytes).load(model, bytes, name, options);
}

/** Loads all the inputs that can be loaded into one model, and says why the others cannot. */
export async function loadUsable(
  inputs: readonly Input[],
  options: LoadOptions = {},
): Promise<[AutosarModel, AutosarDataError[]]> {
  await startEngine();
  const model = new AutosarModel();
  const refusals: AutosarDataError[] = [];
  const said: Message[][] = [];
  readersMessages.set(model, said);
  for (const [index, input] of inputs.entries()) {
    const count = inputs.length > 1 ? `${index + 1}/${inputs.length} ` : "";
    showProgress(`Reading ${count}${nameOf(input)}`, input.size > LARGE_FILE);
    try {
      // A lone file's name stays out of the model, so that two versions of it compare as equal.
      const busName = inputs.length > 1 && input.path !== STANDARD_STREAM ? parse(input.path).name : undefined;
      said.push(await load(model, input, { ...options, busName }));
    } catch (error) {
      // An error that names no file is not the fault of this one, and would come again with the next.
      if (!(error instanceof AutosarDataError) || error.file === undefined) throw error;
      refusals.push(error);
    }
  }
  return [model, refusals];
}

function toMessage(finding: Finding): Message {
  return { ...finding, message: fullMessage(finding) };
}

async function loadUnless(
  inputs: readonly Input[],
  options: LoadOptions,
  isStopped: (model: AutosarModel) => boolean,
): Promise<AutosarModel> {
  const [model, refusals] = await loadUsable(inputs, options);
  const hasProject = model.files.some(({ sourceMap }) => sourceMap !== undefined);
  const errors = hasProject && isStopped(model) ? (await import("../project/index.js")).exportObstacles(model) : [];
  if (refusals.length + errors.length === 0) return model;
  model.dispose();
  throw new Failure([...refusals.flatMap(messagesOf), ...errors.map(toMessage)]);
}

/**
 * Loads the inputs into one model, or fails with a message for each that is unusable. A project may break design
 * rules, but one whose files could not be read in full would give a wrong picture.
 */
export function loadModel(inputs: readonly Input[], options: LoadOptions = {}): Promise<AutosarModel> {
  return loadUnless(inputs, options, ({ problems }) =>
    problems.some(({ severity, code }) => severity === "error" && !code.startsWith("CORE-")),
  );
}

/** Like `loadModel`, for commands whose result others build on: a project must have no error at all. */
export function loadForExport(inputs: readonly Input[], options: LoadOptions = {}): Promise<AutosarModel> {
  return loadUnless(inputs, options, () => true);
}

/** The faults that set a value aside, and hide no element. */
const SETS_VALUE_ASIDE = new Set([
  "FilesDisagree",
  "InvalidNumber",
  "UnknownEnumItem",
  "UnknownAttributeError",
  "CharacterContentForbidden",
]);

/** The fault that sets the most aside, or else the first, with a count of the others. */
function gravestOf(problems: readonly Problem[]): Message {
  const hiddenBy = ({ hiddenElements = 0 }: Problem): number => hiddenElements;
  const rank = (problem: Problem): number => 2 * hiddenBy(problem) || Number(SETS_VALUE_ASIDE.has(problem.code));
  const gravest = problems.reduce((most, problem) => (rank(problem) > rank(most) ? problem : most));
  const message = toMessage(gravest);
  if (problems.length === 1) return message;
  const hidden = problems.reduce((sum, problem) => sum + hiddenBy(problem), 0) - hiddenBy(gravest);
  const hides = hidden === 0 ? "" : `, hiding ${counted(hidden, "more element")}`;
  const more = ` ('arxml check' lists ${counted(problems.length - 1, "more fault")} in this file${hides})`;
  return { ...message, message: message.message + more };
}

/** What the readers said, and one warning for each file with faults. Listing those is the job of `arxml check`. */
export function loadWarnings(model: AutosarModel): Message[] {
  const files = new Map<string, Problem[]>();
  for (const problem of model.problems) obtain(files, problem.file, () => []).push(problem);
  return [...(readersMessages.get(model)?.flat() ?? []), ...[...files.values()].map(gravestOf)];
}
