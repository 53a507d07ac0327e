import { ArxmlFile, type AutosarModel, Element } from "autosar-data-ts";
import { exoticDocument } from "../support/exotic-document.js";
import type { Random } from "../support/random.js";
import { PLAIN_NAMES, randomDocument, SCHEMAS, TEXTS } from "../support/random-document.js";
import { elementsOf, randomEdit, type Stage } from "../support/random-edits.js";
import { testSeeds } from "../support/seeds.js";
import { plainText } from "../support/spelling.js";
import { call, get, next, type Step } from "../support/steps.js";
import { mapTags, type Tag, tag } from "../support/xml-tree.js";
import { differsByDesign, movesBetweenModels } from "./intended-differences.js";
import { randomQuery, randomWalk } from "./random-queries.js";
import { expectAgreement, Script } from "./script.js";

/** Two models under random steps, each of which is recorded with all that it changed. */
class Session {
  readonly script = new Script();
  readonly models: AutosarModel[] = [this.script.newModel(), this.script.newModel()];
  readonly #files = new Set<ArxmlFile>();
  readonly #seen = new Set<Element>();
  readonly #schema: string;
  #documentCount = 0;
  /** From then on, the order of the identifiable elements is that of a hash map. */
  hasMovedAcross = false;

  constructor(readonly random: Random) {
    this.#schema = random.pick(SCHEMAS);
    for (const model of this.models)
      random.times(1, 2, (index) => this.script.value(call(model, "loadBuffer", this.#document(), `${index}.arxml`)));
    this.#record();
  }

  /** No two have a package in common, since the reference merges little else soundly. */
  #document(): string {
    const schema = this.random.chance(0.9) ? this.#schema : this.random.pick(SCHEMAS);
    const root = (this.random.chance(0.7) ? randomDocument : exoticDocument)(this.random, { schema });
    const prefix = `File${"abcdefghijklmnopqrstuvwxyz"[this.#documentCount++]}`;
    const packages = { ...(root.content.at(-1) as Tag), comment: undefined };
    const renamed = (element: Tag) => ({
      ...element,
      content: element.content.map((item) => (typeof item === "string" ? item.replace(/^\//, `/${prefix}/`) : item)),
    });
    const own = tag("AR-PACKAGE", [tag("SHORT-NAME", prefix), mapTags(packages, renamed)]);
    return plainText({ ...root, comment: undefined, content: [tag("AR-PACKAGES", [own])] });
  }

  #record() {
    for (const model of this.models) {
      this.script.perform(call(model, "serializeFiles"));
      this.script.snapshot(model, { pathsInAnyOrder: this.hasMovedAcross });
      for (const file of model.files) this.#files.add(file);
      for (const element of elementsOf(model)) this.#seen.add(element);
    }
  }

  /** Without `elements`, all that the models hold and a few that they may have lost. */
  stage(elements?: Element[]): Stage {
    const { random, models } = this;
    return {
      random,
      models,
      elements: elements ?? [...models.flatMap(elementsOf), ...random.times(8, 8, () => random.pick([...this.#seen]))],
      files: [...this.#files],
      names: PLAIN_NAMES,
      texts: [...TEXTS, ""],
      document: () => this.#document(),
    };
  }

  edit(step: Step) {
    if (differsByDesign(step)) return;
    const crosses = movesBetweenModels(step);
    const outcome = this.script.perform(step);
    this.hasMovedAcross ||= crosses && "value" in outcome;
    this.#record();
  }

  replaceByDuplicate() {
    const step = call(this.models[0] as AutosarModel, "duplicate");
    if (differsByDesign(step)) return;
    const outcome = this.script.perform(step);
    if ("value" in outcome) this.models[1] = outcome.value as AutosarModel;
    this.#record();
  }
}

testSeeds("random edits and queries give the reference's results and errors", 40, async (random) => {
  const session = new Session(random);
  for (let count = 0; count < 25; count++) {
    if (random.chance(0.03)) session.replaceByDuplicate();
    session.edit(randomEdit(session.stage()));
    const stage = session.stage();
    for (const query of random.times(4, 4, () => randomQuery(stage)))
      if (!differsByDesign(query)) session.script.perform(query);
  }
  expectAgreement(await session.script.compare());
});

testSeeds("a walk that edits while it runs sees what the reference shows it", 40, async (random) => {
  const session = new Session(random);
  const { script } = session;
  for (let walks = 0; walks < 3; walks++) {
    const start = randomWalk(session.stage());
    const walk = script.value<object>(start);
    for (const count of [...random.times(6, 6, () => random.pick([1, 1, 2, 5, 30])), 1000]) {
      if (start.member === "identifiableElements" && session.hasMovedAcross) break;
      // The reference walks on through what a removed file held.
      if (start.target instanceof ArxmlFile && start.target.model.files.length === 0) break;
      const items = script.value<unknown[]>(next(walk, count));
      // The reference's `content` goes on after its end if more is added. Ours stays ended.
      if (start.member === "content" && items.length < count) break;
      const current = items.flat().findLast((item) => item instanceof Element);
      const found = current && script.perform(get(current, "parent"));
      const parent = found && "value" in found ? (found.value as Element | undefined) : undefined;
      if (current === undefined || parent === undefined) continue;
      if (random.chance(0.25)) session.edit(call(parent, "removeSubElement", current));
      else session.edit(randomEdit(session.stage([current, current, parent, ...parent.subElements])));
    }
  }
  expectAgreement(await script.compare());
});
