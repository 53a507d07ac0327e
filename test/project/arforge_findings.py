"""Prints for each project file whether ARForge's schemas refuse it, and what its rules find. Runs in a clone of it."""

import json
import sys
from pathlib import Path
from unittest.mock import patch

sys.path.insert(0, "")

from arforge.validate import ValidationError, load_aggregator, run_semantic_validation


def verdict(path: Path) -> dict[str, object]:
    try:
        project, is_refused = load_aggregator(path), False
    except ValidationError:
        with patch("arforge.validate._validate_with_schema", return_value=[]):
            project, is_refused = load_aggregator(path), True
    return {"isRefused": is_refused, "codes": [finding.code for finding in run_semantic_validation(project)]}


print(json.dumps([verdict(Path(path)) for path in sys.argv[1:]]))
