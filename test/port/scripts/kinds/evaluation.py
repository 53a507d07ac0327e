"""What runs when, and what a call gives back."""

import copy
import itertools
import json
import math
from collections import Counter, OrderedDict, deque

seen = set()
print([x for x in [1, 2, 1] if not (x in seen or seen.add(x))])
found = []
found.extend(x for x in [1, 2, 1] if x not in found)
found += (x for x in [3, 3] if x not in found)
print(found)

registry = {}


def register(name):
    registry[name] = len(registry)
    return name


print([register(name) for name in "aba" if name not in registry])
stack, pairs = [1, 2, 3], {}
pairs[stack.pop()] = stack.pop()
print(pairs)


def first(items, limit=2):
    return items[:limit]


# A None from JSON does not select the default.
settings = json.loads('{"limit": null, "more": [1]}')
print(first("abc", settings["limit"]), first("abc"), first("abc", **{"limit": settings["limit"]}), first(*["abc"]))
more = settings["more"]
more += (2, 3)
print(settings)

MISSING = object()


def lookup(key, fallback=MISSING):
    return "no fallback" if fallback is MISSING else fallback


class Node:
    def __init__(self, parent=None):
        self.parent, self.children = parent, []


root = Node()
root.children.append(Node(root))
twin = copy.deepcopy(root)
KINDS = frozenset({1})
kinds = KINDS
kinds |= {2}
print(lookup("a"), lookup("a", None), twin.children[0].parent is twin, KINDS, kinds)

HEAD = slice(0, 2)
print("abc"[HEAD], [1, 2, 3][HEAD], HEAD, HEAD.indices(1))

print(list(itertools.islice(itertools.cycle(itertools.count()), 3)))
print([(key, list(group)) for key, group in list(itertools.groupby("aab"))])
print(list(OrderedDict.fromkeys("aba")), OrderedDict(a=1, b=2) == OrderedDict(b=2, a=1))
print(Counter(a=1, b=0) == Counter("a"), deque([1]) == [1], pow(2, -1, 7), 1e22 == 10**22)
for compute in (
    lambda: math.exp(1000),
    lambda: math.fmod(1, 0),
    lambda: math.log2(2**2000),
    lambda: math.isclose(math.inf, 1),
    lambda: math.fsum([1e100, 1.0, -1e100, 1e-100, -1.0]),
):
    try:
        print(compute())
    except (OverflowError, ValueError) as error:
        print("{0.__class__.__name__}".format(error))
