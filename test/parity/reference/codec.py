"""Turns the reference's values into JSON and back, in the form that ../codec.ts uses for ours."""

import re

import autosar_data as reference

LARGEST_SAFE_INTEGER = 2**53 - 1
HANDLED = (reference.AutosarModel, reference.ArxmlFile, reference.Element, reference.ElementType)


def snake_case(name):
    return re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name)


def camel_case(name):
    return re.sub("_(.)", lambda match: match[1].upper(), name)


VERSION_NAMES = {
    repr(getattr(reference.AutosarVersion, name)): name for name in dir(reference.AutosarVersion) if name.isupper()
}


class Codec:
    """Objects with an identity are numbered in the order in which they first appear."""

    def __init__(self):
        self.objects = []
        self.numbers = {}

    def number(self, value):
        # Element types compare by value but have no hash.
        key = repr(value) if isinstance(value, reference.ElementType) else (type(value), value)
        if key not in self.numbers:
            self.numbers[key] = len(self.objects)
            self.objects.append(value)
        return self.numbers[key]

    def encode(self, value):
        if isinstance(value, float):
            return value if value - value == 0 else {"float": str(value)}
        if isinstance(value, int) and abs(value) > LARGEST_SAFE_INTEGER:
            return {"int": str(value)}
        if value is None or isinstance(value, (str, int)):
            return value
        if isinstance(value, HANDLED) or hasattr(value, "__next__"):
            return {"object": self.number(value)}
        if isinstance(value, (list, tuple)):
            return [self.encode(item) for item in value]
        if isinstance(value, frozenset):
            return {"set": sorted(self.number(item) for item in value)}
        if isinstance(value, dict):
            return {"map": value}
        if isinstance(value, reference.AutosarVersion):
            return {"version": VERSION_NAMES[repr(value)]}
        if isinstance(value, (reference.ContentMode, reference.ContentType)):
            return str(value).rpartition(".")[2]
        fields = {camel_case(name): self.encode(getattr(value, name)) for name in dir(value) if name[0] != "_"}
        return {"class": type(value).__name__, "text": str(value), **fields}

    def decode(self, value):
        match value:
            case {"object": number}:
                return self.objects[number]
            case {"int": digits}:
                return int(digits)
            case {"version": name}:
                return getattr(reference.AutosarVersion, name)
            case list():
                return [self.decode(item) for item in value]
        return value
