import { camelCase } from "../../support/camel-case.js";

/** Keywords, and the globals that translated code relies on. */
const RESERVED = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield undefined NaN Infinity Array
  Boolean Map Math Number Object Set String Symbol TypeError Uint8Array Iterable IterableIterator require exports`.split(
  /\s+/,
);

const SPECIAL_MEMBERS = new Map([
  ["__str__", "toString"],
  ["__eq__", "equals"],
  ["constructor", "constructor_"],
]);

export const memberName = (python: string): string => SPECIAL_MEMBERS.get(python) ?? camelCase(python);

/** The names of one output file. Two Python names never share one, so what shadows what stays as it was. */
export class Names {
  readonly #given = new Map<string, string>();
  readonly #taken = new Set(RESERVED);

  of(python: string): string {
    let name = this.#given.get(python);
    if (name === undefined) {
      name = camelCase(python);
      while (this.#taken.has(name)) name += "_";
      this.#given.set(python, name);
      this.#taken.add(name);
    }
    return name;
  }

  isReserved(name: string): boolean {
    return RESERVED.includes(name);
  }

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  /** A name that is neither the script's nor among `others`. */
  unused(wanted: string, others: ReadonlySet<string> = new Set()): string {
    let name = wanted;
    for (let count = 2; this.#taken.has(name) || others.has(name); count++) name = `${wanted}${count}`;
    return name;
  }
}
