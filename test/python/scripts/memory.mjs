// Prints by how many bytes memory grows when Python drops its models, and when it keeps them.
import { startPython } from "autosar-data-ts/python";

const python = await startPython();
python.run(`
from autosar_data import AutosarModel

def filled():
    model = AutosarModel()
    model.create_file("a.arxml")
    return model, model.root_element.create_sub_element("AR-PACKAGES")

template, packages = filled()
for number in range(200):
    packages.create_named_sub_element("AR-PACKAGE", f"P{number}")
text = template.files[0].serialize()

def make():
    model = AutosarModel()
    file, _ = model.load_buffer(text, "a.arxml")
    elements = [element for _, element in model.elements_dfs]
    types = [element.element_type for element in elements[:10]]
    unfinished = next(elements[1].sub_elements), next(file.elements_dfs)
    other, shelf = filled()
    shelf.move_element_here(elements[2])
    elements[1].move_element_here(elements[2])
    return model.duplicate()
`);

/** The memory of both WebAssembly modules is part of "external". It never shrinks, so this also sees peaks. */
function growth(code) {
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const before = used();
  python.run(code);
  return used() - before;
}

const loop = "for _ in range(1000): make()";
python.run("for _ in range(200): make()");
console.log(JSON.stringify({ dropping: growth(loop), keeping: growth("kept = [make() for _ in range(1000)]") }));
