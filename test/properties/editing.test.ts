import type { ArxmlFile, AutosarModel, Element, ElementType } from "autosar-data-ts";
import { expect } from "vitest";
import { withForeignContent } from "../support/foreign-content.js";
import type { Random } from "../support/random.js";
import { CYCLIC_NAMES, PLAIN_NAMES, SCHEMAS, TEXTS } from "../support/random-document.js";
import { elementsOf, randomEdit, type Stage } from "../support/random-edits.js";
import { testSeeds } from "../support/seeds.js";
import { randomSpelling, spell } from "../support/spelling.js";
import { call, describeStep, type Outcome, perform, type Step } from "../support/steps.js";
import { asFiles, loaded, typicalOrExotic } from "./projects.js";
import { splitDocument, withOwnBookkeeping, withOwnValues } from "./split-document.js";
import { expectWellFormed, filledFiles, stateOf, treeOf } from "./views.js";

const AWKWARD_TEXTS = ["", " ", " padded ", "line\nbreak", "cr\rlf\r\n", "\ttab", "nul\0", "->", "\u0085", "\u00a0"];

/** A comment has no escapes, so it cannot bring back what an encoding lacks, or a hyphen at its end. */
const isAwkwardComment = ({ member, args }: Step) => member === "comment" && /[^\0-\x7f]|-$/.test(String(args[0]));

/** As in the reference, an element may be put where its name stands for another type. It then reloads as that type. */
function changesType({ member, target, args }: Step): boolean {
  if (member !== "createCopiedSubElement" && member !== "moveElementHere") return false;
  const { elementName, elementType } = args[0] as Element;
  const places = (target as Element).elementType.subElementsSpec.filter((spec) => spec.elementName === elementName);
  return places.length > 0 && !places.some((spec) => definitionOf(spec.elementType) === definitionOf(elementType));
}

/** Types that differ only in how often they may occur share the second number of their description. */
const definitionOf = (type: ElementType) => String(type).split(",")[1];

interface Setting {
  readonly mostFiles: number;
  /** Whether files have their own values, UUIDs and comments. */
  readonly disagree: boolean;
}

/** Two models of loaded files, under random edits. */
class Workbench {
  readonly models: AutosarModel[];
  readonly #history: string[] = [];
  readonly #former: Element[];
  readonly #formerFiles: ArxmlFile[];
  readonly #names: readonly string[];
  readonly #schema: string;

  constructor(
    readonly random: Random,
    readonly setting: Setting,
  ) {
    this.#names = random.pick([PLAIN_NAMES, CYCLIC_NAMES]);
    this.#schema = random.pick(SCHEMAS);
    this.models = random.times(2, 2, () => {
      const parts = splitDocument(random, this.document(), random.between(1, setting.mostFiles));
      const own = parts.map((part) =>
        setting.disagree ? withOwnValues(random, withOwnBookkeeping(random, part)) : part,
      );
      return loaded(asFiles(random, own));
    });
    this.#former = this.models.flatMap(elementsOf);
    this.#formerFiles = this.models.flatMap((model) => model.files);
  }

  document() {
    return typicalOrExotic(this.random, { names: this.#names, schema: this.#schema });
  }

  #stage(): Stage {
    const { random, models } = this;
    return {
      random,
      models,
      elements: [...models.flatMap(elementsOf), ...random.times(5, 5, () => random.pick(this.#former))],
      files: [...models.flatMap((model) => model.files), random.pick(this.#formerFiles)],
      names: this.#names,
      texts: [...TEXTS, ...AWKWARD_TEXTS],
      document: () => spell(withForeignContent(random, this.document()), randomSpelling(random)),
    };
  }

  nextEdit(): Step {
    const step = randomEdit(this.#stage());
    const bringsDisagreement = step.member === "loadBuffer" && !this.setting.disagree;
    return bringsDisagreement || isAwkwardComment(step) || changesType(step) ? this.nextEdit() : step;
  }

  perform(step: Step): Outcome {
    this.#history.push(describeStep(step));
    const outcome = this.explained(() => perform(step));
    if ("error" in outcome) this.#history.push(`${this.#history.pop()} failed: ${outcome.error.message}`);
    return outcome;
  }

  /** Adds the edits so far to any error. */
  explained<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      const { message } = error as Error;
      throw Object.assign(error as Error, {
        message: `After ${this.#history.at(-1)}: ${message}\n${this.#history.join("\n")}`,
      });
    }
  }
}

function saved(model: AutosarModel, layout: "canonical" | "preserve") {
  const files = filledFiles(model).map((file) => ({
    file,
    name: file.filename,
    bytes: file.serializeBytes({ layout }),
  }));
  for (const { bytes } of files) expectWellFormed(bytes);
  return files;
}

/** Where files agree, each must reload to just what the model shows of it. */
function expectEachReloads(model: AutosarModel, anyOrder: boolean) {
  for (const layout of ["canonical", "preserve"] as const) {
    for (const source of saved(model, layout)) {
      const reloaded = loaded([source]);
      const bare = anyOrder;
      expect(treeOf(reloaded, { anyOrder, bare }), layout).toBe(treeOf(model, { file: source.file, anyOrder, bare }));
      expect(reloaded.files[0]?.version).toBe(source.file.version);
    }
  }
}

/** Checks after each edit when one seed is being looked into, so that the error names the edit at fault. */
const CHECK_EVERY = process.env.TEST_SEEDS ? 1 : 6;

function editAndCheck(bench: Workbench, check: (model: AutosarModel) => void) {
  for (let count = 1; count <= 24; count++) {
    bench.perform(bench.nextEdit());
    if (count % CHECK_EVERY === 0) bench.explained(() => bench.models.forEach(check));
  }
}

testSeeds("an edited file reloads to the same model from either layout", 40, (random) => {
  editAndCheck(new Workbench(random, { mostFiles: 1, disagree: false }), (model) => expectEachReloads(model, false));
});

testSeeds("each of several edited files reloads to its share of the model", 30, (random) => {
  editAndCheck(new Workbench(random, { mostFiles: 3, disagree: false }), (model) => expectEachReloads(model, true));
});

testSeeds("edited files that disagree say the same in both layouts", 30, (random) => {
  editAndCheck(new Workbench(random, { mostFiles: 3, disagree: true }), (model) => {
    const views = (layout: "canonical" | "preserve") =>
      saved(model, layout).map((source) => treeOf(loaded([source]), { anyOrder: true }));
    expect(views("preserve").join("\n")).toBe(views("canonical").join("\n"));
  });
});

testSeeds("a failed edit leaves both models as they were", 25, (random) => {
  const bench = new Workbench(random, { mostFiles: 3, disagree: true });
  let before = bench.models.map(stateOf);
  for (let count = 0; count < 24; count++) {
    const outcome = bench.perform(bench.nextEdit());
    const after = bench.explained(() => bench.models.map(stateOf));
    if ("error" in outcome) bench.explained(() => expect(after).toEqual(before));
    before = after;
  }
});

testSeeds("a damaged file is either loaded whole or leaves the model as it was", 40, (random) => {
  const bench = new Workbench(random, { mostFiles: 2, disagree: true });
  const model = bench.models[0] as AutosarModel;
  for (let count = 0; count < 5; count++) {
    const text = Buffer.from(spell(withForeignContent(random, bench.document()))).toString();
    const at = random.below(text.length);
    const filling = random.pick(["", "<", "&", "</X>", "<LENGTH>x</LENGTH>", "<SHORT-NAME/>", "text", "\0"]);
    const rest = random.pick(["", text.slice(at), text.slice(at), text.slice(at + random.below(200))]);
    const damaged = text.slice(0, at) + filling + rest;
    const before = stateOf(model);
    const outcome = bench.perform(call(model, "loadBuffer", damaged, `damaged${count}.arxml`, random.chance(0.3)));
    bench.explained(() => {
      if ("error" in outcome) return expect(stateOf(model)).toEqual(before);
      const texts = [...model.serializeFiles({ layout: "preserve" }).values()];
      expect(texts.join("\n")).toBe([...before.preserved.values(), damaged].join("\n"));
    });
  }
});
