// Inputs on which crate/fuzz once failed, with the same checks.
import { readdirSync, readFileSync } from "node:fs";
import { AutosarModel } from "autosar-data-ts";
import { expect, test } from "vitest";
import { input } from "../support/files.js";
import { load, PRESERVE } from "./samples.js";

const count = (model: AutosarModel) => [...model.elementsDfs].length;
const reloadAll = (model: AutosarModel) => model.files.map((file) => load(file.serializeBytes(PRESERVE)));

test.each(readdirSync(input("fuzz")))("%s", (name) => {
  const parts = readFileSync(input(`fuzz/${name}`), "latin1")
    .split("\x1c")
    .slice(0, 3);
  const model = new AutosarModel();
  for (const [index, part] of parts.entries()) {
    const [bytes, before] = [Buffer.from(part, "latin1"), String(model)];
    try {
      model.loadBuffer(bytes, String(index));
    } catch {
      expect(String(model)).toBe(before);
    }
  }
  for (const file of model.files) {
    const bytes = Buffer.from(parts[Number(file.filename)], "latin1");
    expect(Buffer.from(file.serializeBytes(PRESERVE))).toEqual(bytes);
    expect(count(load(file.serialize()))).toBe(count(load(bytes)));
  }
  if (model.files.length === 0) return;
  model.sort();
  reloadAll(model);
  try {
    load(model.serializeMerged(PRESERVE).bytes);
  } catch (error) {
    expect(["FilesDisagree", "UnencodableName"]).toContain(error.code);
  }
  model.removeFile(model.files[0]);
  reloadAll(model);
});
