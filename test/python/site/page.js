import { AutosarModel, init } from "autosar-data-ts";
import { startPython } from "autosar-data-ts/python";

const SCRIPT = `
import pathlib, sys
from autosar_data import AutosarModel, AutosarDataError

signal = next(element for _, element in model.elements_dfs if element.element_name == "I-SIGNAL")
signal.item_name = sys.argv[1]
print(signal.path)

copy = AutosarModel()
file, _ = copy.load_file("in/signals.arxml")
file.filename = "out.arxml"
copy.write()
print(pathlib.Path("out.arxml").read_text() == file.serialize())
copy.create_file("./out.arxml")
try:
    copy.write()
except AutosarDataError as error:
    print(error)
try:
    copy.load_file("missing.arxml")
except AutosarDataError as error:
    print(error)
signal
`;

async function main() {
  await init("/engine.wasm");
  const bytes = new Uint8Array(await (await fetch("/signals.arxml")).arrayBuffer());
  const model = new AutosarModel();
  model.loadBuffer(bytes, "signals.arxml");
  const [signal] = model.findAll("I-SIGNAL");
  const noPyodide = await startPython({ pyodideUrl: "/nowhere" }).catch((error) => error.message);

  let printed = "";
  const python = await startPython({ pyodideUrl: "/pyodide", stdout: (text) => (printed += text) });
  python.set("model", model);
  python.writeFile("in/signals.arxml", bytes);
  const result = python.run(SCRIPT, { args: ["Edited"] });
  const written = new TextDecoder().decode(python.readFile("out.arxml"));
  return { isSame: result === signal, path: signal.path, printed, written, noPyodide };
}

globalThis.outcome = main();
