import { type AutosarModel, CharacterDataTypeEnum, type Element, type HiddenReference } from "autosar-data-ts";
import { brokenInTree, fitsDest } from "../support/broken-references.js";
import type { Finding } from "./finding.js";
import { PathSuggestions } from "./path-suggestions.js";

type Diagnosis = Pick<Finding, "code" | "message" | "suggestion" | "target">;

/** `characterData` would turn `0x10` into 16. */
function textOf(reference: Element): string {
  const value = reference.characterData ?? "";
  if (typeof value === "string") return value;
  return />([^<]*)<\/[^<]*$/.exec(reference.serialize())?.[1] ?? String(value);
}

/** The `DEST` for pointing to a target, if the reference can. Tools write the target's own name, not a base class's. */
function destFor({ elementType }: Element, target: Element): string | undefined {
  const dest = elementType.referenceDestValue(target.elementType);
  if (dest === undefined || dest === target.elementName) return dest;
  const { valueSpec } = elementType.findAttributeSpec("DEST");
  const takesOwnName = valueSpec instanceof CharacterDataTypeEnum && valueSpec.values.includes(target.elementName);
  return takesOwnName ? target.elementName : dest;
}

function wrongKind(reference: Element, target: Element): Diagnosis {
  const found = `${reference.elementName} points to the ${target.elementName} ${target.path}`;
  const dest = reference.attributeValue("DEST");
  const fitting = destFor(reference, target);
  const cause = dest === undefined ? "it has no valid DEST" : `its DEST is ${dest}`;
  return { code: "WrongReferenceKind", message: `${found}, but ${cause}`, suggestion: fitting && `DEST="${fitting}"` };
}

function diagnose(model: AutosarModel, reference: Element, paths: () => PathSuggestions): Diagnosis {
  const [name, text, base] = [reference.elementName, textOf(reference), reference.attributeValue("BASE")];
  const dest = reference.attributeValue("DEST");
  const path = reference.referencePath;
  const target = path === undefined ? undefined : model.getElementByPath(path);
  if (target !== undefined) return wrongKind(reference, target);
  if (base !== undefined) {
    const message = `${name} finds no ${dest ?? "element"} at ${text} from the reference base ${base}`;
    return { code: "BrokenReference", message };
  }
  const message = `${name} points to ${text}, which does not exist`;
  const fits = (candidate: Element): boolean => fitsDest(reference, candidate);
  return { code: "BrokenReference", message, target: text, suggestion: paths().suggest(text, fits) };
}

function diagnoseHidden(model: AutosarModel, reference: HiddenReference, paths: () => PathSuggestions): Finding {
  const { name, target, dest, file, line, path } = reference;
  // Without a DEST, a vendor's element may be no reference after all.
  const place = { severity: dest === undefined ? "warning" : "error", file, line, path } as const;
  const found = model.getElementByPath(target);
  if (found !== undefined) {
    const message = `${name} points to the ${found.elementName} ${target}, but its DEST is ${dest}`;
    return { code: "WrongReferenceKind", message, ...place };
  }
  const suggestion = paths().suggest(target, ({ elementName }) => dest === undefined || dest === elementName);
  const message = `${name} points to ${target}, which does not exist`;
  return { code: "BrokenReference", message, ...place, target, suggestion };
}

/** An empty reference names no path, and is a schema fault. */
export function brokenReferences(model: AutosarModel): Finding[] {
  let suggestions: PathSuggestions | undefined;
  const paths = (): PathSuggestions => (suggestions ??= new PathSuggestions(model));
  const shown = brokenInTree(model).map((reference): Finding => {
    const { code, message, ...details } = diagnose(model, reference, paths);
    const place = { ...reference.locations[0], path: reference.namedParent?.path };
    return { code, severity: "error", message, ...place, ...details };
  });
  const hidden = model.hiddenReferences.filter(({ isBroken }) => isBroken);
  return [...shown, ...hidden.map((reference) => diagnoseHidden(model, reference, paths))];
}

/** The top-level packages that references name and the model lacks, with their counts. Files are probably missing. */
export function missingPackages(model: AutosarModel, findings: readonly Finding[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { target, suggestion } of findings) {
    const top = suggestion === undefined ? /^\/[^/]+(?=\/)/.exec(target ?? "")?.[0] : undefined;
    if (top !== undefined) counts.set(top, (counts.get(top) ?? 0) + 1);
  }
  return new Map([...counts].filter(([top]) => model.getElementByPath(top) === undefined).sort((a, b) => b[1] - a[1]));
}
