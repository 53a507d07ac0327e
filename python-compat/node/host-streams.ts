// Python's file descriptors, on the host's.
import * as fs from "node:fs";
import { isatty } from "node:tty";
import type { PyodideAPI } from "pyodide";
import {
  type FileLayer,
  type FileNode,
  fileLayerOf,
  type Stream,
  type StreamOperations,
} from "../runner/emscripten.js";

/** What streams need of the process around them. */
export interface Surroundings {
  readonly terminalSize: readonly [rows: number, columns: number];
  /** Called before a read from a pipe or terminal. */
  beforeRead(descriptor: number): void;
  /** Returns false if Ctrl-C has cut the wait short. */
  pause(milliseconds: number): boolean;
}

interface HostStream extends Stream {
  readonly host: { readonly descriptor: number; users: number };
  readonly nfd: number;
}

const LONGEST_PAUSE = 20;
const SEEK_CUR = 1;
const SEEK_END = 2;

export function hostNode(hostPath: string, { ino, mode }: fs.Stats): FileNode {
  return { id: ino, mode, hostPath };
}

export class HostStreams {
  readonly #files: FileLayer;
  readonly #codes: Record<string, number>;
  readonly #surroundings: Surroundings;

  constructor(pyodide: PyodideAPI, surroundings: Surroundings) {
    this.#files = fileLayerOf(pyodide);
    this.#codes = pyodide.ERRNO_CODES;
    this.#surroundings = surroundings;
    const { mmap, msync } = this.#files.filesystems.NODEFS.stream_ops;
    Object.assign(this.#operations, { mmap, msync });
  }

  /** Turns Node's errors into the ones that become Python's `OSError`. Any other would end the interpreter. */
  translating<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (error instanceof this.#files.ErrnoError) throw error;
      throw this.error((error as NodeJS.ErrnoException).code);
    }
  }

  error(code = "EINVAL"): { errno: number } {
    return new this.#files.ErrnoError(this.#codes[code] ?? (this.#codes.EINVAL as number));
  }

  /** Makes a stream of an open descriptor. `number` replaces one of the standard streams. */
  adopt(descriptor: number, path: string, flags: number, number?: number): Stream {
    const stats = fs.fstatSync(descriptor);
    const stream: HostStream = {
      node: hostNode(path, stats),
      path,
      flags,
      nfd: descriptor,
      position: 0,
      // Other processes share the position of a standard stream, so that is left to the system.
      seekable: number === undefined && (stats.isFile() || stats.isDirectory() || path === "/dev/null"),
      stream_ops: this.#operations,
      tty: isatty(descriptor) ? { ops: { ioctl_tiocgwinsz: () => this.#surroundings.terminalSize } } : undefined,
      // Node itself needs the standard streams to stay open.
      host: { descriptor, users: number === undefined ? 1 : 2 },
    };
    return this.#files.createStream(stream, number);
  }

  #whenReady(transfer: () => number): number {
    for (let pause = 0.05; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
      try {
        return transfer();
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EOF") return 0;
        if (code !== "EAGAIN") throw this.error(code);
        if (!this.#surroundings.pause(pause)) throw this.error("EINTR");
      }
    }
  }

  readonly #operations: StreamOperations = {
    getattr: ({ host }: HostStream) => this.translating(() => fs.fstatSync(host.descriptor)),
    setattr: ({ host }: HostStream, { mode, size }) =>
      this.translating(() => {
        if (mode !== undefined) fs.fchmodSync(host.descriptor, mode);
        if (size !== undefined) fs.ftruncateSync(host.descriptor, size);
      }),
    read: ({ host, seekable }: HostStream, memory, offset, length, position) => {
      if (!seekable) this.#surroundings.beforeRead(host.descriptor);
      const target = memory.subarray(offset, offset + length);
      return this.#whenReady(() => fs.readSync(host.descriptor, target, 0, length, seekable ? position : null));
    },
    write: ({ host, seekable }: HostStream, memory, offset, length, position) => {
      const source = memory.subarray(offset, offset + length);
      const write = (done: number): number =>
        this.#whenReady(() =>
          fs.writeSync(host.descriptor, source, done, length - done, seekable ? position + done : null),
        );
      // Node's pipes do not block, and unbuffered Python would lose what a short write leaves.
      let done = 0;
      while (done < length) done += write(done);
      return done;
    },
    llseek: (stream: HostStream, offset, whence) => {
      const end = (): number => this.translating(() => fs.fstatSync(stream.host.descriptor).size);
      const position = offset + (whence === SEEK_CUR ? stream.position : whence === SEEK_END ? end() : 0);
      if (position < 0) throw this.error("EINVAL");
      return position;
    },
    fsync: ({ host }: HostStream) => {
      this.translating(() => fs.fsyncSync(host.descriptor));
      return 0;
    },
    dup: ({ host }: HostStream) => void host.users++,
    close: ({ host }: HostStream) => {
      if (--host.users === 0) this.translating(() => fs.closeSync(host.descriptor));
    },
  };
}
