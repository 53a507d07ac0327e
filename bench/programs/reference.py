"""Does one task with the Python package and prints its figures as JSON. ours.mjs is its counterpart.

It also runs under `arxml python`, with our package in the place of the reference.
"""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from autosar_data import AutosarModel

figures: dict[str, float | None] = {"ready": time.time()}


def peak_megabytes() -> float | None:
    if sys.platform == "win32" or sys.platform == "emscripten":  # mypy understands no other form
        return None
    if sys.platform == "linux":
        # Here ru_maxrss starts at the parent's peak.
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


@contextmanager
def timed(step: str) -> Iterator[None]:
    start = time.perf_counter()
    yield
    figures[step] = time.perf_counter() - start
    figures[f"peak after {step}"] = peak_megabytes()


def load(paths: list[str]) -> AutosarModel:
    model = AutosarModel()
    with timed("load"):
        for path in paths:
            model.load_file(path)
    return model


def count_signals(model: AutosarModel) -> int:
    count = 0
    for _, element in model.elements_dfs:
        if element.element_name == "I-SIGNAL":
            count += 1
    return count


def read(paths: list[str]) -> list[str]:
    model = load(paths)
    with timed("walk"):
        figures["checksum"] = count_signals(model)
    with timed("serialize"):
        return [file.serialize() for file in model.files]


TASKS: dict[str, Callable[[list[str]], object]] = {"load": load, "read": read}

if __name__ == "__main__":
    TASKS[sys.argv[1]](json.loads(Path(sys.argv[2]).read_text(encoding="utf-8")))
    print(json.dumps(figures))
