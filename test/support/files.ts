import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, onTestFinished, test } from "vitest";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

/** A file of test/inputs/, such as "warns/vendor-element.arxml". */
export const input = (name: string) => join(repository, "test/inputs", name);

export function arxmlFilesIn(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".arxml"))
    .sort()
    .map((name) => join(folder, name));
}

export const corpus = process.env.ARXML_CORPUS;
export const corpusFiles = corpus ? arxmlFilesIn(corpus) : [];

/** A suite on real files, which is skipped, saying why, where there are none. */
export function describeCorpus(name: string, suite: () => void) {
  if (corpus) describe(name, suite);
  else
    describe.skip(`${name} (skipped: ARXML_CORPUS does not name a folder of real files)`, () =>
      test("needs the corpus"));
}

/** An empty folder that lasts until the end of the running test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "arxml-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
