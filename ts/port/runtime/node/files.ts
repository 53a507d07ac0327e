// Python's file objects.

import { closeSync, fstatSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import {
  bytes,
  type Dynamic,
  FileExistsError,
  FileNotFoundError,
  IsADirectoryError,
  len,
  NotADirectoryError,
  OSError,
  PermissionError,
  str,
  typeName,
  ValueError,
} from "../index.js";

/** The text of a path or a `Path`. */
export function fspath(path: Dynamic): string {
  if (typeof path === "string") return path;
  if (path?.asPosix) return path.asPosix();
  throw new TypeError(`expected str, bytes or os.PathLike object, not ${typeName(path)}`);
}

const ERRORS: Readonly<Record<string, readonly [typeof OSError, string]>> = {
  ENOENT: [FileNotFoundError, "No such file or directory"],
  EEXIST: [FileExistsError, "File exists"],
  EISDIR: [IsADirectoryError, "Is a directory"],
  ENOTDIR: [NotADirectoryError, "Not a directory"],
  EACCES: [PermissionError, "Permission denied"],
  EPERM: [PermissionError, "Operation not permitted"],
  ENOTEMPTY: [OSError, "Directory not empty"],
};

/** Makes a call on a path, with Python's errors. */
export function onPath<Result>(path: unknown, call: (name: string) => Result): Result {
  const name = fspath(path);
  try {
    return call(name);
  } catch (error) {
    const { code = "", errno = 0 } = error as NodeJS.ErrnoException;
    const number = constants.errno[code as keyof typeof constants.errno];
    if (number === undefined) throw error;
    const [Kind, text] = ERRORS[code] ?? [OSError, getSystemErrorMap().get(errno)?.[1]];
    throw new Kind(number, text, name);
  }
}

/** Where a file's content comes from, and where it goes. */
interface Channel<Content> {
  readonly read?: (() => Content) | undefined;
  readonly write?: ((content: Content) => void) | undefined;
  readonly close?: () => void;
  readonly isTerminal?: boolean;
}

class File<Content extends string | Uint8Array> {
  readonly name: string;
  closed = false;
  readonly #channel: Channel<Content>;
  #content: Content | undefined;
  protected position = 0;

  constructor(name: string, channel: Channel<Content>) {
    this.name = name;
    this.#channel = channel;
  }

  #check<Action>(action: Action | undefined, ability: string): Action {
    if (this.closed) throw new ValueError("I/O operation on closed file.");
    if (action === undefined) throw new OSError(`not ${ability}`);
    return action;
  }

  protected get content(): Content {
    const read = this.#check(this.#channel.read, "readable");
    this.#content ??= read();
    return this.#content;
  }

  read(size = -1): Content {
    const part = this.content.slice(this.position, size < 0 ? undefined : this.position + size) as Content;
    this.position += part.length;
    return part;
  }

  write(content: Content): number {
    this.#check(this.#channel.write, "writable")(content);
    return len(content);
  }

  /** Nothing is buffered. */
  flush(): void {}

  isatty(): boolean {
    return this.#channel.isTerminal === true;
  }

  close(): void {
    if (!this.closed) this.#channel.close?.();
    this.closed = true;
  }
}

/** A file that was opened with `b`. */
export class BinaryFile extends File<Uint8Array> {}

/** A file of text, whose lines a loop gets. */
export class TextFile extends File<string> implements IterableIterator<string> {
  override write(text: Dynamic): number {
    if (typeof text !== "string") throw new TypeError(`write() argument must be str, not ${typeName(text)}`);
    return super.write(text);
  }

  /** Nothing is buffered, and the standard streams stay UTF-8. */
  reconfigure({ encoding }: OpenOptions & { readonly lineBuffering?: boolean } = {}): void {
    if (encoding !== undefined && !(/^utf[-_]?8$/i.test(encoding) && this.name.startsWith("<")))
      throw new ValueError(`A ported script cannot change the encoding of ${this.name} to ${encoding}`);
  }

  writelines(lines: Iterable<string>): void {
    for (const line of lines) this.write(line);
  }

  readline(): string {
    const end = this.content.indexOf("\n", this.position);
    return this.read(end < 0 ? end : end + 1 - this.position);
  }

  readlines(): string[] {
    return [...this];
  }

  next(): IteratorResult<string> {
    const value = this.readline();
    return value === "" ? { done: true, value: undefined } : { value };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** `io.StringIO`, for reading a text or for collecting one. */
export class StringIO extends TextFile {
  readonly #written: string[];
  readonly #initial: string;

  constructor(initial = "", _newline?: string) {
    const written: string[] = [];
    super("", { read: () => initial, write: (text) => written.push(text) });
    this.#written = written;
    this.#initial = initial;
  }

  getvalue(): string {
    const text = this.#written.join("");
    return text + this.#initial.slice(text.length);
  }
}

/** What `open` takes by keyword. */
export interface OpenOptions {
  readonly encoding?: string | undefined;
  readonly errors?: string | undefined;
  readonly newline?: string | undefined;
}

/** The kind of file that a mode gives. */
export type FileFor<Mode extends string> = Mode extends `${string}b${string}` ? BinaryFile : TextFile;

/** Python's `open`, for reading, writing or appending. Text is UTF-8 unless `encoding` says otherwise. */
export function open<Mode extends string = "r">(
  path: unknown,
  mode?: Mode,
  { encoding, errors, newline }: OpenOptions = {},
): FileFor<Mode> {
  const flags = { r: "r", w: "w", a: "a", x: "wx" }[(mode ?? "r").replace(/[bt]/, "")];
  if (flags === undefined) throw new ValueError(`A ported script cannot open a file in mode '${mode}'`);
  const descriptor = onPath(path, (name) => openSync(name, flags));
  const close = (): void => closeSync(descriptor);
  // A file that is only read needs no descriptor from here on, so it does no harm if it is never closed.
  let data: Uint8Array | undefined;
  try {
    if (flags === "r") data = onPath(path, () => new Uint8Array(readFileSync(descriptor)));
  } finally {
    if (flags === "r") close();
  }
  const write = (content: Uint8Array): void => onPath(path, () => writeFileSync(descriptor, content));
  if (mode?.includes("b"))
    return new BinaryFile(fspath(path), data ? { read: () => data } : { write, close }) as FileFor<Mode>;
  const read = (): string =>
    newline === undefined
      ? bytes.decode(data, encoding, errors).replace(/\r\n?/g, "\n")
      : bytes.decode(data, encoding, errors);
  const writeText = (text: string): void => {
    // Only the start of a file has a byte order mark.
    const isPastMark = /sig$/i.test(encoding ?? "") && fstatSync(descriptor).size > 0;
    write(str.encode(newline ? text.replaceAll("\n", newline) : text, isPastMark ? "utf-8" : encoding, errors));
  };
  return new TextFile(fspath(path), data ? { read } : { write: writeText, close }) as FileFor<Mode>;
}
