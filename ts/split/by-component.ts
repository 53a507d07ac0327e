import { type ArxmlFile, AutosarModel, type Element } from "autosar-data-ts";
import { describeContent, packagedElements } from "../support/content.js";
import { FileNames } from "../support/file-names.js";
import type { PackageFile } from "./split.js";

/** What goes into files of its own, by the path that gives each its name. A system takes its top composition along. */
function groupsOf(model: AutosarModel): Map<string, Element[]> {
  const owners = new Map<string, string>();
  for (const reference of model.findAll("SOFTWARE-COMPOSITION-TREF")) {
    const system = reference.namedParent?.namedParent?.path;
    if (system !== undefined) owners.set(String(reference.characterData), system);
  }
  const groups = new Map<string, Element[]>();
  for (const element of packagedElements(model)) {
    if (!element.isIdentifiable || !/^SYSTEM$|-SW-COMPONENT-TYPE$/.test(element.elementName)) continue;
    const owner = owners.get(element.path) ?? element.path;
    groups.set(owner, [...(groups.get(owner) ?? []), element]);
  }
  return groups;
}

/** A package that has lost all its elements to other files has no place in the shared one. */
function hideEmptied(elements: readonly Element[], shared: ArxmlFile): void {
  const isShared = (element: Element): boolean => element.fileMembership[1].has(shared);
  const packages = new Set(elements.map((element) => element.namedParent));
  for (const arPackage of packages) {
    if (arPackage === undefined || !isShared(arPackage)) continue;
    const holdsAny = [...arPackage.subElements].some((part) =>
      /^(ELEMENTS|AR-PACKAGES)$/.test(part.elementName)
        ? [...part.subElements].some(isShared)
        : part.elementName !== "SHORT-NAME",
    );
    if (holdsAny) continue;
    arPackage.removeFromFile(shared);
    packages.delete(arPackage.namedParent);
    packages.add(arPackage.namedParent);
  }
}

/** One file for each component type and each system, and `<package>_SharedTypes.arxml` for all else. */
export function splitByComponent(arxml: Uint8Array, warn: (message: string) => void): PackageFile[] {
  const model = new AutosarModel();
  try {
    const names = new FileNames();
    const take = (name: string): string => `${names.take(name)}.arxml`;
    const [shared] = model.loadBuffer(arxml, "shared");
    const groups = groupsOf(model);
    if (groups.size === 0) warn(`There is no component or system to split off. ${describeContent(model)}`);
    const top = (model.findAll("SYSTEM")[0] ?? model.findAll("AR-PACKAGE")[0])?.path.split("/")[1];
    shared.filename = take(top === undefined ? "SharedTypes" : `${top}_SharedTypes`);
    for (const [path, elements] of groups) {
      const file = model.createFile(take(path.slice(path.lastIndexOf("/") + 1)), shared.version);
      for (const element of elements) {
        element.addToFile(file);
        element.removeFromFile(shared);
      }
    }
    hideEmptied([...groups.values()].flat(), shared);
    return model.files.map((file) => ({ name: file.filename, bytes: file.serializeBytes() }));
  } finally {
    model.dispose();
  }
}
