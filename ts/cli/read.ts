// Reads inputs whole, unless they are too large. That shows from their size, or else as soon as too much has come.
import { closeSync, fstatSync, openSync } from "node:fs";
import { AutosarDataError } from "autosar-data-ts";
import { kindOf, START_LENGTH } from "../inputs/kind.js";
import { fill, readChunks } from "../node/read.js";
import { type InputKind, mostBytes } from "../support/size-limits.js";
import { checkSize } from "../support/too-large.js";
import { systemCause } from "./failure.js";

/** A pipe or device counts as empty. */
function knownSize(descriptor: number): number {
  const stats = fstatSync(descriptor);
  return stats.isFile() ? stats.size : 0;
}

function readOpen(descriptor: number, name: string, given: InputKind | undefined): Buffer {
  const first = Buffer.allocUnsafe(START_LENGTH);
  const start = first.subarray(0, fill(descriptor, first));
  const kind = given ?? kindOf(name, start);
  const size = knownSize(descriptor);
  checkSize(name, kind, size);
  if (start.length < START_LENGTH) return Buffer.from(start);
  if (size > START_LENGTH) {
    const bytes = Buffer.allocUnsafe(size);
    bytes.set(start);
    return bytes.subarray(0, START_LENGTH + fill(descriptor, bytes.subarray(START_LENGTH)));
  }
  const { chunks, length } = readChunks(descriptor, mostBytes(kind) + 1 - START_LENGTH);
  checkSize(name, kind, START_LENGTH + length);
  return Buffer.concat([start, ...chunks]);
}

/** Without a `kind`, the file's name and start tell it. */
export function readFromDisk(path: string, kind?: InputKind, name = path): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return readOpen(descriptor, name, kind);
  } catch (error) {
    if (error instanceof AutosarDataError) throw error;
    throw new AutosarDataError(`Cannot read the file: ${systemCause(error)}`, { code: "IoErrorRead", file: name });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const STANDARD_INPUT_NAME = "<stdin>";

/** As a stream, since a plain read fails on a pipe that another program has made non-blocking. */
export async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const size = knownSize(0);
  let length = 0;
  let kind: InputKind | undefined;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    length += chunk.length;
    if (length < START_LENGTH) continue;
    kind ??= kindOf(STANDARD_INPUT_NAME, Buffer.concat(chunks));
    checkSize(STANDARD_INPUT_NAME, kind, Math.max(size, length));
  }
  return Buffer.concat(chunks);
}
