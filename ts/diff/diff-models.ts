import type { AutosarModel } from "autosar-data-ts";
import { Shape } from "../markup/shape.js";
import { sortedBy } from "../support/order.js";
import { releasesOf } from "../support/releases.js";
import type { Change, DiffOptions } from "./change.js";
import { compareNodes } from "./compare.js";
import { compareDisagreements } from "./disagreements.js";
import { findMoves } from "./moves.js";
import { Tree, type TreeOptions } from "./tree.js";

function canonicalText(model: AutosarModel): string | Uint8Array {
  const [first, second] = model.files;
  if (first === undefined || model.conflicts.length > 0) return model.rootElement.serialize();
  // A merge decides whose comments stand, so a model equals the one file that it converts to.
  return second === undefined ? first.serializeBytes() : model.serializeMerged().bytes;
}

function treeOf(model: AutosarModel, options: TreeOptions): Tree {
  return new Tree(canonicalText(model), Shape.of(model.rootElement.elementType, releasesOf(model)[0]), options);
}

function isProject({ files }: AutosarModel): boolean {
  return files.length > 0 && files.every(({ sourceMap }) => sourceMap !== undefined);
}

function compareReleases(oldModel: AutosarModel, newModel: AutosarModel): Change[] {
  const [[old], [now]] = [releasesOf(oldModel), releasesOf(newModel)];
  if (old === undefined || now === undefined || old === now) return [];
  return [{ type: "changed", path: "/", kind: "AUTOSAR", detail: "#release", oldValue: `${old}`, newValue: `${now}` }];
}

/**
 * The differences in meaning between two models, ordered by path. Layout, the split into files, order that has no
 * meaning, timestamps and the spelling of numbers and truth values are none. The models stay as they are.
 */
export function diffModels(oldModel: AutosarModel, newModel: AutosarModel, options: DiffOptions = {}): Change[] {
  const treeOptions = { ...options, numbersConnectors: isProject(oldModel) && isProject(newModel) };
  const old = treeOf(oldModel, treeOptions);
  const now = treeOf(newModel, treeOptions);
  const changes = compareNodes(old.root, now.root, findMoves(old.root, now.root));
  const all = [
    ...compareReleases(oldModel, newModel),
    ...changes,
    ...compareDisagreements(oldModel, newModel, options, changes),
  ];
  return sortedBy(all, ({ path }) => path);
}
