// Python's `os.path`, as on POSIX.

import { lstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { homedir } from "node:os";
import { posix } from "node:path";
import { tuple, ValueError } from "../index.js";
import { environ, stat } from "./os.js";
import { fspath, onPath } from "./paths.js";

/** The separator. */
export const sep: string = "/";

function status(path: unknown): Stats | undefined {
  const name = fspath(path);
  try {
    return statSync(name);
  } catch {
    return undefined;
  }
}

/** `os.path.exists` */
export const exists = (path: unknown): boolean => status(path) !== undefined;
/** `os.path.isdir` */
export const isdir = (path: unknown): boolean => status(path)?.isDirectory() === true;
/** `os.path.isfile` */
export const isfile = (path: unknown): boolean => status(path)?.isFile() === true;
/** `os.path.islink` */
export const islink = (path: unknown): boolean =>
  lstatSync(fspath(path), { throwIfNoEntry: false })?.isSymbolicLink() === true;
/** `os.path.getmtime` */
export const getmtime = (path: unknown): number => onPath(path, (name) => statSync(name).mtimeMs / 1000);
/** `os.path.getatime` */
export const getatime = (path: unknown): number => stat(path).stAtime;
/** `os.path.getctime` */
export const getctime = (path: unknown): number => stat(path).stCtime;
/** `os.path.lexists` */
export const lexists = (path: unknown): boolean => exists(path) || islink(path);
/** `os.path.normcase` */
export const normcase = (path: unknown): string => fspath(path);
/** `os.path.splitdrive` */
export const splitdrive = (path: unknown): readonly [string, string] => tuple("", fspath(path));
/** `os.path.samefile` */
export const samefile = (a: unknown, b: unknown): boolean => onPath(a, realpathSync) === onPath(b, realpathSync);
/** `os.path.expandvars` */
export const expandvars = (path: unknown): string =>
  fspath(path).replace(
    /\$(\w+)|\$\{(\w+)\}/g,
    (whole, bare?: string, braced = "") => environ.get(bare ?? braced) ?? whole,
  );
/** `os.path.isabs` */
export const isabs = (path: unknown): boolean => fspath(path).startsWith("/");
/** `os.path.getsize` */
export const getsize = (path: unknown): number => onPath(path, (name) => statSync(name).size);
/** `os.path.join`, which does not normalise. */
export const join = (...parts: unknown[]): string =>
  parts
    .map(fspath)
    .reduce((path, part) => (isabs(part) ? part : path === "" || path.endsWith("/") ? path + part : `${path}/${part}`));
/** `os.path.normpath` */
export const normpath = (path: unknown): string =>
  (/^\/\/(?!\/)/.test(fspath(path)) ? "/" : "") + posix.normalize(fspath(path)).replace(/(?<=.)\/$/, "");
/** `os.path.abspath` */
export const abspath = (path: unknown): string => posix.resolve(fspath(path));
/** `os.path.relpath` */
export function relpath(path: unknown, start: unknown = "."): string {
  if (fspath(path) === "") throw new ValueError("no path specified");
  return posix.relative(fspath(start), fspath(path)) || ".";
}
/** `os.path.expanduser` */
export const expanduser = (path: unknown): string => fspath(path).replace(/^~(?=\/|$)/, () => homedir());
/** `os.path.basename` */
export const basename = (path: unknown): string => split(path)[1];
/** `os.path.dirname` */
export const dirname = (path: unknown): string => split(path)[0];

/** `os.path.realpath`. What does not exist stays as it is. */
export function realpath(path: unknown): string {
  return exists(path) ? realpathSync(fspath(path)) : join(realpath(dirname(abspath(path))), basename(abspath(path)));
}

/** `os.path.split` */
export function split(path: unknown): readonly [string, string] {
  const [, head = "", tail = ""] = /^(.*\/)?(.*)$/s.exec(fspath(path)) ?? [];
  return tuple(head.replace(/(?<=[^/])\/+$/, ""), tail);
}

/** `os.path.splitext` */
export function splitext(path: unknown): readonly [string, string] {
  const extension = /[^.].*?(\.[^.]*)$/s.exec(basename(path))?.[1] ?? "";
  return tuple(fspath(path).slice(0, fspath(path).length - extension.length), extension);
}

function shared([first = [], ...others]: string[][]): string[] {
  const end = first.findIndex((part, at) => others.some((other) => other[at] !== part));
  return end < 0 ? first : first.slice(0, end);
}

/** `os.path.commonprefix` */
export const commonprefix = (paths: Iterable<unknown>): string =>
  shared(Array.from(paths, (path) => [...fspath(path)])).join("");

/** `os.path.commonpath` */
export function commonpath(paths: Iterable<unknown>): string {
  const all = Array.from(paths, fspath);
  if (all.length === 0) throw new ValueError("commonpath() arg is an empty sequence");
  if (new Set(all.map(isabs)).size > 1) throw new ValueError("Can't mix absolute and relative paths");
  const parts = shared(all.map((path) => path.split("/").filter((part) => part !== "" && part !== ".")));
  return (isabs(all[0]) ? "/" : "") + parts.join("/");
}
