// What the XSD would refuse in the files as they are now, and what only a load can have noticed.
import type { AutosarModel, Problem, Violation } from "autosar-data-ts";
import { obtain } from "../support/obtain.js";
import { counted } from "../support/remark.js";
import { Dictionary } from "./dictionary.js";
import type { Finding } from "./finding.js";

/**
 * The warnings of loading that validation stands in for. They have the Python package's words, which often name the
 * wrong element, and they outlast the edit that mends them.
 */
const REPLACED = new Set([
  "AttributeVersionError",
  "CharacterContentForbidden",
  "DuplicateAttributeError",
  "ElementChoiceConflict",
  "ElementVersionError",
  "EmptyShortName",
  "EnumItemVersionError",
  "IncorrectBeginElement",
  "InvalidBeginElement",
  "InvalidEnumItem",
  "InvalidNumber",
  "InvalidXmlEntity",
  "RegexMatchError",
  "RequiredAttributeMissing",
  "RequiredSubelementMissing",
  "StringValueTooLong",
  "TooManySubElements",
  "UnknownAttributeError",
  "UnknownEnumItem",
]);

const ERRORS = new Set(["MalformedXml", "BrokenReference"]);

/** Finds the allowed word that a misspelt one is closest to. Real files repeat a slip thousands of times. */
function corrector(): (misspelt: NonNullable<Violation["misspelt"]>) => string | undefined {
  const places = new Map<readonly string[], [Dictionary, Map<string, string | undefined>]>();
  return ({ word, allowed }) => {
    const [dictionary, known] = obtain(places, allowed, () => [new Dictionary(allowed), new Map()]);
    // The schema has hyphens where programs have underscores.
    const closest = obtain(
      known,
      word,
      () => dictionary.closest(word.replaceAll("_", "-"))[0] ?? dictionary.closest(word)[0],
    );
    return closest === word ? undefined : closest;
  };
}

const keyOf = ({ code, file, line }: Violation | Problem): string => `${code} ${file}:${line}`;

export function schemaFaults(model: AutosarModel): Finding[] {
  const { problems } = model;
  const setAside = new Map<string, Problem[]>();
  for (const problem of problems.toReversed()) {
    if (problem.hiddenElements !== undefined) obtain(setAside, keyOf(problem), () => []).push(problem);
  }
  const correct = corrector();
  const toFinding = (violation: Violation): Finding => {
    const { code, file, line, path, first, misspelt } = violation;
    const hiddenElements = REPLACED.has(code) ? setAside.get(keyOf(violation))?.pop()?.hiddenElements : undefined;
    const sentences = [
      violation.message,
      first && `The other is ${first.file === file ? "on line " : `at ${first.file}:`}${first.line}`,
      hiddenElements && `Setting it aside hides ${counted(hiddenElements, "element")}`,
    ];
    const message = sentences.filter(Boolean).join(". ");
    const severity = ERRORS.has(code) ? "error" : "warning";
    const details = { suggestion: misspelt && correct(misspelt), ...(hiddenElements && { hiddenElements }) };
    return { code, severity, message, file, line, path, ...details };
  };
  return [
    ...problems.filter(({ code }) => !REPLACED.has(code)),
    ...model.files.flatMap((file) => file.findViolations().map(toFinding)),
  ];
}
