"""Mixins, subclasses of containers and of the library's classes, and the hooks of classes."""
import argparse
import contextlib
import json
import re
import sys
import textwrap
from collections import Counter, namedtuple
from dataclasses import dataclass
from enum import Enum
from types import SimpleNamespace
from typing import Generic, NewType, TypeVar

import settings
from autosar_data import AutosarModel
from autosar_data.abstraction import AutosarModelAbstraction

T = TypeVar("T")
CanId = NewType("CanId", int)


class Defaults(dict):
    def __missing__(self, key):
        return f"<{key}>"


class Rows(list):
    def __init__(self, title, rows):
        super().__init__(rows)
        self.title = title

    def total(self):
        return sum(self)


rows = Rows("sizes", [1, 2])
rows.append(0.5)
print("{a} {b}".format_map(Defaults(a=1)), rows, rows.title, rows.total(), rows + [4], isinstance(rows, list))


class Rule:
    known = []

    def __init_subclass__(cls, **options):
        super().__init_subclass__(**options)
        Rule.known.append(cls)

    def describe(self):
        return type(self).__name__


class Loud:
    def describe(self):
        return super().describe().upper()


class Naming(Loud, Rule):
    pass


print([each().describe() for each in Rule.known])


class Wrapper(Generic[T]):
    def __init__(self, element):
        self.element = element

    def __getattr__(self, name):
        return getattr(self.element, name)

    def __getitem__(self, at):
        return self.element_name[at]


model = AutosarModel()
model.create_file("a.arxml")
root = Wrapper[int](model.root_element)
print(root.element_name, root.get_sub_element("AR-PACKAGES"), hasattr(root, "nothing"), list(root))


class Encoder(json.JSONEncoder):
    def default(self, value):
        return sorted(value) if isinstance(value, set) else super().default(value)


@dataclass(frozen=True)
class Name:
    text: str

    def __post_init__(self):
        object.__setattr__(self, "text", self.text.strip())


class Kind(Enum):
    A = 1


print(json.dumps({"a": {2, 1}}, cls=Encoder), Name(" a "), len(Kind), CanId(3), SimpleNamespace(max_size=1))
counts = Counter("ab")
counts.update(Counter("aaa"))
counts.subtract(b=4)
print(counts, counts <= Counter("aaaaa"), int(1e18) + 1, re.sub(r"[\W_]+", "", "ä_b-c"))
print(textwrap.wrap("aaa bbb-ccc", 5, break_on_hyphens=False, break_long_words=False))
with contextlib.ExitStack() as stack:
    stack.callback(print, "done")
    file = stack.enter_context(open("a.txt", "w"))
print(file.closed)
for pattern in ("a(b", "[a", "*a", "a)"):
    try:
        re.compile(pattern)
    except re.error:
        print(sys.exc_info()[1])

system = AutosarModelAbstraction.create("b.arxml")
try:
    system.get_or_create_package("/P").create_system("S")
except TypeError as error:
    print(error)

parser = argparse.ArgumentParser(formatter_class=argparse.ArgumentDefaultsHelpFormatter)
parser.add_argument("--name", help="name")
parser.add_argument("--quick", action="store_true", help="quick")
parser.add_argument("--factor", default=1.0, help="factor")
parser.print_help()


class Checks:
    class Level(Enum):
        LOW = 1

    def __init__(self, **options):
        self.port_1 = 1
        self.__dict__.update(options)

    def check_1(self):
        return self.Level.LOW

    def check_names(self):
        return self.maxSize

    BY_NAME = {"one": check_1}


class Pair(namedtuple("Pair", "a b")):
    def total(self):
        return self.a + self.b


Color = Enum("Color", "RED GREEN")
checks = Checks(maxSize=2)
print(vars(checks), [(name, getattr(checks, name)()) for name in dir(checks) if name.startswith("check_")])
print(Checks.BY_NAME["one"](checks), Pair(1, 2).total(), list(Color))
parser.add_argument("--step", type=float, choices=[1.0, 2.0])
settings.level += parser.parse_args(["--step", "2"]).step
settings.show()


class Define(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None):
        setattr(namespace, self.dest, {**getattr(namespace, self.dest), option_string: values})


parser.add_argument("--set-value", action=Define, default={})
print(parser.parse_args(["--set-value", "a"]).set_value)


def count(names: frozenset[str]) -> int:
    return len(names)


names = frozenset(parser.parse_args([]).name or ["a"])
print(count(names))
