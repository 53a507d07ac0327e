"""Iterators over JavaScript's. They are chains, so that a step within a batch runs no Python code.

`bridge/walks.ts` fills the batches, and has them emptied after an edit.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from operator import length_hint
from typing import Any, Self, TypeVar, cast

from _autosar_host import fetch_children, fetch_steps, resume_children

from .classes import CLASSES, Bound, Sealed
from .lifetime import NO_HOLD, Handle, Hold
from .values import decode, encode_bound, steps

Item = TypeVar("Item")


class BoundIterator(Sealed, chain[Item]):
    __slots__ = ()

    @classmethod
    def _of_batches(cls, batches: Iterable[Iterable[Item]]) -> Self:
        return cast("Self", cls.from_iterable(batches))


class _Batch:
    """Items that were fetched ahead."""

    __slots__ = ("is_overtaken", "items", "rest", "used")

    def __init__(self, items: list[Any]) -> None:
        self.items = items
        self.rest = iter(items)
        self.used = len(items)
        self.is_overtaken = False


# The batch that each unfinished iterator is in.
_open_batches: set[_Batch] = set()


def drop_batches() -> None:
    """Ends each batch with the item that it gave out last."""
    while _open_batches:
        batch = _open_batches.pop()
        batch.used -= length_hint(batch.rest)
        batch.is_overtaken = True
        del batch.items[batch.used :]


@cache
def _sample() -> Any:
    return CLASSES["Element"](NO_HOLD, 1000, "SAMPLE")


def sample_element() -> tuple[int, ...]:
    """What `bridge/element-maker.ts` copies."""
    sample = _sample()
    return tuple(map(id, (type(sample), sample, sample._hold, sample._number, sample._name)))


def _handle(reply: Any, source: Bound) -> Handle:
    if reply[0] != "iterator":
        decode(reply, source._hold)
    return Handle(reply[1])


def items(reply: Any, source: Bound) -> Iterator[Any]:
    """The items of the iterator that a member of `source` returned."""
    return steps(_handle(reply, source), source._hold, source)


def batches(reply: Any, source: Bound) -> Iterator[Iterable[Any]]:
    """The steps of the depth-first walk that a member of `source` returned."""
    return _walk(_handle(reply, source), source._hold)


def _walk(handle: Handle, hold: Hold) -> Iterator[Iterable[Any]]:
    singles = steps(handle, hold)
    # The walk keeps its first element, which may be the root.
    first = single = next(singles, None)
    while first and single:
        yield (tuple(single),)
        used = 0
        while True:
            fetched: list[Any] = []
            decode(fetch_steps(hold.id, handle.number, used, id(hold), id(fetched)), hold)
            if not fetched:
                break
            _open_batches.add(batch := _Batch(fetched))
            try:
                yield batch.rest
            finally:
                _open_batches.discard(batch)
            used = batch.used
            fetched.clear()
        single = next(singles, None)


def children(parent: Bound) -> Iterator[Iterable[Any]]:
    """The sub-elements: one batch, then single steps if there are more or if there was an edit."""
    hold = parent._hold
    fetched: list[Any] = []
    has_more = fetch_children(hold.id, parent._number, id(hold), id(fetched))
    if fetched:
        _open_batches.add(batch := _Batch(fetched))
        try:
            yield batch.rest
        finally:
            _open_batches.discard(batch)
        has_more = has_more or batch.is_overtaken
    if has_more and decode(has_more, hold):
        last = encode_bound(fetched[-1]) if fetched else None
        yield items(resume_children(hold.id, parent._number, len(fetched) - 1, last), parent)
