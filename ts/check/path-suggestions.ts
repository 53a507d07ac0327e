import type { AutosarModel, Element } from "autosar-data-ts";
import { obtain } from "../support/obtain.js";
import { Dictionary } from "./dictionary.js";

/** With more candidates than this, a suggestion would be a guess. */
const MAX_CANDIDATES = 8;

/** Finds the existing paths that a broken one may have meant. */
export class PathSuggestions {
  readonly #elements: Map<string, Element>;
  readonly #namesByParent = new Map<string, string[]>();
  /** The paths of packages and of what they hold directly, by short name. */
  readonly #packagedByName = new Map<string, string[]>();
  readonly #dictionaries = new Map<string, Dictionary>();
  readonly #corrections = new Map<string, string[]>();

  constructor(model: AutosarModel) {
    this.#elements = new Map(model.identifiableElements);
    for (const path of this.#elements.keys()) {
      const cut = path.lastIndexOf("/");
      const [parent, name] = [path.slice(0, cut), path.slice(cut + 1)];
      obtain(this.#namesByParent, parent, () => []).push(name);
      const isPackaged = this.#elements.get(parent)?.elementName === "AR-PACKAGE";
      if (isPackaged) obtain(this.#packagedByName, name, () => []).push(path);
    }
  }

  /** The one path that is like `path` and whose element `fits`, if there is just one. */
  suggest(path: string, fits: (target: Element) => boolean): string | undefined {
    const names = path.split(/[/\\]/).filter((name) => name !== "");
    const isFitting = (candidate: string): boolean => {
      const target = this.#elements.get(candidate);
      return target !== undefined && fits(target);
    };
    const respelt = this.#respelt(names).filter(isFitting);
    const moved = (): string[] => this.#inOtherPackages(names).filter((other) => !this.#isEcucDefinition(other));
    const candidates = respelt.length > 0 ? respelt : moved().filter(isFitting);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  /** The standard and each vendor define a module under the same names, so a namesake is another's definition. */
  #isEcucDefinition(path: string): boolean {
    return /^ECUC-.*-DEF$/.test(this.#elements.get(path)?.elementName ?? "");
  }

  /** Follows the names from the root, and takes the closest wherever one is missing. */
  #respelt(names: readonly string[]): string[] {
    let paths = [""];
    for (const name of names) {
      paths = paths.flatMap((parent) => this.#step(parent, name));
      if (paths.length > MAX_CANDIDATES) return [];
    }
    return paths;
  }

  #step(parent: string, name: string): string[] {
    const path = `${parent}/${name}`;
    if (this.#elements.has(path)) return [path];
    return obtain(this.#corrections, path, () => {
      const siblings = obtain(this.#dictionaries, parent, () => new Dictionary(this.#namesByParent.get(parent) ?? []));
      return siblings.closest(name).map((sibling) => `${parent}/${sibling}`);
    });
  }

  /** Where the target would be if it, or something around it, had moved to another package. */
  #inOtherPackages(names: readonly string[]): string[] {
    for (const [index, name] of names.entries()) {
      const namesakes = this.#packagedByName.get(name) ?? [];
      if (namesakes.length > MAX_CANDIDATES) continue;
      const paths = namesakes.map((start) => [start, ...names.slice(index + 1)].join("/"));
      if (paths.some((path) => this.#elements.has(path))) return paths;
    }
    return [];
  }
}
