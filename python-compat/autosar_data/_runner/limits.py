"""Plain messages for what Pyodide cannot do, and stand-ins for what it only nearly can."""

import asyncio
import errno
import importlib.machinery
import os
import selectors
import subprocess
import sys
import time
import zipfile
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from typing import Any, NoReturn

_NATIVE_SUFFIXES = (".so", ".pyd")
_NO_PROCESSES = "Subprocesses are not available: this Python runs on WebAssembly (Pyodide)"


def _refuse_process(*_args: object, **_keywords: object) -> NoReturn:
    raise OSError(errno.ENOTSUP, _NO_PROCESSES)


def _refuse_extension(_loader: object, spec: ModuleSpec) -> NoReturn:
    message = (
        f"'{spec.name}' is a native extension, which cannot be loaded: this Python runs on WebAssembly (Pyodide). "
        "Only pure-Python packages work"
    )
    # With a `name`, "from . import x" would put another message in its place.
    raise ModuleNotFoundError(message, path=spec.origin)


def _names_in(location: str) -> list[str]:
    """The entries of a folder, which may lie inside a wheel."""
    archive, suffix, inner = location.partition(".whl")
    try:
        if not (suffix and os.path.isfile(archive + suffix)):
            return os.listdir(location or ".")
        with zipfile.ZipFile(archive + suffix) as wheel:
            return [os.path.basename(name) for name in wheel.namelist() if os.path.dirname(name) == inner.strip("/")]
    except (OSError, zipfile.BadZipFile):
        return []


class _NativeExtensionFinder:
    """Asked last. It finds extensions that were built for other platforms, so that the import can say why it fails."""

    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None = None, target: object = None) -> ModuleSpec | None:
        if name == "_multiprocessing":
            raise ModuleNotFoundError(_NO_PROCESSES)
        prefix = name.rpartition(".")[2] + "."
        for location in map(str, sys.path if path is None else path):
            for entry in _names_in(location):
                if entry.startswith(prefix) and entry.endswith(_NATIVE_SUFFIXES):
                    origin = os.path.join(location, entry)
                    return ModuleSpec(name, importlib.machinery.ExtensionFileLoader(name, origin), origin=origin)
        return None


class _SleepingSelector(selectors.SelectSelector):
    def select(self, timeout: float | None = None) -> list[Any]:
        time.sleep(1 if timeout is None else max(timeout, 0))
        return []


class _BlockingLoop(asyncio.BaseEventLoop):
    """Runs tasks and timers to their end. Pyodide's own loop needs JavaScript's, which waits for the script."""

    _selector = _SleepingSelector()

    def _process_events(self, events: object) -> None:
        """Without sockets, there are none."""

    def _write_to_self(self) -> None:
        """Without threads, nothing has to wake the loop."""

    async def _make_subprocess_transport(self, *_args: object, **_keywords: object) -> NoReturn:
        _refuse_process()


def install() -> None:
    replacements: list[tuple[object, str, object]] = [
        (subprocess.Popen, "__init__", _refuse_process),
        (os, "system", _refuse_process),
        (os, "fork", _refuse_process),
        (os, "execv", _refuse_process),
        (os, "execve", _refuse_process),
        (importlib.machinery.ExtensionFileLoader, "create_module", _refuse_extension),
        (asyncio, "run", asyncio.runners.run),
        (asyncio.events, "_event_loop_policy", None),
        (sys.modules["asyncio.unix_events"]._DefaultEventLoopPolicy, "_loop_factory", _BlockingLoop),
    ]
    for owner, name, replacement in replacements:
        setattr(owner, name, replacement)
    asyncio._set_running_loop(None)
    sys.meta_path.append(_NativeExtensionFinder)
