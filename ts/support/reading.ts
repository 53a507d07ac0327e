import { AutosarDataError, type AutosarModel, type Element, type ElementName } from "autosar-data-ts";
import { obtain } from "./obtain.js";
import { type Remark, remarkOn } from "./remark.js";
import { children, numberAt } from "./values.js";

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

/** One reading of a model: its warnings, and what it has worked out so far. */
export class Reading {
  readonly #warnings = new Map<string, Remark>();
  readonly #tallies = { warning: new Map<string, Set<Element>>(), note: new Map<string, Set<Element>>() };
  readonly #results = new Map<unknown, Map<Element, unknown>>();

  constructor(readonly model: AutosarModel) {}

  get warnings(): Remark[] {
    return [...this.#warnings.values(), ...this.#tallied("warning")];
  }

  get notes(): Remark[] {
    return this.#tallied("note");
  }

  #tallied(severity: "warning" | "note"): Remark[] {
    return [...this.#tallies[severity]].map(([text, [first, ...more]]) =>
      remarkOn(first as Element, more.length > 0 ? `${text} (${more.length + 1} places)` : text),
    );
  }

  /** For a habit of the file's writer: all elements with the same text share one message, at the first. */
  tally(severity: "warning" | "note", element: Element, text: string): undefined {
    obtain(this.#tallies[severity], text, () => new Set()).add(element);
  }

  warn(element: Element, text: string): undefined {
    const remark = remarkOn(element, text);
    obtain(this.#warnings, remark.message, () => remark);
  }

  /** What `read` gives for an element, worked out once. */
  once<Result>(read: (reading: Reading, element: Element) => Result, element: Element): Result {
    const results = this.#results.get(read) ?? obtain(this.#results, read, () => new Map<Element, unknown>());
    return obtain(results, element, () => read(this, element)) as Result;
  }

  /** Where a reference leads. A wrong `DEST` is tolerated, and a missing target is a warning. */
  target(reference: Element | undefined): Element | undefined {
    if (reference === undefined) return undefined;
    try {
      return reference.referenceTarget;
    } catch (error) {
      if (!(error instanceof AutosarDataError)) throw error;
      const path = reference.referencePath ?? String(reference.characterData ?? "");
      const fault = path === "" ? "is empty" : `points to ${path}, which does not exist`;
      return this.model.getElementByPath(path) ?? this.warn(reference, `${reference.elementName} ${fault}`);
    }
  }

  follow(element: Element | undefined, name: ElementName): Element | undefined {
    return this.target(element?.getSubElement(name));
  }

  /** The targets of a list of references, each of which may be wrapped in a `-CONDITIONAL`. */
  followAll(element: Element | undefined, list: ElementName): Element[] {
    return children(element, list)
      .map((item) => this.target(item.elementName.endsWith("-REF") ? item : children(item)[0]))
      .filter((target) => target !== undefined);
  }

  /** Like `follow`, and a missing reference is a warning too. */
  require(element: Element, name: ElementName): Element | undefined {
    const reference = element.getSubElement(name);
    return reference ? this.target(reference) : this.warn(element, `${name} is missing`);
  }

  /** A count or position that may be missing. One that is negative or not whole is a warning. */
  count(element: Element | undefined, name: ElementName): number | undefined {
    const value = numberAt(element, name);
    if (element === undefined || value === undefined || isCount(value)) return value;
    return this.tally("warning", element, `${name} is ${value}, so it is taken as missing`);
  }

  /** A count or position without which `what` cannot be placed. */
  requireCount(element: Element, name: ElementName, what: string): number | undefined {
    const value = numberAt(element, name);
    if (value !== undefined && isCount(value)) return value;
    return this.warn(element, `${name} is ${value === undefined ? "missing" : value}, so ${what} is left out`);
  }
}
