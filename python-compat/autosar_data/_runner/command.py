"""Readies the interpreter for CPython's own main function, which then reads the command line as `python` does."""

import io
import os
import signal
import sys
import time
from types import TracebackType

from _autosar_host import pause

from .tracebacks import hide_our_frames

_spinning_sleep = time.sleep


def _sleep(seconds: float, /) -> None:
    """Waits without spinning, and lets Ctrl-C through."""
    if not (isinstance(seconds, int | float) and seconds > 0):
        _spinning_sleep(seconds)
        return
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        pause(left)
        # Setting a handler has pending ones run at once.
        signal.signal(signal.SIGINT, signal.getsignal(signal.SIGINT))


def _report(kind: type[BaseException], error: BaseException, _traceback: TracebackType | None) -> None:
    hide_our_frames(error)
    sys.__excepthook__(kind, error, error.__traceback__)


def prepare() -> None:
    # These were opened on Pyodide's own devices.
    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper) and not stream.write_through:
            stream.reconfigure(line_buffering=stream.isatty())
    # The prompt that edits lines needs a terminal in raw mode, which Pyodide cannot set.
    os.putenv("PYTHON_BASIC_REPL", "1")
    sys.executable = "python"
    vars(time)["sleep"] = _sleep
    sys.excepthook = _report
