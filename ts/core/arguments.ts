// Checks of arguments, with the reference's messages. Those name Python's types, so ported scripts print the same.
import type { CharacterValue } from "../engine/calls.js";

export function typeName(value: unknown): string {
  if (value === undefined || value === null) return "NoneType";
  if (typeof value === "string") return "str";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "bigint" || Number.isInteger(value)) return "int";
  if (typeof value === "number") return "float";
  if (Array.isArray(value)) return "list";
  if (value instanceof Uint8Array) return "bytes";
  if (value instanceof Map) return "dict";
  return Object.getPrototypeOf(value)?.constructor?.name ?? "object";
}

export function notAnInstance(value: unknown, wanted: string): TypeError {
  return new TypeError(`'${typeName(value)}' object is not an instance of '${wanted}'`);
}

export function notConvertible(value: unknown, wanted: string): TypeError {
  return new TypeError(`'<class '${typeName(value)}'>' cannot be converted to '${wanted}'`);
}

export function text(value: unknown): string {
  if (typeof value !== "string") throw notAnInstance(value, "str");
  return value;
}

export function flag(value: unknown): boolean {
  if (typeof value !== "boolean") throw notAnInstance(value, "bool");
  return value;
}

/** A position or depth. */
export function index(value: unknown): number {
  if (typeof value !== "bigint" && !Number.isInteger(value)) {
    throw new TypeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  }
  if (Number(value) < 0) throw new RangeError("can't convert negative int to unsigned");
  return Math.min(Number(value), Number.MAX_SAFE_INTEGER);
}

export function optionalIndex(value: unknown): number | undefined {
  return value === undefined || value === null ? undefined : index(value);
}

/** `name` is the class's, which a minifier may have changed. */
export function instance<Value>(value: Value, type: { prototype: Value }, name: string): Value {
  if (!Object.prototype.isPrototypeOf.call(type.prototype, value as object)) throw notAnInstance(value, name);
  return value;
}

/** The engine converts a value by the schema. Of a value that it cannot take, it gets the type's name, in a list. */
export function characterValue(value: unknown): CharacterValue {
  if (typeof value === "boolean") return Number(value);
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint"
    ? value
    : [typeName(value)];
}

/** Bytes in any of their forms, from this realm or another. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return Object.prototype.toString.call(value) === "[object ArrayBuffer]"
    ? new Uint8Array(value as ArrayBuffer)
    : undefined;
}
