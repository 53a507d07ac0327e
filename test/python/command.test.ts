import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { referencePython } from "../../scripts/python-env.js";
import { scratchFolder } from "../support/files.js";
import { outcomeOf, run, type Side, script, start } from "./support.js";

function folderWith(files: Record<string, string>) {
  const folder = realpathSync(scratchFolder());
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Does the same on both sides, and returns the result that they must share. */
async function onBothSides<Result>(work: (side: Side) => Promise<Result>) {
  const [reference, ours] = await Promise.all([work("reference"), work("ours")]);
  expect(ours).toEqual(reference);
  return ours;
}

/** Versions of Python differ in how they underline. */
const withoutCarets = (traceback: string) => traceback.replace(/^ +[~^]+\n/gm, "");

describe("arxml python behaves like python", () => {
  test("in its arguments, environment, files, input and exit", async () => {
    const outcome = await onBothSides(async (side) => {
      const outside = scratchFolder();
      const { status, stdout, stderr } = await run(side, [script("process.py"), outside, "--help", "-c", "a b", ""], {
        cwd: scratchFolder(),
        env: { GREETING: "grüß=dich" },
        input: "Zoë\nrest\n",
      });
      return { status, stderr, lines: stdout.split("\n"), left: readFileSync(join(outside, "unflushed.txt"), "utf8") };
    });
    expect(outcome).toMatchObject({ status: 7, stderr: "to stderr\n", left: "written at exit" });
  });

  test("with -m, PYTHONPATH and a wheel, even beside the native package", async () => {
    const cwd = folderWith({
      "tool/__main__.py": `import sys, importlib.metadata, autosar_data, packed, loose
print(sys.argv[1:], packed.NAME, loose.NAME, importlib.metadata.version("packed"), autosar_data.AutosarModel().files)
sys.exit("stopped")`,
      "library/loose.py": "NAME = 'loose'",
      "source/packed/__init__.py": "NAME = 'packed'",
      "source/packed-1.2.dist-info/METADATA": "Name: packed\nVersion: 1.2\n",
    });
    const wheel = "packed-1.2-py3-none-any.whl";
    const python = (...args: string[]) => execFileSync(referencePython(), args, { cwd, encoding: "utf8" }).trim();
    python("-m", "zipfile", "-c", wheel, "source/packed", "source/packed-1.2.dist-info");
    const native = python("-c", "import sysconfig; print(sysconfig.get_path('platlib'))");
    const env = { PYTHONPATH: ["library", wheel, native].join(delimiter) };
    const outcome = await onBothSides((side) => run(side, ["-m", "tool", "-x"], { cwd, env }));
    expect(outcome).toMatchObject({ status: 1, stdout: "['-x'] packed loose 1.2 []\n", stderr: "stopped\n" });
  });

  test("with binary streams larger than a pipe", async () => {
    const input = randomBytes(1 << 20);
    const code = "import sys; sys.stdout.buffer.write(sys.stdin.buffer.read())";
    const { bytes, status } = await run("ours", ["-u", "-c", code], { input });
    expect([bytes.equals(input), status]).toEqual([true, 0]);
  });

  test("in tracebacks, which show the user's frames only", async () => {
    const cwd = folderWith({
      "main.py": `import traceback, sibling
try:
    sibling.load(1)
except TypeError:
    traceback.print_exc()
sibling.load("missing.arxml")
`,
      "sibling.py": "import autosar_data\ndef load(name):\n    autosar_data.AutosarModel().load_file(name)\n",
    });
    const outcome = await onBothSides(async (side) => {
      const { status, stderr } = await run(side, ["main.py"], { cwd });
      return { status, stderr: withoutCarets(stderr) };
    });
    expect(outcome.stderr).toMatch(/sibling\.py", line 3.*\n.*\n.*AutosarDataError: Failed to read missing\.arxml/);
  });

  test("when its reader has gone", async () => {
    const code = `import os
try:
    while True: print("line")
except BrokenPipeError:
    os._exit(9)`;
    const status = await onBothSides(async (side) => {
      const child = start(side, ["-c", code]);
      await once(child.stdout, "data");
      child.stdout.destroy();
      return (await once(child, "exit"))[0];
    });
    expect(status).toBe(9);
  });

  test("at Ctrl-C in a tight loop, a sleep and a read", async () => {
    const cwd = folderWith({
      "main.py": `import sys, time
def spin():
    while True: pass
for wait in (spin, lambda: time.sleep(1000), sys.stdin.read):
    try:
        print("waiting", flush=True)
        wait()
    except KeyboardInterrupt:
        print("caught", file=sys.stderr)
try:
    print("waiting", flush=True)
    spin()
finally:
    print("cleaned up", file=sys.stderr)
`,
    });
    const outcome = await onBothSides(async (side) => {
      const child = start(side, ["main.py"], { cwd });
      // The delay only makes it likely that the wait has begun. An earlier signal has the same result.
      child.stdout.on("data", () => setTimeout(() => child.kill("SIGINT"), 100));
      const { signal, stderr } = await outcomeOf(child);
      return { signal, messages: stderr.split("\n").filter((line) => !line.startsWith(" ")) };
    });
    expect(outcome.signal).toBe("SIGINT");
    expect(outcome.messages.join()).toMatch(/^caught,caught,caught,cleaned up,Traceback.*,KeyboardInterrupt,$/);
  });
});

test("what Pyodide cannot do is said in plain words", async () => {
  const cwd = folderWith({
    "fast.cpython-311-x86_64-linux-gnu.so": "",
    "stable.abi3.so": "",
    "source/packed/__init__.py": "from . import core",
    "source/packed/core.cp311-win_amd64.pyd": "",
  });
  execFileSync(referencePython(), ["-m", "zipfile", "-c", "packed.whl", "source/packed"], { cwd });
  const program = `import multiprocessing, os, subprocess
processes = ["subprocess.run(['ls'])", "os.system('ls')", "os.popen('ls')", "multiprocessing.Pool(1)"]
for attempt in processes + [f"import {name}" for name in ("fast", "stable", "packed", "absent")]:
    try:
        exec(attempt)
    except (OSError, ImportError) as error:
        print(error)
`;
  const { stdout } = await run("ours", ["-"], { cwd, input: program, env: { PYTHONPATH: "packed.whl" } });
  expect(stdout.trimEnd().split("\n")).toEqual([
    ...Array(4).fill(expect.stringContaining("Subprocesses are not available")),
    ...["fast", "stable", "packed.core"].map((name) => expect.stringContaining(`'${name}' is a native extension`)),
    "No module named 'absent'",
  ]);
});
