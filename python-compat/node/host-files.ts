// Sends Python's file calls straight to the host. Pyodide's own mounts cannot replace its root, remember files that
// have since changed, ignore the umask and cannot open pipes.
import * as fs from "node:fs";
import type { PyodideAPI } from "pyodide";
import { type FileNode, fileLayerOf } from "../runner/emscripten.js";
import { HostStreams, hostNode, type Surroundings } from "./host-streams.js";

/** The standard library and our package, the only files that stay in memory. */
const IN_MEMORY = /^\/lib\/python3\.?14(\.zip)?(\/|$)/;

/** Pyodide's `open` flags, which are Linux's. */
const OPEN_FLAGS = {
  O_WRONLY: 0o1,
  O_RDWR: 0o2,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_NONBLOCK: 0o4000,
  O_DIRECTORY: 0o200000,
  O_NOFOLLOW: 0o400000,
};

function hostFlags(flags: number): number {
  const names = Object.keys(OPEN_FLAGS) as (keyof typeof OPEN_FLAGS)[];
  return names.reduce((sum, name) => (flags & OPEN_FLAGS[name] ? sum | fs.constants[name] : sum), 0);
}

/** Python takes its paths to be POSIX ones, so on Windows they start at the root of the current drive. */
export function workingFolder(): string {
  return process.platform === "win32" ? process.cwd().slice(2).replaceAll("\\", "/") : process.cwd();
}

function pathCalls(streams: HostStreams): Record<string, (path: string, ...args: never[]) => unknown> {
  const stat = (path: string, isLink = false): fs.Stats => (isLink ? fs.lstatSync(path) : fs.statSync(path));
  return {
    stat,
    lookupPath: (path, options?: { follow?: boolean }) => ({
      path,
      node: hostNode(path, stat(path, !options?.follow)),
    }),
    open(path, flags: number, mode: number) {
      const descriptor = fs.openSync(path, hostFlags(flags), mode);
      return streams.adopt(descriptor, path.startsWith("/") ? path : `${workingFolder()}/${path}`, flags);
    },
    readdir: (path) => fs.readdirSync(path),
    readlink: (path) => fs.readlinkSync(path),
    mkdir: (path, mode: number) => fs.mkdirSync(path, mode),
    rmdir: (path) => fs.rmdirSync(path),
    unlink: (path) => fs.unlinkSync(path),
    rename: (path, target: string) => fs.renameSync(path, target),
    symlink: (target, path: string) => fs.symlinkSync(target, path),
    truncate: (path, length: number) => fs.truncateSync(path, length),
    chdir: (path) => process.chdir(path),
    chown: (path, user: number, group: number, isLink?: boolean) =>
      isLink ? fs.lchownSync(path, user, group) : fs.chownSync(path, user, group),
    chmod(path, mode: number, isLink?: boolean) {
      if (isLink && stat(path, true).isSymbolicLink()) throw streams.error("EOPNOTSUPP");
      fs.chmodSync(path, mode);
    },
    utime(path, accessed: number | null, modified: number | null) {
      const { atimeMs, mtimeMs } = stat(path);
      fs.utimesSync(path, (accessed ?? atimeMs) / 1000, (modified ?? mtimeMs) / 1000);
    },
    mknod() {
      throw streams.error("ENOSYS");
    },
  };
}

/** Pyodide's start-up replaces files in `/dev`, so this must come after it. */
export function useHostFiles(pyodide: PyodideAPI, surroundings: Surroundings): HostStreams {
  const files = fileLayerOf(pyodide);
  const streams = new HostStreams(pyodide, surroundings);
  const { lookupNode, nodePermissions, doTruncate, statfsNode } = files;

  let isInMemoryCall = false;
  for (const [name, onHost] of Object.entries(pathCalls(streams))) {
    const inMemory = Reflect.get(files, name);
    Reflect.set(files, name, (path: string | FileNode, ...args: never[]) => {
      // Calls in memory make further ones, with nodes or with the folders above.
      if (isInMemoryCall || typeof path !== "string") return inMemory(path, ...args);
      if (!IN_MEMORY.test(path)) return streams.translating(() => onHost(path, ...args));
      isInMemoryCall = true;
      try {
        return inMemory(path, ...args);
      } finally {
        isInMemoryCall = false;
      }
    });
  }

  // An open descriptor needs no permission, and its file may have no name any more.
  files.doTruncate = (stream, node, size) =>
    node.hostPath === undefined ? doTruncate(stream, node, size) : stream.stream_ops.setattr(stream, { size });
  files.statfsNode = (node) => {
    const { hostPath } = node;
    if (hostPath === undefined) return statfsNode(node);
    return { fsid: 0, flags: 0, namelen: 255, ...streams.translating(() => fs.statfsSync(hostPath)) };
  };
  files.cwd = () => streams.translating(workingFolder);
  files.lookupNode = (parent, name) => {
    if (parent.hostPath === undefined) return lookupNode(parent, name);
    const path = `${parent.hostPath}/${name}`;
    try {
      return hostNode(path, fs.lstatSync(path));
    } catch {
      // With this code, a listing passes over an entry that has just gone.
      throw streams.error("EINVAL");
    }
  };
  files.nodePermissions = (node, wanted) => {
    if (node.hostPath === undefined) return nodePermissions(node, wanted);
    const { R_OK, W_OK, X_OK } = fs.constants;
    const mode =
      (wanted.includes("r") ? R_OK : 0) | (wanted.includes("w") ? W_OK : 0) | (wanted.includes("x") ? X_OK : 0);
    try {
      fs.accessSync(node.hostPath, mode);
      return 0;
    } catch {
      return streams.error("EACCES").errno;
    }
  };
  return streams;
}
