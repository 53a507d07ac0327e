"""Options, logs and redirected output."""

import argparse
import csv
import glob
import io
import logging.config
import sys
import traceback
import uuid
from contextlib import redirect_stdout
from pathlib import Path


class Formatter(argparse.ArgumentDefaultsHelpFormatter, argparse.RawDescriptionHelpFormatter):
    pass


class Parser(argparse.ArgumentParser):
    def error(self, message):
        print(self.prog, "says", message)
        sys.exit(3)


parser = Parser(description="two\n  lines", formatter_class=Formatter)
parser.add_argument("--fast", action="store_true", default=None, help="hurry")
parser.set_defaults(type="plain")
parser.add_subparsers().add_parser("run").set_defaults(func=print)
args = parser.parse_args([], argparse.Namespace(given=1))
try:
    args.func()
except AttributeError as error:
    print(error, args.fast, args.type, args.given)

with redirect_stdout(io.StringIO()) as captured:
    parser.print_help()
    print("end")
print(captured.getvalue().upper())
sys.stdout = io.TextIOWrapper(sys.stdout.buffer, encoding="utf-8")

Path("logs").mkdir(0o777, True)
handler = {"class": "logging.handlers.RotatingFileHandler", "filename": "logs/run", "maxBytes": 30, "backupCount": 2}
logging.config.dictConfig({"version": 1, "handlers": {"file": handler}, "root": {"handlers": ["file"]}})
for number in range(12):
    logging.warning("line %d", number)
print(sorted(glob.glob("logs/**", recursive=True)))


def last_line():
    return traceback.format_exc().splitlines()[-1]


try:
    int("x")
except ValueError:
    print(last_line())

Path("old.csv").write_bytes(b"a\rb\r\nc")
with open("old.csv", newline="") as file:
    print(list(csv.reader(file)), uuid.uuid5(uuid.NAMESPACE_URL, "/Bus/Gear"))
parser.parse_args(["--slow"])
