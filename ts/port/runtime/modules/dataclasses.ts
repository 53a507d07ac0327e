// The functions of Python's `dataclasses`.

import { Dict } from "../containers.js";
import { AttributeError } from "../errors.js";
import { attributeKey, PARAMETERS, recordFields } from "../records.js";
import { type Dynamic, isTuple, tuple } from "../values.js";

export { dataclass } from "../records.js";

/** An assignment to a field of a frozen dataclass. */
export class FrozenInstanceError extends AttributeError {}

/** One field, under its Python name. */
export interface Field {
  readonly name: string;
}

/** Whether it is a dataclass, or an instance of one. */
export const isDataclass = (value: unknown): boolean => recordFields(value) !== undefined && !isTuple(value);

/** The fields of a dataclass. */
export const fields = (record: unknown): readonly Field[] =>
  tuple(...(recordFields(record) ?? []).map((name) => ({ name })));

function converted(value: Dynamic, rebuild: (entries: [string, unknown][]) => unknown): Dynamic {
  const each = (item: unknown): unknown => converted(item, rebuild);
  if (isDataclass(value))
    return rebuild(fields(value).map(({ name }) => [name, each(value[attributeKey(value, name)])]));
  if (value instanceof Map) return new Dict(Array.from(value, ([key, item]) => [key, each(item)]));
  return Array.isArray(value) ? (isTuple(value) ? tuple(...value.map(each)) : value.map(each)) : value;
}

/** A dict of the fields, with the dataclasses inside converted too. */
export const asdict = (record: unknown): Map<string, Dynamic> => converted(record, (entries) => new Dict(entries));
/** A tuple of the fields, with the dataclasses inside converted too. */
export const astuple = (record: unknown): readonly Dynamic[] =>
  converted(record, (entries) => tuple(...entries.map(([, item]) => item)));

/** A new dataclass or named tuple with some fields changed. */
export function replace<T extends object>(record: T, changes: Partial<T> & Record<string, unknown>): T {
  const all: Dynamic = { ...record, ...changes };
  return Reflect.construct(
    record.constructor,
    (record as Dynamic)[PARAMETERS].map((name: string) => all[attributeKey(record, name)]),
  );
}
