import { ArxmlFile, AutosarModel, AutosarVersion, Element, ElementType } from "autosar-data-ts";

const HANDLED = [Element, ArxmlFile, AutosarModel, ElementType];

/** Turns our values into JSON, in the form that reference/codec.py uses for the reference's. */
export class Codec {
  readonly #numbers = new Map<object, number>();

  /** Objects with an identity are numbered in the order in which they first appear. */
  number(value: object): number {
    if (!this.#numbers.has(value)) this.#numbers.set(value, this.#numbers.size);
    return this.#numbers.get(value) as number;
  }

  encode(value: unknown): unknown {
    if (typeof value === "bigint") return { int: String(value) };
    if (typeof value === "number" && !Number.isFinite(value))
      return { float: String(value).replace("Infinity", "inf").toLowerCase() };
    if (typeof value !== "object" || value === null) return value ?? null;
    if (Array.isArray(value)) return value.map((item) => this.encode(item));
    if (HANDLED.some((type) => value instanceof type) || "next" in value) return { object: this.number(value) };
    if (value instanceof Set) return { set: [...value].map((item) => this.number(item)).sort((a, b) => a - b) };
    if (value instanceof Map) return { map: Object.fromEntries(value) };
    if (value instanceof AutosarVersion) return { version: value.name };
    const names = Object.keys(value).sort();
    const fields = Object.fromEntries(names.map((name) => [name, this.encode(Reflect.get(value, name))]));
    return { class: value.constructor.name, text: String(value), ...fields };
  }
}
