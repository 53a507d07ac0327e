// Slices as values.
import { ValueError } from "./errors.js";
import { bounds } from "./items.js";
import { repr } from "./printing.js";
import { eq, tuple } from "./values.js";

/** What `slice(…)` gives. `at`, `setItem` and `deleteItem` take it as a key. */
export class Slice {
  readonly start: number | undefined;
  readonly stop: number | undefined;
  readonly step: number | undefined;

  constructor(...limits: (number | undefined)[]) {
    [this.start, this.stop, this.step] = limits.length === 1 ? [undefined, ...limits] : limits;
  }

  /** The arguments of `range` for the places that it takes from a sequence of this length. */
  indices(length: number): readonly [number, number, number] {
    if (this.step === 0) throw new ValueError("slice step cannot be zero");
    return tuple(...bounds(length, this.start, this.stop, this.step), this.step ?? 1);
  }

  equals(other: unknown): boolean {
    return other instanceof Slice && eq([this.start, this.stop, this.step], [other.start, other.stop, other.step]);
  }

  __repr__(): string {
    return `slice${repr(tuple(this.start, this.stop, this.step))}`;
  }
}
