import { type ArxmlFile, type AutosarModel, AutosarVersion, type SourceLocation } from "autosar-data-ts";
import { fileBytes } from "../support/element-tree.js";
import { isAtLeast } from "../support/releases.js";
import { tooLargeAsArxml } from "../support/too-large.js";
import { type ProjectFiles, readSources, type Sources } from "./files.js";
import { OLDEST_RELEASE } from "./format/kinds.js";
import { behaviorNode } from "./model/behavior.js";
import { Catalog } from "./model/catalog.js";
import { addSubcompositions, addSystem } from "./model/compositions.js";
import { addCompuMethods } from "./model/compu-methods.js";
import { DataTypes } from "./model/data-types.js";
import { addInterfaces } from "./model/interfaces.js";
import type { Packages } from "./model/packages.js";
import { portsNode } from "./model/ports.js";

/** Options for `loadProject`. */
export interface ProjectOptions {
  /** The release of the model's new file, if not the one that the project names. None before 4.2.2 is used. */
  readonly release?: AutosarVersion | undefined;
}

function packagesOf(sources: Sources): Packages {
  const catalog = new Catalog(sources);
  if (sources.system) addSystem(sources.system, catalog);
  addSubcompositions(catalog);
  addCompuMethods(catalog);
  const types = new DataTypes(catalog);
  addInterfaces(catalog, types);
  catalog.swcs.build((swc, target) => [portsNode(swc, catalog), behaviorNode(swc, target, catalog, types.mappingSet)]);
  return catalog.packages;
}

/**
 * Adds a YAML project to a model, as one file whose elements' locations point into the YAML. A project with faults
 * loads as far as it can, and `checkModel` lists them. It throws only if the project file itself is unusable.
 */
export function loadProject(
  model: AutosarModel,
  path: string,
  files: ProjectFiles,
  { release }: ProjectOptions = {},
): ArxmlFile {
  const sources = readSources(path, files);
  const { project, faults } = sources;
  const own = project.autosar?.version ?? AutosarVersion.from(OLDEST_RELEASE);
  const origins: (SourceLocation | undefined)[] = [];
  const bytes = fileBytes(packagesOf(sources).nodes, release && isAtLeast(release, OLDEST_RELEASE) ? release : own, {
    origins,
  });
  if (bytes === undefined) throw tooLargeAsArxml(project.at.file);
  // Under the project file's own name, `model.write()` would put ARXML in its place.
  const [file] = model.loadBuffer(bytes, `${project.at.file}.arxml`);
  file.sourceMap = { lines: origins.map((origin) => origin ?? project.at), problems: faults.problems };
  return file;
}

/** The project file, and every file that it names and that exists. */
export function projectPaths(path: string, files: ProjectFiles): string[] {
  return [...readSources(path, files).paths];
}
