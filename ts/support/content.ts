// What a model holds, for a command that has to say what it passed over.
import type { AutosarModel, Element } from "autosar-data-ts";
import { listed } from "./remark.js";
import { children } from "./values.js";

function elementsBelow(parent: Element): Element[] {
  return children(parent, "AR-PACKAGES").flatMap((inner) => [...children(inner, "ELEMENTS"), ...elementsBelow(inner)]);
}

/** The elements that stand directly in a package, at any depth of packages. */
export function packagedElements(model: AutosarModel): Element[] {
  return model.files.length === 0 ? [] : elementsBelow(model.rootElement);
}

/** The kinds of element in packages, the most common first. */
export function countKinds(model: AutosarModel): [kind: string, count: number][] {
  const counts = new Map<string, number>();
  for (const { elementName } of packagedElements(model)) counts.set(elementName, (counts.get(elementName) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** A sentence on the most common kinds of element. */
export function describeContent(model: AutosarModel): string {
  const kinds = countKinds(model).map(([kind, count]) => `${count} ${kind}`);
  return kinds.length === 0 ? "The input has no element in any package" : `The input holds ${listed(kinds)}`;
}
