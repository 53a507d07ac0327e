// The files of a Git revision, by the paths that they have in the working tree.

import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, posix, relative, resolve, sep } from "node:path";
import { kindOf } from "../../inputs/kind.js";
import { type InputKind, mostBytes } from "../../support/size-limits.js";
import { checkSize } from "../../support/too-large.js";
import { Failure, fileFailure, systemCause } from "../failure.js";
import { type FileSource, inPathOrder, isFolder } from "../inputs.js";

const [LINK, SUBMODULE] = ["120000", "160000"];
const MOST_LINKS = 40;

/** Git's output. Once that has more than `most` bytes, Git is stopped and the output so far is given. */
function gitUpTo(most: number, folder: string, ...args: string[]): Buffer {
  const { error, status, stdout, stderr } = spawnSync("git", args, { cwd: folder, maxBuffer: most });
  if (status === 0 || stdout?.length > most) return stdout;
  if (error !== undefined) throw new Failure(`Cannot run git: ${systemCause(error)}`);
  const [cause = ""] = String(stderr).split("\n");
  throw new Failure(`Git says: ${cause.replace(/^(?:fatal|error): /, "")}`);
}

function git(folder: string, ...args: string[]): Buffer {
  return gitUpTo(Number.POSITIVE_INFINITY, folder, ...args);
}

/** One commit of one repository. Its paths start at the top, and have `/` between their parts. */
class Tree {
  readonly #blobs = new Map<string, { readonly mode: string; readonly id: string }>();
  readonly #folders = new Map<string, Set<string>>([["", new Set()]]);
  readonly #submodules = new Map<string, Tree>();

  constructor(
    private readonly top: string,
    id: string,
  ) {
    const listing = String(git(top, "ls-tree", "-r", "-t", "-z", "--full-tree", id));
    for (const [, mode = "", type, id = "", path = ""] of listing.matchAll(/(\d+) (\w+) (\w+)\t([^\0]+)/g)) {
      const slash = path.lastIndexOf("/");
      this.#folders.get(path.slice(0, Math.max(slash, 0)))?.add(path.slice(slash + 1));
      if (type === "tree") this.#folders.set(path, new Set());
      else this.#blobs.set(path, { mode, id });
    }
  }

  /** Follows links, and enters the submodules that are checked out. */
  find(path: string, links = 0): Entry | undefined {
    const parts = path.split("/").filter((part) => part !== "" && part !== ".");
    for (let count = 1; count <= parts.length; count++) {
      const [here, rest] = [parts.slice(0, count).join("/"), parts.slice(count).join("/")];
      const blob = this.#blobs.get(here);
      if (blob === undefined) continue;
      if (blob.mode === SUBMODULE) return this.#submodule(here, blob.id)?.find(rest, links);
      if (blob.mode === LINK) {
        const target = String(git(this.top, "cat-file", "blob", blob.id));
        const isInside = !posix.isAbsolute(target) && links < MOST_LINKS;
        return isInside ? this.find(posix.join(posix.dirname(here), target, rest), links + 1) : undefined;
      }
      const read: Entry["read"] = (name, kind) => this.#read(here, blob.id, name, kind);
      return rest === "" ? { identity: join(this.top, here), read } : undefined;
    }
    const names = this.#folders.get(parts.join("/"));
    return names && { identity: join(this.top, ...parts), names };
  }

  #read(path: string, id: string, name: string, kind: InputKind): Buffer {
    checkSize(name, kind, Number(String(git(this.top, "cat-file", "-s", id))));
    // The filters are those of a checkout, such as Git LFS, and may give more than is stored.
    const bytes = gitUpTo(mostBytes(kind), this.top, "cat-file", "--filters", `--path=${path}`, id);
    checkSize(name, kind, bytes.length);
    return bytes;
  }

  #submodule(path: string, commit: string): Tree | undefined {
    const top = join(this.top, path);
    if (!this.#submodules.has(path) && existsSync(join(top, ".git"))) this.#submodules.set(path, new Tree(top, commit));
    return this.#submodules.get(path);
  }
}

/** A file, which can be read, or a folder, which has names. */
export interface Entry {
  /** The same for all paths that lead to it. */
  readonly identity: string;
  readonly read?: (name: string, kind: InputKind) => Uint8Array;
  readonly names?: ReadonlySet<string>;
}

export class GitRevision implements FileSource {
  readonly #top: string;
  readonly #tree: Tree;

  /** The repository is the one that holds `inside`, which need not exist any more. */
  constructor(
    private readonly ref: string,
    inside: string,
  ) {
    this.#top = realpathSync.native(String(git(nearestFolder(inside), "rev-parse", "--show-toplevel")).trimEnd());
    this.#tree = new Tree(this.#top, this.#treeId());
  }

  #treeId(): string {
    try {
      return String(git(this.#top, "rev-parse", "--verify", "--end-of-options", `${this.ref}^{tree}`)).trim();
    } catch {
      throw new Failure(`The repository ${this.#top} has no revision ${this.ref}`);
    }
  }

  /** Undefined if the revision has nothing there. */
  find(path: string): Entry | undefined {
    let known = resolve(path);
    // Links inside the repository are the revision's to follow, so only the way to its top is taken from the disk.
    const isTop = (folder: string): boolean => isFolder(folder) && realpathSync.native(folder) === this.#top;
    while (!isTop(known) && dirname(known) !== known) known = dirname(known);
    const folder = nearestFolder(path);
    const inside = isTop(known)
      ? relative(known, path)
      : relative(this.#top, join(realpathSync.native(folder), relative(folder, path)));
    if (inside.split(sep)[0] === "..") throw fileFailure(path, `This is outside the repository ${this.#top}`);
    return this.#tree.find(inside.replaceAll(sep, "/"));
  }

  nameOf(path: string): string {
    return `${this.ref}:${path}`;
  }

  /** Like `filesBelow`, it skips hidden names. */
  list(folder: string, seen = new Set<string>()): string[] {
    const { identity, names } = this.find(folder) ?? {};
    if (identity === undefined || names === undefined || seen.has(identity)) return [];
    seen.add(identity);
    return inPathOrder([...names].filter((name) => !name.startsWith("."))).flatMap((name) => {
      const path = join(folder, name);
      return this.find(path)?.read ? name : this.list(path, seen).map((inner) => `${name}/${inner}`);
    });
  }

  read(path: string, kind = kindOf(this.nameOf(path), new Uint8Array())): Uint8Array {
    const bytes = this.find(path)?.read?.(this.nameOf(path), kind);
    if (bytes === undefined) throw fileFailure(this.nameOf(path), "The revision has no such file");
    return bytes;
  }
}

function nearestFolder(path: string): string {
  const whole = resolve(path);
  return isFolder(whole) || dirname(whole) === whole ? whole : nearestFolder(dirname(whole));
}
