"""Replays scripts on the reference: one JSON list of steps a line in, one JSON list of their outcomes a line out."""

import itertools
import json
import sys

from codec import Codec, snake_case

import autosar_data as reference

ERROR_NAMES = {"ValueError": "RangeError", "OverflowError": "RangeError"}
MODULE_STEPS = {
    "newModel": reference.AutosarModel,
    "versionFrom": reference.AutosarVersion,
    "checkFile": reference.check_file,
    "checkBuffer": reference.check_buffer,
    "rank": lambda a, b: [a < b, a == b, a > b],
}


def perform(target, action, member, args):
    if target is None:
        return MODULE_STEPS[member](*args)
    if action == "next":
        return list(itertools.islice(target, args[0]))
    if member == "toString":
        return str(target)
    if action == "set":
        return setattr(target, snake_case(member), args[0])
    found = getattr(target, snake_case(member))
    return found(*args) if action == "call" else found


def outcome_of(work):
    try:
        return {"value": work()}
    except BaseException as error:  # A panic is no Exception.
        name = type(error).__name__
        return {"error": ERROR_NAMES.get(name, name), "message": str(error)}


def snapshot(codec, model, paths_in_any_order):
    def attribute(found):
        return [found.attrname, None if found.attrname == "xsi:schemaLocation" else codec.encode(found.content)]

    def row(depth, element):
        return [
            codec.number(element),
            depth,
            element.element_name,
            [attribute(found) for found in element.attributes],
            codec.encode(list(element.content)),
            element.comment,
            outcome_of(lambda: codec.encode(element.file_membership)).get("value"),
        ]

    paths = list(model.identifiable_elements)
    return {
        "files": codec.encode([(file, file.filename, file.version, file.xml_standalone) for file in model.files]),
        "elements": [row(depth, element) for depth, element in model.elements_dfs],
        "identifiables": codec.encode(sorted(paths) if paths_in_any_order else paths),
        "brokenReferences": sorted(codec.number(element) for element in model.check_references()),
    }


def replay(step, codec):
    target, args = codec.decode(step["target"]), codec.decode(step["args"])
    if step["action"] == "snapshot":
        return snapshot(codec, target, *args)
    return codec.encode(perform(target, step["action"], step["member"], args))


for line in sys.stdin.buffer:
    codec = Codec()
    outcomes = [outcome_of(lambda step=step, codec=codec: replay(step, codec)) for step in json.loads(line)]
    print(json.dumps(outcomes, separators=(",", ":")), flush=True)
