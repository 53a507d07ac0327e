import type { ArxmlFile, AutosarModel, Element, ElementType } from "autosar-data-ts";
import { withForeignContent } from "../support/foreign-content.js";
import type { Random } from "../support/random.js";
import { CYCLIC_NAMES, PLAIN_NAMES, SCHEMAS, TEXTS } from "../support/random-document.js";
import { elementsOf, randomEdit, type Stage } from "../support/random-edits.js";
import { randomSpelling, spell } from "../support/spelling.js";
import { describeStep, type Outcome, perform, type Step } from "../support/steps.js";
import { asFiles, loaded, typicalOrExotic } from "./projects.js";
import { splitDocument, withOwnBookkeeping, withOwnValues } from "./split-document.js";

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
export class Workbench {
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
