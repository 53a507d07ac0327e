"""Undoes what Pyodide's start-up left behind."""

import os
import sys

from . import limits


def prepare(package_folder: str, environment: tuple[tuple[str, str], ...] | None, pid: int | None) -> None:
    """The last two come from the host, if it has them."""
    # Ours goes first, so that a PYTHONPATH with the native package in it does no harm.
    sys.path[:] = [package_folder, *(entry for entry in sys.path if entry not in ("", package_folder))]
    # It remembers the folders that were missing before the host's files were in place.
    sys.path_importer_cache.clear()
    if environment is not None:
        os.environ.clear()
        os.environ.update(environment)
    if pid is not None:
        os.getpid = lambda: pid
    limits.install()
