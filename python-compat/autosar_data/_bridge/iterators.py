"""Iterators over JavaScript's. They are chains, so that a step runs no Python code of its own."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import chain
from operator import length_hint
from typing import Any, Self, TypeVar, cast

from _autosar_host import fetch

from .classes import CLASSES, Bound, Sealed
from .lifetime import Handle, Hold
from .values import NAMES, decode, steps

Item = TypeVar("Item")

# Few enough that the new elements do not set off the garbage collector.
_ROOM = 1024
_columns = array("I", bytes(3 * 4 * _ROOM))
# The elements that each walk has fetched ahead, by its handle.
_batches: dict[int, list[Any]] = {}


class BoundIterator(Sealed, chain[Item]):
    __slots__ = ()

    @classmethod
    def _of_batches(cls, batches: Iterable[Iterable[Item]]) -> Self:
        return cast("Self", cls.from_iterable(batches))


def drop_batches() -> None:
    """After an edit, makes each walk fetch its next step anew."""
    for elements in list(_batches.values()):
        elements.clear()


def _handle(reply: Any, source: Bound) -> Handle:
    if reply[0] != "iterator":
        decode(reply, source._hold)
    return Handle(reply[1])


def items(reply: Any, source: Bound) -> Iterator[Any]:
    """The items of the iterator that a member of `source` returned."""
    return steps(_handle(reply, source), source._hold, source)


def batches(reply: Any, source: Bound) -> Iterator[Iterable[Any]]:
    """The steps of the depth-first walk that a member of `source` returned. `bridge/walks.ts` is the other half."""
    return _walk(_handle(reply, source), source._hold)


def _walk(handle: Handle, hold: Hold) -> Iterator[Iterable[Any]]:
    element_class = CLASSES["Element"]
    address = _columns.buffer_info()[0]
    singles = steps(handle, hold)
    # The walk keeps its first element, which may be the root.
    first = single = next(singles, None)
    try:
        while first and single:
            yield (tuple(single),)
            used = 0
            while count := decode(fetch(hold.id, handle.number, used, address, _ROOM), hold):
                # One depth too many is taken however the batch ends, which tells how much of it was used.
                depths = iter(_columns[: count + 1].tolist())
                columns = zip(_columns[_ROOM : _ROOM + count], _columns[2 * _ROOM : 2 * _ROOM + count], strict=True)
                elements = [element_class(hold, number, NAMES[name]) for number, name in columns]
                _batches[handle.number] = elements
                yield zip(depths, elements, strict=False)
                used = count - length_hint(depths)
                elements.clear()
            single = next(singles, None)
    finally:
        _batches.pop(handle.number, None)
