import { type AutosarModel, AutosarVersion } from "autosar-data-ts";

/** The releases of a model's files, newest first. */
export function releasesOf(model: AutosarModel): AutosarVersion[] {
  return [...new Set(model.files.map((file) => file.version))].sort((a, b) => Number(b) - Number(a));
}

export function isAtLeast(release: AutosarVersion, first: string): boolean {
  return Number(release) >= Number(AutosarVersion.from(first));
}
