/** The same work for Node and the browser: loads a file, renames a signal, and saves in both layouts. */
export function loadEditAndSave({ AutosarModel }, bytes) {
  const model = new AutosarModel();
  const [file, warnings] = model.loadBuffer(bytes, "input.arxml");
  const [signal] = model.findAll("I-SIGNAL");
  signal.itemName = "Renamed";
  signal.comment = "Größe in °C, 速度";
  return {
    warnings,
    names: Array.from(model.elementsDfs, ([, element]) => element.elementName).join(),
    canonical: file.serialize(),
    preserved: new TextDecoder().decode(file.serializeBytes({ layout: "preserve" })),
  };
}
