import type { AutosarModel, ElementName, SourceLocation } from "autosar-data-ts";
import { readComponents, readRepeatedInstances } from "../../components/read.js";
import type { Component, ComponentInstance, ComponentItem, ComponentModel } from "../../components/types.js";
import { shortName, Wiring } from "../../components/wiring.js";
import { obtain } from "../../support/obtain.js";
import { Dictionary } from "../dictionary.js";
import type { Finding } from "../finding.js";
import { FAMILIES, familyOf } from "./families.js";

type Candidates = ReadonlyMap<string, ComponentItem> | readonly ComponentItem[];

/** One run of the rules over a model: what they look at, and what they have found. */
export class Review {
  readonly findings: Finding[] = [];
  readonly components: ComponentModel;
  readonly wiring: Wiring;
  readonly #names = new Map<Candidates, { dictionary: Dictionary; paths: Map<string, string> }>();
  readonly #referenceLocations = new Map<string, SourceLocation[]>();
  readonly #reported = new Set<string>();

  constructor(
    readonly model: AutosarModel,
    /** ARForge's own limits apply, and the project's loader has judged what a model cannot show. */
    readonly fromProject: boolean,
  ) {
    this.components = readComponents(model);
    this.wiring = new Wiring(this.components);
  }

  /** With those that repeat a name, whose types and ports are judged like any other. */
  instancesOf(composition: Component): readonly ComponentInstance[] {
    return [...composition.instances, ...readRepeatedInstances(this.model, composition)];
  }

  /** What is at a path may have been set aside in loading. Then the element around it gives the place. */
  #locate(path: string): Pick<Finding, "file" | "line"> {
    for (let outer = path; outer.startsWith("/"); outer = outer.slice(0, outer.lastIndexOf("/"))) {
      const location = this.model.getElementByPath(outer)?.locations[0];
      if (location) return location;
    }
    return {};
  }

  /** In a project, the line of the key that has the name: the first reference to it, from the item's start on. */
  #locateName(at: ComponentItem, target: string): SourceLocation | undefined {
    const start = this.#locate(at.path);
    const locations = obtain(this.#referenceLocations, target, () =>
      this.model
        .getReferencesTo(target)
        .flatMap(({ locations }) => locations)
        .sort((a, b) => a.line - b.line),
    );
    return locations.find(({ file, line }) => file === start.file && line >= (start.line ?? 0));
  }

  report(code: string, { path }: { readonly path: string }, message: string, details?: Partial<Finding>): void {
    const severity = FAMILIES.get(familyOf(code) ?? "")?.severity ?? "error";
    const finding = { code, severity, message, ...this.#locate(path), path, ...details };
    // A rule that judges each entry of a list may come to the same words for the same place many times.
    const key = JSON.stringify(finding);
    if (!this.#reported.has(key)) this.findings.push(finding);
    this.#reported.add(key);
  }

  /** A reference as its author wrote it: a project has names, and ARXML paths. */
  spelling(path: string): string {
    return this.fromProject ? shortName(path) : path;
  }

  #suggest(target: string, candidates: Candidates): string | undefined {
    const { dictionary, paths } = obtain(this.#names, candidates, () => {
      const paths = new Map([...candidates.values()].map(({ name, path }) => [name, path]));
      return { dictionary: new Dictionary(paths.keys()), paths };
    });
    const [name, another] = dictionary.closest(shortName(target));
    const suggestion = name === undefined || another ? undefined : this.spelling(paths.get(name) ?? name);
    return suggestion === this.spelling(target) ? undefined : suggestion;
  }

  /** Reports that `subject` names no `noun`, or one that is not among the candidates of `owner` or of the model. */
  unknown(
    code: string,
    at: ComponentItem,
    subject: string,
    [noun, target]: readonly [noun: string, target: string | undefined],
    candidates: readonly Candidates[],
    owner?: ComponentItem,
  ): void {
    if (target === undefined) {
      this.report(code, at, `${subject} names no ${noun}`);
      return;
    }
    const actual = this.model.getElementByPath(target)?.elementName;
    const fault = owner ? `${owner.name} does not have` : actual ? `is a ${actual}` : "is not defined";
    const suggestion = candidates.map((items) => this.#suggest(target, items)).find((name) => name !== undefined);
    this.report(code, at, `${subject} names the ${noun} ${this.spelling(target)}, which ${fault}`, {
      target,
      suggestion,
      ...(this.fromProject && this.#locateName(at, target)),
    });
  }

  /** Tells a missing value from one that a formula gives, which the reader of components leaves undefined too. */
  lacks({ path }: ComponentItem, name: ElementName): boolean {
    const element = this.model.getElementByPath(path);
    return element !== undefined && element.getSubElement(name) === undefined && element.foreignContent.length === 0;
  }

  /** Whether a reference of some name leads to an item, from anywhere in the model. */
  isReferenced({ path }: ComponentItem, by: RegExp): boolean {
    return this.model.getReferencesTo(path).some(({ elementName }) => by.test(elementName));
  }
}

/** Each item whose key an earlier one has, with the first of those. Items without a key are passed over. */
export function repeats<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): [later: Item, first: Item][] {
  const firsts = new Map<unknown, Item>();
  const found: [Item, Item][] = [];
  for (const item of items) {
    const key = keyOf(item);
    const first = firsts.get(key);
    if (first !== undefined) found.push([item, first]);
    else if (key !== undefined) firsts.set(key, item);
  }
  return found;
}
