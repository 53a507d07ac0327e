// Paths as arguments, and the errors of calls on them.

import { constants } from "node:os";
import { getSystemErrorMap } from "node:util";
import {
  type Dynamic,
  FileExistsError,
  FileNotFoundError,
  IsADirectoryError,
  NotADirectoryError,
  OSError,
  PermissionError,
  typeName,
} from "../index.js";

/** The text of a path or a `Path`. */
export function fspath(path: Dynamic): string {
  if (typeof path === "string") return path;
  if (path?.__fspath__) return path.__fspath__();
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

/** `os.strerror` */
export function strerror(number: number): string {
  const [code = "", text = `unknown error ${number}`] = getSystemErrorMap().get(-number) ?? [];
  return ERRORS[code]?.[1] ?? text.charAt(0).toUpperCase() + text.slice(1);
}

/** Makes a call on a path, with Python's errors. */
export function onPath<Result>(path: unknown, call: (name: string) => Result): Result {
  const name = fspath(path);
  try {
    return call(name);
  } catch (error) {
    const { code = "", errno = 0, syscall, dest } = error as NodeJS.ErrnoException & { dest?: string };
    const number = constants.errno[code as keyof typeof constants.errno];
    if (number === undefined) throw error;
    const [Kind, text] = ERRORS[code] ?? [OSError, strerror(-errno)];
    throw new Kind(number, text, name, undefined, syscall === "rename" ? dest : undefined);
  }
}
