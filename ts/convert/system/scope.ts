// Gives the elements of a new system description their names and paths.
import type { AutosarVersion, ElementName } from "autosar-data-ts";
import { type Content, leaf, type Node, node, type Target } from "../../support/element-tree.js";
import { obtain } from "../../support/obtain.js";
import { isAtLeast } from "../../support/releases.js";
import { UniqueNames } from "../../support/unique-names.js";
import { ANNOTATION_GROUP, type AnnotationKey } from "../matrix/annotations.js";

export const MAX_SHORT_NAME = 128;

/** The first release that is known to allow two underscores in a row. */
const FIRST_WITH_FREE_NAMES = "4.3.0";

/** The function that turns any text into a short name which a release allows. */
export function shortNamesOf(release: AutosarVersion): (name: string) => string {
  const unfit = isAtLeast(release, FIRST_WITH_FREE_NAMES) ? /\W/g : /[\W_]+/g;
  return (name) => name.replace(unfit, "_").replace(/^(?![a-z])/i, "X");
}

export function annotate(key: AnnotationKey, value: string | number | undefined): Node | undefined {
  return leaf("SD", value, { GID: key });
}

/** A value that holds for as long as the model says what it says now. */
export function annotateFor(
  key: AnnotationKey,
  value: string | number | undefined,
  inModel: string | number,
): Node | undefined {
  return value === undefined ? undefined : annotate(key, `${value} for ${inModel}`);
}

/** What the elements of one file share. */
interface Naming {
  readonly shortName: (name: string) => string;
  /** Hears of each element that is created. */
  readonly onCreate: () => void;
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

  constructor(
    readonly kind: ElementName,
    readonly name: string,
    private readonly parent: Scope | undefined,
    private readonly naming: Naming,
  ) {}

  get path(): string {
    return `${this.parent?.path ?? ""}/${this.name}`;
  }

  /** An element below this one, which the caller puts into place. */
  below(kind: ElementName, name: string): Scope {
    return new Scope(kind, name, this, this.naming);
  }

  /** A new element in the list at the end of a chain such as `"A/B"`. Its name is as near to the wanted one as can be. */
  create(list: string, kind: ElementName, wanted: string, ...parts: Part[]): Scope {
    this.naming.onCreate();
    this.#inner ??= { names: new UniqueNames({ maxLength: MAX_SHORT_NAME, ignoresCase: true }), lists: new Map() };
    const scope = this.below(kind, this.#inner.names.take(this.naming.shortName(wanted))).add(...parts);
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
    const group = node("SDG", annotations);
    if (group) this.#annotations = this.#annotations.concat(group.content as Content);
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
