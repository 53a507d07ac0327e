// Finds the files of a project, and reads each as its kind.

import { AutosarDataError, type SourceLocation } from "autosar-data-ts";
import picomatch from "picomatch/posix.js";
import { decode } from "../support/data/decode.js";
import { parseYaml } from "../support/data/parse-yaml.js";
import { FormFault } from "../support/data/parsed.js";
import { limitInWords, mostBytes } from "../support/size-limits.js";
import { closest, Faults } from "./faults.js";
import { type Form, placeOf } from "./format/forms.js";
import { FILE_KINDS, type FileKind, type FileOf } from "./format/kinds.js";

/** Where a project's files are: a disk, a Git revision, or what a user dropped on a page. Paths have `/`. */
export interface ProjectFiles {
  /** A file's content. It throws if there is no such file. */
  read(path: string): Uint8Array;
  /**
   * The files in and below a folder, relative to it, or none if it does not exist. The current folder is `"."`. Files
   * more than `depth` folders down are not needed.
   */
  list(folder: string, depth: number): Iterable<string>;
  /** A file's name in locations and messages. By default, its path. */
  nameOf?(path: string): string;
}

/** Where `path` leads from the folder of the file `from`. */
function beside(from: string, path: string): string {
  const written = path.replaceAll("\\", "/");
  const whole = /^([A-Za-z]:)?\//.test(written) ? written : from.slice(0, from.lastIndexOf("/") + 1) + written;
  const parts: string[] = [];
  for (const part of whole.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return (/^\/*/.exec(whole)?.[0] ?? "") + parts.join("/") || ".";
}

function causeOf(error: unknown): string {
  if (error instanceof AutosarDataError) return error.reason;
  return error instanceof Error ? error.message : String(error);
}

class ProjectReader {
  readonly faults = new Faults();
  /** Every file that was read, the project file first. */
  readonly paths = new Set<string>();
  readonly project: FileOf<"project">;
  /** Of all files so far, with their aliases written out. */
  #size = 0;

  constructor(
    private readonly path: string,
    private readonly files: ProjectFiles,
  ) {
    const project = this.#parse("project", path, files.read(path));
    if (project === undefined) {
      const { code, message: reason = "", file, line } = this.faults.problems[0] ?? {};
      throw new AutosarDataError(`${file}:${line}: ${reason}`, { code, reason, file, line });
    }
    this.project = project;
  }

  #grow(size: number): void {
    this.#size += size;
    if (this.#size <= mostBytes("project")) return;
    throw new FormFault("TooLarge", `With this, the files and their aliases have more than ${limitInWords("project")}`);
  }

  #parse<Kind extends FileKind>(kind: Kind, path: string, bytes: Uint8Array): FileOf<Kind> | undefined {
    const file = this.files.nameOf?.(path) ?? path;
    this.paths.add(path);
    try {
      const text = decode(bytes, "project");
      this.#grow(bytes.length);
      if (!/\S/.test(text)) throw new FormFault("InvalidForm", "The file is empty");
      const form = FILE_KINDS[kind] as Form<FileOf<Kind>>;
      const parsed = parseYaml(text, (size) => this.#grow(size));
      return form.read(parsed, "The file", { file, faults: this.faults });
    } catch (error) {
      if (!(error instanceof FormFault)) throw error;
      this.faults.error(error.code, { file, line: error.line ?? 1 }, error.message);
      return undefined;
    }
  }

  #read<Kind extends FileKind>(kind: Kind, path: string, at: SourceLocation): FileOf<Kind> | undefined {
    // The file that crossed the limit has been reported.
    if (this.#size > mostBytes("project")) return undefined;
    let bytes: Uint8Array;
    try {
      bytes = this.files.read(path);
    } catch (error) {
      if (error instanceof AutosarDataError && error.code === "TooLarge") {
        this.faults.error(error.code, { file: this.files.nameOf?.(path) ?? path, line: 1 }, error.reason);
        return undefined;
      }
      const name = path.slice(path.lastIndexOf("/") + 1);
      const others = [...this.files.list(beside(path, "."), 0)].filter((other) => other !== name);
      this.faults.error("IoErrorRead", at, `${path}: ${causeOf(error)}`, closest(name, others));
      return undefined;
    }
    return this.#parse(kind, path, bytes);
  }

  /** The files that a glob matches, sorted. */
  #matches(pattern: string): string[] {
    const parts = pattern.replaceAll("\\", "/").split("/");
    const rest = parts.splice(parts.findIndex((part) => /[*?[]/.test(part)));
    const folder = beside(this.path, parts.map((part) => `${part}/`).join(""));
    // ARForge's globs have only *, ** , ? and [...], and so braces and brackets are plain characters.
    const glob = rest.join("/").replace(/[(){}|]/g, "\\$&");
    const isMatch = picomatch(glob, { nonegate: true, posix: true });
    const found = this.files.list(folder, rest.includes("**") ? Number.POSITIVE_INFINITY : rest.length - 1);
    return [...found]
      .filter((path) => isMatch(path))
      .sort()
      .map((path) => beside(`${folder}/`, path));
  }

  /** The files that the project names under a key of `inputs`. */
  inputs<Kind extends Exclude<FileKind, "project" | "packageLayout">>(kind: Kind): FileOf<Kind>[] {
    const { inputs } = this.project;
    const entries: string | { value: string; at: SourceLocation }[] | undefined = inputs?.[kind];
    if (inputs === undefined || entries === undefined) return [];
    const at = placeOf(inputs, kind);
    const paths = new Map<string, SourceLocation>();
    if (typeof entries === "string") paths.set(beside(this.path, entries), at);
    else {
      for (const { value, at } of entries) {
        for (const path of /[*?[]/.test(value) ? this.#matches(value) : [beside(this.path, value)]) paths.set(path, at);
      }
      if (paths.size === 0 && entries.length > 0 && (kind === "interfaces" || kind === "swcs")) {
        this.faults.error("NoMatchingFile", at, `No file matches ${entries.map(({ value }) => value).join(" or ")}`);
      }
    }
    return [...paths].flatMap(([path, at]) => this.#read(kind, path, at) ?? []);
  }

  /** The layout that the project file or the system names. */
  layout(system: FileOf<"system">["system"] | undefined): FileOf<"packageLayout"> | undefined {
    const named = [this.project.autosar, system].flatMap((owner) =>
      owner?.packageLayoutRef === undefined
        ? []
        : { path: beside(this.path, owner.packageLayoutRef), at: placeOf(owner, "packageLayoutRef") },
    );
    const [first, second] = named;
    if (first && second && first.path !== second.path) {
      this.faults.error("ConflictingKeys", second.at, `The project file already names the layout ${first.path}`);
    }
    return first && this.#read("packageLayout", first.path, first.at);
  }
}

/** All that a project's files hold, and what is wrong with their form. */
export function readSources(path: string, files: ProjectFiles) {
  const reader = new ProjectReader(path, files);
  const system = reader.inputs("system")[0]?.system;
  return {
    faults: reader.faults,
    paths: reader.paths,
    project: reader.project,
    system,
    layout: reader.layout(system),
    baseTypes: reader.inputs("baseTypes").flatMap((file) => file.baseTypes),
    implementationTypes: reader.inputs("implementationDataTypes").flatMap((file) => file.implementationDataTypes),
    applicationTypes: reader.inputs("applicationDataTypes").flatMap((file) => file.applicationDataTypes),
    units: reader.inputs("units").flatMap((file) => file.units),
    compuMethods: reader.inputs("compuMethods").flatMap((file) => file.compuMethods),
    modeGroups: reader.inputs("modeDeclarationGroups").flatMap((file) => file.modeDeclarationGroups),
    interfaces: reader.inputs("interfaces").map((file) => file.interface),
    swcs: reader.inputs("swcs").map((file) => file.swc),
    subcompositions: reader.inputs("subcompositions").map((file) => file.subcomposition),
  };
}

export type Sources = ReturnType<typeof readSources>;
