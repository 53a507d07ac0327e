// The bases of a script's enumerations.
import { camelCase, snakeCase } from "../../support/camel-case.js";
import { Dict } from "./containers.js";
import { KeyError, ValueError } from "./errors.js";
import { filter } from "./iteration.js";
import { setdefault } from "./methods/dict.js";
import { bitCount } from "./methods/int.js";
import { asIndex } from "./numbers.js";
import { bitAnd, bitOr, bitXor } from "./operators.js";
import { repr, str } from "./printing.js";
import { type Dynamic, eq, tuple, typeName } from "./values.js";

type EnumClass<Member> = { readonly name: string; readonly prototype: Member };

/** The base of enumerations, whose members are static fields. */
export class Enum<Value> {
  readonly name: string;
  readonly value: Value;

  constructor(name: string, value: Value) {
    this.name = name;
    this.value = value;
  }

  // biome-ignore-start lint/complexity/noThisInStatic: each subclass has members of its own
  /** In the order of definition. */
  static members<Member>(this: EnumClass<Member>): Member[] {
    const isSingle = (each: unknown): boolean =>
      each instanceof Flag ? bitCount(each.value) === 1 : each instanceof Enum;
    return [...new Set(Object.values(this).filter(isSingle))] as Member[];
  }

  /** `Color.__members__`, which has the aliases too. */
  static byName<Member>(this: EnumClass<Member>): Map<string, Member> {
    const members = Object.entries(this).filter(([, each]) => each instanceof Enum) as [string, Dynamic][];
    return new Map(members.map(([key, each]) => [camelCase(each.name) === key ? each.name : snakeCase(key), each]));
  }

  /** `Color(value)` */
  static of<Member>(this: EnumClass<Member>, value: unknown): Member {
    const found = Object.values(this).find((each) => each instanceof Enum && (each === value || eq(each.value, value)));
    if (found === undefined && this.prototype instanceof Flag) return combined(this, asIndex(value));
    const member = found ?? (this as Dynamic)._missing_?.(value);
    if (member === undefined) throw new ValueError(`${repr(value)} is not a valid ${this.name}`);
    return member as Member;
  }

  /** `Color[name]` */
  static named<Member>(this: EnumClass<Member>, name: unknown): Member {
    const found = (this as Dynamic)[camelCase(str(name))];
    if (!(found instanceof Enum)) throw new KeyError(name);
    return found as Member;
  }
  // biome-ignore-end lint/complexity/noThisInStatic: each subclass has members of its own

  toString(): string {
    return `${typeName(this)}.${this.name}`;
  }

  __repr__(): string {
    return `<${typeName(this)}.${this.name}: ${repr(this.value)}>`;
  }
}

/** `class Color(str, Enum)`: its members also count as their values. */
export class MixedEnum<Value> extends Enum<Value> {
  get countsAsValue(): boolean {
    return true;
  }
}

/** `IntEnum` and `StrEnum`: their members also print as their values. */
export class ValueEnum<Value> extends MixedEnum<Value> {
  get printsAsValue(): boolean {
    return true;
  }

  override toString(): string {
    return str(this.value);
  }
}

const COMBINATIONS = new Dict<readonly [unknown, number], Flag>();

/** The one member for a value that has no name of its own. */
function combined(type: Dynamic, value: number): Dynamic {
  const parts: Flag[] = type.members().filter((each: Flag) => bitAnd(each.value, value));
  const rest = parts.reduce((left, each) => bitXor(left, each.value), value);
  if (rest !== 0 && !type.prototype.countsAsValue) throw new ValueError(`${repr(value)} is not a valid ${type.name}`);
  const name = [...parts.map((each) => each.name), ...(rest !== 0 && parts.length > 0 ? [rest] : [])].join("|");
  return setdefault(COMBINATIONS, tuple(type, value), new type(name || undefined, value));
}

/** `enum.Flag`, whose members combine. */
export class Flag extends Enum<number> {
  #with(operate: typeof bitOr, other: Dynamic): this {
    return (this.constructor as Dynamic).of(operate(this.value, other instanceof Flag ? other.value : other));
  }

  __or__(other: unknown): this {
    return this.#with(bitOr, other);
  }

  __and__(other: unknown): this {
    return this.#with(bitAnd, other);
  }

  __xor__(other: unknown): this {
    return this.#with(bitXor, other);
  }

  __invert__(): this {
    const all: Flag[] = (this.constructor as Dynamic).members();
    return this.#with(
      bitXor,
      all.reduce((total, each) => bitOr(total, each.value), 0),
    );
  }

  __contains__(other: Flag): boolean {
    return this.__and__(other) === other;
  }

  __len__(): number {
    return bitCount(this.value);
  }

  __iter__(): IterableIterator<this> {
    return filter((each: this) => this.__contains__(each), (this.constructor as Dynamic).members());
  }

  override toString(): string {
    return this.name === undefined ? `${typeName(this)}(${this.value})` : super.toString();
  }

  override __repr__(): string {
    return this.name === undefined ? `<${typeName(this)}: ${this.value}>` : super.__repr__();
  }
}

/** `enum.IntFlag`: its members also count and print as their values. */
export class IntFlag extends Flag {
  get countsAsValue(): boolean {
    return true;
  }

  get printsAsValue(): boolean {
    return true;
  }

  override toString(): string {
    return str(this.value);
  }
}
