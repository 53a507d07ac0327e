import { AutosarModel } from "autosar-data-ts";

const model = new AutosarModel();
model.loadFile("examples/signals.arxml");
for (const [, element] of model.elementsDfs) {
  if (element.elementName === "I-SIGNAL") {
    const length = element.getSubElement("LENGTH");
    if (length) console.log(`${element.path}: ${length.characterData}`);
  }
}
