// What the command's two threads share. Python has a thread of its own, so that the main one is free to see Ctrl-C.
import type { MessagePort } from "node:worker_threads";

/** The words of the shared memory. Pyodide reads the first. */
export enum Word {
  Signal,
  IsAnswered,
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
