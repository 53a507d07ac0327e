import { AutosarDataError, type AutosarModel, type Element } from "autosar-data-ts";

export interface Query {
  /** Whether an AUTOSAR path is wanted. */
  readonly matches: (path: string) => boolean;
  /** Element names, of which any will do. With none, all elements that have a path are searched. */
  readonly kinds: readonly string[];
}

export interface Match {
  /** The element's path, or that of the nearest one around it. */
  readonly path: string;
  readonly kind: string;
  /** Where it was read, in the first file that has it. */
  readonly file?: string;
  readonly line?: number;
  /** For a reference, the path that it points to. */
  readonly target?: string;
}

function nearestPath(element: Element): string {
  return (element.isIdentifiable ? element : element.namedParent)?.path ?? "/";
}

function describe(element: Element): Match {
  return { path: nearestPath(element), kind: element.elementName, ...element.locations[0] };
}

function elementsOfKind(model: AutosarModel, kind: string): Element[] {
  try {
    return model.findAll(kind);
  } catch (cause) {
    if (!(cause instanceof AutosarDataError) || !cause.message.includes("ElementName")) throw cause;
    throw new RangeError(`AUTOSAR has no kind of element "${kind}". A kind is an XML name, such as I-SIGNAL`, {
      cause,
    });
  }
}

function search(model: AutosarModel, { matches, kinds }: Query): Element[] {
  // Unlike the index of paths, the short names are in document order and include every variant.
  const candidates =
    kinds.length === 0
      ? model.findAll("SHORT-NAME").flatMap((name) => name.parent ?? [])
      : [...new Set(kinds)].flatMap((kind) => elementsOfKind(model, kind));
  return candidates.filter((element) => matches(nearestPath(element)));
}

export function findElements(model: AutosarModel, query: Query): Match[] {
  return search(model, query).map(describe);
}

/** The references to what a query finds, and the broken ones that name a matching path. Hidden references count too. */
export function findReferences(model: AutosarModel, query: Query): Match[] {
  const found = search(model, query).filter((element) => element.isIdentifiable);
  const targets = new Set(found.map((element) => element.path));
  const isWanted = (target: string, dest: unknown): boolean =>
    targets.has(target) || ((query.kinds.length === 0 || query.kinds.includes(String(dest))) && query.matches(target));
  // `getReferencesTo` misses some relative references, which `checkReferences` then lists.
  const candidates = [...[...targets].flatMap((target) => model.getReferencesTo(target)), ...model.checkReferences()];
  const shown = [...new Set(candidates)].flatMap((reference) => {
    const target = reference.referencePath ?? String(reference.characterData);
    return isWanted(target, reference.attributeValue("DEST")) ? { ...describe(reference), target } : [];
  });
  const hidden = model.hiddenReferences
    .filter(({ target, dest }) => isWanted(target, dest))
    .map(({ path = "/", name, file, line, target }) => ({ path, kind: name, file, line, target }));
  return [...shown, ...hidden];
}
