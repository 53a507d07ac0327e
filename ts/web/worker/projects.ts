// A YAML project is one input, which carries the files that it names along as its parts.
import type { AutosarModel } from "autosar-data-ts";
import type { ProjectFiles, ProjectOptions } from "autosar-data-ts/project";
import type { Content } from "./intake.js";
import type { Message } from "./protocol.js";

function asProjectFiles(contents: readonly Content[]): ProjectFiles {
  const files = new Map(contents.map((content) => [content.name, content]));
  return {
    read(path) {
      const content = files.get(path);
      if (content === undefined)
        throw new Error("This file was not opened. Open the folder that holds the whole project");
      if (content.refusal) throw content.refusal;
      return content.bytes;
    },
    list(folder) {
      const start = folder === "." ? "" : `${folder}/`;
      return [...files.keys()].filter((name) => name.startsWith(start)).map((name) => name.slice(start.length));
    },
  };
}

export async function withParts(project: Content, candidates: readonly Content[]): Promise<Content> {
  const { projectPaths } = await import("autosar-data-ts/project");
  try {
    const paths = new Set(projectPaths(project.name, asProjectFiles(candidates)));
    return { ...project, parts: candidates.filter(({ name }) => name !== project.name && paths.has(name)) };
  } catch {
    // Loading meets the same fault, and refuses this one input with it.
    return { ...project, parts: [] };
  }
}

export async function loadProjectContent(
  model: AutosarModel,
  project: Content,
  options: ProjectOptions,
): Promise<Message[]> {
  const { loadProject } = await import("autosar-data-ts/project");
  loadProject(model, project.name, asProjectFiles([project, ...(project.parts ?? [])]), options);
  return [];
}

/** The errors that forbid exporting a model's projects. */
export async function projectErrors(model: AutosarModel): Promise<Message[]> {
  if (model.files.every(({ sourceMap }) => sourceMap === undefined)) return [];
  return (await import("autosar-data-ts/project")).exportObstacles(model);
}
