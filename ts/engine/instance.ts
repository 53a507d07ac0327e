import type * as Generated from "../generated/exports.js";
import type { Call } from "./calls.js";
import { AutosarDataError } from "./errors.js";
import type { Home } from "./home.js";
import { Memory } from "./memory.js";
import type { Resident } from "./resident.js";
import { type Argument, ReplyReader, RequestWriter } from "./wire.js";

type Exports = typeof Generated;

/** A reply that points to more than this is freed at once, not by the next call. */
const LARGE_REPLY = 1 << 20;

/** The bit in the index of a kind. The other bits are the index of the elements' name. */
export const MAY_HOLD_TEXT = 1;

/** One running copy of the module. A trap ends it, with every model in it. */
export class Instance {
  readonly #exports: Exports;
  readonly #request: RequestWriter;
  readonly #reply: ReplyReader;
  readonly #elementNames: (string | undefined)[] = [undefined];
  /** For each index of a kind, a small number once it has been met, so that tables by name stay short. */
  readonly nameSlots = new Uint16Array(1 << 16);
  readonly #nameIndexes = new Map<string, number>();
  readonly memory: Memory;
  /** Counts edits, so that a walk knows when what it fetched ahead may be out of date. */
  edits = 0;
  /** What went wrong, once the module has trapped. */
  trap: string | undefined;

  constructor(module: WebAssembly.Module) {
    // All calls pass plain numbers, so wasm-bindgen's JavaScript, which could not start a second copy, is not needed.
    const imports: WebAssembly.Imports = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      imports[from] = { ...imports[from], [name]: () => unexpectedImport(name) };
    }
    this.#exports = new WebAssembly.Instance(module, imports).exports as unknown as Exports;
    this.#exports.start();
    this.memory = new Memory(this.#exports.memory);
    this.#request = new RequestWriter(this.memory, (words) => this.#enter(this.#exports.reserve_request, words, 0));
    this.#reply = new ReplyReader(this.memory);
  }

  /** Takes any arguments, so it is only for `ask`, `edit` and `call`, whose types have checked them. */
  send(name: Call, home: Home, receiver: number, args: readonly Argument[]): unknown {
    if (args.length > 0) this.#request.write(args);
    const value = this.#reply.read(this.#enter(this.#exports[name], home.number, receiver), home);
    if (this.#reply.heldBytes > LARGE_REPLY) this.#enter(this.#exports.release_reply, 0, 0);
    return value;
  }

  /** The name of the kind with this index, which the given element has. */
  elementName(index: number, model: number, element: number): string {
    return this.#elementNames[this.nameSlots[index] as number] ?? this.#learnElementName(index, model, element);
  }

  subElement(home: Home, parent: number, name: string): Resident | undefined {
    let index = this.#nameIndexes.get(name);
    if (index === undefined) {
      index = home.ask<number>("element_name_index", name);
      this.#nameIndexes.set(name, index);
    }
    const found = this.#enter(this.#exports.sub_element_named, home.number, parent, index);
    return found === 0 ? undefined : home.element(found - 1, 2 * index + MAY_HOLD_TEXT);
  }

  /** Where in `memory.words` the next sub-elements are, as `sub_elements` in `direct_calls.rs` describes them. */
  subElements(home: Home, parent: number, start: number, last: number, limit: number): number {
    let address: number;
    try {
      address = this.#exports.sub_elements(home.number, parent, start, last, limit);
    } catch (cause) {
      throw this.#stop(cause);
    }
    this.memory.refresh();
    return address >>> 2;
  }

  characterData(home: Home, element: number): unknown {
    return this.#reply.read(this.#enter(this.#exports.character_data, home.number, element), home);
  }

  #learnElementName(index: number, model: number, element: number): string {
    const start = this.#enter(this.#exports.element_name_address, model, element);
    const name = this.memory.internedText(
      start,
      start + this.#enter(this.#exports.element_name_length, model, element),
    );
    this.nameSlots[index] = this.#elementNames.push(name) - 1;
    return name;
  }

  #enter(
    target: (first: number, second: number, third: number) => number,
    first: number,
    second: number,
    third = 0,
  ): number {
    let result: number;
    try {
      result = target(first, second, third);
    } catch (cause) {
      throw this.#stop(cause);
    }
    this.memory.refresh();
    return result >>> 0;
  }

  /** Whatever is thrown through the module, a full stack too, leaves its locks held and its data half changed. */
  #stop(cause: unknown): AutosarDataError {
    this.trap = "it ran out of stack";
    this.memory.refresh();
    const start = this.#exports.panic_text_address() >>> 0;
    const panic = this.memory.text(start, start + this.#exports.panic_text_length());
    // Without a panic, "unreachable" is how Rust gives up on an allocation.
    this.trap = panic.replaceAll("\n", " ") || String(cause).replace(/.*unreachable.*/i, "it ran out of memory");
    return this.trapError(cause);
  }

  trapError(cause?: unknown): AutosarDataError {
    const message = `The ARXML engine has stopped: ${this.trap}. The models that were open are lost; new ones will work`;
    return new AutosarDataError(message, { code: "EngineTrap", cause });
  }
}

function unexpectedImport(name: string): never {
  throw new Error(`it called ${name}`);
}
