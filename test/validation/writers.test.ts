// Valid input gives valid output: by our own validation, and by libxml2's too where there is a schema.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AutosarModel, AutosarVersion } from "autosar-data-ts";
import { type ArxmlOptions, convertToArxml } from "autosar-data-ts/convert";
import { describe, expect, test } from "vitest";
import { splitByComponent } from "../../ts/split/by-component.js";
import { splitByPackage } from "../../ts/split/split.js";
import { obtain } from "../../ts/support/obtain.js";
import { workspace } from "../cli/support.js";
import { load, write } from "../convert/support.js";
import { arxmlFilesIn, repository } from "../support/files.js";
import { ourFaults, withModel, xmllintFaults, xsdReleases } from "./judges.js";
import { convertedCorpus, fitted, randomFiles } from "./samples.js";

const RELEASES = [AutosarVersion.AUTOSAR_4_0_1, ...xsdReleases, AutosarVersion.AUTOSAR_4_3_0, AutosarVersion.LATEST];
const RANDOM_FILES = xsdReleases.length > 0 ? 100 : 15;

type Writer = (input: Uint8Array) => Uint8Array[] | Promise<Uint8Array[]>;

function written(model: AutosarModel, options?: ArxmlOptions): Uint8Array[] {
  const { output, misfits, conflicts } = convertToArxml(model, options);
  expect([...misfits, ...conflicts]).toEqual([]);
  return [output?.bytes ?? new Uint8Array()];
}

function converting(options: ArxmlOptions): Writer {
  return (input) => withModel(input, (model) => written(model, options));
}

function byWayOf(format: string): Writer {
  return async (input) => {
    const { model } = await load(input, "a.arxml");
    const { model: again } = await load((await write(model, format)).bytes, `a.${format}`);
    const outputs = written(again);
    for (const used of [model, again]) used.dispose();
    return outputs;
  };
}

function merged(inputs: readonly Uint8Array[], options?: ArxmlOptions): Uint8Array[] {
  const model = new AutosarModel();
  for (const [index, input] of inputs.entries()) model.loadBuffer(input, `${index}.arxml`);
  const outputs = written(model, options);
  model.dispose();
  return outputs;
}

const bytesOf = (files: readonly { bytes: Uint8Array }[]) => files.map(({ bytes }) => bytes);

const WRITERS: Record<string, Writer> = {
  convert: converting({}),
  "--layout canonical": converting({ layout: "canonical" }),
  "--sort": converting({ sort: true }),
  "--sort --layout canonical": converting({ sort: true, layout: "canonical" }),
  "--drop-incompatible": converting({ dropIncompatible: true }),
  "--split-by-swc": (input) => bytesOf(splitByComponent(input, () => {})),
  split: (input) => bytesOf(splitByPackage(input)),
  "split --layout canonical": (input) => bytesOf(splitByPackage(input, "canonical")),
  "merging what was split": (input) => merged([...bytesOf(splitByPackage(input)).toReversed(), input]),
  JSON: byWayOf("json"),
  YAML: byWayOf("yaml"),
};

function expectValid(outputs: readonly Uint8Array[], release: AutosarVersion): void {
  expect(outputs.length).toBeGreaterThan(0);
  expect(outputs.flatMap((output) => ourFaults(output).slice(0, 2))).toEqual([]);
  if (xsdReleases.includes(release)) expect(xmllintFaults(outputs, release).flat()).toEqual([]);
}

const validFiles = new Map<AutosarVersion, Uint8Array[]>();

function validFilesOf(release: AutosarVersion): Uint8Array[] {
  const real = () => (xsdReleases.includes(release) ? convertedCorpus(release, "valid") : []);
  return obtain(validFiles, release, () => [...randomFiles(RANDOM_FILES, release), ...real()]);
}

describe.each(RELEASES)("%s", { timeout: 900_000 }, (release) => {
  test("a model that was built and then fitted to the release", () => {
    expectValid(validFilesOf(release), release);
  });

  test.each(Object.entries(WRITERS))("%s", async (_, writer) => {
    const outputs: Uint8Array[] = [];
    for (const input of validFilesOf(release)) outputs.push(...(await writer(input)));
    expectValid(outputs, release);
  });

  test("--release from each other release", () => {
    const inputs = RELEASES.filter((other) => other !== release).flatMap(validFilesOf);
    const outputs = inputs.map((input) => withModel(input, (model) => fitted(model, release)));
    expectValid(outputs, release);
  });

  test("merging files of several releases", () => {
    const model = new AutosarModel();
    for (const [index, other] of RELEASES.entries())
      model.loadBuffer(validFilesOf(other)[index] ?? "", `${index}.arxml`);
    expectValid([fitted(model, release)], release);
  });

  test.each([
    ["DBC", join(repository, "test/convert/samples/body.dbc")],
    ["a stored project", join(repository, "test/project/stored/version-1")],
    ["the project of init", "starter"],
  ])("%s, as one file and as several", (_, input) => {
    const { arxml, folder } = workspace();
    arxml("init", "starter");
    const options = ["--release", String(release), "--drop-incompatible"];
    const runs = [
      arxml("convert", input, "-o", "out/one.arxml", ...options),
      arxml("convert", input, "-o", "out/components", "--split-by-swc", "--sort", ...options),
      arxml("split", input, "-o", "out/packages", ...options),
    ];
    expect(runs.map(({ code, stderr }) => code && stderr)).toEqual([0, 0, 0]);
    const outputs = arxmlFilesIn(join(folder, "out")).map((file) => readFileSync(file));
    expectValid(outputs, release);
  });
});
