// XML in which each element starts on the line that it has in the JSON or YAML file. So every line that the engine
// reports, for a fault or in `element.locations`, is that of the user's file.
import { ByteSink } from "../../support/byte-sink.js";

export class XmlOutput {
  readonly #sink = new ByteSink();
  /** From the end of the last tag on. It is held back, so that line ends can still go into that tag. */
  #tail = "";
  #line = 1;

  /** Writes what has no line end. */
  write(text: string): void {
    this.#tail += text;
  }

  writeLines(text: string): void {
    this.#tail += text;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.#line++;
  }

  endTag(closing: ">" | "/>"): void {
    this.#sink.write(this.#tail);
    this.#tail = closing;
  }

  /** Goes down to a line. Where white space would be text, the line ends go into the tag before. */
  advance(line: number, isAmongText: boolean): void {
    if (line <= this.#line) return;
    const ends = line === this.#line + 1 ? "\n" : "\n".repeat(line - this.#line);
    this.#tail = isAmongText ? ends + this.#tail : this.#tail + ends;
    this.#line = line;
  }

  finish(): Uint8Array {
    this.#sink.write(this.#tail);
    return this.#sink.finish();
  }
}
