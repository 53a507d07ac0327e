import { expect, test } from "vitest";
import { corpus } from "../support/files.js";
import { Random } from "../support/random.js";
import { ourFaults, xmllintFaults, xsdReleases } from "./judges.js";
import { mutator } from "./mutations.js";
import { convertedCorpus, randomFiles } from "./samples.js";

const MUTANTS = 2500;
const SLOW = { timeout: 900_000 };

/** Each mutant is read twice, so large files are left out. */
const LARGEST_ORIGINAL = 100_000;

if (xsdReleases.length === 0) test.skip("skipped: ARXML_XSD does not name a folder of AUTOSAR's schemas");

for (const release of xsdReleases) {
  /** The files on which the verdicts differ. Prints how many are valid. */
  const disagreements = (what: string, files: readonly (string | Uint8Array)[], labels: readonly string[] = []) => {
    const theirs = xmllintFaults(files, release);
    console.info(`${release}: ${theirs.filter(([fault]) => !fault).length} of ${files.length} ${what} are valid`);
    return files.flatMap((file, index) => {
      const [[ours], [xmllint] = []] = [ourFaults(file), theirs[index]];
      return (ours === undefined) === (xmllint === undefined) ? [] : { file: labels[index] ?? index, ours, xmllint };
    });
  };

  test.skipIf(!corpus)(`our verdict is libxml2's on the corpus as ${release}`, SLOW, () => {
    expect(disagreements("corpus files", convertedCorpus(release))).toEqual([]);
  });

  test(`our verdict is libxml2's on mutants of valid files of ${release}`, SLOW, () => {
    const candidates = [...randomFiles(60, release), ...convertedCorpus(release)];
    const verdicts = xmllintFaults(candidates, release);
    const mutators = candidates
      .filter((bytes, index) => verdicts[index]?.length === 0 && bytes.length < LARGEST_ORIGINAL)
      .map((bytes) => new TextDecoder().decode(bytes))
      .filter((text) => text.includes("</SHORT-NAME>"))
      .map(mutator);
    expect(mutators.length).toBeGreaterThanOrEqual(50);
    const mutants = Array.from({ length: MUTANTS }, (_, seed) => {
      const random = new Random(seed);
      return random.pick(mutators)(random);
    });
    const [texts, changes] = [mutants.map(({ text }) => text), mutants.map(({ change }) => change)];
    expect(disagreements("mutants", texts, changes)).toEqual([]);
  });
}
