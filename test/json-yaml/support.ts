import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import { AutosarModel } from "autosar-data-ts";
import { inputFormatOf, outputFormatOf } from "autosar-data-ts/convert";
import { load as loadYaml, YAML11_SCHEMA } from "js-yaml";
import { expect } from "vitest";

export const FORMATS = ["json", "yaml"] as const;
export type Format = (typeof FORMATS)[number];

const schemaFile = createRequire(import.meta.url).resolve("autosar-data-ts/arxml.schema.json");
export const fitsSchema = new Ajv({ strictTypes: false }).compile(JSON.parse(readFileSync(schemaFile, "utf8")));

export async function written(model: AutosarModel, format: Format | "arxml"): Promise<string> {
  const result = await outputFormatOf(format).write(model);
  return new TextDecoder().decode(result.files[0]?.bytes);
}

export async function read(content: string | Uint8Array, filename: string): Promise<AutosarModel> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const model = new AutosarModel();
  await inputFormatOf(filename, bytes).load(model, bytes, filename);
  return model;
}

/** Both formats give the canonical text back, fit the schema, and are the same data to other readers. */
export async function expectRoundTrip(model: AutosarModel, view = (xml: string): unknown => xml): Promise<void> {
  const canonical = model.files[0]?.serialize();
  const texts = { json: await written(model, "json"), yaml: await written(model, "yaml") };
  for (const format of FORMATS) {
    const back = await read(texts[format], `back.${format}`);
    expect(view(await written(back, "arxml"))).toEqual(view(canonical));
    back.dispose();
  }
  const data = JSON.parse(texts.json);
  expect(fitsSchema(data), JSON.stringify(fitsSchema.errors)).toBe(true);
  expect(JSON.stringify(loadYaml(texts.yaml))).toBe(JSON.stringify(data));
  expect(JSON.stringify(loadYaml(texts.yaml, { schema: YAML11_SCHEMA }))).toBe(JSON.stringify(data));
}
