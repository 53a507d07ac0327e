import type { AutosarModel, Element } from "autosar-data-ts";
import { type Home, type MoveWatcher, Resident } from "./internals.js";
import { Table } from "./table.js";

const { homeOf, numberOf } = Resident;

/** What a Python object holds: the model itself, its root element, or anything in it. */
export type HoldKind = "model" | "root" | "content";

/** An element or file, by a model and its number there. */
export interface Place {
  readonly tenancy: Tenancy;
  readonly number: number;
}

/**
 * Python's use of one model. Python knows an element by the place where it first met it, so that `==` and `hash`
 * survive a move to another model.
 */
export class Tenancy {
  id = 0;
  /** Made by Python, and never seen by TypeScript. Only such a model is dropped and disposed. */
  isOwned = false;
  readonly holds: Record<HoldKind, number> = { model: 0, root: 0, content: 0 };
  /** Where the elements that Python met here are now. */
  readonly departed = new Map<number, Place>();
  /** Where Python met the elements that have moved here. */
  readonly arrived = new Map<number, Place>();
  /** What it takes to make the object for an element that a walk gave by number. */
  #kindIndexes = new Uint16Array();

  constructor(
    readonly home: Home,
    readonly watcher: MoveWatcher,
  ) {}

  get model(): AutosarModel {
    return this.home.model as AutosarModel;
  }

  get isHeld(): boolean {
    return this.holds.content > 0 || this.holds.model > 0 || this.holds.root > 0;
  }

  /** Whether the reference would have freed the model by now. */
  get isDropped(): boolean {
    return this.isOwned && this.holds.model === 0;
  }

  kindIndex(number: number): number {
    return this.#kindIndexes[number] ?? 0;
  }

  setKindIndex(number: number, kindIndex: number): void {
    if (number >= this.#kindIndexes.length) {
      const larger = new Uint16Array(2 * number + 64);
      larger.set(this.#kindIndexes);
      this.#kindIndexes = larger;
    }
    this.#kindIndexes[number] = kindIndex;
  }

  /** The element that Python met here under this number. */
  element(number: number): Element {
    const place = this.departed.size > 0 ? this.departed.get(number) : undefined;
    return place ? place.tenancy.#resident(place.number) : this.#resident(number);
  }

  #resident(number: number): Element {
    return this.home.usable().element(number, this.kindIndex(number)) as Element;
  }
}

/** The models that one interpreter uses. */
export class Tenancies {
  readonly #byId = new Table<Tenancy>();
  readonly #byHome = new Map<Home, Tenancy>();

  byId(id: number): Tenancy {
    return this.#byId.get(id);
  }

  /** Of the model that an element or file is in now. */
  around(resident: Resident): Tenancy {
    return this.#of(homeOf(resident));
  }

  /** The place by which Python knows an element. */
  placeOf(element: Element): Place {
    const tenancy = this.around(element);
    const number = numberOf(element);
    return tenancy.arrived.get(number) ?? { tenancy, number };
  }

  release(id: number, kind: HoldKind): void {
    const tenancy = this.byId(id);
    tenancy.holds[kind]--;
    if (tenancy.isHeld) return;
    const affected = new Set([tenancy]);
    for (const place of tenancy.departed.values()) {
      place.tenancy.arrived.delete(place.number);
      affected.add(place.tenancy);
    }
    tenancy.departed.clear();
    for (const each of affected) this.#endIfUnused(each);
  }

  #of(home: Home): Tenancy {
    const known = this.#byHome.get(home);
    if (known) return known;
    const tenancy: Tenancy = new Tenancy(home, (to, renumbered) => this.#follow(tenancy, this.#of(to), renumbered));
    tenancy.id = this.#byId.add(tenancy);
    this.#byHome.set(home, tenancy);
    home.moveWatchers.add(tenancy.watcher);
    return tenancy;
  }

  #follow(from: Tenancy, to: Tenancy, renumbered: Parameters<MoveWatcher>[1]): void {
    for (const [old, number] of renumbered) {
      const origin = from.arrived.get(old) ?? { tenancy: from, number: old };
      from.arrived.delete(old);
      if (!origin.tenancy.isHeld) continue;
      origin.tenancy.departed.set(origin.number, { tenancy: to, number });
      to.arrived.set(number, origin);
      to.setKindIndex(number, from.kindIndex(old));
    }
    for (const each of new Set([from, to])) this.#endIfUnused(each);
  }

  #endIfUnused(tenancy: Tenancy): void {
    if (tenancy.isHeld || tenancy.arrived.size > 0) return;
    this.#byId.remove(tenancy.id);
    this.#byHome.delete(tenancy.home);
    tenancy.home.moveWatchers.delete(tenancy.watcher);
    if (tenancy.isOwned) tenancy.model.dispose();
  }
}
