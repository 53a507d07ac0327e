// Random calls of any member, with arguments that fit its declaration. `replay.py` repeats them in Python.
import { AutosarVersion, Element } from "autosar-data-ts";
import * as abstraction from "autosar-data-ts/abstraction";
import { byName, FLOATS, INTEGERS, type Member, type Parameter, type Type } from "../../scripts/abstraction/model.js";
import { readDeclarations } from "../../scripts/abstraction/parse.js";
import { camelCase, snakeCase } from "../../ts/support/camel-case.js";
import type { Random } from "../support/random.js";

export const declared = byName(readDeclarations());
const { communication, datatype, ecuConfiguration, softwareComponent } = abstraction;
export const API = { ...abstraction, ...communication, ...datatype, ...ecuConfiguration, ...softwareComponent };

/** A value, and the Python expression for it. */
type Made = readonly [value: unknown, python: string];
class NothingFits extends Error {}

export interface Step {
  readonly python: string;
  readonly outcome: unknown;
}

export class Session {
  readonly model: abstraction.AutosarModelAbstraction;
  readonly steps: Step[] = [];
  /** What Python calls `pool`. */
  readonly #pool: abstraction.AbstractionElement[] = [];
  readonly #known = new Set<Element>();
  readonly #byClass = new Map<string, number[]>();
  #names = 0;

  /** `spoil` may replace an argument. */
  constructor(
    readonly random: Random,
    readonly release: string,
    readonly spoil: (value: unknown) => unknown = (value) => value,
  ) {
    this.model = API.AutosarModelAbstraction.create("random.arxml", { version: AutosarVersion[release] });
    this.#summary(this.model.getOrCreatePackage("/P"));
  }

  #summary(value: unknown): unknown {
    if (value instanceof API.AbstractionElement) {
      const { name } = value.constructor;
      if (!this.#known.has(value.element)) {
        this.#known.add(value.element);
        this.#byClass.set(name, [...(this.#byClass.get(name) ?? []), this.#pool.push(value) - 1]);
      }
      return `${name} ${value.element.xmlPath}`;
    }
    if (value instanceof Element) return value.xmlPath;
    if (value instanceof API.AbstractionRecord) {
      const fields = Object.entries(value.toJSON()).map(([name, field]) => [snakeCase(name), field] as const);
      return fields.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, field]) => this.#summary(field));
    }
    if (typeof value === "object") return Array.from(value as Iterable<unknown>, (item) => this.#summary(item));
    return typeof value === "bigint" ? Number(value) : (value ?? null);
  }

  #arguments(parameters: readonly Parameter[], depth: number): [unknown[], string] {
    const [values, options, python] = [[] as unknown[], {}, [] as string[]];
    for (const { name, type, passing, fallback } of parameters) {
      if (passing === "keyword" && fallback && this.random.chance(0.4)) continue;
      const [fitting, expression] = this.#make(type, name, depth);
      const value = this.spoil(fitting);
      if (passing === "keyword") options[camelCase(name)] = value;
      else values.push(value);
      python.push(passing === "keyword" ? `${name}=${expression}` : expression);
    }
    const hasOptions = parameters.some(({ passing }) => passing === "keyword");
    return [hasOptions ? [...values, options] : values, python.join(", ")];
  }

  #make(type: Type, role: string, depth: number): Made {
    const { random } = this;
    const all = (items: Made[], open: string, close: string): Made => [
      items.map(([value]) => value),
      `${open}${items.map(([, python]) => `${python},`).join("")}${close}`,
    ];
    if (type.kind === "optional") return random.chance(0.3) ? [undefined, "None"] : this.#make(type.of, role, depth);
    if (type.kind === "tuple")
      return all(
        type.parts.map((part) => this.#make(part, role, depth)),
        "(",
        ")",
      );
    if (type.kind !== "name")
      return all(
        random.times(0, depth > 2 ? 0 : 2, () => this.#make(type.of, role, depth + 1)),
        "[",
        "]",
      );
    const literal = (value: unknown): Made => [value, JSON.stringify(value)];
    if (type.name === "bool")
      return random.pick<Made>([
        [true, "True"],
        [false, "False"],
      ]);
    if (INTEGERS.includes(type.name)) return literal(random.pick([0, 1, 2, 8, 8, 8, 16, 64, 255]));
    if (FLOATS.includes(type.name)) return literal(random.pick([0, 1, 0.25, -3.5, 1000]));
    if (type.name === "str") {
      const odd = role.includes("name") ? ["N1", "no good"] : ["1", "true", "a < b", "10.0.0.1", "ANY"];
      return literal(random.chance(role.includes("name") ? 0.97 : 0.3) ? `N${this.#names++}` : random.pick(odd));
    }
    return this.#makeDeclared(type.name, role, depth);
  }

  #makeDeclared(name: string, role: string, depth: number): Made {
    const { random } = this;
    const declaration = declared.get(name);
    const construct = (Class, path: string, fields: readonly Parameter[]): Made => {
      const [values, python] = this.#arguments(fields, depth + 1);
      return [new Class(...values), `${path}(${python})`];
    };
    switch (declaration?.kind) {
      case undefined: {
        const index = random.below(this.#pool.length);
        return [this.#pool[index].element, `pool[${index}].element`];
      }
      case "class": {
        // Few candidates, so that they come to be connected with each other.
        const index = random.pickIfAny(this.#byClass.get(name)?.slice(0, random.chance(0.8) ? 3 : undefined) ?? []);
        if (index === undefined) throw new NothingFits();
        return [this.#pool[index], `pool[${index}]`];
      }
      case "enum": {
        const constant = random.pick(declaration.constants).name;
        return [API[name][constant], `${name}.${constant}`];
      }
      case "record":
        return construct(API[name], name, declaration.preset === undefined ? declaration.fields : []);
      case "variants": {
        if (depth > 5) throw new NothingFits();
        const variant = random.pick(declaration.variants);
        return construct(API[name][variant.name], `${name}.${variant.name}`, variant.fields);
      }
      case "union": {
        // The reference does not take this one as a PDU.
        const arms = declaration.arms.filter((arm) => arm.name !== "UserDefinedPdu");
        return this.#make({ kind: "name", name: random.pick(arms).name }, role, depth);
      }
    }
  }

  /** Tries one call of a member that `isWanted` agrees to. Errors that `isExpected` does not know are thrown. */
  step(isWanted: (owner: string, member: Member) => boolean, isExpected: (error: unknown) => boolean): void {
    const { random } = this;
    const owner = random.chance(0.2) ? random.pick(["ArPackage", "System"]) : random.pick([...this.#byClass.keys()]);
    const members = (declared.get(owner) as { members: Member[] }).members.filter((each) => isWanted(owner, each));
    const member = random.pickIfAny(members);
    if (member === undefined || (member.name === "remove" && random.chance(owner === "ArPackage" ? 1 : 0.97))) return;
    let python = "";
    try {
      const [receiver, target] = this.#makeDeclared(owner, "", 0) as [object, string];
      const [values, list] = this.#arguments(member.parameters, 0);
      const key = camelCase(member.name);
      python = {
        get: `${target}.${member.name}`,
        set: `setattr(${target}, "${member.name}", ${list})`,
        call: `${target}.${member.name}(${list})`,
      }[member.kind];
      if (member.kind === "set") receiver[key] = values[0];
      const result =
        member.kind === "call" ? receiver[key](...values) : member.kind === "get" ? receiver[key] : undefined;
      this.steps.push({ python, outcome: this.#summary(result) });
    } catch (error) {
      if (error instanceof NothingFits) return;
      if (!isExpected(error)) throw new Error(`${owner}: ${python}: ${error}`, { cause: error });
      this.steps.push({ python, outcome: String(error) });
    }
  }
}
