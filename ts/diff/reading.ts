// What an element of a canonical text means, apart from its sub-elements.
import { Outline } from "../markup/outline.js";
import { type Item, Remark } from "../markup/scan.js";
import type { ValueKind } from "../markup/shape.js";
import { resolveReferences } from "../support/markup-text.js";
import type { DiffOptions } from "./change.js";
import { collapseSpace, meaningOf } from "./values.js";

/** A text as it is shown, and as it is compared. */
export interface Value {
  readonly text: string;
  readonly meaning: string;
}

/** An attribute, or the comments at an element. */
export interface Property extends Value {
  /** As it is shown, such as `@UUID`. */
  readonly name: string;
  /** As it is compared: with the namespace for the prefix. */
  readonly key: string;
}

/** The namespace of each prefix. */
type Scope = ReadonlyMap<string, string>;

const NONE: readonly never[] = [];
const isRemark = (item: Item): item is Remark => item instanceof Remark;
const isText = (item: Item): item is string => typeof item === "string";

function toValue(written: string, kind: ValueKind): Value {
  const text = resolveReferences(written);
  return { text, meaning: meaningOf(text, kind) };
}

export class Reading {
  readonly #scopes = new Map<number, Scope>();
  readonly #ignoresComments: boolean;
  readonly #ignoresUuids: boolean;

  constructor(
    private readonly outline: Outline,
    { ignore = [] }: DiffOptions,
    private readonly digestOf: (element: number) => number,
  ) {
    this.#ignoresComments = ignore.includes("comments");
    this.#ignoresUuids = ignore.includes("uuids");
  }

  /** The name as it is compared: with the namespace for the prefix. */
  key(element: number): string {
    const { name, shape } = this.outline.tag(element);
    return shape === undefined ? this.#withNamespace(name, element) : name;
  }

  /** The SHORT-NAME of an element that has a path. */
  nameElement(element: number): number | undefined {
    const { outline } = this;
    if (!outline.tag(element).shape?.isNamed) return undefined;
    for (let child = element + 1, end = outline.after(element); child < end; child = outline.after(child)) {
      if (outline.tag(child).name !== "SHORT-NAME") continue;
      const isEmpty = outline.contentEnd(child) === outline.contentStart(child);
      if (outline.isPlain(child) ? !isEmpty : this.value(child) !== undefined) return child;
    }
    return undefined;
  }

  /** Mixed content is one value. */
  value(element: number): Value | undefined {
    const { outline } = this;
    const content = outline.irregularContent(element);
    if (content !== undefined) return this.#irregularValue(element, content);
    const written = outline.loneText(element);
    if (written !== undefined) return toValue(written, this.#kind(element));
    const isMixed = outline.tag(element).shape?.value !== undefined;
    return isMixed ? this.#irregularValue(element, outline.children(element)) : undefined;
  }

  /** True if the sub-elements, if any, are part of the value. */
  isOneValue(element: number): boolean {
    const { shape } = this.outline.tag(element);
    return shape === undefined ? this.value(element) !== undefined : shape.value !== undefined;
  }

  #kind(element: number): ValueKind {
    const kind = this.outline.tag(element).shape?.value ?? "text";
    if (kind !== "prose") return kind;
    const attributes = this.outline.attributes(element);
    return attributes.some(([name, value]) => name === "xml:space" && value === "preserve") ? "text" : kind;
  }

  #irregularValue(element: number, content: readonly Item[]): Value | undefined {
    const { shape } = this.outline.tag(element);
    const kind = this.#kind(element);
    const texts = content.filter(isText);
    if (shape?.value === undefined && texts.length === 0) return undefined;
    // Stray text between elements has no place of its own, since sorting moves it.
    if (shape !== undefined && shape.value === undefined && content.length > 1) {
      return toValue(texts.sort().join(" "), "prose");
    }
    if (this.outline.after(element) === element + 1) {
      return texts.length === 0 ? undefined : toValue(texts.join(""), kind);
    }
    // No XML text has a null character.
    const pieces = content.map((item) => (isText(item) ? item : isRemark(item) ? "" : `\0${this.digestOf(item)}\0`));
    return { text: this.outline.innerText(element), meaning: toValue(pieces.join(""), kind).meaning };
  }

  uuid(element: number): string | undefined {
    if (this.#ignoresUuids) return undefined;
    const written = this.outline.attributes(element).find(([name]) => name === "UUID")?.[1];
    return written ? resolveReferences(written) : undefined;
  }

  /** With those of its `nameElement`, which is no child of its own. */
  properties(element: number, nameElement?: number): readonly Property[] {
    const { outline } = this;
    const attributes = outline.attributes(element);
    const before = outline.before(element);
    const content = outline.irregularContent(element);
    const ofName = nameElement === undefined ? NONE : this.properties(nameElement);
    const isRoot = element === Outline.ROOT;
    if (attributes.length + before.length + ofName.length === 0 && content === undefined && !isRoot) return NONE;
    const properties: Property[] = [];
    for (const [attribute, written] of attributes) {
      if (this.#ignores(attribute, element)) continue;
      const { text, meaning } = toValue(written, outline.tag(element).shape?.attribute(attribute) ?? "text");
      const key = attribute.includes(":") ? this.#withNamespace(attribute, element) : attribute;
      properties.push({ name: `@${attribute}`, key, text, meaning });
    }
    if (before.length > 0 || content !== undefined) {
      properties.push(...this.#remarks([...before, ...(content?.filter(isRemark) ?? NONE)]));
    }
    for (const property of ofName) {
      properties.push({ ...property, name: `SHORT-NAME/${property.name}`, key: `SHORT-NAME/${property.key}` });
    }
    if (isRoot) properties.push(...this.#remarks(outline.closing, "closing-"));
    return properties;
  }

  #ignores(attribute: string, element: number): boolean {
    if (attribute === "T") return this.outline.tag(element).shape !== undefined;
    if (attribute === "UUID") return this.#ignoresUuids;
    // The release is compared apart from how a file names it.
    if (attribute === "xsi:schemaLocation") return this.outline.tag(element).name === "AUTOSAR";
    return attribute === "xmlns" || attribute.startsWith("xmlns:");
  }

  /** One property for each kind among them. */
  #remarks(remarks: readonly Remark[], prefix = ""): Property[] {
    const kinds = new Set(remarks.map(({ kind }) => kind));
    if (this.#ignoresComments) kinds.delete("comment");
    return Array.from(kinds, (kind) => {
      const texts = remarks.filter((remark) => remark.kind === kind).map(({ text }) => collapseSpace(text));
      const name = `#${prefix}${kind}`;
      return { name, key: name, text: texts.join("\n"), meaning: texts.join("\n") };
    });
  }

  #withNamespace(name: string, element: number): string {
    const colon = name.indexOf(":");
    const prefix = name.slice(0, Math.max(colon, 0));
    return `{${this.#scope(element).get(prefix) ?? prefix}}${name.slice(colon + 1)}`;
  }

  #scope(element: number): Scope {
    const known = this.#scopes.get(element);
    if (known !== undefined) return known;
    const parent = this.outline.parent(element);
    let scope: Scope = parent === undefined ? new Map() : this.#scope(parent);
    for (const [name, written] of this.outline.attributes(element)) {
      if (name.startsWith("xmlns")) scope = new Map(scope).set(name.slice("xmlns:".length), written);
    }
    this.#scopes.set(element, scope);
    return scope;
  }
}
