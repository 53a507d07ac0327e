// What the command's two threads share. Python has a thread of its own, so that the main one is free to see Ctrl-C.
import type { MessagePort } from "node:worker_threads";

/** The words of the shared memory. Pyodide reads the first. */
export enum Word {
  Signal,
  IsAnswered,
  /** Held by Python's thread while it has temporary files, and by the main thread once it ends the process. */
  WriteLock,
}

/** What only the main thread can do. */
export type Request =
  | { readonly kind: "chdir"; readonly path: string }
  | { readonly kind: "umask"; readonly mask: number }
  | { readonly kind: "unblockInput" };

export type Answer = { readonly value?: number | undefined; readonly code?: string | undefined };

export interface Start {
  readonly args: string[];
  readonly shared: Int32Array;
  readonly port: MessagePort;
  readonly terminalSize: readonly [rows: number, columns: number];
}

export const SIGINT = 2;

/** Waits for `Word.WriteLock` and takes it, or gives up after a time. */
export function lockWriting(shared: Int32Array, milliseconds?: number): void {
  while (Atomics.compareExchange(shared, Word.WriteLock, 0, 1) !== 0) {
    if (Atomics.wait(shared, Word.WriteLock, 1, milliseconds) === "timed-out") return;
  }
}

export function unlockWriting(shared: Int32Array): void {
  Atomics.store(shared, Word.WriteLock, 0);
  Atomics.notify(shared, Word.WriteLock);
}
