import { getSystemErrorMap } from "node:util";
import { AutosarDataError } from "autosar-data-ts";
import { type Message, report } from "./terminal.js";

export const EXIT = { success: 0, findings: 1, unusable: 2 } as const;

/** Ends a command with exit code 2 and these messages. */
export class Failure extends Error {
  readonly messages: readonly Message[];

  constructor(cause: string | readonly Message[]) {
    super(typeof cause === "string" ? cause : cause[0]?.message);
    this.messages = typeof cause === "string" ? [{ severity: "error", message: cause }] : cause;
  }
}

/** A failure that concerns one file or folder. */
export function fileFailure(file: string, message: string): Failure {
  return new Failure([{ severity: "error", message, file }]);
}

/** The system's words for why a call failed, without the call's name and arguments. */
export function systemCause(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** The library words a failed read as the Python package does. The command has one wording for every format. */
export function reasonOf({ code, reason, cause }: AutosarDataError): string {
  return code === "IoErrorRead" && cause !== undefined ? `Cannot read the file: ${systemCause(cause)}` : reason;
}

/** What to tell the user about anything thrown. That is never a stack trace. */
export function messagesOf(error: unknown): readonly Message[] {
  if (error instanceof Failure) return error.messages;
  if (error instanceof AutosarDataError) {
    return [{ severity: "error", message: reasonOf(error), file: error.file, line: error.line }];
  }
  return [{ severity: "error", message: error instanceof Error ? error.message : String(error) }];
}

export function reportFailure(error: unknown): void {
  report(messagesOf(error));
}
