import { type ArxmlFile, AutosarDataError, AutosarModel, init } from "autosar-data-ts";
import { inputFormatOf, type LoadOptions } from "autosar-data-ts/convert";
import { applyEdit } from "../../explore/edits.js";
import { type Content, contentAt } from "./intake.js";
import { loadProjectContent } from "./projects.js";
import { type Message, type Recipe, type ReportProgress, withPlace } from "./protocol.js";

export interface Loaded {
  readonly model: AutosarModel;
  /** The files that were read from another format than ARXML. */
  readonly converted: ReadonlySet<ArxmlFile>;
  /** What the readers of those formats had to say. */
  readonly messages: readonly Message[];
  /** The contents that are in the model, and why the others are not. */
  readonly accepted: readonly Content[];
  readonly refusals: readonly Message[];
}

let started: Promise<void> | undefined;

export function startEngine(): Promise<void> {
  started ??= init(new URL("engine.wasm", location.href));
  return started;
}

const stemOf = (name: string): string => name.replace(/^.*\/|\.[^./]*$/g, "");

/** Loads all that can be loaded into one model. */
export async function load(
  contents: readonly Content[],
  report?: ReportProgress,
  { release, dbcEncoding }: LoadOptions = {},
): Promise<Loaded> {
  await startEngine();
  const model = new AutosarModel();
  const converted = new Set<ArxmlFile>();
  const [messages, refusals, accepted]: [Message[][], Message[], Content[]] = [[], [], []];
  const isAlone = contents.length === 1;
  for (const [index, content] of contents.entries()) {
    const { name, bytes, parts } = content;
    report?.({ label: `Loading ${name}`, fraction: isAlone ? undefined : index / contents.length });
    try {
      if (content.refusal) throw content.refusal;
      const format = inputFormatOf(name, bytes);
      const filesBefore = format.name === "arxml" && !parts ? undefined : model.files.length;
      const options = { release, dbcEncoding, busName: isAlone ? undefined : stemOf(name) };
      messages.push(
        await (parts ? loadProjectContent(model, content, options) : format.load(model, bytes, name, options)),
      );
      if (filesBefore !== undefined) for (const file of model.files.slice(filesBefore)) converted.add(file);
      accepted.push(content);
    } catch (error) {
      if (!(error instanceof AutosarDataError) || error.code === "EngineTrap") throw error;
      refusals.push({ severity: "error", message: error.reason, file: error.file ?? name, line: error.line });
    }
  }
  return { model, converted, messages: messages.flat(), accepted, refusals };
}

/** Loads all the contents, or throws. */
export async function loadAll(...args: Parameters<typeof load>): Promise<Loaded> {
  const loaded = await load(...args);
  if (loaded.refusals.length === 0) return loaded;
  loaded.model.dispose();
  throw new Error(loaded.refusals.map(withPlace).join("\n"));
}

/** Builds the same model, to the byte, in any worker and at any time. */
export async function rebuild({ sources, edits }: Recipe, options?: LoadOptions): Promise<Loaded> {
  const contents = await Promise.all(sources.map(contentAt));
  const loaded = await loadAll(contents, undefined, options);
  for (const edit of edits) applyEdit(loaded.model, edit);
  return loaded;
}
