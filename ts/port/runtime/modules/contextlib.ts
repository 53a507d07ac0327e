// `with`, and Python's `contextlib`.
import { invoke } from "../calls.js";

import { typeOf } from "../types.js";
import { bool, type Dynamic, typeName } from "../values.js";

/** A `with` block that has begun. */
export interface Entered {
  /** What `as` gets. */
  readonly value: Dynamic;
  /** Ends the block with an error. Returns whether the manager has dealt with it. */
  fail(error: unknown): boolean;
  /** Ends the block, unless `fail` has. */
  exit(): void;
}

/** Begins a `with` block, on a context manager or a file. */
export function enter(manager: Dynamic): Entered {
  if (!manager?.__enter__ && !manager?.close)
    throw new TypeError(`'${typeName(manager)}' object does not support the context manager protocol`);
  let isOpen = true;
  const end = (...details: unknown[]): boolean => {
    if (!isOpen) return false;
    isOpen = false;
    return bool(manager.__exit__ ? manager.__exit__(...details) : manager.close());
  };
  return {
    value: manager.__enter__ ? manager.__enter__() : manager,
    fail: (error) => end(typeOf(error), error, undefined),
    exit: () => end(),
  };
}

/** `contextlib.contextmanager` */
export function contextmanager(
  generate: (...args: Dynamic[]) => IterableIterator<unknown>,
): (...args: Dynamic[]) => Dynamic {
  return (...args) => {
    const generator = generate(...args);
    return {
      __enter__: () => generator.next().value,
      __exit__: (kind: unknown, error: unknown) =>
        (kind ? generator.throw?.(error) : generator.next())?.done && kind !== undefined,
    };
  };
}

/** `contextlib.nullcontext` */
export const nullcontext = (value?: unknown): Dynamic => ({ __enter__: () => value, __exit__: () => false });
/** `contextlib.closing` */
export const closing = (value: Dynamic): Dynamic => ({ __enter__: () => value, __exit__: () => void value.close() });

/** `contextlib.ExitStack` */
export class ExitStack {
  readonly #entered: Entered[] = [];

  enterContext<Manager>(manager: Manager): Manager extends { __enter__: unknown } ? Dynamic : Manager {
    const entered = enter(manager);
    this.#entered.unshift(entered);
    return entered.value;
  }

  callback(action: unknown, ...args: unknown[]): void {
    this.enterContext({ close: () => void invoke(action, ...args) });
  }

  __exit__(kind?: unknown, error?: unknown): boolean {
    let isPending = kind !== undefined;
    for (const entered of this.#entered.splice(0))
      if (isPending) isPending = !entered.fail(error);
      else entered.exit();
    return !isPending;
  }

  close(): void {
    this.__exit__();
  }
}
