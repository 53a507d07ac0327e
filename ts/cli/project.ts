// YAML projects as inputs: their other files come from the disk or from a Git revision.
import { readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { AutosarDataError, type AutosarModel } from "autosar-data-ts";
import { loadProject, type ProjectFiles, type ProjectOptions, projectPaths } from "../project/index.js";
import { systemCause } from "./failure.js";
import { type Input, identityOf, isFolder, STANDARD_STREAM } from "./inputs.js";
import { readFromDisk, STANDARD_INPUT_NAME } from "./read.js";

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (!isFolder(folder)) return [];
    throw new AutosarDataError(`Cannot read the folder: ${systemCause(error)}`, { code: "IoErrorRead", file: folder });
  }
}

/** `around` holds the folders on the way here, since a link may lead back to one. */
function listOnDisk(folder: string, depth: number, around: readonly unknown[] = []): string[] {
  const identity = identityOf(folder);
  if (around.includes(identity)) return [];
  return namesIn(folder).flatMap((name) => {
    const path = join(folder, name);
    if (!isFolder(path)) return name;
    if (depth === 0 || name.startsWith(".")) return [];
    return listOnDisk(path, depth - 1, [...around, identity]).map((inner) => `${name}/${inner}`);
  });
}

function filesOf({ path, source }: Input, bytes: Uint8Array): [path: string, files: ProjectFiles] {
  const own = path === STANDARD_STREAM ? STANDARD_INPUT_NAME : path.replaceAll(sep, "/");
  if (source && source.list === undefined) {
    const message = "A project is several files, and Git passes one. Use 'arxml diff --git'";
    throw new AutosarDataError(message, { code: "InvalidForm", file: source.nameOf(path) });
  }
  const files: ProjectFiles = {
    read: (other) => (other === own ? bytes : source ? source.read(other, "project") : readFromDisk(other, "project")),
    list: (folder, depth) => source?.list?.(folder) ?? listOnDisk(folder, depth),
    nameOf: (other) => source?.nameOf(other) ?? other,
  };
  return [own, files];
}

/** `bytes` are those of the project file. For standard input, the other files are in the current folder. */
export function loadProjectInput(model: AutosarModel, input: Input, bytes: Uint8Array, options: ProjectOptions): void {
  loadProject(model, ...filesOf(input, bytes), options);
}

/** The project file and the files that it names. */
export function pathsOfProject(input: Input, bytes: Uint8Array): string[] {
  return projectPaths(...filesOf(input, bytes));
}
