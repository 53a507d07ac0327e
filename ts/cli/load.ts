import { buffer } from "node:stream/consumers";
import { AutosarDataError, AutosarModel } from "autosar-data-ts";
import { Failure, messagesOf } from "./failure.js";
import { type Input, STANDARD_STREAM } from "./inputs.js";
import { counted, type Message, note, showProgress } from "./terminal.js";

/** Work on this many bytes takes long enough to say so first. */
const LARGE_FILE = 2_000_000;

/** An input's name in the model and in messages. */
export function nameOf(input: Input): string {
  return input.path === STANDARD_STREAM ? "<stdin>" : input.path;
}

async function load(model: AutosarModel, input: Input): Promise<void> {
  if (input.path !== STANDARD_STREAM) model.loadFile(input.path);
  else {
    if (process.stdin.isTTY) note("Reading standard input");
    model.loadBuffer(await buffer(process.stdin), nameOf(input));
  }
}

/** Loads all the inputs that can be loaded into one model, and says why the others cannot. */
export async function loadUsable(inputs: readonly Input[]): Promise<[AutosarModel, AutosarDataError[]]> {
  const model = new AutosarModel();
  const refusals: AutosarDataError[] = [];
  for (const [index, input] of inputs.entries()) {
    const count = inputs.length > 1 ? `${index + 1}/${inputs.length} ` : "";
    showProgress(`Reading ${count}${nameOf(input)}`, input.size > LARGE_FILE);
    try {
      await load(model, input);
    } catch (error) {
      // An error that names no file is not the fault of this one, and would come again with the next.
      if (!(error instanceof AutosarDataError) || error.file === undefined) throw error;
      refusals.push(error);
    }
  }
  return [model, refusals];
}

/** Loads the inputs into one model, or fails with a message for each that is unusable. */
export async function loadModel(inputs: readonly Input[]): Promise<AutosarModel> {
  const [model, refusals] = await loadUsable(inputs);
  if (refusals.length === 0) return model;
  model.dispose();
  throw new Failure(refusals.flatMap(messagesOf));
}

/** One warning for each file with faults. Listing them is the job of `arxml check`. */
export function loadWarnings(model: AutosarModel): Message[] {
  const files = new Map<string, { first: Message; count: number }>();
  for (const problem of model.problems) {
    const entry = files.get(problem.file) ?? { first: problem, count: 0 };
    entry.count += 1;
    files.set(problem.file, entry);
  }
  return [...files.values()].map(({ first, count }) => {
    const more = ` ('arxml check' lists ${counted(count - 1, "more fault")} in this file)`;
    return count === 1 ? first : { ...first, message: first.message + more };
  });
}
