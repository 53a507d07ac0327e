// Hands Python the steps of a walk in batches of numbers. `_bridge/iterators.py` is the other half.
import { type Home, Walk } from "./internals.js";
import type { Native } from "./native.js";
import type { Tenancy } from "./tenancy.js";
import type { Values } from "./values.js";

const WORDS_PER_STEP = 3;

export class Walks {
  readonly #native: Native;
  readonly #values: Values;
  readonly #dropBatches: () => void;
  /** Python's index of each element name, by the engine's. */
  readonly #nameIds = new Int16Array(1 << 16).fill(-1);
  /** Set while Python may hold steps that an edit would overtake. */
  #watched: Home["instance"] | undefined;
  #edits = 0;

  constructor(native: Native, values: Values) {
    this.#native = native;
    this.#values = values;
    this.#dropBatches = native.import("autosar_data._bridge.iterators", "drop_batches");
  }

  /** Must be called whenever control passes to Python. */
  noticeEdits(): void {
    if (this.#watched === undefined || this.#watched.edits === this.#edits) return;
    this.#dropBatches();
    this.#watched = undefined;
  }

  /**
   * Passes the `used` steps of the last batch, and writes the next at `address`: a column each of depths, numbers and
   * names, `room` words long. Returns how many. With none, Python has to take the next step on its own.
   */
  fetch(walk: unknown, tenancy: Tenancy, used: number, address: number, room: number): number {
    if (!(walk instanceof Walk)) return 0;
    walk.skip(used, (number) => tenancy.element(number));
    const [home, steps] = walk.peek();
    if (home !== tenancy.home) return 0;
    this.noticeEdits();
    this.#watched = home.instance;
    this.#edits = home.instance.edits;

    const length = Math.min(steps.length / WORDS_PER_STEP, room);
    const hasArrivals = tenancy.arrived.size > 0;
    let { words } = this.#native;
    for (let step = 0, at = address >>> 2; step < length; step++, at++) {
      const number = steps[step * WORDS_PER_STEP] as number;
      if (hasArrivals && tenancy.arrived.has(number)) return step;
      const nameAndDepth = steps[step * WORDS_PER_STEP + 1] as number;
      const nameIndex = nameAndDepth & 0xffff;
      if (this.#nameIds[nameIndex] === -1) {
        this.#nameIds[nameIndex] = this.#values.nameId(home.instance.elementName(nameIndex, home.number, number));
        words = this.#native.words;
      }
      tenancy.setNameIndex(number, nameIndex);
      words[at] = nameAndDepth >>> 16;
      words[at + room] = number;
      words[at + 2 * room] = this.#nameIds[nameIndex] as number;
    }
    return length;
  }
}
