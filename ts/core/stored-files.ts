// Decides which files `write()` stores, from what the model last read or wrote at each path.
import { AutosarDataError } from "../engine/errors.js";
import { checkSeparateFiles, type FileSystem } from "../engine/platform.js";
import type { ArxmlFile } from "./arxml-file.js";
import type { Layout } from "./layout.js";

/** The bytes that were written, or the file that was loaded. The engine has its bytes, so a load copies none. */
type Seen = Uint8Array | ArxmlFile;

/** @internal */
export function areSameBytes(left: Uint8Array, right: Uint8Array): boolean {
  if (left.length !== right.length) return false;
  for (let at = 0; at < left.length; at++) if (left[at] !== right[at]) return false;
  return true;
}

function changedOnDisk(file: string, others: readonly string[]): AutosarDataError {
  const reason =
    "The file has changed on disk since it was loaded or last written" +
    (others.length > 0 ? `, as has ${others[0]}` : "") +
    (others.length > 1 ? `, and ${others.length - 1} more` : "") +
    ". Nothing was stored. Load it again, or pass { overwrite: true } to discard that change";
  return new AutosarDataError(`Failed to write ${file}: ${reason}`, { code: "ChangedOnDisk", reason, file });
}

/** @internal One model's files on disk. */
export class StoredFiles {
  /** By absolute path, the latest last. */
  readonly #seen = new Map<string, Seen>();

  remember(absolutePath: string, seen: Seen): void {
    this.#seen.delete(absolutePath);
    this.#seen.set(absolutePath, seen);
  }

  forget(file: ArxmlFile): void {
    for (const [path, seen] of this.#seen) if (seen === file) this.#seen.delete(path);
  }

  clear(): void {
    this.#seen.clear();
  }

  /** Takes over what another model has seen. `copies` are that model's files in this one. */
  copyFrom(original: StoredFiles, copies: readonly ArxmlFile[]): void {
    const byName = new Map(copies.map((file) => [file.filename, file]));
    for (const [path, seen] of original.#seen) {
      const copy = seen instanceof Uint8Array ? seen : byName.get(seen.filename);
      if (copy) this.#seen.set(path, copy);
    }
  }

  /** Gives the bytes that were last seen in the file at a path, under any of its names, if that file is still there. */
  #lastSeen(disk: FileSystem): (path: string) => Uint8Array | undefined {
    const byIdentity = new Map([...this.#seen].map(([path, seen]) => [disk.locate(path)?.identity, seen]));
    return (path) => {
      const location = disk.locate(path);
      const seen = location?.exists ? byIdentity.get(location.identity) : undefined;
      return seen instanceof Uint8Array ? seen : seen?.loadedBytes();
    };
  }

  write(disk: FileSystem, files: readonly ArxmlFile[], layout: Layout, overwrite: boolean): void {
    checkSeparateFiles(
      disk,
      files.map(({ filename }) => filename),
    );
    // The canonical layout stores the model whatever is on disk, as the reference does.
    const lastSeen = layout === "preserve" ? this.#lastSeen(disk) : undefined;
    const contents: [path: string, bytes: Uint8Array][] = [];
    const refused: string[] = [];
    for (const file of files) {
      const path = file.filename;
      const bytes = file.serializeBytes({ layout });
      const seen = lastSeen?.(path);
      if (seen && areSameBytes(seen, bytes)) continue;
      if (!seen || overwrite || disk.holds(path, seen) || disk.holds(path, bytes)) contents.push([path, bytes]);
      else refused.push(path);
    }
    const [first, ...others] = refused;
    if (first !== undefined) throw changedOnDisk(first, others);
    let stored = contents;
    try {
      disk.replace(contents);
    } catch (error) {
      // Some may have been renamed into place before the failure.
      stored = contents.filter(([path, bytes]) => disk.holds(path, bytes));
      throw error;
    } finally {
      for (const [path, bytes] of stored) this.remember(disk.absolute(path), bytes);
    }
  }
}
