import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { AutosarModel, checkFile } from "autosar-data-ts";
import { expect, test } from "vitest";
import { corpus, corpusFiles, describeCorpus } from "../support/files.js";
import { load, PRESERVE, treeOf } from "./samples.js";

const nameOf = (path: string) => relative(corpus as string, path);
const files = corpusFiles.filter((path) => readFileSync(path, "latin1").includes("http://autosar.org/schema/r4.0"));

/** Every folder that has several files in or below it. */
function projects() {
  const folders = files.flatMap((path) =>
    nameOf(path)
      .split(sep)
      .slice(0, -1)
      .map((_, end, parts) => parts.slice(0, end + 1).join(sep)),
  );
  const members = [...new Set(folders)].map(
    (folder) => [folder, files.filter((path) => nameOf(path).startsWith(folder + sep))] as const,
  );
  return [...new Map(members.map((entry) => [entry[1].join(), entry])).values()].filter(
    ([, paths]) => paths.length > 1,
  );
}

function open(paths: readonly string[]) {
  const model = new AutosarModel();
  for (const path of paths) model.loadFile(path);
  const changed = model.files.filter((file) => !readFileSync(file.filename).equals(file.serializeBytes(PRESERVE)));
  expect(changed.map((file) => file.filename)).toEqual([]);
  return model;
}

describeCorpus("real files", () => {
  test.each(files.map((path) => [nameOf(path), path]))("%s opens and loses nothing", (_name, path) => {
    using model = open([path]);
    const canonical = model.files[0].serialize();
    using reloaded = load(canonical);
    expect(checkFile(path)).toBe(true);
    expect(treeOf(reloaded).slice(1)).toEqual(treeOf(model).slice(1));
    const marks = (text: string) => text.match(/<[A-Za-z][^\s/>]*|<!--/g);
    expect(marks(canonical)).toEqual(marks(model.files[0].serialize(PRESERVE)));
  });

  test.each(projects())("%s is one model with the same elements in any order", (_folder, paths) => {
    const elementsOf = (order: readonly string[]) => {
      using model = open(order);
      return Array.from(model.elementsDfs, ([, element]) => element.xmlPath).sort();
    };
    const expected = elementsOf(paths);
    expect(elementsOf(paths.toReversed())).toEqual(expected);
    expect(elementsOf([...paths.slice(1), paths[0]])).toEqual(expected);
  });

  test("older releases are refused by name", () => {
    for (const path of corpusFiles.filter((path) => !files.includes(path))) {
      expect(() => new AutosarModel().loadFile(path)).toThrow(/is AUTOSAR 3/);
      expect(checkFile(path)).toBe(false);
    }
  });
});
