// Python's thread in `arxml python`. CPython's own main function reads the command line and runs the script.
import { writeFileSync } from "node:fs";
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import { Bridge } from "../bridge/bridge.js";
import { type FileSystem, platform } from "../bridge/internals.js";
import { useHostFiles } from "../node/host-files.js";
import { loadInNode } from "../node/load.js";
import { type Answer, lockWriting, type Request, type Start, unlockWriting, Word } from "../node/mailbox.js";
import { fileLayerOf } from "../runner/emscripten.js";
import { installPackage, prepare } from "../runner/interpreter.js";

const { args, shared, port, terminalSize }: Start = workerData;

function askMainThread(request: Request): number | undefined {
  Atomics.store(shared, Word.IsAnswered, 0);
  port.postMessage(request);
  Atomics.wait(shared, Word.IsAnswered, 0);
  const { value, code } = (receiveMessageOnPort(port) as { message: Answer }).message;
  if (code !== undefined) throw Object.assign(new Error(code), { code });
  return value;
}

function pause(milliseconds: number): boolean {
  return Atomics.wait(shared, Word.Signal, 0, milliseconds) === "timed-out";
}

let isInputBlocking = true;

function beforeRead(descriptor: number): void {
  if (descriptor !== 0 || !isInputBlocking) return;
  isInputBlocking = false;
  askMainThread({ kind: "unblockInput" });
}

/** A signal that ended the process in the middle of `model.write()` would leave temporary files. */
function withWriteLock(files: FileSystem): FileSystem {
  return {
    ...files,
    replace(contents) {
      lockWriting(shared);
      try {
        files.replace(contents);
      } finally {
        unlockWriting(shared);
      }
    },
  };
}

async function main(): Promise<number> {
  platform.files &&= withWriteLock(platform.files);
  process.chdir = (path) => void askMainThread({ kind: "chdir", path });
  process.umask = ((mask: number) => askMainThread({ kind: "umask", mask })) as typeof process.umask;
  const pyodide = await loadInNode({
    args,
    _sysExecutable: "python",
    // These serve only while Python starts, as for `--help`.
    stdin: () => null,
    stdout: (line) => writeFileSync(1, `${line}\n`),
    stderr: (line) => writeFileSync(2, `${line}\n`),
  });
  const native = installPackage(pyodide);
  const streams = useHostFiles(pyodide, { terminalSize, pause, beforeRead });
  for (const [descriptor, name] of ["stdin", "stdout", "stderr"].entries()) {
    fileLayerOf(pyodide).closeStream(descriptor);
    streams.adopt(descriptor, `/dev/${name}`, Math.min(descriptor, 1), descriptor);
  }
  new Bridge(native, () => undefined);
  native.define("_autosar_host", { pause: (seconds: number) => void pause(1000 * seconds) });
  prepare(native, process);
  native.import("autosar_data._runner.command", "prepare")();
  pyodide.setInterruptBuffer(shared);
  return native.runMain();
}

main().then(process.exit, (error) => {
  // This is how C's `exit` leaves.
  if (error?.name === "ExitStatus") process.exit(error.status);
  throw error;
});
