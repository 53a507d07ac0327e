import type { Random } from "../support/random.js";
import { type Item, isTag, mapTags, shortNameOf, type Tag } from "../support/xml-tree.js";

/** Parts that one file may have while another lacks them. */
const OPTIONAL_PARTS = new Set(["DESC", "ADMIN-DATA", "LENGTH", "SYSTEM-SIGNAL-REF", "UNIT-REF"]);

export function withShuffledLists(random: Random, root: Tag): Tag {
  return mapTags(root, (element) =>
    element.isSplittable ? { ...element, content: random.shuffled(element.content) } : element,
  );
}

/** Documents that overlap, and together hold all of `root`. */
export function splitDocument(random: Random, root: Tag, count: number): Tag[] {
  const share = (element: Tag, holders: number[]): Map<number, Tag> => {
    const contents = new Map(holders.map((holder) => [holder, [] as Item[]]));
    const isNamed = shortNameOf(element) !== undefined;
    for (const item of element.content) {
      const mayBeMissing =
        isTag(item) && (element.isSplittable || item.isSplittable || (isNamed && OPTIONAL_PARTS.has(item.name)));
      const isSplit = mayBeMissing && random.chance(0.4);
      const own = isSplit ? random.several(holders, 1, holders.length) : holders;
      const shares = isTag(item) ? share(item, own) : undefined;
      for (const holder of own) contents.get(holder)?.push(shares?.get(holder) ?? item);
    }
    return new Map([...contents].map(([holder, content]) => [holder, { ...element, content }]));
  };
  const parts = share(root, [...Array(count).keys()]).values();
  return Array.from(parts, (part) => (random.chance(0.6) ? withShuffledLists(random, part) : part));
}

/** Changes some UUIDs and comments, on which files disagree silently. */
export function withOwnBookkeeping(random: Random, root: Tag): Tag {
  return mapTags(root, (element) => {
    const hasUuid = "UUID" in element.attributes && random.chance(0.3);
    return {
      ...element,
      attributes: hasUuid ? { ...element.attributes, UUID: `own-${random.below(1000)}` } : element.attributes,
      comment: random.chance(0.03) ? random.pick([` own ${random.below(9)} `, undefined]) : element.comment,
    };
  });
}

/** The elements whose values `withOwnValues` changes. */
export const DISPUTED = new Set(["LENGTH", "VALUE", "L-2", "SYSTEM-SIGNAL-REF", "COMPU-NUMERATOR"]);

export function withOwnValues(random: Random, root: Tag): Tag {
  return mapTags(root, (element) => {
    if (!DISPUTED.has(element.name) || !random.chance(0.3)) return element;
    const number = String(random.between(300, 302));
    if (element.name === "COMPU-NUMERATOR")
      return { ...element, content: [...element.content, { name: "V", attributes: {}, content: [number] }] };
    return { ...element, content: [element.name.endsWith("-REF") ? `/Other/S${number}` : number] };
  });
}
