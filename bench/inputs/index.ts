import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { writeCanFile } from "./can-file.js";
import { filesThatBothOpen } from "./corpus.js";
import { writeLargeFile } from "./large-file.js";
import { writeProject } from "./project.js";
import { type Renewal, writeRevisedFile } from "./revised-file.js";
import { writeSmallFiles } from "./small-files.js";
import { writeVendorFile } from "./vendor-file.js";

/** The files of one model. */
export interface Input {
  readonly label: string;
  readonly paths: readonly string[];
  readonly bytes: number;
}

function input(label: string, paths: readonly string[]): Input {
  return { label, paths, bytes: paths.reduce((sum, path) => sum + statSync(path).size, 0) };
}

/** Makes inputs in a folder, when a job first asks for them. */
export class Inputs {
  #large: Input[] | undefined;

  constructor(
    private readonly folder: string,
    private readonly megabytes: readonly number[],
    private readonly ownFiles: readonly string[],
  ) {}

  /** The user's files, or else a generated one for each size. Smallest first. */
  get large(): Input[] {
    this.#large ??= this.#makeLarge().sort((a, b) => a.bytes - b.bytes);
    return this.#large;
  }

  get largest(): Input {
    return this.large.at(-1) as Input;
  }

  #makeLarge(): Input[] {
    if (this.ownFiles.length > 0) return this.ownFiles.map((path) => input(basename(path), [path]));
    return this.megabytes.map((megabytes) => this.generated(megabytes));
  }

  generated(megabytes: number): Input {
    const path = join(this.folder, `large-${megabytes}.arxml`);
    writeLargeFile(path, megabytes);
    return input(`${megabytes} MB`, [path]);
  }

  batch(count: number, megabytes: number): Input {
    const paths = Array.from({ length: count }, (_, index) => join(this.folder, `batch-${index}.arxml`));
    for (const path of paths) writeLargeFile(path, megabytes);
    return input(`${count} files of ${megabytes} MB`, paths);
  }

  get corpus(): Input {
    const paths = filesThatBothOpen();
    return input(`${paths.length} files`, paths);
  }

  largestWithVendorContent(): Input {
    const path = join(this.folder, "vendor.arxml");
    writeVendorFile(path, this.largest.paths[0] as string);
    return input(`${this.largest.label} with vendor content`, [path]);
  }

  /** A large file, and a revision of it. */
  withRevision({ label, paths: [original = ""], bytes }: Input, renewal?: Renewal): Input {
    const path = join(this.folder, `revised-${bytes}-${renewal ?? "values"}.arxml`);
    writeRevisedFile(path, original, renewal);
    return { label: renewal ? `${label} with new ${renewal}` : label, paths: [original, path], bytes };
  }

  canBus(megabytes: number): Input {
    const path = join(this.folder, `can-${megabytes}.arxml`);
    writeCanFile(path, megabytes);
    return input(`${megabytes} MB`, [path]);
  }

  project(components: number): Input {
    return input(`${components} components`, writeProject(join(this.folder, `project-${components}`), components));
  }

  small(count: number): Input {
    return input(`${count} files`, writeSmallFiles(join(this.folder, `small-${count}`), count));
  }
}
