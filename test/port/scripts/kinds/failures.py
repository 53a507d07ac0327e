"""Where JavaScript would go on quietly: wide ints, unassigned names, wrong annotations, views and -0."""
import json
from dataclasses import dataclass

from autosar_data.abstraction import ByteOrder


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(type(error).__name__, error)


total = 0
for word in [0x1FFFFFFFFFFFFF, 0x1FFFFFFFFFFFF1, 7]:
    total += word
a, b = 1, 1
for _ in range(90):
    a += b
    b += a
double = 1
for _ in range(70):
    double += double
print(total, a, b, double, sum([0x1FFFFFFFFFFFFF] * 3) + 1, 0x7FFFFFFF + 1 >> 1)
print([address >> 4 for address in range(0x80000000, 0x80000020, 16)], list(range(2**60, 2**60 + 2)))
zero, sign = 0, -1
print(zero * sign / 2, -zero * 0.5, zero // -2 * 1.5, zero * -0.5)


def last(items):
    for item in items:
        pass
    return item


def chosen(flag):
    if flag:
        value = None
    return value


hits = 0


def bump():
    hits += 1


def dropped():
    name = "x"
    del name
    return name


for action in (lambda: last([]), lambda: last([1]), lambda: chosen(True), lambda: chosen(False), bump, dropped):
    attempt(action)


class Message:
    def send(self):
        self.sender = "a"


attempt(lambda: Message().sender)

sizes = {"a": 1, "b": 0}
names, pairs = sizes.keys(), sizes.items()
sizes["c"] = 3
print(names, pairs, len(names), "c" in names, sorted(names), names & {"c"})


def prune():
    for name, size in sizes.items():
        if not size:
            del sizes[name]


def grow(known: set[str]):
    for name in known:
        known.add(name + "x")


attempt(prune)
attempt(lambda: grow({"a"}))


@dataclass
class Signal:
    name: str
    length: int
    unit: str = ""


for entry in json.loads('[{"name": null, "length": 2.0}, {"name": 5, "length": "8"}, {"name": "m", "length": 18446744073709551615}]'):
    signal = Signal(entry["name"], entry["length"])
    print(f"{signal.name} {signal.length}", isinstance(signal.name, str), isinstance(signal.length, int))
    attempt(lambda: signal.length + 1)
    attempt(lambda: signal.length > 4)
    attempt(lambda: signal.name.upper())
    attempt(lambda: "_" + signal.name)

print({"order": ByteOrder.Opaque, "length": 8, "name": "x"})


class Cache:
    def __init__(self):
        self.text: str | None = "x"

    def clear(self):
        self.text = None


cache = Cache()
if cache.text is not None:
    cache.clear()
    print(f"{cache.text}")


def head(source):
    for item in source:
        return item


letters = (letter for letter in "ab")
print(head(letters), head(letters))


class ToolError(Exception):
    pass


class BadValue(ToolError, ValueError):
    pass


try:
    raise BadValue("both")
except ValueError as error:
    print(repr(error), isinstance(error, ToolError), isinstance(error, KeyError))
by_size = {1: "byte"}
print(by_size.get(True), by_size.pop(2 / 2), by_size)
tags = ["a"]
record = {"name": "n", "tags": tags}
record["tags"].append(None)
print(",".join(f"{tag}" for tag in tags))
