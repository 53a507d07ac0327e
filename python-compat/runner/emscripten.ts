// The part of Pyodide's file layer that we use and replace. Pyodide's own declarations leave most of it out.
import type { PyodideAPI } from "pyodide";

export interface Attributes {
  mode?: number;
  size?: number;
}

export interface FileNode {
  id: number;
  mode: number;
  /** Set on the nodes that stand for the host's files. */
  hostPath?: string;
}

/** Calls that we take from Pyodide's own access to Node's files, which expects the descriptor as `nfd`. */
export interface MappingOperations {
  mmap: unknown;
  msync: unknown;
}

export interface StreamOperations {
  getattr(stream: Stream): object;
  setattr(stream: Stream, attributes: Attributes): void;
  read(stream: Stream, memory: Int8Array, offset: number, length: number, position: number): number;
  write(stream: Stream, memory: Int8Array, offset: number, length: number, position: number): number;
  llseek(stream: Stream, offset: number, whence: number): number;
  fsync(stream: Stream): number;
  dup(stream: Stream): void;
  close(stream: Stream): void;
}

export interface Stream {
  node: FileNode;
  path: string;
  flags: number;
  position: number;
  seekable: boolean;
  stream_ops: StreamOperations;
  tty: { ops: object } | undefined;
}

export interface FileLayer {
  ErrnoError: new (errno: number) => { errno: number };
  createStream(stream: Stream, descriptor?: number): Stream;
  closeStream(descriptor: number): void;
  lookupNode(parent: FileNode, name: string): FileNode;
  nodePermissions(node: FileNode, wanted: string): number;
  doTruncate(stream: Stream, node: FileNode, size: number): void;
  statfsNode(node: FileNode): object;
  filesystems: { NODEFS: { stream_ops: MappingOperations } };
  cwd(): string;
  chdir(path: string): void;
  /** Follows links. `path` is where they lead, and `parentPath` the same for the folder. */
  analyzePath(path: string): { object: FileNode | null; path: string | null; parentPath: string | null };
  isFile(mode: number): boolean;
  mkdirTree(path: string): void;
  readFile(path: string): Uint8Array;
  writeFile(path: string, content: string | Uint8Array): void;
}

export function fileLayerOf(pyodide: PyodideAPI): FileLayer {
  return pyodide.FS as unknown as FileLayer;
}
