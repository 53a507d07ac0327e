// The preserving layout writes a file's own bytes for whatever the file still holds. So the loaded file serves as a
// window: it is emptied, then given one package at a time and saved. A second file keeps the rest in the model.
import { type ArxmlFile, AutosarModel, type Element, type Layout } from "autosar-data-ts";
import { FileNames } from "../support/file-names.js";

export interface PackageFile {
  /** A relative path with `/` between its parts, such as `Vehicle/Signals.arxml`. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What the file of an inner package needs of the packages around it. */
const FRAME = ["SHORT-NAME", "AR-PACKAGES"];

/** Packages that repeat a name are variants. In separate files they would merge into one, so they form a group. */
function packageGroups(owner: Element): Map<string, Element[]> {
  const groups = new Map<string, Element[]>();
  for (const arPackage of owner.getSubElement("AR-PACKAGES")?.subElements ?? []) {
    const name = arPackage.itemName ?? "";
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)?.push(arPackage);
  }
  return groups;
}

class Splitter {
  readonly files: PackageFile[] = [];
  readonly #window: ArxmlFile;
  readonly #layout: Layout;

  constructor(window: ArxmlFile, layout: Layout) {
    this.#window = window;
    this.#layout = layout;
  }

  #save(name: string): void {
    this.files.push({ name: `${name}.arxml`, bytes: this.#window.serializeBytes({ layout: this.#layout }) });
  }

  #hide(elements: Iterable<Element>): void {
    for (const element of elements) element.removeFromFile(this.#window);
  }

  /** Saves each group in turn. The window holds the packages around them and none of them, before and after. */
  #saveGroups(groups: Map<string, Element[]>, folder: string): void {
    const names = new FileNames();
    for (const [shortName, group] of groups) {
      const name = folder + names.take(shortName);
      for (const arPackage of group) arPackage.addToFile(this.#window);
      const [only] = group;
      if (only?.isIdentifiable && group.length === 1) this.#savePackage(only, name);
      else this.#save(name);
      this.#hide(group);
    }
  }

  #savePackage(arPackage: Element, name: string): void {
    const groups = this.#hidePackagesIn(arPackage);
    const own = [...arPackage.subElements].filter(({ elementName }) => !FRAME.includes(elementName));
    if (own.length > 0 || groups.size === 0) this.#save(name);
    if (groups.size === 0) return;
    // The schema lets no part of a package be hidden from a file. Now that these are saved, they can go for good.
    for (const child of own) arPackage.removeSubElement(child);
    this.#saveGroups(groups, `${name}/`);
  }

  #hidePackagesIn(owner: Element): Map<string, Element[]> {
    const groups = packageGroups(owner);
    for (const group of groups.values()) this.#hide(group);
    return groups;
  }

  saveModel(root: Element): void {
    this.#saveGroups(this.#hidePackagesIn(root), "");
  }
}

/**
 * One file for each package of an ARXML file, in document order. A package that holds nothing but packages becomes
 * only a folder. What stands outside all packages is repeated in each file.
 */
export function splitByPackage(arxml: Uint8Array, layout: Layout = "preserve"): PackageFile[] {
  const model = new AutosarModel();
  try {
    const [window] = model.loadBuffer(arxml, "window");
    const keeper = model.createFile("keeper", window.version);
    for (const child of model.rootElement.subElements) child.addToFile(keeper);
    const splitter = new Splitter(window, layout);
    splitter.saveModel(model.rootElement);
    return splitter.files;
  } finally {
    model.dispose();
  }
}
