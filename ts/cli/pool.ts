// Does tasks side by side. Each thread, this one too, takes the next task until none is left.
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";

/** What a thread can be asked to do. Tasks and results are copied between threads, so they are plain data. */
const JOBS = {
  convert: async () => (await import("./convert-alone.js")).convertAlone,
  draw: async () => (await import("../report/diagrams/svg.js")).draw,
};

type Job = keyof typeof JOBS;
type Work<Name extends Job> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
type Task<Name extends Job> = Parameters<Work<Name>>[0];
type Result<Name extends Job> = Awaited<ReturnType<Work<Name>>>;

export interface Batch {
  readonly job: Job;
  readonly tasks: readonly unknown[];
  /** The number of tasks that are taken. */
  readonly taken: Int32Array;
}

export async function doShare(batch: Batch, deliver: (index: number, result: unknown) => void): Promise<void> {
  const work = await JOBS[batch.job]();
  const next = (): number => Atomics.add(batch.taken, 0, 1);
  for (let index = next(); index < batch.tasks.length; index = next()) {
    deliver(index, await work(batch.tasks[index] as never));
    // Lets signals and the other threads' results in.
    await setImmediate();
  }
}

interface Supervision<Name extends Job> {
  /** After this, no task is begun, and the results are of those that were. */
  readonly signal?: AbortSignal;
  /** Gets every result, even if a thread fails. */
  readonly onResult?: (index: number, result: Result<Name>) => void;
}

/** The results, in the order of the tasks. */
export async function runInPool<Name extends Job>(
  job: Name,
  tasks: readonly Task<Name>[],
  threads: number,
  { signal, onResult }: Supervision<Name> = {},
): Promise<Result<Name>[]> {
  const batch: Batch = { job, tasks, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const results: Result<Name>[] = [];
  const workers = Array.from(
    { length: Math.min(threads, tasks.length) - 1 },
    () => new Worker(join(__dirname, "pool-worker.cjs"), { workerData: batch }),
  );
  const shares = workers.map((worker) => new Promise<unknown>((resolve) => worker.on("exit", resolve)));
  /** Returns the number of tasks that will not be done. */
  const cancel = (): number => Math.max(0, tasks.length - Atomics.exchange(batch.taken, 0, tasks.length));
  try {
    await new Promise<void>((resolve, reject) => {
      let missing = tasks.length;
      const settle = (count: number): void => {
        missing -= count;
        if (missing === 0) resolve();
      };
      const deliver = (index: number, result: unknown): void => {
        results[index] = result as Result<Name>;
        onResult?.(index, result as Result<Name>);
        settle(1);
      };
      signal?.addEventListener("abort", () => settle(cancel()));
      for (const worker of workers)
        worker.on("error", reject).on("message", ([index, result]: [number, unknown]) => deliver(index, result));
      shares.push(doShare(batch, deliver).catch(reject));
    });
  } catch (error) {
    // The other threads finish their tasks, so that the caller learns of all that it has to clear up.
    cancel();
    await Promise.all(shares);
    throw error;
  } finally {
    for (const worker of workers) void worker.terminate();
  }
  return results;
}
