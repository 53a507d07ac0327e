"""Special methods, decorators, and calls that only the running program can match."""
import functools
import sys
from collections.abc import Iterable, Mapping
from enum import Enum, IntEnum

from autosar_data import AutosarModel
from autosar_data.abstraction import AutosarModelAbstraction


class Base(Enum):
    UINT8 = (8, False)
    SINT16 = (16, True)

    def __init__(self, bits: int, signed: bool):
        self.bits = bits
        self.signed = signed

    @property
    def top(self) -> int:
        return (1 << self.bits - self.signed) - 1


print([(each.name, each.top, each.value) for each in Base], Base((8, False)))


class Tally:
    def __init__(self, count=0):
        self.count = count

    def __iadd__(self, more):
        self.count += more
        return self

    def __eq__(self, other):
        return NotImplemented

    def __ne__(self, other):
        return self.count > 3


tally = same = Tally()
tally += 4
mixed = {"t": tally, "n": 1}
mixed["t"] += 1
mixed["n"] += 1
print(same.count, mixed["n"], tally != Tally())


class Rule:
    def __init__(self, name):
        print("Rule", name)
        self.name = name


class Fixed(Rule):
    def __init__(self):
        self.name = "fixed"


class Fault(Exception):
    def __init__(self, path, text):
        super().__init__(f"{path}: {text}")
        self.path = path


class Missing(Fault):
    def __init__(self, path):
        self.path = path


print(Fixed().name, Rule("r").name, Missing("/a"), Fault("/a", "b"))
REGISTRY = {}


def register(cls):
    REGISTRY[cls.__name__] = cls
    return cls


def traced(function):
    @functools.wraps(function)
    def wrapper(*args, **kwargs):
        result = function(*args, **kwargs)
        print(function.__name__, "gave", result)
        return result

    return wrapper


@register
class Scale:
    def __init__(self, factor, offset=0):
        self.factor, self.offset = factor, offset

    @traced
    def apply_to(self, raw, extra=1):
        return raw * self.factor + self.offset + extra

    @functools.lru_cache(maxsize=None)
    def slow(self, n):
        print("computed")
        return n * 2


@register
class Table:
    def __init__(self, *, entries):
        self.entries = entries


scale = REGISTRY["Scale"](**{"offset": 1, "factor": 0.5})
print(scale.apply_to(4), scale.slow(1), scale.slow(1), REGISTRY["Table"](entries=[1]).entries)


@traced
def join_all(first, *others, separator="/"):
    return separator.join([first, *others])


join_all("a", "b", separator="-")
handlers = {"join": join_all, "limit": 3, "pad": lambda text, width=4: text.ljust(width) + "|"}
print(handlers["pad"]("a", width=2), handlers["join"](*"xyz"))

model = AutosarModel()
model.create_file(*["a.arxml"])
steps = ["AR-PACKAGE", "P"]
print(model.root_element.create_sub_element("AR-PACKAGES").create_named_sub_element(*steps).path)
system = AutosarModelAbstraction.create("b.arxml")
package = system.get_or_create_package("/Q")
print(package.create_system_signal(**{"name": "S"}).name, list(range(*[1, 3])), divmod(*[7, 2]))

lines = []
emit = lines.append
emit("one")
numbers = list(range(8))
numbers[::2] = "abcd"
del numbers[1::4]
del same.count
print(lines, numbers, hasattr(same, "count"), isinstance(mixed, Mapping), isinstance(3, Iterable))
frame = bytearray(b"\x01")
alias = frame
frame += b"\x02\xff"
frame.append(4)
frame.extend([5, 6])
frame[1:2] = b"ab"
print(alias, frame.pop(), frame.hex(" ", 2), b" a,\xa0 ".strip().split(b","), b"<?xml".startswith(b"<?"), b"-".join([b"a", b"b"]))
print("€ä".encode("cp1252"), "ä".encode("ascii", "xmlcharrefreplace"), "ä".encode("utf-16").decode("utf-16"))


class PatchError(Exception):
    def __init__(self, line, text):
        Exception.__init__(self, "line %d: %s" % (line, text))


class Code(IntEnum):
    FINDINGS = 3


print(PatchError(*[1, "no"]))
sys.exit(Code.FINDINGS)
