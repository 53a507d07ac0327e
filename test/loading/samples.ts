import { readFileSync } from "node:fs";
import { AutosarModel, type Element } from "autosar-data-ts";
import { input } from "../support/files.js";

export const PRESERVE = { layout: "preserve" } as const;
export const CLEAN = readFileSync(input("clean.arxml"), "utf8");
export const LENGTH = "<LENGTH>8</LENGTH>";

/** Loads texts or bytes as the files "0", "1" and so on. */
export function load(...contents: (string | Uint8Array)[]) {
  const model = new AutosarModel();
  for (const [index, content] of contents.entries()) model.loadBuffer(content, String(index));
  return model;
}

/** Throws where a sample lacks what a test relies on. */
export function at(model: AutosarModel, path: string, ...names: string[]): Element {
  const found = names.reduce((element, name) => element?.getSubElement(name), model.getElementByPath(path));
  if (!found) throw new Error(`nothing at ${[path, ...names].join(" ")}`);
  return found;
}

/** The clean sample with other content in its package. */
export const withElements = (xml: string) => CLEAN.replace(/<ELEMENTS>.*<\/ELEMENTS>/s, `<ELEMENTS>${xml}</ELEMENTS>`);
export const named = (kind: string, name: string, content = "") =>
  `<${kind}><SHORT-NAME>${name}</SHORT-NAME>${content}</${kind}>`;

/** Elements, attributes and text, without comments. */
export function treeOf(model: AutosarModel) {
  return Array.from(model.elementsDfs, ([depth, element]) =>
    [depth, element.elementName, ...element.attributes, element.characterData ?? ""].join(" "),
  );
}

export const preserved = (model: AutosarModel, index = 0) => model.files[index].serialize(PRESERVE);

export function errorOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}
