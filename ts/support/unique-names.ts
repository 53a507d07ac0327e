import { cutTo } from "./cut.js";

/** Gives out names that differ from each other and are not too long. */
export class UniqueNames {
  readonly #maxLength: number;
  readonly #ignoresCase: boolean;
  /** For each name that is taken, the last number that was tried behind it. */
  readonly #taken = new Map<string, number>();

  constructor({ maxLength = Number.POSITIVE_INFINITY, ignoresCase = false } = {}) {
    this.#maxLength = maxLength;
    this.#ignoresCase = ignoresCase;
  }

  #key(name: string): string {
    return this.#ignoresCase ? name.toLowerCase() : name;
  }

  has(name: string): boolean {
    return this.#taken.has(this.#key(name));
  }

  /** The wanted name, cut to length, or else that name with `_2`, `_3` and so on. */
  take(wanted: string): string {
    const cut = cutTo(wanted, this.#maxLength);
    let name = cut;
    let number = this.#taken.get(this.#key(cut)) ?? 1;
    while (this.has(name)) {
      const suffix = `_${++number}`;
      // Old releases allow no two underscores in a row.
      name = cutTo(cut, this.#maxLength - suffix.length).replace(/(?<=.)_$/, "") + suffix;
    }
    this.#taken.set(this.#key(name), 1).set(this.#key(cut), number);
    return name;
  }
}
