"""Does one task with the Python package, and prints the result as JSON: reference.py TASK [FILE-WITH-PATHS]

ours.mjs is its counterpart. It also runs under `arxml python`, with our package in the place of the reference.
"""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from autosar_data import AutosarDataError, AutosarModel

paths = Path(sys.argv[2]).read_text(encoding="utf-8").split("\n") if len(sys.argv) > 2 else []
figures: dict[str, float | None] = {}
counts: dict[str, int] = {}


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


def load() -> AutosarModel:
    model = AutosarModel()
    with timed("load"):
        for path in paths:
            model.load_file(path)
    counts["files"] = len(model.files)
    return model


def walk(model: AutosarModel) -> None:
    elements = names = 0
    for _, element in model.elements_dfs:
        elements += 1
        if element.element_name == "SHORT-NAME":
            names += 1
    counts.update({"elements walked": elements, "names walked": names})


def read_elements(model: AutosarModel) -> None:
    children = values = 0
    for _, element in model.identifiable_elements:
        for child in element.sub_elements:
            children += 1
            if child.character_data is not None:
                values += 1
    counts.update({"sub-elements": children, "values": values})


def count_written(texts: dict[str, str]) -> None:
    counts["names written"] = sum(text.count("</SHORT-NAME>") for text in texts.values())


def only_load() -> None:
    model = load()
    counts["paths"] = sum(1 for _ in model.identifiable_elements)


def elements() -> None:
    model = load()
    with timed("elements"):
        read_elements(model)


def serialize() -> None:
    model = load()
    with timed("serialize"):
        texts = model.serialize_files()
    count_written(texts)


def script() -> None:
    with timed("script"):
        model = load()
        with timed("walk"):
            walk(model)
        read_elements(model)
        with timed("references"):
            broken = model.check_references()
        counts["broken references"] = len(broken)
        texts = model.serialize_files()
    figures["memory"] = peak_megabytes()
    count_written(texts)


def build() -> None:
    from autosar_data.abstraction import AutosarModelAbstraction, ByteOrder, SystemCategory
    from autosar_data.abstraction.communication import CanAddressingMode, CanFrameType

    model = AutosarModelAbstraction.create("built.arxml")
    with timed("build"):
        signals = model.get_or_create_package("/Signals")
        meanings = model.get_or_create_package("/SystemSignals")
        network = model.get_or_create_package("/Network")
        system = network.create_system("System", SystemCategory.SystemExtract)
        channel = system.create_can_cluster("Bus", network).create_physical_channel("Channel")
        for number in range(1250):
            pdu = system.create_isignal_ipdu(f"Pdu{number}", network, 8)
            for byte in range(8):
                name = f"Signal{number}_{byte}"
                signal = system.create_isignal(name, signals, 8, meanings.create_system_signal(name))
                pdu.map_signal(signal, 8 * byte, ByteOrder.MostSignificantByteLast)
            frame = system.create_can_frame(f"Frame{number}", network, 8)
            frame.map_pdu(pdu, 0, ByteOrder.MostSignificantByteLast)
            channel.trigger_frame(frame, number, CanAddressingMode.Standard, CanFrameType.Can20)
    counts["characters built"] = len(model.root_element.serialize())


def accepted() -> list[str]:
    """The files that load into one model, in order."""
    found: list[str] = []
    model = AutosarModel()
    for path in paths:
        try:
            model.load_file(path)
            found.append(path)
        except AutosarDataError:
            # A failed load leaves parts of its file in the model, which would decide about later files.
            model = AutosarModel()
            for earlier in found:
                model.load_file(earlier)
    return found


TASKS: dict[str, Callable[[], None]] = {
    "load": only_load,
    "elements": elements,
    "serialize": serialize,
    "script": script,
    "build": build,
}

if sys.argv[1] == "accepted":
    print(json.dumps(accepted()))
else:
    TASKS[sys.argv[1]]()
    print(json.dumps({"figures": figures, "counts": counts}))
