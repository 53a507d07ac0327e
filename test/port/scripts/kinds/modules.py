"""The less common members of the standard library."""
import csv
import glob
import io
import itertools
import json
import logging
import math
import os
import re
import shutil
import string
import sys
import time
from collections import ChainMap, OrderedDict, deque, namedtuple
from datetime import date, datetime, timedelta, timezone
from enum import Flag, IntFlag, auto
from pathlib import Path, PurePosixPath

os.makedirs("out/deep")
with open("out/a.txt", "w+") as file:
    file.write("hello\nworld\n")
    file.seek(0)
    print(file.readline(), file.tell(), file.mode)
with open("out/a.txt", "r+") as file:
    text = file.read()
    file.seek(0)
    file.write(text[:5].upper())
    file.truncate()
with open("out/a.txt", "a+") as file:
    file.write("!")
with open("out/a.txt", "rb") as raw:
    print(list(iter(lambda: raw.read(4), b"")), raw.seek(-2, os.SEEK_END), raw.read())
shutil.copytree("out", "copy")
with os.scandir("copy") as entries:
    print(sorted((entry.name, entry.path, entry.is_dir()) for entry in entries))
print(os.stat("out/a.txt").st_size, os.access("none", os.R_OK), [top for top, _, _ in os.walk("out", topdown=False)])
print(glob.glob("*.txt", root_dir="out"), glob.escape("a[1]"), Path("out").samefile("./out"))
path = PurePosixPath("/Pkg/Sub/Signal")
print([path.parent / "X"], path.parts, path.relative_to("/Pkg"), path.match("Sub/*"), path.root)

buffer = io.StringIO()
csv.register_dialect("plain", delimiter=";", quoting=csv.QUOTE_NONE, escapechar="\\")
csv.writer(buffer, dialect="plain").writerow(["a;b", 'c"', 1.0])
csv.writer(buffer, dialect=csv.excel_tab).writerow(["a\tb", None])
buffer.seek(0)
reader = csv.reader(buffer, dialect="plain")
print(next(reader), reader.line_num, repr(buffer.getvalue()), list(csv.reader(['"a",2'], quoting=csv.QUOTE_NONNUMERIC)))
print(list(csv.DictReader(["a", "1,2"], restkey="more")), json.loads('{"a": 1.5}', object_pairs_hook=OrderedDict, parse_float=str)["a"])
try:
    json.loads("{")
except json.decoder.JSONDecodeError as error:
    print(error.pos)

token = re.compile(r"(?P<number>(\d)+)|(?P<word>[a-z]+)", re.I)
print([(each.lastgroup, each.lastindex, each.expand(r"<\g<0>>")) for each in token.finditer("12 Ab")], token.groups, token)
print(token.search("12345", 1, 3), math.modf(2.5), math.frexp(8), math.perm(5, 2), math.asin(1), math.remainder(7, 2))
ring = deque([1, 2, 3])
ring.rotate(1)
ring.extendleft([8, 9])
ring.rotate(-2)
first, second = itertools.tee(iter(ring))
marks = {"a", "b"}
marks ^= {"b"}
Row = namedtuple("Row", "name size")
print(list(zip(first, itertools.islice(second, 1, None))), marks, Row._make(["a", 1]), ChainMap({"a": 1}, {}))
print(string.Template("$a ${b}c $$").substitute({"a": 1}, b=2.0), string.punctuation, list(itertools.islice(itertools.count(0, 0.5), 3)))

start = datetime(2024, 2, 28, 23, 30, tzinfo=timezone.utc)
end = start + timedelta(days=1, minutes=45, milliseconds=1.5)
print(end, repr(start), end - start, f"{end:%d %b %y %j}", end.isoformat(timespec="seconds"), start < end, start.timestamp())
print(date.fromisoformat("2024-03-01") - timedelta(1), datetime.strptime("1.2.2023", "%d.%m.%Y").weekday(), time.strftime("%F", time.gmtime(0)))


class Access(Flag):
    READ = auto()
    WRITE = auto()
    RUN = auto()
    BOTH = READ | WRITE


class Bits(IntFlag):
    LOW = 1
    HIGH = 0x80


rights = Access.READ | Access.RUN
rights &= ~Access.WRITE
print(rights, [rights, Access(0)], Access.RUN in rights, list(Access), Access(3), bool(rights & Access.WRITE), Bits.LOW | Bits.HIGH, repr(Bits(129)))


class Collector(logging.Handler):
    def __init__(self):
        super().__init__(level=logging.WARNING)
        self.seen = []

    def emit(self, record):
        self.seen.append((record.levelname, record.getMessage(), self.format(record)))


class Short(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return record.levelname[0] + super().format(record)


def check():
    log.warning("%d left", 2, extra={"rule_id": "R1"})
    log.log(25, "note", extra={"rule_id": "R2"})
    log.error("hidden")


logging.addLevelName(25, "NOTE")
logging.basicConfig(stream=sys.stdout, level="INFO", format="%(levelname)s %(module)s.%(funcName)s:%(lineno)d %(rule_id)s %(message)s")
log = logging.getLogger("gate").getChild("names")
collector = Collector()
collector.setFormatter(Short(" %(name)s"))
log.addHandler(collector)
log.addFilter(lambda record: record.msg != "hidden")
check()
print(collector.seen)
logging.LoggerAdapter(log, {"rule_id": "R3"}).info("adapted")
sample = "name;size, in bits\na;1\nb;2\n"
dialect = csv.Sniffer().sniff(sample, ";,")
print(dialect.delimiter, list(csv.reader(io.StringIO(sample), dialect)))
print(ChainMap({"a": 1}).new_child({"b": 2}), token.groupindex["word"], string.capwords("a b"), sys.float_info.epsilon, int(b"12"), b"a" < b"b")
