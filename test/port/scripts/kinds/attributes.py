"""Attributes of classes and instances, and the fields of dataclasses."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, InitVar, dataclass, field, replace
from enum import Enum
from typing import overload


class Bus(ABC):
    timeout = 1

    def __init__(self, timeout: int = 0) -> None:
        self.timeout = timeout or self.timeout
        self.__state = "bus"

    @property
    @abstractmethod
    def kind(self) -> str: ...

    @property
    def label(self) -> str:
        return self.__state


class Can(Bus):
    timeout = 5
    kind = "CAN"

    def __init__(self) -> None:
        super().__init__()
        self.__state = "can"

    @property
    def label(self) -> str:
        return f"{super().label}/{self.__state}"


print(Can().timeout, Can().kind, Can().label)


class Tally:
    step = 1

    def double(self) -> None:
        self.step *= 2


tally = Tally()
Tally.step = 3
tally.double()
print(tally.step, Tally.step)


@dataclass
class Signal:
    name: str
    spec: InitVar[str] = "8"
    bits: int = field(init=False)
    unit: str = field(default="", kw_only=True)
    start: int = field(default=0, init=True)
    _: KW_ONLY
    factor: float = 1.0

    def __post_init__(self, spec: str) -> None:
        self.bits = int(spec)


print(Signal("a", "4", 2, unit="m"), replace(Signal("b", start=3), spec="16"))


class Order(Enum):
    INTEL = 1
    LITTLE = 1


@overload
def twice(value: int) -> int: ...
@overload
def twice(value: str) -> str: ...
def twice(value: int | str) -> int | str:
    return value * 2


print(list(Order.__members__), twice(2), twice("a"))
