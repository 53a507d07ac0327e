"""Reports on ARXML files: their release, common elements, kinds of value and broken references. Also writes JSON."""

import argparse
import json
from collections import Counter
from pathlib import Path

from autosar_data import AutosarDataError, AutosarModel, AutosarVersion


def audit(path: Path) -> dict[str, object]:
    model = AutosarModel()
    try:
        file, warnings = model.load_file(str(path), strict=False)
    except AutosarDataError as error:
        return {"error": str(error)}
    names = Counter(element.element_name for _, element in model.elements_dfs)
    values = Counter(type(element.character_data).__name__ for _, element in model.elements_dfs)
    misfits = file.check_version_compatibility(AutosarVersion.AUTOSAR_4_0_3)
    return {
        "release": str(file.version),
        "warnings": warnings,
        "paths": sum(1 for _ in model.identifiable_elements),
        "most common": dict(names.most_common(5)),
        "values": dict(values),
        "broken references": sorted(str(reference.character_data) for reference in model.check_references())[:5],
        "not in 4.0.3": [str(misfit) for misfit in misfits[:5]],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True, help="the folder for audit.json")
    options = parser.parse_args()

    reports = {path.name: audit(path) for path in options.files}
    for name, report in reports.items():
        print(name)
        for key, value in report.items():
            print(f"  {key}: {value}")
    options.output.mkdir(parents=True, exist_ok=True)
    (options.output / "audit.json").write_text(json.dumps(reports, indent=2), encoding="utf-8")


if __name__ == "__main__":
    main()
