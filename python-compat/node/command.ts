// The main thread's part of `arxml python`.
import { once } from "node:events";
import { MessageChannel, Worker } from "node:worker_threads";
import { dieOf, ENDING_SIGNALS } from "../../ts/node/signals.js";
import { type Answer, lockWriting, type Request, SIGINT, type Start, Word } from "./mailbox.js";

const INTERRUPTED = 128 + SIGINT;
/** Deep recursion through C code, as in `repr` or `json`, must meet Python's limit before the thread's. */
const STACK_MEGABYTES = 512;
/** How long a signal waits for `model.write()`, which never ends if it writes to a pipe that nobody reads. */
const LONGEST_WRITE_MS = 10_000;

function serve(request: Request): Answer {
  try {
    if (request.kind === "umask") return { value: process.umask(request.mask) };
    if (request.kind === "chdir") process.chdir(request.path);
    // Making this stream leaves the descriptor non-blocking, so that a wait for input can be interrupted.
    else process.stdin.pause();
    return {};
  } catch (error) {
    return { code: (error as NodeJS.ErrnoException).code };
  }
}

/** Runs Python with a command line, in the bundle of `entry/node-worker.ts`. Returns the exit code. */
export async function runPythonCommand(workerPath: string, args: string[]): Promise<number> {
  const shared = new Int32Array(new SharedArrayBuffer(12));
  const { port1: requests, port2: port } = new MessageChannel();
  requests.on("message", (request: Request) => {
    requests.postMessage(serve(request));
    Atomics.store(shared, Word.IsAnswered, 1);
    Atomics.notify(shared, Word.IsAnswered);
  });

  const stopListening = (): void => {
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  };
  const die = (signal: NodeJS.Signals): void => {
    lockWriting(shared, LONGEST_WRITE_MS);
    stopListening();
    dieOf(signal);
  };
  let wasInterrupted = false;
  const onSignal = (signal: NodeJS.Signals): void => {
    wasInterrupted = true;
    // Python sees only Ctrl-C. If it has not even seen the last one, it is inside a long call.
    if (signal !== "SIGINT" || Atomics.exchange(shared, Word.Signal, SIGINT) !== 0) die(signal);
    Atomics.notify(shared, Word.Signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);

  const { rows = 24, columns = 80 } = process.stdout;
  const workerData: Start = { args, shared, port, terminalSize: [rows, columns] };
  const resourceLimits = { stackSizeMb: STACK_MEGABYTES };
  try {
    // Python's descriptors are its own to close.
    const worker = new Worker(workerPath, {
      workerData,
      transferList: [port],
      resourceLimits,
      trackUnmanagedFds: false,
    });
    const [code] = await once(worker, "exit");
    if (code === INTERRUPTED && wasInterrupted) die("SIGINT");
    return code;
  } finally {
    stopListening();
    requests.close();
  }
}
