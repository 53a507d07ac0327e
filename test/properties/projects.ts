import { AutosarModel } from "autosar-data-ts";
import { exoticDocument } from "../support/exotic-document.js";
import { withForeignContent } from "../support/foreign-content.js";
import type { Random } from "../support/random.js";
import { type DocumentOptions, randomDocument } from "../support/random-document.js";
import { randomSpelling, spell } from "../support/spelling.js";
import type { Tag } from "../support/xml-tree.js";

export function typicalOrExotic(random: Random, options: DocumentOptions = {}): Tag {
  return (random.chance(0.6) ? randomDocument : exoticDocument)(random, { ...options, spacedProse: true });
}

export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Each document in a spelling of its own, and half of them with foreign content. */
export function asFiles(random: Random, documents: readonly Tag[]): SourceFile[] {
  return documents.map((document, index) => ({
    name: `${index}.arxml`,
    bytes: spell(random.chance(0.5) ? withForeignContent(random, document) : document, randomSpelling(random)),
  }));
}

export function loaded(files: readonly SourceFile[]): AutosarModel {
  const model = new AutosarModel();
  for (const { name, bytes } of files) model.loadBuffer(bytes, name);
  return model;
}
