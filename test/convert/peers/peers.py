"""Prints as JSON what other tools read: peers.py TOOL FILE..., where TOOL is a key of TOOLS."""

import functools
import json
import logging
import os
import sys
from typing import Any


def exact(value: Any) -> Any:
    """JSON numbers reach the tests as doubles, so a long integer goes as text."""
    if value is None:
        return None
    return str(value) if isinstance(value, int) and abs(value) >= 2**53 else float(value)


def read_with_cantools(path: str) -> Any:
    import cantools

    def signal(source: Any) -> Any:
        return {
            "name": source.name,
            "start": source.start,
            "length": source.length,
            "isBigEndian": source.byte_order == "big_endian",
            "isSigned": source.is_signed and not source.is_float,
            "isFloat": source.is_float,
            "factor": float(source.scale),
            "offset": float(source.offset),
            "minimum": exact(source.minimum),
            "maximum": exact(source.maximum),
            "unit": source.unit,
            "labels": {str(int(value)): str(text) for value, text in (source.choices or {}).items()},
            "initial": exact(source.raw_initial),
            "comment": source.comment or None,
            "receivers": sorted(source.receivers),
            "isSelector": source.is_multiplexer,
            "selector": source.multiplexer_signal,
            "codes": sorted(source.multiplexer_ids or []),
        }

    def message(source: Any) -> Any:
        return {
            "name": source.name,
            "id": source.frame_id,
            "isExtended": source.is_extended_frame,
            "isFd": source.is_fd,
            "length": source.length,
            "cycleTime": source.cycle_time or None,
            "sendType": source.send_type,
            "comment": source.comment or None,
            "senders": sorted(name for name in source.senders if name != "Vector__XXX"),
            "groups": {group.name: sorted(group.signal_names) for group in source.signal_groups or []},
            "signals": [signal(item) for item in source.signals],
            "contained": [
                {"headerId": inner.header_id, "signals": [signal(item) for item in inner.signals]}
                for inner in source.contained_messages or []
            ],
        }

    database = cantools.database.load_file(path)
    tables = database.dbc.value_tables if database.dbc else {}
    return {
        "messages": [message(item) for item in database.messages],
        "nodes": {node.name: node.comment or None for node in database.nodes},
        "tables": {name: {str(value): str(text) for value, text in table.items()} for name, table in tables.items()},
    }


def read_with_canmatrix(path: str) -> Any:
    import canmatrix.formats

    def signal(source: Any) -> Any:
        return {
            "name": source.name,
            "start": source.get_startbit(bit_numbering=1),
            "length": source.size,
            "isBigEndian": not source.is_little_endian,
            "isSigned": source.is_signed and not source.is_float,
            "factor": float(source.factor),
            "offset": float(source.offset),
        }

    def message(source: Any) -> Any:
        return {
            "name": source.name,
            "id": source.arbitration_id.id,
            "isExtended": bool(source.arbitration_id.extended),
            "length": source.size,
            "signals": [signal(item) for item in source.signals],
            "contained": [
                {"headerId": pdu.id, "signals": [signal(item) for item in pdu.signals]}
                for pdu in source.pdus
                if source.is_pdu_container
            ],
        }

    return {"messages": [message(frame) for bus in canmatrix.formats.loadp(path).values() for frame in bus.frames]}


def read_with_openpyxl(path: str) -> Any:
    import openpyxl

    return [
        {
            "name": sheet.title,
            "frozenAt": sheet.freeze_panes,
            "filter": sheet.auto_filter.ref,
            "rows": [[cell.value for cell in row] for row in sheet.rows],
            "formulas": sum(cell.data_type == "f" for row in sheet.rows for cell in row),
        }
        for sheet in openpyxl.load_workbook(path)
    ]


@functools.cache
def schema_named(name: str) -> Any:
    from lxml import etree

    return etree.XMLSchema(file=os.path.join(os.environ["ARXML_XSD"], name))


def read_with_lxml(path: str) -> Any:
    """What the file's own schema finds wrong with it."""
    from lxml import etree

    root = etree.parse(path).getroot()
    schema = schema_named(root.get("{http://www.w3.org/2001/XMLSchema-instance}schemaLocation").split()[-1])
    schema.validate(root)
    return [fault.message for fault in schema.error_log]


TOOLS = {
    "cantools": read_with_cantools,
    "canmatrix": read_with_canmatrix,
    "openpyxl": read_with_openpyxl,
    "lxml": read_with_lxml,
}


def main(tool: str, *paths: str) -> None:
    logging.disable()
    read = TOOLS[tool]
    output, sys.stdout = sys.stdout, sys.stderr
    results = []
    for path in paths:
        try:
            results.append(read(path))
        except Exception as error:
            results.append({"error": f"{type(error).__name__}: {error}"})
    json.dump(results, output)


main(*sys.argv[1:])
