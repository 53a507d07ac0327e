import type { AutosarModel, Element } from "autosar-data-ts";

/** Whether a reference's `DEST`, if it has one, allows this target. */
export function fitsDest(reference: Element, { elementName, elementType }: Element): boolean {
  const dest = reference.attributeValue("DEST");
  return dest === undefined || dest === elementName || dest === reference.elementType.referenceDestValue(elementType);
}

/** `checkReferences`, without the sound relative references whose base is of a kind that it does not follow. */
export function brokenInTree(model: AutosarModel): Element[] {
  const isSound = (reference: Element): boolean => {
    if (String(reference.characterData).startsWith("/") || reference.attributeValue("DEST") === undefined) return false;
    const target = model.getElementByPath(reference.referencePath ?? "");
    return target !== undefined && fitsDest(reference, target);
  };
  return model.checkReferences().filter((reference) => !isSound(reference));
}
