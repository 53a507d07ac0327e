"""Tells JavaScript when Python lets go of something. Reference counting makes that as prompt as in the reference."""

from collections.abc import Callable

from _autosar_host import release_handle, release_hold


class Hold:
    """Keeps a model's memory. Holds of the kinds "model" and "root" also decide which members still work."""

    __slots__ = ("id", "kind")

    def __init__(self, model_id: int, kind: str = "content") -> None:
        self.id = model_id
        self.kind = kind

    # The default outlives the module's globals, which may be gone before the last objects are.
    def __del__(self, release: Callable[[int, str], None] = release_hold) -> None:
        if self.id:
            release(self.id, self.kind)


class Handle:
    """Keeps a JavaScript object."""

    __slots__ = ("number",)

    def __init__(self, number: int) -> None:
        self.number = number

    def __del__(self, release: Callable[[int], None] = release_handle) -> None:
        release(self.number)


NO_HOLD = Hold(0)
