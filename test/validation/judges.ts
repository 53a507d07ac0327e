// Two verdicts on a file: ours, and libxml2's where ARXML_XSD names a folder with the official schemas.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { AutosarDataError, AutosarModel, AutosarVersion } from "autosar-data-ts";
import { checkModel } from "autosar-data-ts/check";
import { obtain } from "../../ts/support/obtain.js";
import { scratchFolder } from "../support/files.js";

const xsdFolder = process.env.ARXML_XSD;

const SCHEMAS = new Map([
  [AutosarVersion.AUTOSAR_4_0_3, "AUTOSAR_4-0-3.xsd"],
  [AutosarVersion.AUTOSAR_4_1_3, "AUTOSAR_4-1-3.xsd"],
]);

/** The releases that libxml2 can judge here. */
export const xsdReleases = xsdFolder ? [...SCHEMAS.keys()] : [];

/** Opens a file for the length of a call. */
export function withModel<Result>(content: string | Uint8Array, use: (model: AutosarModel) => Result): Result {
  const model = new AutosarModel();
  try {
    model.loadBuffer(content, "a.arxml");
    return use(model);
  } finally {
    model.dispose();
  }
}

/** A schema does not see where a reference leads, that a path is repeated, or how the file names the schema. */
const BEYOND_SCHEMAS = /Reference|DuplicatePath|AutosarVersion/;

/** What `checkModel` finds that a schema can find. */
export function schemaFindings(model: AutosarModel): string[] {
  return checkModel(model)
    .filter(({ code, message }) => !BEYOND_SCHEMAS.test(code) || message.endsWith(" is empty"))
    .map(({ line, message }) => `${line}: ${message}`);
}

/** Our faults in a file. There are none if it is valid. */
export function ourFaults(content: string | Uint8Array): string[] {
  try {
    return withModel(content, schemaFindings);
  } catch (error) {
    if (error instanceof AutosarDataError) return [error.message];
    throw error;
  }
}

/** The faults that `xmllint` finds in each file. One run takes all, since compiling a schema is slow. */
export function xmllintFaults(contents: readonly (string | Uint8Array)[], release: AutosarVersion): string[][] {
  const cwd = scratchFolder();
  const names = contents.map((content, index) => {
    writeFileSync(join(cwd, `${index}.arxml`), content);
    return `${index}.arxml`;
  });
  const schema = join(xsdFolder ?? "", SCHEMAS.get(release) ?? "");
  const options = { cwd, encoding: "utf8", maxBuffer: 1 << 30 } as const;
  const { stderr, error } = spawnSync("xmllint", ["--noout", "--schema", schema, ...names], options);
  if (error || stderr.includes("failed to compile")) throw error ?? new Error(stderr);
  const lines = new Map<string | undefined, string[]>();
  for (const line of stderr.split("\n")) obtain(lines, line.split(/[: ]/)[0], () => []).push(line);
  return names.map((name) => (lines.get(name) ?? ["No verdict"]).filter((line) => line !== `${name} validates`));
}
