import type { Random } from "./random.js";
import { TEXTS } from "./random-document.js";
import { holdsText, type Item, mapTags, type Tag, tag } from "./xml-tree.js";

/** Finds the marks that `withForeignContent` leaves, one in each piece. */
export const FOREIGN_MARK = /mark\d+x/g;

/** Strews vendor elements and attributes, comments and instructions over a document. */
export function withForeignContent(random: Random, root: Tag): Tag {
  const mark = () => `mark${random.below(1e9)}x`;
  const remark = (): Item => ({ remark: random.pick(["comment", "comment", "instruction"] as const), text: mark() });
  const vendorElement = (): Item =>
    random.pick([
      tag("VENDOR-FLAG", [], { id: mark() }),
      tag("VENDOR-DATA", [tag("VENDOR-ITEM", random.pick(TEXTS)), tag("SHORT-NAME", mark())]),
      tag("v:note", mark(), { "v:lang": random.pick(TEXTS) }),
    ]);
  return mapTags(root, (element) => {
    const content = [...element.content];
    const isValue = holdsText(element) || element.content.length === 0;
    while (random.chance(isValue ? 0.02 : 0.08)) {
      const piece = (isValue && !element.isMixed) || random.chance(0.5) ? remark() : vendorElement();
      content.splice(random.between(0, content.length), 0, piece);
    }
    const attribute = random.chance(0.03) && { [random.pick(["VENDOR-ID", "v:id"])]: mark() };
    return { ...element, content, attributes: { ...element.attributes, ...attribute } };
  });
}
