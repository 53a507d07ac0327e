/** What differs between Node and other hosts. An entry file fills it in. */
export interface Platform {
  /** Compiles the module without waiting, where the host can read it that way. */
  compileNow?: () => WebAssembly.Module;
  /** Makes a function that decodes the UTF-8 between two offsets of a buffer. */
  textReader: (buffer: ArrayBuffer) => (start: number, end: number) => string;
  files?: FileSystem;
}

/** Its functions throw a `FileError`. */
export interface FileSystem {
  /** Reads a file, or its first `limit` bytes, into the memory that `allocate` provides. Returns the length. */
  readInto(path: string, allocate: (length: number) => Uint8Array, limit?: number): number;
  /** Replaces files, each either whole or not at all. */
  replace(files: Iterable<readonly [path: string, bytes: Uint8Array]>): void;
}

/** A failed read or write. The message is the system's description. */
export class FileError extends Error {
  constructor(
    readonly path: string,
    message: string,
    cause: unknown,
  ) {
    super(message, { cause });
  }
}

export const platform: Platform = {
  textReader(buffer) {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    return (start, end) => decoder.decode(new Uint8Array(buffer, start, end - start));
  },
};
