// Dataclasses and enumerations.
import { camelCase } from "../../support/camel-case.js";
import { KeyError, ValueError } from "./errors.js";
import { repr, str } from "./printing.js";
import { type Dynamic, eq, NamedTuple, ordered, tuple, typeName } from "./values.js";

const FIELDS = Symbol("fields");

/** The key of an attribute. A field whose name JavaScript has taken ends in `_`. */
export function attributeKey(owner: unknown, python: string): string {
  const key = camelCase(python);
  if (key === "message" && owner instanceof Error) return "message_";
  return Object.hasOwn(Object(owner), `${key}_`) && recordFields(owner)?.includes(python) ? `${key}_` : key;
}

/** The Python names of the fields of a dataclass, a named tuple, or an instance of either. */
export const recordFields = (value: Dynamic): readonly string[] | undefined =>
  (typeof value === "function" ? value.prototype : value)?.[FIELDS];

/** What Python's `dataclass` and `field` take by keyword. */
export interface DataclassOptions {
  readonly order?: boolean;
  readonly eq?: boolean;
  /** Fields that `repr` leaves out. */
  readonly hidden?: readonly string[];
  /** Fields that comparisons leave out. */
  readonly uncompared?: readonly string[];
}

/** Gives a class the `repr`, `==` and order that Python derives from its fields, which have their Python names here. */
export function dataclass(
  { prototype }: { prototype: Dynamic },
  fields: readonly string[],
  options: DataclassOptions = {},
): void {
  const compared = (record: Dynamic) =>
    tuple(
      ...fields.filter((name) => !options.uncompared?.includes(name)).map((name) => record[attributeKey(record, name)]),
    );
  const methods: Record<string, (this: Dynamic, other: Dynamic) => unknown> = {
    __repr__() {
      const shown = fields.filter((name) => !options.hidden?.includes(name));
      return `${typeName(this)}(${shown.map((name) => `${name}=${repr(this[attributeKey(this, name)])}`).join(", ")})`;
    },
  };
  if (options.eq !== false && !(prototype instanceof NamedTuple)) {
    methods.equals = function (other) {
      return other?.constructor === this.constructor && eq(compared(this), compared(other));
    };
    methods.__hash__ = function () {
      return compared(this);
    };
  }
  if (options.order)
    methods.__lt__ = function (other) {
      return ordered(compared(this), "<", compared(other));
    };
  Object.defineProperty(prototype, FIELDS, { value: fields });
  for (const [name, value] of Object.entries(methods))
    if (!Object.hasOwn(prototype, name)) Object.defineProperty(prototype, name, { value });
}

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
    return [...new Set(Object.values(this).filter((each) => each instanceof Enum))] as Member[];
  }

  /** `Color(value)` */
  static of<Member>(this: EnumClass<Member>, value: unknown): Member {
    const found = Object.values(this).find((each) => each instanceof Enum && (each === value || eq(each.value, value)));
    if (found === undefined) throw new ValueError(`${repr(value)} is not a valid ${this.name}`);
    return found as Member;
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
