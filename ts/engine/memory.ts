import { platform } from "./platform.js";

/** Views of the module's memory. Growth detaches them, so `refresh` follows each call. */
export class Memory {
  readonly #memory: WebAssembly.Memory;
  bytes = new Uint8Array();
  words = new Uint32Array();
  text: (start: number, end: number) => string = () => "";

  constructor(memory: WebAssembly.Memory) {
    this.#memory = memory;
    this.refresh();
  }

  /** A string that has been a property key compares with a literal, and serves as a key, by its address. */
  internedText(start: number, end: number): string {
    return Object.keys({ [this.text(start, end)]: true })[0] as string;
  }

  refresh(): void {
    if (this.words.length !== 0) return;
    const { buffer } = this.#memory;
    this.bytes = new Uint8Array(buffer);
    this.words = new Uint32Array(buffer);
    this.text = platform.textReader(buffer);
  }
}
