import { bool, str, typeName } from "../index.js";

/** An error as Python reports it, with the frames of JavaScript. */
export class Traceback {
  /** For a function that an `except` calls. A port sets it if it has such a function. */
  static lastCaught: unknown;
  readonly #text: string;

  /** `wanted` is the `exc_info` of `logging`: another error, or whether to report at all. */
  constructor(caught: unknown, wanted: unknown = true) {
    const error = wanted instanceof Error ? wanted : caught;
    const frames = (error instanceof Error && error.stack?.match(/^ +at .*\n?/gm)) || [];
    const lines = frames.toReversed().map((frame) => `  ${frame.trim()}\n`);
    const heading = error === undefined ? "" : "Traceback (most recent call last):\n";
    this.#text = bool(wanted)
      ? `${heading}${lines.join("")}${typeName(error)}${str(error) && `: ${str(error)}`}\n`
      : "";
  }

  toString(): string {
    return this.#text;
  }
}
