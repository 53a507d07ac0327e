// Dataclasses and named tuples.
import { camelCase, snakeCase } from "../../support/camel-case.js";
import { repr } from "./printing.js";
import { type Dynamic, eq, NamedTuple, ordered, tuple, typeName } from "./values.js";

const FIELDS = Symbol("fields");
export const PARAMETERS = Symbol("parameters");

const SPELLINGS = new Map<string, string>();

/** Notes the Python names of attributes that cannot be told from their keys, such as `port_1` and `maxSize`. */
export function keepSpellings(...names: string[]): void {
  for (const name of names) SPELLINGS.set(camelCase(name), name);
}

export const pythonName = (key: string): string => SPELLINGS.get(key) ?? snakeCase(key);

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
  /** The parameters of the constructor, if they are not just the fields. */
  readonly parameters?: readonly string[];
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
  Object.defineProperties(prototype, {
    [FIELDS]: { value: fields },
    [PARAMETERS]: { value: options.parameters ?? fields },
  });
  for (const [name, value] of Object.entries(methods))
    if (!Object.hasOwn(prototype, name)) Object.defineProperty(prototype, name, { value });
}
