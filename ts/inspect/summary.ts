import type { AutosarModel } from "autosar-data-ts";
import { brokenInTree } from "../support/broken-references.js";

/** What a model holds, in figures. */
export interface Summary {
  readonly files: readonly { readonly file: string; readonly release: string }[];
  /** XML elements of any kind. */
  readonly elements: number;
  /** Elements with a path. */
  readonly identifiables: number;
  readonly brokenReferences: number;
  /** The paths of all packages, each with the number of elements that it holds directly. */
  readonly packages: readonly { readonly path: string; readonly elements: number }[];
  /** The elements of those packages by kind, the most frequent first. */
  readonly kinds: readonly { readonly kind: string; readonly count: number }[];
}

export function summarize(model: AutosarModel): Summary {
  let elements = 0;
  let identifiables = 0;
  for (const [, { elementName }] of model.elementsDfs) {
    elements += 1;
    if (elementName === "SHORT-NAME") identifiables += 1;
  }
  const counts = new Map<string, number>();
  const packages = model.findAll("AR-PACKAGE").map((arPackage) => {
    let held = 0;
    for (const { elementName } of arPackage.getSubElement("ELEMENTS")?.subElements ?? []) {
      counts.set(elementName, (counts.get(elementName) ?? 0) + 1);
      held += 1;
    }
    return { path: arPackage.isIdentifiable ? arPackage.path : arPackage.xmlPath, elements: held };
  });
  const kinds = [...counts].map(([kind, count]) => ({ kind, count }));
  return {
    files: model.files.map(({ filename, version }) => ({ file: filename, release: String(version) })),
    elements,
    identifiables,
    brokenReferences: brokenInTree(model).length,
    packages,
    kinds: kinds.sort((a, b) => b.count - a.count || (a.kind < b.kind ? -1 : 1)),
  };
}
