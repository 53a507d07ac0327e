"""Prints how the process looks from inside. Runs in an empty folder, with the name of another as its argument."""

import asyncio
import atexit
import glob  # noqa: F401
import json
import mmap
import os
import shutil
import stat  # noqa: F401
import sys
import tempfile
import time
from pathlib import Path

from probing import show

from autosar_data import AutosarModel

print(__name__, os.path.basename(__file__), sys.argv[2:], sys.path[0] == os.path.dirname(__file__))
print(ascii(os.environ["GREETING"]), os.environ.get("HOME"), os.environ.get("PATH"), "PYTHONINSPECT" in os.environ)
print([sorted(os.listdir(folder)) for folder in ("/", "/home", "/usr")])
print(repr(input("name? ")), sys.stdin.read(), sys.stdin.isatty(), sys.stdout.isatty(), sys.stdout.line_buffering)

# The library and Python's own calls see the same files, also after a change of folder.
outside = Path(sys.argv[1])
os.makedirs("one/two")
os.chdir("one")
model = AutosarModel()
model.create_file("two/first.arxml")
for _ in range(2):
    model.write()
    text = Path("two/first.arxml").read_text()
    os.remove("two/first.arxml")
(outside / "second.arxml").write_text(text)
print(AutosarModel().load_file(str(outside / "second.arxml"))[1], Path.cwd().name)

os.umask(0o027)
Path("data").write_bytes(b"0123456789")
with open("data", "r+b") as file:
    file.seek(-4, os.SEEK_END)
    file.write(b"xy")
    file.truncate(9)
with open("data", "ab") as file:
    file.write(b"!")
    file.flush()
    os.fsync(file.fileno())
os.symlink("data", "link")
os.utime("data", (1e9, 1e9))
shutil.copy2("data", "two/größe")
shutil.copytree("two", "three")
os.replace("three/größe", "two/moved")
with tempfile.TemporaryFile() as unnamed, tempfile.TemporaryDirectory() as temporary:
    unnamed.write(b"abc")
    unnamed.truncate(2)
    unnamed.seek(0)
    print(mmap.mmap(unnamed.fileno(), 0, access=mmap.ACCESS_READ)[:], shutil.disk_usage(".").total)
    Path(temporary, "inner").mkdir()
    print(unnamed.read())

show("""
    [Path("link").read_bytes(), os.readlink("link"), os.path.samefile("link", "data"), os.path.exists(temporary)]
    [stat.filemode(os.stat("data").st_mode), stat.filemode(os.stat("two").st_mode), os.stat("two/moved").st_mtime]
    [sorted(glob.glob("**", recursive=True)), sorted((each.name, each.is_dir()) for each in os.scandir())]
    [os.access("data", os.R_OK), os.access("data", os.X_OK), os.access("nothing", os.F_OK), open(os.devnull).read()]
""")
for failing in (lambda: open("nothing"), lambda: open("two"), lambda: open("data", "x"), lambda: os.listdir("data")):  # noqa: SIM115
    try:
        failing()
    except OSError as error:
        print(type(error).__name__, error.strerror, error.filename)


async def late(seconds):
    await asyncio.sleep(seconds)
    return seconds


async def both():
    return await asyncio.gather(late(0.02), late(0.01))


time.sleep(0.01)
print(asyncio.run(both()))
try:
    nested = []
    for _ in range(500_000):
        nested = [nested]
    json.dumps(nested)
except RecursionError:
    print("too deep")

unflushed = open(outside / "unflushed.txt", "w")  # noqa: SIM115
unflushed.write("written at exit")
atexit.register(print, "at exit")
print("to stderr", file=sys.stderr)
sys.exit(7)
