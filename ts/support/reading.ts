import { AutosarDataError, type AutosarModel, type Element, type ElementName } from "autosar-data-ts";
import { obtain } from "./obtain.js";
import { type Remark, remarkOn } from "./remark.js";
import { children, numberAt } from "./values.js";

/** One reading of a model: its warnings, and what it has worked out so far. */
export class Reading {
  readonly #warnings = new Map<string, Remark>();
  readonly #results = new Map<unknown, Map<Element, unknown>>();

  constructor(readonly model: AutosarModel) {}

  get warnings(): Remark[] {
    return [...this.#warnings.values()];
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

  /** A count or position without which `what` cannot be placed. */
  requireCount(element: Element, name: ElementName, what: string): number | undefined {
    const value = numberAt(element, name);
    if (value !== undefined && Number.isSafeInteger(value) && value >= 0) return value;
    return this.warn(element, `${name} is ${value === undefined ? "missing" : value}, so ${what} is left out`);
  }
}
