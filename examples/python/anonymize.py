"""Writes copies of ARXML files without descriptions and UUIDs, and with numbers for the names of ECUs and signals."""

import argparse
from pathlib import Path

from autosar_data import AutosarModel, Element

PRIVATE = {"ADMIN-DATA", "DESC", "INTRODUCTION", "LONG-NAME"}
NUMBERED = {"ECU-INSTANCE": "HiddenEcu", "SYSTEM-SIGNAL": "HiddenSignal"}


def strip(element: Element) -> int:
    """Returns how many elements it removed."""
    removed = 0
    element.comment = None
    element.remove_attribute("UUID")
    for child in element.sub_elements:
        if child.element_name in PRIVATE:
            element.remove_sub_element(child)
            removed += 1
        else:
            removed += strip(child)
    return removed


def anonymize(source: Path, target: Path) -> None:
    model = AutosarModel()
    file, _ = model.load_file(str(source))
    removed = strip(model.root_element)
    renamed = 0
    for _, element in model.elements_dfs:
        if element.element_name in NUMBERED:
            renamed += 1
            # References to the element, and into it, follow.
            element.item_name = f"{NUMBERED[element.element_name]}{renamed}"
    file.filename = str(target)
    model.write()
    print(f"{source.name}: {removed} removed, {renamed} renamed, {target.stat().st_size} bytes")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True, help="the folder for the copies")
    options = parser.parse_args()

    options.output.mkdir(parents=True, exist_ok=True)
    for path in options.files:
        anonymize(path, options.output / path.name)


if __name__ == "__main__":
    main()
