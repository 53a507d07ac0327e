import type { Call, CallByNumber, CallOn } from "./calls.js";
import { AutosarDataError } from "./errors.js";
import { type Instance, MAY_HOLD_TEXT } from "./instance.js";
import { type Kind, Resident } from "./resident.js";
import { currentInstance } from "./start.js";
import type { Argument } from "./wire.js";

/** The public object that a home belongs to, and how to make the objects for what is in it. */
export interface Tenant {
  readonly model: object;
  element(kind: Kind, number: number): Resident;
  file(kind: Kind, number: number): Resident;
}

/** Is told of elements that have left for another model, with their numbers before and after. */
export type MoveWatcher = (to: Home, renumbered: readonly (readonly [number, number])[]) => void;

const PAGE_BITS = 10;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

const finalizer =
  typeof FinalizationRegistry === "undefined"
    ? undefined
    : new FinalizationRegistry<readonly [Instance, number]>(([instance, number]) => free(instance, number));

function free(instance: Instance, number: number): void {
  if (instance.trap === undefined) lobby().ask("model_free", number);
}

/** One model in the engine, and the one object for each of its elements and files. */
export class Home {
  /** In pages, since numbers arrive out of order and a sparse array would turn into a slow one. */
  #elements: (Resident | undefined)[][] = [];
  #files: Resident[] = [];
  readonly #kinds: (Kind | undefined)[] = [];
  #isDisposed = false;
  readonly #tenant: Tenant | undefined;
  /** For those who know elements by their numbers alone. */
  readonly moveWatchers = new Set<MoveWatcher>();

  /** Takes over a model that the engine has just made. */
  constructor(
    readonly instance: Instance,
    readonly number: number,
    tenant?: Tenant,
  ) {
    this.#tenant = tenant;
    if (tenant) finalizer?.register(this, [instance, number], this);
  }

  get model(): object | undefined {
    return this.#tenant?.model;
  }

  get isUsable(): boolean {
    return !this.#isDisposed && this.instance.trap === undefined;
  }

  /** This home. Throws if its model is gone. */
  usable(): this {
    if (this.isUsable) return this;
    if (!this.#isDisposed) throw this.instance.trapError();
    throw new AutosarDataError("The model has been disposed, and its files and elements with it", { code: "Disposed" });
  }

  call<Result>(...call: CallByNumber): Result;
  call(name: Call, receiver: number, args: readonly Argument[]): unknown {
    return this.usable().instance.send(name, this, receiver, args);
  }

  ask<Result>(...call: CallOn<"Model">): Result;
  ask(name: Call, ...args: Argument[]): unknown {
    return this.usable().instance.send(name, this, 0, args);
  }

  edit<Result = void>(...call: CallOn<"Model">): Result;
  edit(name: Call, ...args: Argument[]): unknown {
    this.instance.edits++;
    return this.usable().instance.send(name, this, 0, args);
  }

  #page(number: number): (Resident | undefined)[] {
    const pages = this.#elements;
    while (pages.length <= number >>> PAGE_BITS) pages.push(new Array(PAGE_MASK + 1));
    return pages[number >>> PAGE_BITS] as (Resident | undefined)[];
  }

  element(number: number, kindIndex: number): Resident {
    const page = this.#page(number);
    let element = page[number & PAGE_MASK];
    if (element === undefined) {
      element = (this.#tenant as Tenant).element(this.#kind(kindIndex, number), number);
      page[number & PAGE_MASK] = element;
    }
    return element;
  }

  /** The objects for the steps of a walk, three words each. */
  elementsOf(steps: Uint32Array): Resident[] {
    const elements = new Array<Resident>(steps.length / 3);
    for (let step = 0; step < elements.length; step++) {
      elements[step] = this.element(steps[3 * step] as number, (steps[3 * step + 1] as number) & 0xffff);
    }
    return elements;
  }

  #kind(kindIndex: number, element: number): Kind {
    return this.#kinds[this.instance.nameSlots[kindIndex] as number] ?? this.#newKind(kindIndex, element);
  }

  #newKind(kindIndex: number, element: number): Kind {
    const kind = {
      home: this,
      name: this.instance.elementName(kindIndex, this.number, element),
      mayHoldText: (kindIndex & MAY_HOLD_TEXT) !== 0,
    };
    this.#kinds[this.instance.nameSlots[kindIndex] as number] = kind;
    return kind;
  }

  file(number: number): Resident {
    this.#files[number] ??= (this.#tenant as Tenant).file({ home: this, name: "", mayHoldText: false }, number);
    return this.#files[number];
  }

  /** Takes in the objects of elements that have moved here, given their numbers there and here. */
  adopt(from: Home, renumbered: readonly (readonly [number, number])[]): void {
    for (const [old, number] of renumbered) {
      const element = from.#page(old)[old & PAGE_MASK];
      from.#page(old)[old & PAGE_MASK] = undefined;
      this.#page(number)[number & PAGE_MASK] = element;
      if (element) Resident.rehouse(element, this, number);
    }
    for (const watcher of from.moveWatchers) watcher(this, renumbered);
  }

  dispose(): void {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    this.#elements = [];
    this.#files = [];
    this.instance.edits++;
    finalizer?.unregister(this);
    free(this.instance, this.number);
  }
}

let currentLobby: Home | undefined;

/** The engine's empty model, for calls that need none. */
export function lobby(): Home {
  const instance = currentInstance();
  if (currentLobby?.instance !== instance) currentLobby = new Home(instance, 0);
  return currentLobby;
}
