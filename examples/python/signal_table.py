"""Lists the signals of ARXML files, with the PDUs that carry them, and writes the same table as CSV."""

import argparse
import csv
from collections.abc import Iterator
from pathlib import Path

from autosar_data import AutosarModel, Element


def value_of(element: Element, name: str) -> str | int | float | None:
    child = element.get_sub_element(name)
    return child.character_data if child else None


def carriers(model: AutosarModel, signal: Element) -> Iterator[str]:
    for reference in model.get_references_to(signal.path):
        mapping = reference.named_parent
        if mapping and mapping.element_name == "I-SIGNAL-TO-I-PDU-MAPPING" and mapping.named_parent:
            yield f"{mapping.named_parent.item_name}@{value_of(mapping, 'START-POSITION')}"


def rows(path: Path) -> Iterator[list[object]]:
    model = AutosarModel()
    model.load_file(str(path))
    for _, element in model.elements_dfs:
        if element.element_name == "I-SIGNAL":
            yield [path.name, element.path, value_of(element, "LENGTH"), " ".join(sorted(carriers(model, element)))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True, help="the folder for signals.csv")
    options = parser.parse_args()

    table = [row for path in options.files for row in rows(path)]
    for _, signal, length, pdus in table:
        print(f"{signal!s:<70} {length!s:>4} bits  {pdus}")
    options.output.mkdir(parents=True, exist_ok=True)
    with (options.output / "signals.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["File", "Signal", "Length", "PDUs"], *table])


if __name__ == "__main__":
    main()
