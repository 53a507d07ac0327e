import type { ResidentOf } from "./calls.js";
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

const FIRST_ROW = 16;
const FIRST_BATCH = 64;
const LARGEST_BATCH = 4096;
const WORDS_PER_ELEMENT = 3;
const NO_ROW = [] as const;
const NO_BATCH = new Uint32Array();
const FIRST_STEP = new Uint32Array(WORDS_PER_ELEMENT);

/** The entries of a model's path index. As in a walk, an edit drops those that were fetched ahead. */
export class Identifiables<Item extends Resident> extends BaseIterator<readonly [string, Item]> {
  readonly #home: Home;
  #steps: Uint32Array = NO_BATCH;
  /** The paths of the steps in a row, and where each ends. */
  #paths = "";
  #ends: Uint32Array = NO_BATCH;
  #taken = 0;
  #position = 0;
  #edits: number;
  #hasEnded = false;

  constructor(home: Home) {
    super();
    this.#home = home;
    this.#edits = home.instance.edits;
  }

  next(): IteratorResult<readonly [string, Item], undefined> {
    const isEdited = this.#edits !== this.#home.instance.edits;
    if (!this.#hasEnded && (isEdited || this.#taken === this.#ends.length)) this.#fetch(isEdited);
    if (this.#hasEnded) return { done: true, value: undefined };
    const step = this.#taken++;
    const at = WORDS_PER_ELEMENT * step;
    const element = this.#home.usable().element(this.#steps[at] as number, this.#steps[at + 1] as number) as Item;
    this.#position = this.#steps[at + 2] as number;
    return {
      done: false,
      value: [this.#paths.slice(step === 0 ? 0 : this.#ends[step - 1], this.#ends[step]), element],
    };
  }

  #fetch(isEdited: boolean): void {
    const size = Math.min(Math.max(isEdited ? this.#taken : 2 * this.#taken, 1), LARGEST_BATCH);
    const batch = this.#home.ask<[Uint32Array, string, Uint32Array]>("model_identifiables", this.#position, size);
    [this.#steps, this.#paths, this.#ends] = batch;
    this.#taken = 0;
    this.#edits = this.#home.instance.edits;
    this.#hasEnded = this.#ends.length === 0;
  }
}

/** An element's children. As in a walk, an edit drops those that were fetched ahead. */
export class SubElements<Item extends ResidentOf<"Element">> extends BaseIterator<Item> {
  #parent: Item | undefined;
  /** Children in a row, the position of the first, and whether the parent had more content. */
  #row: readonly Item[];
  #start: number;
  #hasMore = true;
  #taken: number;
  #edits = -1;

  /** It goes on as if it had given out `last`. */
  constructor(parent: Item, last?: readonly [position: number, child: Item]) {
    super();
    this.#parent = parent;
    this.#row = last ? [last[1]] : NO_ROW;
    this.#start = last ? last[0] : 0;
    this.#taken = this.#row.length;
  }

  next(): IteratorResult<Item, undefined> {
    if (this.#parent === undefined) return { done: true, value: undefined };
    const home = Resident.homeOf(this.#parent).usable();
    const isEdited = this.#edits !== home.instance.edits;
    if (isEdited || (this.#taken === this.#row.length && this.#hasMore)) this.#fetch(home, this.#parent, isEdited);
    if (this.#taken < this.#row.length) return { done: false, value: this.#row[this.#taken++] as Item };
    this.#parent = undefined;
    return { done: true, value: undefined };
  }

  #fetch(home: Home, parent: ResidentOf<"Element">, isEdited: boolean): void {
    const last = this.#taken === 0 ? undefined : this.#row[this.#taken - 1];
    const limit = last === undefined ? FIRST_ROW : Math.min(isEdited ? this.#taken : 2 * this.#taken, LARGEST_BATCH);
    // An element that has left for another model cannot be here any more.
    const previous = last && Resident.homeOf(last) === home ? Resident.numberOf(last) + 1 : 0;
    const start = this.#start + Math.max(this.#taken - 1, 0);
    const { instance } = home;
    const at = instance.subElements(home, Resident.numberOf(parent), start, previous, limit);
    const { words } = instance.memory;
    this.#start = words[at] as number;
    this.#hasMore = words[at + 1] === 1;
    const row = new Array<Item>(words[at + 2] as number);
    // Learning the name of a new kind allocates nothing in the engine, so the words stay.
    for (let index = 0, next = at + 3; index < row.length; index++, next += 2) {
      row[index] = home.element(words[next] as number, words[next + 1] as number) as Item;
    }
    this.#row = row;
    this.#taken = 0;
    this.#edits = home.instance.edits;
  }
}

/**
 * A depth-first walk. It fetches elements in batches, and drops the rest of a batch at any edit, so each step is the
 * one that the engine's own iterator would take.
 */
export class Walk<Item extends ResidentOf<"Element">> extends BaseIterator<readonly [number, Item]> {
  /** The elements from the start of the walk down to the last settled step, and where each goes on. */
  readonly #path: Item[] = [];
  readonly #positions: number[] = [0];
  #depth = 0;
  #hasStarted = false;
  readonly #maxDepth: number;
  readonly #file: ResidentOf<"ArxmlFile"> | undefined;
  readonly #instance: Instance;
  #home: Home;
  #batch = NO_BATCH;
  /** The objects for the batch, once `next` has needed one. */
  #elements: readonly Item[] = [];
  /** How many steps of the batch are taken, and how many of those show in the path. */
  #taken = 0;
  #settled = 0;
  #batchSize = FIRST_BATCH;
  #edits: number;

  /** A `maxDepth` of 0 sets no limit. With a `file`, the walk leaves out what that file does not hold. */
  constructor(first: Item, maxDepth: number, file?: ResidentOf<"ArxmlFile">) {
    super();
    this.#path.push(first);
    this.#maxDepth = maxDepth;
    this.#file = file;
    this.#home = Resident.homeOf(first).usable();
    this.#instance = this.#home.instance;
    this.#edits = this.#instance.edits;
  }

  next(): IteratorResult<readonly [number, Item], undefined> {
    // One result object on every path lets the optimizer do without it.
    const done = (this.#taken >= this.#elements.length || this.#edits !== this.#instance.edits) && !this.#prepare();
    const step = done ? 0 : this.#taken++;
    const value = done ? undefined : [this.#depthAt(step), this.#elements[step]];
    return { done, value } as IteratorResult<readonly [number, Item], undefined>;
  }

  #depthAt(step: number): number {
    return (this.#batch[WORDS_PER_ELEMENT * step + 1] as number) >>> 16;
  }

  /** Makes the objects for the steps ahead. Returns whether there are any. */
  #prepare(): boolean {
    if (this.#hasStarted) {
      this.#refresh();
      this.#elements = this.#home.elementsOf(this.#batch) as Item[];
    } else {
      // The first step is in the path from the start.
      [this.#hasStarted, this.#batch, this.#elements, this.#settled] = [true, FIRST_STEP, [...this.#path], 1];
    }
    return this.#taken < this.#elements.length;
  }

  #refresh(): void {
    this.#settle((step) => this.#elements[step] as Item);
    if (WORDS_PER_ELEMENT * this.#taken === this.#batch.length || this.#edits !== this.#instance.edits) this.#fetch();
  }

  /** Brings the path up to the last step taken. */
  #settle(elementOf: (step: number) => Item): void {
    if (this.#settled >= this.#taken) return;
    this.#depth = this.#depthAt(this.#taken - 1);
    this.#positions[this.#depth] = 0;
    for (let step = this.#taken - 1, depth = this.#depth; step >= this.#settled; step--) {
      if (this.#depthAt(step) !== depth) continue;
      this.#path[depth] = elementOf(step);
      this.#positions[--depth] = this.#batch[WORDS_PER_ELEMENT * step + 2] as number;
    }
    this.#settled = this.#taken;
  }

  /** @internal The steps ahead as the engine packs them, and their model. They hold until the next edit. */
  peek(): readonly [home: Home, steps: Uint32Array] {
    if (this.#hasStarted) this.#refresh();
    return [this.#home, this.#batch.subarray(WORDS_PER_ELEMENT * this.#taken)];
  }

  /** @internal Takes so many of the steps that `peek` gave. Only the elements around the last one get objects. */
  skip(count: number, elementAt: (number: number) => Item): void {
    if (count === 0) return;
    this.#taken += count;
    this.#settle((step) => elementAt(this.#batch[WORDS_PER_ELEMENT * step] as number));
  }

  #fetch(): void {
    // A script that edits at every step should not pay for batches that it never sees.
    if (this.#edits !== this.#instance.edits) this.#batchSize = Math.max(this.#taken, 1);
    else if (this.#batch !== FIRST_STEP) this.#batchSize = Math.min(2 * this.#batchSize, LARGEST_BATCH);
    this.#edits = this.#instance.edits;
    [this.#batch, this.#elements, this.#taken, this.#settled] = [NO_BATCH, [], 0, 0];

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
      if (this.#batch.length > 0) return;
      this.#depth = base - 1;
    }
  }
}
