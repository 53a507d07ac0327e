// Python's file objects.

import { closeSync, fstatSync, ftruncateSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { add, bytes, type Dynamic, itertools, len, OSError, str, typeName, unsupported, ValueError } from "../index.js";
import { fspath, onPath } from "./paths.js";

/** Where a file's content comes from, and where it goes. */
interface Channel<Content> {
  readonly read?: (() => Content) | undefined;
  readonly write?: ((content: Content) => void) | undefined;
  /** Empties the file, for a change that is not at its end. */
  readonly clear?: () => void;
  /** Whether all that is written goes to the end. */
  readonly appends?: boolean;
  /** The number of bytes in a file that cannot be read. */
  readonly size?: () => number;
  readonly close?: () => void;
  readonly isTerminal?: boolean;
}

class File<Content extends string | Uint8Array> {
  readonly name: string;
  readonly mode: string;
  closed = false;
  readonly #channel: Channel<Content>;
  #content: Content | undefined;
  protected position = 0;

  constructor(name: string, mode: string, channel: Channel<Content>) {
    this.name = name;
    this.mode = mode;
    this.#channel = channel;
    if (channel.appends && channel.read) this.position = this.content.length;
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

  #rewrite(content: Content): void {
    this.#content = content;
    this.#channel.clear?.();
    this.#channel.write?.(content);
  }

  write(added: Content): number {
    const write = this.#check(this.#channel.write, "writable");
    const old = this.#channel.read && this.content;
    if (old === undefined || this.#channel.appends || this.position >= old.length) {
      write(added);
      this.#content = old === undefined ? old : add(old, added);
      this.position = this.#content?.length ?? 0;
    } else {
      this.#rewrite(add(add(old.slice(0, this.position), added), old.slice(this.position + added.length)));
      this.position += added.length;
    }
    return len(added);
  }

  seek(offset: number, whence = 0): number {
    if (!this.#channel.read) unsupported("seek in a file that is only written");
    this.position = offset + (whence === 0 ? 0 : whence === 1 ? this.position : this.content.length);
    return this.position;
  }

  tell(): number {
    return this.#channel.read ? this.position : (this.#channel.size?.() ?? 0);
  }

  truncate(size = this.position): number {
    this.#check(this.#channel.write, "writable");
    this.#rewrite(this.content.slice(0, size) as Content);
    return size;
  }

  /** Nothing is buffered. */
  flush(): void {}

  readable(): boolean {
    return this.#channel.read !== undefined;
  }

  writable(): boolean {
    return this.#channel.write !== undefined;
  }

  isatty(): boolean {
    return this.#channel.isTerminal === true;
  }

  close(): void {
    if (!this.closed) this.#channel.close?.();
    this.closed = true;
  }
}

/** A file that was opened with `b`. */
export class BinaryFile extends File<Uint8Array> {
  readline(): Uint8Array {
    const end = this.content.indexOf(0x0a, this.position);
    return this.read(end < 0 ? end : end + 1 - this.position);
  }

  __iter__(): IterableIterator<Uint8Array> {
    return itertools.until(() => this.readline(), new Uint8Array());
  }
}

/** A file of text, whose lines a loop gets. */
export class TextFile extends File<string> implements IterableIterator<string> {
  protected lineEnd = /\n/g;

  override write(text: Dynamic): number {
    if (typeof text !== "string") throw new TypeError(`write() argument must be str, not ${typeName(text)}`);
    return super.write(text);
  }

  /** Python counts bytes in a file on disk, where this counts characters. */
  #checkPlace(place: number): number {
    const isAlike = this.mode === "" || !this.mode.match(/[r+]/) || !/\P{ASCII}/u.test(this.content.slice(0, place));
    return isAlike ? place : unsupported("find a place in a text file that has characters beyond ASCII");
  }

  override tell(): number {
    return this.#checkPlace(super.tell());
  }

  override seek(offset: number, whence = 0): number {
    return whence === 0 ? super.seek(this.#checkPlace(offset)) : super.seek(offset, whence);
  }

  /** Nothing is buffered, and the standard streams stay UTF-8. */
  reconfigure({ encoding }: OpenOptions & { readonly lineBuffering?: boolean } = {}): void {
    if (encoding !== undefined && !(/^utf[-_]?8$/i.test(encoding) && this.name.startsWith("<")))
      unsupported(`change the encoding of ${this.name} to ${encoding}`);
  }

  /** `io.TextIOWrapper` */
  static around(buffer: BinaryFile, options: OpenOptions & { readonly lineBuffering?: boolean } = {}): TextFile {
    const close = (): void => buffer.close();
    return textFile(buffer.name, buffer.mode.replace("b", ""), options, {
      read: buffer.readable() ? () => buffer.read() : undefined,
      write: buffer.writable() ? (data) => buffer.write(data) : undefined,
      size: () => buffer.tell(),
      close,
    });
  }

  /** The same stream, as bytes of UTF-8. */
  get buffer(): BinaryFile {
    return new BinaryFile(this.name, `${this.mode}b`, {
      read: this.writable() ? undefined : () => str.encode(this.read()),
      write: this.writable() ? (data) => this.write(bytes.decode(data)) : undefined,
    });
  }

  writelines(lines: Iterable<string>): void {
    for (const line of lines) this.write(line);
  }

  readline(most = -1): string {
    this.lineEnd.lastIndex = this.position;
    const length = this.lineEnd.test(this.content) ? this.lineEnd.lastIndex - this.position : 0;
    return this.read(length > 0 && (most < 0 || length < most) ? length : most);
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

/** `io.StringIO` */
export class StringIO extends TextFile {
  constructor(initial = "", _newline?: string) {
    super("", "", { read: () => initial, write: () => undefined });
  }

  getvalue(): string {
    return this.content;
  }
}

/** `io.BytesIO` */
export class BytesIO extends BinaryFile {
  constructor(initial: Uint8Array = new Uint8Array()) {
    super("", "", { read: () => initial, write: () => undefined });
  }

  getvalue(): Uint8Array {
    return this.content;
  }
}

/** What `open` takes by keyword. */
export interface OpenOptions {
  readonly encoding?: string | undefined;
  readonly errors?: string | undefined;
  readonly newline?: string | undefined;
}

function textFile(
  name: string,
  mode: string,
  { encoding, errors, newline }: OpenOptions,
  channel: Channel<Uint8Array>,
): TextFile {
  const { read, write, size } = channel;
  const decoded = (data: Uint8Array): string => {
    const text = bytes.decode(data, encoding, errors);
    return newline === undefined ? text.replace(/\r\n?/g, "\n") : text;
  };
  const encoded = (text: string): Uint8Array => {
    const data = str.encode(newline ? text.replaceAll("\n", newline) : text, encoding, errors);
    // Only the start of a file has a byte order mark.
    const mark = str.encode("", encoding).length;
    return mark > 0 && size?.() ? data.subarray(mark) : data;
  };
  const file = new TextFile(name, mode, {
    ...channel,
    read: read && (() => decoded(read())),
    write: write && ((text) => write(encoded(text))),
  });
  return newline === "" ? Object.assign(file, { lineEnd: /\r\n?|\n/g }) : file;
}

/** The kind of file that a mode gives. */
export type FileFor<Mode extends string> = Mode extends `${string}b${string}` ? BinaryFile : TextFile;

/** Python's `open`. Text is UTF-8 unless `encoding` says otherwise. */
export function open<Mode extends string = "r">(path: unknown, given?: Mode, options: OpenOptions = {}): FileFor<Mode> {
  const mode: string = given ?? "r";
  const flags = { r: "r", w: "w", a: "a", x: "wx" }[mode.replace(/[bt+]/g, "")];
  if (flags === undefined) throw new ValueError(`invalid mode: '${mode}'`);
  const [reads, writes] = [/[r+]/.test(mode), /[wax+]/.test(mode)];
  const first = onPath(path, (name) => openSync(name, flags));
  let data = new Uint8Array();
  try {
    if (reads) data = onPath(path, (name) => new Uint8Array(readFileSync(flags === "r" ? first : name)));
  } finally {
    // A file that is only read needs no descriptor from here on, so it does no harm if it is never closed.
    if (reads) closeSync(first);
  }
  const descriptor = reads && writes ? onPath(path, (name) => openSync(name, "a")) : first;
  const size = (): number => fstatSync(descriptor).size;
  const write = (content: Uint8Array): void => onPath(path, () => writeFileSync(descriptor, content));
  const rest = writes && {
    size,
    appends: flags === "a",
    clear: () => ftruncateSync(descriptor),
    close: () => closeSync(descriptor),
  };
  const channel = { ...rest, read: reads ? () => data : undefined, write: writes ? write : undefined };
  const file = mode.includes("b")
    ? new BinaryFile(fspath(path), mode, channel)
    : textFile(fspath(path), mode, options, channel);
  return file as FileFor<Mode>;
}
