// Valid files of a release: random walks through the whole schema, and the corpus converted.
import { readFileSync } from "node:fs";
import {
  AutosarDataError,
  AutosarModel,
  type AutosarVersion,
  type CharacterDataType,
  CharacterDataTypeEnum,
  CharacterDataTypeRestrictedString,
  CharacterDataTypeString,
  type Element,
} from "autosar-data-ts";
import { convertToArxml } from "autosar-data-ts/convert";
import { corpusFiles } from "../support/files.js";
import { Random } from "../support/random.js";
import { schemaFindings, withModel } from "./judges.js";

/** Something for each pattern of the newest release, also in the spellings that older ones forbid. */
export const VALUES = [
  ...["0", "1", "12", "+5", "-3", "017", "0x1f", "0x1A", "0X2", "0b10", "0B1", "1.5", "1e3", "2.5E-3", "INF", "true"],
  ...["A", "Door", "Value2", "VALUE_X", "a__b", "_a", "a-b", "/A/b", "ANY", "PTR", "STRING", "%d", "%.10f", "1.2.3"],
  ...["2024-01-31", "2024-01-31T12:00:00Z", "10.0.0.1", "0:0:0:0:0:0:0:1", "02:00:5E:10:00:FF", "02:00:5e:10:00:ff"],
];

function valueFor(random: Random, spec: CharacterDataType): string {
  if (spec instanceof CharacterDataTypeEnum) return random.pick(spec.values);
  // Whether a string is a token or a number is not in its type, and these are both.
  if (spec instanceof CharacterDataTypeString) return random.pick(["0", "1"]);
  if (!(spec instanceof CharacterDataTypeRestrictedString)) return random.pick(["0", "7"]);
  const pattern = new RegExp(`^(?:${spec.regex})$`);
  return random.pick(VALUES.filter((value) => pattern.test(value)));
}

/** Whether the package does something, rather than refuse the file or the value. */
function isAccepted(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof AutosarDataError) return false;
    throw error;
  }
}

/** Returns whether the element has got all that it must have. */
function fill(random: Random, element: Element, depth: number): boolean {
  const { attributesSpec, chardataSpec } = element.elementType;
  const tries = (edit: () => void) => [1, 2, 3, 4, 5].some(() => isAccepted(edit));
  for (const { attributeName, valueSpec, required } of attributesSpec) {
    if (!required && !random.chance(0.1)) continue;
    if (!tries(() => element.setAttribute(attributeName, valueFor(random, valueSpec))) && required) return false;
  }
  if (chardataSpec && !element.isIdentifiable) {
    return tries(() => {
      element.characterData = valueFor(random, chardataSpec);
    });
  }
  for (let count = depth > 0 ? random.between(2, 5) : 0; count > 0; count--) {
    const choices = element
      .listValidSubElements()
      .filter((info) => info.isAllowed && info.elementName !== "SHORT-NAME");
    const { elementName, isNamed } = random.pickIfAny(choices) ?? {};
    if (elementName === undefined) break;
    const name = `N${random.below(1e9)}`;
    const child = isNamed ? element.createNamedSubElement(elementName, name) : element.createSubElement(elementName);
    if (!fill(random, child, depth - random.between(1, 2))) element.removeSubElement(child);
  }
  return true;
}

/** Elements of any kind with random content, made through the API. Their values are those of the newest release. */
export function randomModel(random: Random, release: AutosarVersion): AutosarModel {
  const model = new AutosarModel();
  model.createFile("random.arxml", release);
  const outer = model.rootElement.createSubElement("AR-PACKAGES").createNamedSubElement("AR-PACKAGE", "Outer");
  const inner = outer.createSubElement("AR-PACKAGES").createNamedSubElement("AR-PACKAGE", `Inner${random.below(1e9)}`);
  for (const arPackage of [outer, inner]) fill(random, arPackage.createSubElement("ELEMENTS"), 7);
  return model;
}

/** A model as a file of a release, without what that does not allow. */
export function fitted(model: AutosarModel, release: AutosarVersion): Uint8Array {
  const { output } = convertToArxml(model, { release, dropIncompatible: true });
  if (output === undefined) throw new Error("The model's files disagree");
  return output.bytes;
}

export function randomFiles(count: number, release: AutosarVersion): Uint8Array[] {
  return Array.from({ length: count }, (_, seed) => {
    const model = randomModel(new Random(seed), release);
    const bytes = fitted(model, release);
    model.dispose();
    return bytes;
  });
}

/** The files of the corpus that load, or only those that are valid in their own release, as files of a release. */
export function convertedCorpus(release: AutosarVersion, which: "all" | "valid" = "all"): Uint8Array[] {
  const converted: Uint8Array[] = [];
  for (const file of corpusFiles) {
    const convert = (model: AutosarModel) => {
      if (which === "all" || schemaFindings(model).length === 0) converted.push(fitted(model, release));
    };
    isAccepted(() => withModel(readFileSync(file), convert));
  }
  return converted;
}
