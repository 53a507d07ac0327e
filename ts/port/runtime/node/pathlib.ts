import { pathToFileURL } from "node:url";
import { fnmatch, lt, repr, tuple, typeName, ValueError } from "../index.js";
import { type FileFor, type OpenOptions, open } from "./files.js";
import * as os from "./os.js";
import { fspath } from "./paths.js";
import { expand } from "./wildcards.js";

function using<File extends { close(): void }, Result>(file: File, work: (file: File) => Result): Result {
  try {
    return work(file);
  } finally {
    file.close();
  }
}

/** `pathlib.Path`, as on POSIX. */
export class Path {
  static {
    // The API names the class of an argument that it refuses.
    Object.defineProperty(Path, "name", { value: "PosixPath" });
  }

  /** The root, if there is one, and the names. */
  readonly parts: readonly string[];

  constructor(...parts: unknown[]) {
    const text = os.path.join("", ...parts);
    this.parts = tuple(
      ...(text.startsWith("/") ? ["/"] : []),
      ...text.split("/").filter((part) => part !== "" && part !== "."),
    );
    Object.freeze(this);
  }

  static cwd(): Path {
    return new Path(os.getcwd());
  }

  /** `PurePosixPath`, which differs in its `repr`. */
  static pure(...parts: unknown[]): Path {
    return new PurePosixPath(...parts);
  }

  #made(...parts: unknown[]): Path {
    return new (this.constructor as typeof Path)(...parts);
  }

  static home(): Path {
    return new Path("~").expanduser();
  }

  get drive(): string {
    return "";
  }

  get root(): string {
    return this.isAbsolute() ? "/" : "";
  }

  get name(): string {
    return this.parts.at(-1)?.replace("/", "") ?? "";
  }

  get stem(): string {
    return os.path.splitext(this.name)[0];
  }

  get suffix(): string {
    return os.path.splitext(this.name)[1];
  }

  get suffixes(): string[] {
    return this.name.replace(/^\.+/, "").match(/\.[^.]*/g) ?? [];
  }

  get parent(): Path {
    return this.name ? this.#made(...this.parts.slice(0, -1)) : this;
  }

  get parents(): readonly Path[] {
    return this.name ? tuple(this.parent, ...this.parent.parents) : tuple();
  }

  /** Also Python's `/`. */
  joinpath(...parts: unknown[]): Path {
    return this.#made(this, ...parts);
  }

  withName(name: string): Path {
    if (!this.name) throw new ValueError(`${repr(this)} has an empty name`);
    return this.parent.joinpath(name);
  }

  withStem(stem: string): Path {
    return this.withName(stem + this.suffix);
  }

  withSuffix(suffix: string): Path {
    if (suffix && !suffix.startsWith(".")) throw new ValueError(`Invalid suffix ${repr(suffix)}`);
    return this.withName(this.stem + suffix);
  }

  isRelativeTo(other: unknown): boolean {
    const base = new Path(other);
    return base.isAbsolute() === this.isAbsolute() && base.parts.every((part, at) => part === this.parts[at]);
  }

  relativeTo(other: unknown): Path {
    if (!this.isRelativeTo(other))
      throw new ValueError(`${repr(this.asPosix())} is not in the subpath of ${repr(fspath(other))}`);
    return this.#made(...this.parts.slice(new Path(other).parts.length));
  }

  match(pattern: string): boolean {
    const { parts } = new Path(pattern);
    return (
      parts.length <= this.parts.length &&
      parts.every((part, at) => fnmatch.fnmatch(this.parts.at(at - parts.length) ?? "", part))
    );
  }

  isAbsolute(): boolean {
    return this.parts[0] === "/";
  }

  absolute(): Path {
    return new Path(os.getcwd(), this);
  }

  resolve(strict = false): Path {
    if (strict) this.stat();
    return new Path(os.path.realpath(this));
  }

  expanduser(): Path {
    return new Path(os.path.expanduser(this));
  }

  exists(): boolean {
    return os.path.exists(this);
  }

  isDir(): boolean {
    return os.path.isdir(this);
  }

  isFile(): boolean {
    return os.path.isfile(this);
  }

  isSymlink(): boolean {
    return os.path.islink(this);
  }

  samefile(other: unknown): boolean {
    return os.path.samefile(this, other);
  }

  stat(): os.Stat {
    return os.stat(this);
  }

  chmod(mode: number): void {
    os.chmod(this, mode);
  }

  symlinkTo(target: unknown): void {
    os.symlink(target, this);
  }

  readlink(): Path {
    return new Path(os.readlink(this));
  }

  asUri(): string {
    return pathToFileURL(this.asPosix()).href;
  }

  iterdir(): IterableIterator<Path> {
    return os
      .listdir(this)
      .map((name) => this.joinpath(name))
      .values();
  }

  glob(pattern: string): IterableIterator<Path> {
    return expand(this.asPosix(), pattern.split("/"), { isRecursive: true, findsHidden: true })
      .map((path) => new Path(path))
      .values();
  }

  rglob(pattern: string): IterableIterator<Path> {
    return this.glob(`**/${pattern}`);
  }

  mkdir({ mode = 0o777, parents = false, existOk = false } = {}): void {
    if (parents || this.parent.isDir()) os.makedirs(this, { mode, existOk });
    else os.mkdir(this);
  }

  rmdir(): void {
    os.rmdir(this);
  }

  unlink({ missingOk = false } = {}): void {
    if (!missingOk || os.path.lexists(this)) os.remove(this);
  }

  rename(target: unknown): Path {
    os.rename(this, target);
    return new Path(target);
  }

  replace(target: unknown): Path {
    return this.rename(target);
  }

  touch({ existOk = true } = {}): void {
    this.open(existOk ? "a" : "x").close();
  }

  open<Mode extends string = "r">(mode?: Mode, options?: OpenOptions): FileFor<Mode> {
    return open(this, mode, options);
  }

  readText(encoding?: string, errors?: string): string {
    return this.open("r", { encoding, errors }).read();
  }

  readBytes(): Uint8Array {
    return this.open("rb").read();
  }

  writeText(text: string, encoding?: string, errors?: string, newline?: string): number {
    return using(this.open("w", { encoding, errors, newline }), (file) => file.write(text));
  }

  writeBytes(data: Uint8Array): number {
    return using(this.open("wb"), (file) => file.write(data));
  }

  asPosix(): string {
    return os.path.join("", ...this.parts) || ".";
  }

  toString(): string {
    return this.asPosix();
  }

  equals(other: unknown): boolean {
    return other instanceof Path && other.asPosix() === this.asPosix();
  }

  __lt__(other: Path): boolean {
    return lt(this.asPosix().split("/"), other.asPosix().split("/"));
  }

  __truediv__(other: unknown): Path {
    return this.joinpath(other);
  }

  __rtruediv__(other: unknown): Path {
    return this.#made(other, this);
  }

  __fspath__(): string {
    return this.asPosix();
  }

  __repr__(): string {
    return `${typeName(this)}(${repr(this.asPosix())})`;
  }
}

class PurePosixPath extends Path {}
