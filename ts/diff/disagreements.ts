// A model shows the first file's version of what its files disagree on. The other versions can change too.
import type { AutosarModel, Problem } from "autosar-data-ts";
import { Shape } from "../markup/shape.js";
import type { Change, DiffOptions } from "./change.js";
import { compareNodes, valueOn } from "./compare.js";
import { NO_MOVES } from "./moves.js";
import type { Node } from "./node.js";
import { Tree } from "./tree.js";

interface Version {
  readonly conflict: Problem;
  /** The element at the conflict's path, as the disagreeing file has it. */
  readonly node: Node;
}

function ownVersions(model: AutosarModel, options: DiffOptions): Map<string, Version[]> {
  const { conflicts } = model;
  const versions = new Map<string, Version[]>();
  for (const file of conflicts.length === 0 ? [] : model.files) {
    const { filename } = file;
    const own = conflicts.filter((conflict) => conflict.file === filename);
    const pending = new Map(own.map((conflict) => [conflict.path ?? "/", conflict]));
    if (pending.size === 0) continue;
    new Tree(file.serializeBytes(), Shape.of(model.rootElement.elementType, file.version), options).root.visit(
      (node) => {
        const conflict = node.owner === node ? pending.get(node.path) : undefined;
        if (conflict !== undefined) versions.set(node.path, [...(versions.get(node.path) ?? []), { conflict, node }]);
        return true;
      },
    );
  }
  return versions;
}

/** The changes in the other files' versions that `known` does not have already. */
export function compareDisagreements(
  oldModel: AutosarModel,
  newModel: AutosarModel,
  options: DiffOptions,
  known: readonly Change[],
): Change[] {
  const [oldVersions, newVersions] = [ownVersions(oldModel, options), ownVersions(newModel, options)];
  const paths = new Set([...oldVersions.keys(), ...newVersions.keys()]);
  const seen = new Set(known.filter(({ path }) => paths.has(path)).map((change) => JSON.stringify(change)));
  return [...paths].flatMap((path) => {
    const [old = [], now = []] = [oldVersions.get(path), newVersions.get(path)];
    const onOneSide = (type: "added" | "removed", { node, conflict }: Version): Change => {
      const value = valueOn(type, conflict.message);
      return { type, path, kind: node.name, detail: "#disagreement", ...value, file: conflict.file };
    };
    const inNew = now.flatMap((version, turn) => {
      const before = old[turn];
      if (before === undefined) return [onOneSide("added", version)];
      return compareNodes(before.node, version.node, NO_MOVES)
        .filter((change) => change.path === path && !seen.has(JSON.stringify(change)))
        .map((change) => ({ ...change, file: version.conflict.file }));
    });
    return [...old.slice(now.length).map((version) => onOneSide("removed", version)), ...inNew];
  });
}
