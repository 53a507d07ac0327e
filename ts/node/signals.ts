/** Ctrl-C, a request to end, and the closing of the terminal. */
export const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Ends the process by a signal that has no listener any more. A shell stops a loop of commands only for such an end. */
export function dieOf(signal: NodeJS.Signals): void {
  // Windows can report SIGHUP, but not send it.
  process.kill(process.pid, process.platform === "win32" && signal === "SIGHUP" ? "SIGTERM" : signal);
}
