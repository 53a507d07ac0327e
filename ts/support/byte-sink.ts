const CHUNK_LENGTH = 1 << 15;

/** Memory that is never written to costs none, while each outgrown buffer stays until it is collected. */
const GROWTH = 8;
const LARGEST_STEP = 512e6;

/** Collects text as UTF-8, since the whole may be longer than a string can be. */
export class ByteSink {
  readonly #encoder = new TextEncoder();
  #bytes = new Uint8Array();
  #length = 0;
  #pending = "";

  /** The count of bytes, without the last few thousand. */
  get length(): number {
    return this.#length;
  }

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length > CHUNK_LENGTH) this.#flush();
  }

  #flush(): void {
    // A UTF-16 unit takes up to three bytes.
    const needed = this.#length + 3 * this.#pending.length;
    if (needed > this.#bytes.length) {
      const larger = new Uint8Array(Math.min(needed * GROWTH, needed + LARGEST_STEP));
      larger.set(this.#bytes.subarray(0, this.#length));
      this.#bytes = larger;
    }
    this.#length += this.#encoder.encodeInto(this.#pending, this.#bytes.subarray(this.#length)).written;
    this.#pending = "";
  }

  /** A view of a buffer that may be several times as large. Whoever keeps or passes on the bytes copies them. */
  finish(): Uint8Array {
    this.#flush();
    return this.#bytes.subarray(0, this.#length);
  }
}
