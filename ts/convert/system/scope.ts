// Gives the elements of a new system description their names and paths.
import type { ElementName } from "autosar-data-ts";
import { type Content, leaf, type Node, node, type Target } from "../../support/element-tree.js";
import { obtain } from "../../support/obtain.js";
import { UniqueNames } from "../../support/unique-names.js";
import { ANNOTATION_GROUP, type AnnotationKey } from "../matrix/annotations.js";

export const MAX_SHORT_NAME = 128;

export function shortName(name: string): string {
  return name.replace(/\W/g, "_").replace(/^(?![a-z])/i, "X");
}

export function annotate(key: AnnotationKey, value: string | undefined): Node | undefined {
  return leaf("SD", value, { GID: key });
}

/** An element with a path, whose content can be added to until the file is written. */
export class Scope implements Target {
  readonly #names = new UniqueNames({ maxLength: MAX_SHORT_NAME, ignoresCase: true });
  readonly #content: Content[] = [];
  readonly #annotations: Content[] = [];
  readonly #lists = new Map<string, Scope[]>();

  constructor(
    readonly kind: ElementName,
    readonly name: string,
    readonly path = `/${name}`,
  ) {}

  /** A new element in the list at the end of a chain such as `"A/B"`. Its name is as near to the wanted one as can be. */
  create(list: string, kind: ElementName, wanted: string, ...content: Content[]): Scope {
    const name = this.#names.take(shortName(wanted));
    const scope = new Scope(kind, name, `${this.path}/${name}`).add(...content);
    obtain(this.#lists, list, () => []).push(scope);
    return scope;
  }

  package(name: string): Scope {
    return this.create("AR-PACKAGES", "AR-PACKAGE", name);
  }

  element(kind: ElementName, name: string, ...content: Content[]): Scope {
    return this.create("ELEMENTS", kind, name, ...content);
  }

  add(...content: Content[]): this {
    this.#content.push(content);
    return this;
  }

  annotate(...annotations: Content[]): this {
    this.#annotations.push(annotations);
    return this;
  }

  /** Adds the comment of what this element stands for, and its name if the short name had to differ. */
  standFor({ name, comment }: { name: string; comment?: string | undefined }): this {
    this.annotate(name !== this.name && annotate("name", name));
    return this.add(node("DESC", leaf("L-2", comment || undefined, { L: "FOR-ALL" })));
  }

  /** Nothing for a package that has stayed empty. */
  toNode(): Node | undefined {
    const lists = [...this.#lists].flatMap(
      ([list, scopes]) =>
        node(
          list,
          scopes.map((scope) => scope.toNode()),
        ) ?? [],
    );
    if (this.kind === "AR-PACKAGE" && lists.length === 0) return undefined;
    const group = node("SDG", this.#annotations);
    const adminData = node("ADMIN-DATA/SDGS", group && { ...group, attributes: { GID: ANNOTATION_GROUP } });
    return node(this.kind, leaf("SHORT-NAME", this.name), adminData, this.#content, lists);
  }
}
