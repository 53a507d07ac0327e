// Makes Python's `Element` objects in bulk. Python code would take most of a walk's time to do so.
import type { CApi } from "./c-api.js";
import type { Native } from "./native.js";

/** The addresses of an element's class, of one instance, and of what that has in its slots. */
export type Sample = [type: number, instance: number, hold: number, number: number, name: number];

export class ElementMaker {
  readonly #native: Native;
  readonly #c: CApi;
  readonly #type: number;
  readonly #holdSlot: number;
  readonly #numberSlot: number;
  readonly #nameSlot: number;

  /** The sample shows where the slots are, so that nothing here depends on how Python lays them out. */
  constructor(native: Native, [type, instance, hold, number, name]: Sample) {
    this.#native = native;
    this.#c = native.c;
    this.#type = type;
    const words = native.words.subarray(instance >>> 2);
    this.#holdSlot = words.indexOf(hold);
    this.#numberSlot = words.indexOf(number);
    this.#nameSlot = words.indexOf(name);
  }

  /** Appends an element to a list, or with a depth the pair of both. All but the two numbers are addresses. */
  append(list: number, hold: number, number: number, name: number, depth?: number): void {
    const c = this.#c;
    const native = this.#native;
    const boxedNumber = native.checked(c.PyLong_FromLong(number));
    let item = native.checked(c.PyType_GenericAlloc(this.#type, 0));
    c.Py_IncRef(hold);
    c.Py_IncRef(name);
    const { words } = native;
    words[(item >>> 2) + this.#holdSlot] = hold;
    words[(item >>> 2) + this.#numberSlot] = boxedNumber;
    words[(item >>> 2) + this.#nameSlot] = name;
    if (depth !== undefined) {
      const pair = native.checked(c.PyTuple_New(2));
      c.PyTuple_SetItem(pair, 0, c.PyLong_FromLong(depth));
      c.PyTuple_SetItem(pair, 1, item);
      item = pair;
    }
    c.PyList_Append(list, item);
    c.Py_DecRef(item);
  }
}
