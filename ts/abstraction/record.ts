import { type Codec, instances, writeInner } from "./codecs.js";
import { areEqual, call, INSPECT, type Wire } from "./link.js";

/** @internal */
export interface RecordFacts {
  readonly name: string;
  /** The fields come late, since they may lead back here. */
  readonly fields: () => Readonly<Record<string, Codec<unknown>>>;
  /** The call that gives the printed form. */
  readonly describe: number;
  /** For a variant, its family and its index there. */
  readonly variantOf?: readonly [family: string, index: number];
}

interface Facts extends RecordFacts {
  readonly names: () => readonly string[];
  readonly codecs: () => readonly Codec<unknown>[];
}

const FACTS = Symbol("facts");
/** Not a private field, so that the deep comparisons of test runners see it. */
const VALUES = Symbol("values");

/** A list or record is kept as it is, so that later changes to it count. What is inside is checked on use. */
function stored(codec: Codec<unknown>, value: unknown): unknown {
  return typeof value === "object" && value !== null && codec.accepts(value) ? value : codec.read(codec.write(value));
}

function wireOf(record: AbstractionRecord): Wire {
  const codecs = record[FACTS].codecs();
  return writeInner(record[VALUES], (index) => codecs[index] as Codec<unknown>);
}

/** Settings or a value. It belongs to no model: changing it changes nothing until it is passed to a member. */
export abstract class AbstractionRecord {
  /** @internal */
  declare readonly [FACTS]: Facts;
  /** @internal */
  readonly [VALUES]: unknown[];

  /** Takes the fields in their declared order. */
  protected constructor(values: readonly unknown[]) {
    this[VALUES] = this[FACTS].codecs().map((codec, index) => stored(codec, values[index]));
  }

  /** Whether `other` is of the same class and has equal fields. */
  equals(other: unknown): boolean {
    return other instanceof AbstractionRecord && other[FACTS] === this[FACTS] && areEqual(this[VALUES], other[VALUES]);
  }

  /** The class and its fields. */
  toString(): string {
    const { describe, variantOf } = this[FACTS];
    const text = call(describe, "read", [recordWire(this)[1]]) as string;
    return variantOf ? `${variantOf[0]}.${text}` : text;
  }

  /** The fields as a plain object. */
  toJSON(): Record<string, unknown> {
    return Object.fromEntries(this[FACTS].names().map((name, index) => [name, this[VALUES][index]]));
  }
}

/** @internal */
export function field<Value>(record: AbstractionRecord, index: number): Value {
  return record[VALUES][index] as Value;
}

/** @internal */
export function setField(record: AbstractionRecord, index: number, value: unknown): void {
  record[VALUES][index] = stored(record[FACTS].codecs()[index] as Codec<unknown>, value);
}

/** @internal The declared type of a record, and its value in that type's form. */
export function recordWire(record: AbstractionRecord): readonly [type: string, wire: Wire] {
  const { name, variantOf } = record[FACTS];
  return variantOf ? [variantOf[0], [variantOf[1], wireOf(record)]] : [name, wireOf(record)];
}

function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

/** @internal Completes a generated class, and returns its codec. */
export function record<Value extends AbstractionRecord>(Class: { prototype: Value }, given: RecordFacts): Codec<Value> {
  const names = once(() => Object.keys(given.fields()));
  const codecs = once(() => Object.values(given.fields()));
  function inspect(
    this: Value,
    depth: number | null,
    options: object,
    show: (value: unknown, options: object) => string,
  ) {
    return `${given.name} ${show(this.toJSON(), { ...options, depth })}`;
  }
  const facts: Facts = { ...given, names, codecs };
  Object.defineProperties(Class.prototype, { [FACTS]: { value: facts }, [INSPECT]: { value: inspect } });
  const read = (wire: Wire): Value =>
    Object.assign(Object.create(Class.prototype), {
      [VALUES]: codecs().map((codec, index) => codec.read((wire as Wire[])[index])),
    });
  return instances(
    given.name,
    (value) => Object.prototype.isPrototypeOf.call(Class.prototype, value as object),
    wireOf,
    read,
  );
}
