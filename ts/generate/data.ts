// From the type of a data prototype to its C type, and from its values to C constants.
import type { AutosarModel } from "autosar-data-ts";
import { readComponents } from "../components/read.js";
import type {
  ApplicationType,
  ComponentModel,
  CompuMethod,
  CompuScale,
  DataProps,
  MappingSet,
  ValueSpec,
} from "../components/types.js";
import { obtain } from "../support/obtain.js";
import { type Numeric, parseNumeric, tidy } from "../support/values.js";
import { literal, type Scalar } from "./c/scalars.js";
import { type CType, type Field, TypeTable } from "./c/types.js";
import { Gap, Log } from "./log.js";

/** A C type, and the application type that gives its values their meaning. */
export interface DataType {
  readonly c: CType;
  readonly application?: ApplicationType | undefined;
}

/** The properties of a type, from the most specific on. */
export function propsOf({ c, application }: DataType): DataProps[] {
  return [...(application ? [application] : []), ...c.sources].map(({ props }) => props);
}

/** Constants and types that use each other twice double a value with each level. */
const MAX_INITIALIZER_LENGTH = 20e6;
const MAX_ZEROS_LENGTH = 100_000;

/** What the parts of one initializer share. */
interface Initializing {
  readonly owner: string;
  /** The constants whose values are being written. */
  readonly open: Set<string>;
  /** Each value's text, by its C type and application type. */
  readonly done: Map<ValueSpec, Map<CType, Map<ApplicationType | undefined, string>>>;
}

/** C has no short way to fill an array. */
const MAX_FILLED_ITEMS = 1 << 20;

function isBetween(value: number, { lower, upper }: CompuScale): boolean {
  return value >= Number(lower?.value ?? value) && value <= Number(upper?.value ?? value);
}

/** The internal value for a physical one, if the conversion is linear or has none. */
export function toInternal(physical: Numeric, method: CompuMethod | undefined): Numeric | undefined {
  const isInverse = method?.scales.length === 0;
  const formulas = (isInverse ? method.inverseScales : (method?.scales ?? [])).filter(
    (scale) => scale.numerator.length > 0,
  );
  if (formulas.length === 0) return physical;
  const results = formulas.flatMap((scale) => {
    const [[offset = 0, factor = 0, ...higher], [divisor = 1, ...others]] = [scale.numerator, scale.denominator];
    if (factor === 0 || [...higher, ...others].some((coefficient) => coefficient !== 0)) return [];
    const given = Number(physical);
    const computed = tidy(isInverse ? (offset + factor * given) / divisor : (given * divisor - offset) / factor);
    return {
      value: offset === 0 && factor === divisor ? physical : computed,
      fits: isBetween(isInverse ? given : computed, scale),
    };
  });
  return (results.find(({ fits }) => fits) ?? results[0])?.value;
}

/** The nearest value that an integer type has. */
export function rounded(value: Numeric, { form }: Scalar): Numeric {
  return form === "float" || typeof value === "bigint" ? value : Math.round(value);
}

/** One run of a generator: the model, its C types and the faults so far. */
export class Generation {
  readonly model: ComponentModel;
  readonly log: Log;
  readonly types: TypeTable;
  /** For each application type or mode group, what each mapping set maps it to. */
  readonly #mappings = new Map<string | undefined, Map<MappingSet, string | undefined>>();

  constructor(model: AutosarModel) {
    this.model = readComponents(model);
    this.log = new Log(model);
    this.types = new TypeTable(this.model, this.log);
    for (const set of this.model.mappingSets.values())
      for (const { from, to } of [...set.dataTypes, ...set.modeGroups])
        obtain(this.#mappings, from, () => new Map()).set(set, to);
  }

  /** What an application type or mode group is mapped to: by one of `sets`, or else by all other sets alike. */
  mapped(path: string, sets: readonly MappingSet[]): CType | undefined {
    const targets = this.#mappings.get(path);
    const own = sets.find((set) => targets?.has(set));
    if (own) return this.types.at(own.path, targets?.get(own));
    const [only, ...others] = new Set(targets?.values());
    return only === undefined || others.length > 0 ? undefined : this.types.at(path, only);
  }

  /** The type that `owner` refers to. */
  typeAt(owner: string, path: string | undefined, sets: readonly MappingSet[]): DataType {
    const application = this.model.applicationTypes.get(path ?? "");
    if (application === undefined) return { c: this.types.at(owner, path) };
    const c = this.mapped(application.path, sets);
    if (c === undefined) throw new Gap(application.path, "no data type mapping says which implementation type it has");
    return { c, application };
  }

  /** The types of a record's fields or of an array's element. */
  partsOf({ c, application }: DataType): DataType[] {
    const parts = c.kind === "array" ? [c.element] : "fields" in c ? c.fields.map(({ type }) => type) : [];
    const elements = application?.elements.length === parts.length ? application.elements : [];
    return parts.map((part, index) => ({
      c: part,
      application: this.model.applicationTypes.get(elements[index]?.type ?? ""),
    }));
  }

  compuMethodOf(type: DataType, owner: string): CompuMethod | undefined {
    const path = propsOf(type).find((props) => props.compuMethod)?.compuMethod;
    return path === undefined ? undefined : this.log.follow(this.model.compuMethods, owner, "compu method", path);
  }

  #numberOf(value: ValueSpec, type: DataType, scalar: Scalar, owner: string): Numeric | undefined {
    if (value.kind === "number") {
      const internal = value.isPhysical ? toInternal(value.value, this.compuMethodOf(type, owner)) : value.value;
      return internal === undefined || !value.isPhysical ? internal : rounded(internal, scalar);
    }
    if (value.kind !== "text") return undefined;
    const text = value.value.trim();
    const scales = propsOf(type).flatMap(
      ({ compuMethod }) => this.model.compuMethods.get(compuMethod ?? "")?.scales ?? [],
    );
    return (
      scales.find((scale) => [scale.text, scale.symbol, scale.label].includes(text))?.lower?.value ?? parseNumeric(text)
    );
  }

  /** The items of an array's value. A text gives its bytes, and a lone number fills the array. */
  #itemsOf(value: ValueSpec, length: number, owner: string): readonly ValueSpec[] {
    if (value.kind === "text")
      return [...new TextEncoder().encode(value.value)].map((byte) => ({
        kind: "number",
        value: byte,
        isPhysical: false,
      }));
    const { items, fillsRest } = value.kind === "list" ? value : { items: [value], fillsRest: true };
    const last = items.at(-1);
    if (!fillsRest || last === undefined || (last.kind === "number" && last.value === 0 && !last.isPhysical))
      return items;
    if (length > MAX_FILLED_ITEMS) throw new Gap(owner, `its value would have ${length} items`);
    return Array.from({ length: Math.max(length, items.length) }, (_, index) => items[index] ?? last);
  }

  /** A value as the initializer of a variable. */
  initializer(value: ValueSpec, type: DataType, owner: string): string {
    return this.#textOf(value, type, { owner, open: new Set(), done: new Map() });
  }

  #textOf(given: ValueSpec | undefined, type: DataType, state: Initializing): string {
    const { owner, open, done } = state;
    const followed: string[] = [];
    let value = given;
    while (value?.kind === "constant") {
      const constant = this.log.follow(this.model.constants, owner, "constant", value.constant);
      if (open.has(constant.path)) throw new Gap(constant.path, "its value contains itself");
      open.add(constant.path);
      followed.push(constant.path);
      value = constant.value;
    }
    const plain = value;
    const byType =
      plain &&
      obtain(
        obtain(done, plain, () => new Map()),
        type.c,
        () => new Map(),
      );
    const text = plain ? obtain(byType, type.application, () => this.#spell(plain, type, state)) : zeroOf(type.c);
    for (const path of followed) open.delete(path);
    return text;
  }

  #braced(parts: readonly (readonly [ValueSpec | undefined, DataType])[], state: Initializing): string {
    let length = 0;
    const texts = parts.map(([value, type]) => {
      const text = this.#textOf(value, type, state);
      length += text.length + ", ".length;
      if (length <= MAX_INITIALIZER_LENGTH) return text;
      throw new Gap(
        state.owner,
        `its value would take more than ${MAX_INITIALIZER_LENGTH / 1e6} MB, which is the limit`,
      );
    });
    return `{ ${texts.join(", ")} }`;
  }

  #spell(given: Exclude<ValueSpec, { kind: "constant" }>, type: DataType, state: Initializing): string {
    const { owner } = state;
    const { c } = type;
    const misfit = (): Gap =>
      new Gap(owner, `its value ${"value" in given ? `${given.value} ` : ""}does not fit ${c.name}`);
    if (given.kind === "other") throw new Gap(owner, `a ${given.elementName} is not supported`);
    if (c.kind === "scalar") {
      const value = this.#numberOf(given, type, c, owner);
      const constant = value === undefined ? undefined : literal(value, c);
      if (constant === undefined) throw misfit();
      return constant;
    }
    const parts = this.partsOf(type);
    if (c.kind === "array") {
      const items = this.#itemsOf(given, c.length, owner);
      if (items.length > c.length) throw misfit();
      return items.length === 0
        ? zeroOf(c)
        : this.#braced(
            items.map((item) => [item, parts[0] as DataType]),
            state,
          );
    }
    if (given.kind === "number" && Number(given.value) === 0) return zeroOf(c);
    const fields = c.kind === "union" ? parts.slice(0, 1) : parts;
    const items = given.kind === "list" ? given.items : c.kind === "union" ? [given] : undefined;
    if (c.kind === "pointer" || items === undefined || items.length > parts.length) throw misfit();
    return this.#braced(
      fields.map((field, index) => [items[index], field]),
      state,
    );
  }
}

const zeros = new WeakMap<readonly Field[], string>();

/** An initializer of all zeros. Unless it would be huge, it has all its braces, so that no compiler warns of it. */
export function zeroOf(type: CType): string {
  if (type.kind === "array") return `{ ${zeroOf(type.element)} }`;
  if (!("fields" in type)) return "0";
  const known = zeros.get(type.fields);
  if (known !== undefined) return known;
  const texts = (type.kind === "union" ? type.fields.slice(0, 1) : type.fields).map((field) => zeroOf(field.type));
  const isHuge = texts.reduce((sum, { length }) => sum + length, 0) > MAX_ZEROS_LENGTH;
  const text = `{ ${isHuge ? "0" : texts.join(", ")} }`;
  zeros.set(type.fields, text);
  return text;
}
