// Python's exceptions. `instanceof` also knows the errors that JavaScript and the API throw in their place.

import { snakeCase } from "../../support/camel-case.js";
import { repr, str } from "./printing.js";
import { type Dynamic, primitive, tuple } from "./values.js";

/** The Python exception that one of JavaScript's own errors stands for. */
export function asPythonError(error: unknown): unknown {
  if (error instanceof RangeError) {
    if (/call stack/.test(error.message)) return new RecursionError("maximum recursion depth exceeded");
    const isOverflow = /integral type conversion|negative int to unsigned/.test(error.message);
    return new (isOverflow ? OverflowError : ValueError)(error.message);
  }
  const early = error instanceof ReferenceError && /^Cannot access '(\w+)' before/.exec(error.message)?.[1];
  if (early) return new NameError(`name '${snakeCase(early)}' is not defined`);
  const member =
    error instanceof TypeError &&
    /^Cannot (?:read|set) properties of undefined \(\w+ '(\w+)'\)/.exec(error.message)?.[1];
  return member ? new AttributeError(`'NoneType' object has no attribute '${snakeCase(member)}'`) : error;
}

/** The base of all exceptions. */
export class BaseException extends Error {
  /** The exceptions that a class derives from beside the one that it extends. */
  static otherBases: readonly unknown[] = [];
  /** What it was made with. */
  readonly args: readonly unknown[];

  constructor(...args: unknown[]) {
    super(args.length === 1 ? str(args[0]) : args.length === 0 ? "" : repr(tuple(...args)));
    this.args = tuple(...args);
    Object.defineProperty(this, "name", { value: new.target.name, writable: true, configurable: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: each subclass answers for itself
    const error = asPythonError(value);
    if (Object.prototype.isPrototypeOf.call(this.prototype, error as object)) return true;
    const others: Dynamic[] = Object(error).constructor?.otherBases ?? [];
    if (others.some((base) => base === this || Object.prototype.isPrototypeOf.call(this, base))) return true;
    const isForeign = error instanceof Error && !Object.prototype.isPrototypeOf.call(BaseException.prototype, error);
    return isForeign && (this === Exception || this === BaseException);
    // biome-ignore-end lint/complexity/noThisInStatic: each subclass answers for itself
  }

  /** The message alone, as Python prints it. */
  override toString(): string {
    return this.message;
  }
}

let isExitHandled = false;

/** Ends the program with an exit code, once `finally` blocks have run. `except Exception` lets it pass. */
export class SystemExit extends BaseException {
  /** A number, `undefined` for 0, or a message for standard error. */
  readonly code: unknown;

  constructor(...args: unknown[]) {
    super(...args);
    this.code = args[0];
    if (isExitHandled || typeof process === "undefined") return;
    isExitHandled = true;
    process.on("uncaughtException", (error) => {
      const code: unknown = error instanceof SystemExit ? primitive(error.code ?? 0) : error;
      const isNumber = typeof code === "number" || typeof code === "boolean";
      if (!isNumber) console.error(code === error ? error : str(code));
      process.exitCode = isNumber ? Number(code) & 0xff : 1;
    });
  }
}

/** Every error but `SystemExit` and `KeyboardInterrupt`, those of JavaScript and the API included. */
export class Exception extends BaseException {}
/** Python's `KeyboardInterrupt`. */
export class KeyboardInterrupt extends BaseException {}
/** Python's `ArithmeticError`. */
export class ArithmeticError extends Exception {}
/** Python's `AssertionError`. */
export class AssertionError extends Exception {}
/** Python's `AttributeError`. */
export class AttributeError extends Exception {}
/** Python's `EOFError`. */
export class EOFError extends Exception {}
/** Python's `ImportError`. */
export class ImportError extends Exception {}
/** Python's `LookupError`. */
export class LookupError extends Exception {}
/** Python's `MemoryError`. */
export class MemoryError extends Exception {}
// biome-ignore lint/suspicious/noShadowRestrictedNames: scripts raise it under Python's name
class SyntaxError extends Exception {}

/** Python's `SyntaxError`. */
export { SyntaxError };
/** Python's `NameError`. */
export class NameError extends Exception {}
/** Python's `RuntimeError`. */
export class RuntimeError extends Exception {}
/** Python's `StopIteration`. */
export class StopIteration extends Exception {
  get value(): Dynamic {
    return this.args[0];
  }
}
/** Python's `ValueError`. */
export class ValueError extends Exception {}
/** Python's `OverflowError`. */
export class OverflowError extends ArithmeticError {}
/** Python's `ZeroDivisionError`. */
export class ZeroDivisionError extends ArithmeticError {}
/** Python's `IndexError`. */
export class IndexError extends LookupError {}
/** Python's `NotImplementedError`. */
export class NotImplementedError extends RuntimeError {}
/** Python's `RecursionError`. */
export class RecursionError extends RuntimeError {}
/** Python's `ModuleNotFoundError`. */
export class ModuleNotFoundError extends ImportError {}
/** Python's `UnboundLocalError`. */
export class UnboundLocalError extends NameError {}
/** Python's `UnicodeError`. */
export class UnicodeError extends ValueError {}
/** Python's `UnicodeDecodeError`. */
export class UnicodeDecodeError extends UnicodeError {}
/** Python's `UnicodeEncodeError`. */
export class UnicodeEncodeError extends UnicodeError {}

/** Python's `KeyError`, whose message is the key's `repr`. */
export class KeyError extends LookupError {
  constructor(...args: unknown[]) {
    super(...args);
    if (args.length === 1) this.message = repr(args[0]);
  }
}

/** Python's `OSError`. Takes a message, or a number, its text and a file name. */
export class OSError extends Exception {
  readonly errno: number | undefined;
  readonly strerror: string | undefined;
  readonly filename: string | undefined;

  constructor(...args: unknown[]) {
    super(...args.slice(0, 2));
    if (args.length < 2) return;
    [this.errno, this.strerror, this.filename] = args as [number, string, string?];
    this.message = `[Errno ${this.errno}] ${this.strerror}${this.filename === undefined ? "" : `: ${repr(this.filename)}`}${args[4] === undefined ? "" : ` -> ${repr(args[4])}`}`;
  }
}

/** Python's `BrokenPipeError`. */
export class BrokenPipeError extends OSError {}
/** Python's `TimeoutError`. */
export class TimeoutError extends OSError {}
/** Python's `FileExistsError`. */
export class FileExistsError extends OSError {}
/** Python's `FileNotFoundError`. */
export class FileNotFoundError extends OSError {}
/** Python's `IsADirectoryError`. */
export class IsADirectoryError extends OSError {}
/** Python's `NotADirectoryError`. */
export class NotADirectoryError extends OSError {}
/** Python's `PermissionError`. */
export class PermissionError extends OSError {}

/** `error.args`, of any error. */
export function errorArgs(error: Error): readonly Dynamic[] {
  return (error as Partial<BaseException>).args ?? tuple(str(error));
}

/** `raise error from cause` */
export function causedBy<E extends Error>(error: E, cause: unknown): E {
  return Object.assign(error, { cause });
}

/** Python's `assert`. A message that is a function is called only on failure. */
export function assert(condition: unknown, message?: unknown): asserts condition {
  if (condition) return;
  throw message === undefined
    ? new AssertionError()
    : new AssertionError(typeof message === "function" ? message() : message);
}

/** Ends the program at once. */
export function exit(code?: unknown): never {
  throw code === undefined ? new SystemExit() : new SystemExit(code);
}

/** Stops the program where a port cannot do what Python does. No `except` may hide that. */
export function unsupported(action: string): never {
  const error = new BaseException(`A ported script cannot ${action}`);
  console.error(error.stack);
  globalThis.process?.exit(1);
  throw error;
}

/** What a variable holds before it is assigned, if the script may read it then. */
export const UNBOUND: Dynamic = Symbol("unbound");

/** Reads a variable that may be `UNBOUND`, and fails as Python does if it is. */
export function bound<T>(value: T, name: string, isGlobal = false): T {
  if (value !== UNBOUND) return value;
  throw isGlobal
    ? new NameError(`name '${name}' is not defined`)
    : new UnboundLocalError(`cannot access local variable '${name}' where it is not associated with a value`);
}

/** Stops a port that is incomplete, before any `try` can hide that. */
export function refuseToStart(places: readonly string[]): void {
  exit(["This program is not fully translated from Python:", ...places].join("\n  "));
}
