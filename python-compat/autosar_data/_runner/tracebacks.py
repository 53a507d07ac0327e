"""Keeps tracebacks to the user's code, as they are with a native package."""

import os
from types import TracebackType

_PACKAGE_FOLDER = os.path.dirname(os.path.dirname(__file__)) + "/"


def _without_our_frames(traceback: TracebackType | None) -> TracebackType | None:
    kept = []
    while traceback is not None:
        if not traceback.tb_frame.f_code.co_filename.startswith(_PACKAGE_FOLDER):
            kept.append(traceback)
        traceback = traceback.tb_next
    for entry in reversed(kept):
        entry.tb_next = traceback
        traceback = entry
    return traceback


def hide_our_frames(error: BaseException) -> None:
    """Members hide their own frames. This is for the rest, such as an interrupted walk."""
    seen = set()
    pending: list[BaseException | None] = [error]
    while pending:
        if (current := pending.pop()) is not None and id(current) not in seen:
            seen.add(id(current))
            current.__traceback__ = _without_our_frames(current.__traceback__)
            pending += current.__cause__, current.__context__
