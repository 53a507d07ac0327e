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

/** Content, or a function that gives it when the file is written. Most of a large file then never waits in memory. */
type Part = Content | (() => Content);

const NONE: readonly never[] = [];

/**
 * An element with a path, whose content can be added to until the file is written. There are ten for each signal, so
 * each holds no more than it must.
 */
export class Scope implements Target {
  #parts: readonly Part[] = NONE;
  #annotations: readonly Content[] = NONE;
  #inner: { readonly names: UniqueNames; readonly lists: Map<string, Scope[]> } | undefined;

  /** `onCreate` hears of each element that is created in or below this one. */
  constructor(
    readonly kind: ElementName,
    readonly name: string,
    private readonly parent: Scope | undefined,
    private readonly onCreate: (() => void) | undefined = parent?.onCreate,
  ) {}

  get path(): string {
    return `${this.parent?.path ?? ""}/${this.name}`;
  }

  /** A new element in the list at the end of a chain such as `"A/B"`. Its name is as near to the wanted one as can be. */
  create(list: string, kind: ElementName, wanted: string, ...parts: Part[]): Scope {
    this.onCreate?.();
    this.#inner ??= { names: new UniqueNames({ maxLength: MAX_SHORT_NAME, ignoresCase: true }), lists: new Map() };
    const scope = new Scope(kind, this.#inner.names.take(shortName(wanted)), this).add(...parts);
    obtain(this.#inner.lists, list, () => []).push(scope);
    return scope;
  }

  package(name: string): Scope {
    return this.create("AR-PACKAGES", "AR-PACKAGE", name);
  }

  element(kind: ElementName, name: string, ...parts: Part[]): Scope {
    return this.create("ELEMENTS", kind, name, ...parts);
  }

  add(...parts: Part[]): this {
    this.#parts = this.#parts.concat(parts.filter(Boolean));
    return this;
  }

  annotate(...annotations: Content[]): this {
    if (annotations.some(Boolean)) this.#annotations = this.#annotations.concat(annotations);
    return this;
  }

  /** Adds the comment of what this element stands for, and its name if the short name had to differ. */
  standFor({ name, comment }: { name: string; comment?: string | undefined }): this {
    this.annotate(name !== this.name && annotate("name", name));
    return this.add(node("DESC", leaf("L-2", comment || undefined, { L: "FOR-ALL" })));
  }

  get #isEmptyPackage(): boolean {
    if (this.kind !== "AR-PACKAGE") return false;
    return [...(this.#inner?.lists.values() ?? [])].every((scopes) => scopes.every((scope) => scope.#isEmptyPackage));
  }

  #content(): Content {
    const lists = [...(this.#inner?.lists ?? [])].map(([list, scopes]) =>
      node(
        list,
        scopes.map((scope) => scope.toNode()),
      ),
    );
    const group = node("SDG", this.#annotations);
    const adminData = node("ADMIN-DATA/SDGS", group && { ...group, attributes: { GID: ANNOTATION_GROUP } });
    const parts = this.#parts.map((part) => (typeof part === "function" ? part() : part));
    return [leaf("SHORT-NAME", this.name), adminData, parts, lists];
  }

  /** Nothing for a package that has stayed empty. */
  toNode(): Node | undefined {
    return this.#isEmptyPackage ? undefined : { name: this.kind, content: () => this.#content() };
  }
}
