// Hands Python the steps of a walk in batches. `_bridge/iterators.py` is the other half.
import type { Element } from "autosar-data-ts";
import { ElementMaker, type Sample } from "./element-maker.js";
import { type Home, Resident, Walk } from "./internals.js";
import type { Native } from "./native.js";
import type { Tenancy } from "./tenancy.js";

const WORDS_PER_STEP = 3;
/** Few enough that the new objects do not set off Python's garbage collector. */
const LARGEST_BATCH = 512;
/** A loop over sub-elements may stop at the first, so not all of a long list are fetched. */
const FIRST_CHILDREN = 64;

/** A Python list to fill, and the hold that its elements share, by their addresses. */
export interface Batch {
  readonly tenancy: Tenancy;
  readonly hold: number;
  readonly list: number;
}

export class Walks {
  readonly #native: Native;
  readonly #dropBatches: () => void;
  #maker: ElementMaker | undefined;
  /** The address of each element name in Python, by the engine's index. */
  readonly #names = new Uint32Array(1 << 16);
  /** Set while Python may hold steps that an edit would overtake. */
  #watched: Home["instance"] | undefined;
  #edits = 0;

  constructor(native: Native) {
    this.#native = native;
    this.#dropBatches = native.import("autosar_data._bridge.iterators", "drop_batches");
  }

  /** Must be called whenever control passes to Python. */
  noticeEdits(): void {
    if (this.#watched === undefined || this.#watched.edits === this.#edits) return;
    this.#dropBatches();
    this.#watched = undefined;
  }

  /** Passes the `used` steps of the last batch, and fills the next. If that stays empty, Python takes a single step. */
  fetchSteps(walk: unknown, used: number, batch: Batch): void {
    if (!(walk instanceof Walk)) return;
    walk.skip(used, (number) => batch.tenancy.element(number));
    const [home, steps] = walk.peek();
    if (home === batch.tenancy.home) this.#fill(batch, steps, true);
  }

  /** Fills a batch with the first sub-elements, as long as each is at its index. Returns whether there may be more. */
  fetchChildren(parent: Element, batch: Batch): boolean {
    const home = Resident.homeOf(parent);
    if (home !== batch.tenancy.home) return true;
    const steps = home.ask<Uint32Array>("walk", [parent], [0], 0, 1, undefined, FIRST_CHILDREN);
    const count = steps.length / WORDS_PER_STEP;
    const hasTextBetween = count > 0 && steps[steps.length - 1] !== count;
    return hasTextBetween || (count > 0 && this.#fill(batch, steps, false) < count) || count === FIRST_CHILDREN;
  }

  /** Returns how many steps it took. It stops at an element that Python knows by its place in another model. */
  #fill({ tenancy, hold, list }: Batch, steps: Uint32Array, hasDepths: boolean): number {
    const { home, arrived } = tenancy;
    this.noticeEdits();
    this.#watched = home.instance;
    this.#edits = home.instance.edits;
    this.#maker ??= new ElementMaker(
      this.#native,
      this.#native.import("autosar_data._bridge.iterators", "sample_element")() as Sample,
    );

    const length = Math.min(steps.length / WORDS_PER_STEP, LARGEST_BATCH);
    for (let step = 0; step < length; step++) {
      const number = steps[step * WORDS_PER_STEP] as number;
      if (arrived.size > 0 && arrived.has(number)) return step;
      const nameAndDepth = steps[step * WORDS_PER_STEP + 1] as number;
      const kindIndex = nameAndDepth & 0xffff;
      this.#names[kindIndex] ||= this.#native.keep(home.instance.elementName(kindIndex, home.number, number));
      tenancy.setKindIndex(number, kindIndex);
      const depth = hasDepths ? nameAndDepth >>> 16 : undefined;
      this.#maker.append(list, hold, number, this.#names[kindIndex] as number, depth);
    }
    return length;
  }
}
