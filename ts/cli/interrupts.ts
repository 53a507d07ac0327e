import { setImmediate } from "node:timers/promises";
import { dieOf, ENDING_SIGNALS } from "../node/signals.js";

/** Lets in a signal that came during synchronous work. Node looks for one between two turns of its loop. */
export async function receiveSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/** Lets `work` clear up after Ctrl-C or a request to end, and then ends the process as that would have. */
export async function deferringInterrupts<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const interrupt = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of ENDING_SIGNALS) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    await receiveSignals();
    for (const name of ENDING_SIGNALS) process.off(name, interrupt);
    if (controller.signal.aborted) dieOf(controller.signal.reason);
  }
}
