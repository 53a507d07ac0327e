import type { Home } from "./home.js";
import type { Instance } from "./instance.js";
import { Resident } from "./resident.js";

/** Has no `return`, so a loop that breaks can be resumed, as in Python. */
abstract class BaseIterator<Item> implements IterableIterator<Item> {
  abstract next(): IteratorResult<Item, undefined>;

  [Symbol.iterator](): this {
    return this;
  }
}

// Where the host has iterator helpers such as `filter` and `toArray`, this brings them.
Object.setPrototypeOf(BaseIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())));

/** Gives what `step` returns, until that is undefined. */
export class StepIterator<Item> extends BaseIterator<Item> {
  #step: (() => Item | undefined) | undefined;

  constructor(step: () => Item | undefined) {
    super();
    this.#step = step;
  }

  next(): IteratorResult<Item, undefined> {
    const value = this.#step?.();
    if (value !== undefined) return { done: false, value };
    this.#step = undefined;
    return { done: true, value: undefined };
  }
}

const FIRST_BATCH = 64;
const LARGEST_BATCH = 4096;
const WORDS_PER_ELEMENT = 3;
const NO_BATCH = new Uint32Array();

/**
 * A depth-first walk. It fetches elements in batches, and drops the rest of a batch at any edit, so each step is the
 * one that the engine's own iterator would take.
 */
export class Walk<Item extends Resident> extends BaseIterator<readonly [number, Item]> {
  /** The elements from the start of the walk down to the last one given out, and where each goes on. */
  readonly #path: Item[] = [];
  readonly #positions: number[] = [0];
  #depth = 0;
  #first: Item | undefined;
  readonly #maxDepth: number;
  readonly #file: Resident | undefined;
  readonly #instance: Instance;
  #home: Home;
  #batch = NO_BATCH;
  #index = 0;
  #batchSize = FIRST_BATCH;
  #edits: number;

  /** A `maxDepth` of 0 sets no limit. With a `file`, the walk leaves out what that file does not hold. */
  constructor(first: Item, maxDepth: number, file?: Resident) {
    super();
    this.#first = first;
    this.#path.push(first);
    this.#maxDepth = maxDepth;
    this.#file = file;
    this.#home = Resident.homeOf(first).usable();
    this.#instance = this.#home.instance;
    this.#edits = this.#instance.edits;
  }

  next(): IteratorResult<readonly [number, Item], undefined> {
    // One result object on every path lets the optimizer do without it.
    const element = this.#advance();
    const done = element === undefined;
    return { done, value: done ? undefined : [this.#depth, element] } as IteratorResult<
      readonly [number, Item],
      undefined
    >;
  }

  #advance(): Item | undefined {
    if (this.#index === this.#batch.length || this.#edits !== this.#instance.edits) {
      const first = this.#first;
      this.#first = undefined;
      if (first !== undefined || !this.#fetch()) return first;
    }
    const batch = this.#batch;
    const index = this.#index;
    const nameAndDepth = batch[index + 1] as number;
    const depth = nameAndDepth >>> 16;
    const element = this.#home.element(batch[index] as number, nameAndDepth & 0xffff) as Item;
    this.#index = index + WORDS_PER_ELEMENT;
    this.#depth = depth;
    this.#path[depth] = element;
    this.#positions[depth - 1] = batch[index + 2] as number;
    this.#positions[depth] = 0;
    return element;
  }

  /** @internal The steps ahead as the engine packs them, and their model. They hold until the next edit. */
  peek(): readonly [home: Home, steps: Uint32Array] {
    const isStale = this.#index === this.#batch.length || this.#edits !== this.#instance.edits;
    if (isStale && this.#first === undefined) this.#fetch();
    return [this.#home, this.#batch.subarray(this.#index)];
  }

  /** @internal Takes so many of the steps that `peek` gave. Only the elements around the last one get objects. */
  skip(count: number, elementAt: (number: number) => Item): void {
    if (count === 0) return;
    const batch = this.#batch;
    const start = this.#index;
    this.#index += count * WORDS_PER_ELEMENT;
    this.#depth = (batch[this.#index - 2] as number) >>> 16;
    this.#positions[this.#depth] = 0;
    for (let at = this.#index - WORDS_PER_ELEMENT, depth = this.#depth; at >= start; at -= WORDS_PER_ELEMENT) {
      if ((batch[at + 1] as number) >>> 16 !== depth) continue;
      this.#path[depth] = elementAt(batch[at] as number);
      this.#positions[--depth] = batch[at + 2] as number;
    }
  }

  #fetch(): boolean {
    // A script that edits at every step should not pay for batches that it never sees.
    const used = this.#index / WORDS_PER_ELEMENT;
    if (this.#edits !== this.#instance.edits) this.#batchSize = Math.max(used, 1);
    else if (used > 0) this.#batchSize = Math.min(2 * this.#batchSize, LARGEST_BATCH);
    this.#edits = this.#instance.edits;
    this.#index = 0;
    this.#batch = NO_BATCH;

    while (this.#depth >= 0) {
      // The inner part of the path may have moved to another model, where the walk follows it.
      const end = this.#depth + 1;
      const homeAt = (depth: number): Home => Resident.homeOf(this.#path[depth] as Item);
      this.#home = homeAt(this.#depth);
      let base = this.#depth;
      while (base > 0 && homeAt(base - 1) === this.#home) base--;
      const [path, positions] = [this.#path.slice(base, end), this.#positions.slice(base, end)];
      const file = this.#file && Resident.homeOf(this.#file) === this.#home ? this.#file : undefined;
      this.#batch = this.#home.ask("walk", path, positions, base, this.#maxDepth, file, this.#batchSize);
      if (this.#batch.length > 0) return true;
      this.#depth = base - 1;
    }
    return false;
  }
}
