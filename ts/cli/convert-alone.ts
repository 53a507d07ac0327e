// One input of `arxml convert --each`, on whichever thread takes it.
import { AutosarVersion } from "autosar-data-ts";
import type { ConvertOptions } from "../convert/formats.js";
import { type StagedFile, stageFiles } from "../node/file-system.js";
import { convertInputs } from "./conversion.js";
import { messagesOf } from "./failure.js";
import { chooseFormat, outputsAt } from "./formats.js";
import type { Input } from "./inputs.js";
import { asWriteFailure } from "./outputs.js";
import type { Message } from "./terminal.js";

export interface ConversionTask {
  readonly input: Input;
  readonly output: string;
  readonly format: string;
  readonly options: Omit<ConvertOptions, "release">;
  /** The name of a member of `AutosarVersion`. */
  readonly release: string | undefined;
}

/** With no files, the messages say why. */
export interface Converted {
  readonly files: readonly StagedFile[];
  readonly messages: readonly Message[];
}

/** Writes the files under temporary names at once, so that the threads share the writing and no result stays in memory. */
export async function convertAlone({ input, output, format, options, release }: ConversionTask): Promise<Converted> {
  try {
    const version = release === undefined ? undefined : (Reflect.get(AutosarVersion, release) as AutosarVersion);
    const settings = { ...options, release: version, each: true } as const;
    const { files, messages } = await convertInputs([input], chooseFormat(format), settings);
    return { files: stageFiles(outputsAt(output, files)), messages };
  } catch (error) {
    return { files: [], messages: messagesOf(asWriteFailure(error)) };
  }
}
