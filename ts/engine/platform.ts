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
  /** Replaces files, each either whole or not at all. One that already holds its bytes is left alone. */
  replace(files: Iterable<readonly [path: string, bytes: Uint8Array]>): void;
  /** Whether a file can be read and has exactly these bytes. */
  holds(path: string, bytes: Uint8Array): boolean;
  /** Where a path leads now. Undefined for a folder, device or pipe, and where no file can be. */
  locate(path: string): FileLocation | undefined;
  /** A path that keeps its meaning when the working folder changes. */
  absolute(path: string): string;
}

/** A file, or the place for a new one. */
export interface FileLocation {
  /** The same for all names of one file. */
  readonly identity: string;
  readonly exists: boolean;
}

/** Throws a `FileError` if two paths lead to one file, where the second would take the place of the first. */
export function checkSeparateFiles(files: FileSystem, paths: readonly string[]): void {
  const names = new Map<string, string>();
  for (const path of paths) {
    const identity = files.locate(path)?.identity;
    if (identity === undefined) continue;
    const other = names.get(identity);
    if (other !== undefined) throw new FileError(path, `It is the same file as ${other}`);
    names.set(identity, path);
  }
}

/** A failed read or write. The message is the system's description, unless there is no `cause`. */
export class FileError extends Error {
  constructor(
    readonly path: string,
    message: string,
    cause?: unknown,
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
