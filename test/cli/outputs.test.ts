import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { repository, scratchFolder } from "../support/files.js";
import { arPackage, document, main, named, simple, workspace } from "./support.js";

const describePosix = describe.skipIf(process.platform === "win32");

const faulty = Array.from({ length: 50 }, (_, index) => named("I-SIGNAL", `S${index}`, `<VENDOR-${index}/>`));
const FILES = { "a.arxml": document(arPackage("P", ...faulty) + arPackage("Q")) };

/** Runs a line of the shell, in which `"$@"` is Node with these arguments. */
const inShell = (cwd: string, line: string, args: string[]) =>
  spawnSync("sh", ["-c", line, "sh", process.execPath, ...args], { cwd, encoding: "utf8" });

function start(cwd: string, args: string[], env = {}) {
  const child = spawn(process.execPath, [main, ...args], { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  return { child, ended: once(child, "exit") };
}

describePosix("standard output in a file", () => {
  const WITH_LITTLE_ROOM = 'ulimit -f 1; "$@" > out';

  test.each(["convert a.arxml", "check a.arxml", "check --json a.arxml", "convert --help"])(
    "%s fails if only a part fits",
    (line) => {
      const { status, stderr } = inShell(workspace(FILES).folder, WITH_LITTLE_ROOM, [main, ...line.split(" ")]);
      expect([status, stderr.match(/Cannot write the output: file too large/g)?.length]).toEqual([2, 1]);
    },
  );

  test("a Python script fails if only a part fits", () => {
    const { status, stderr } = inShell(scratchFolder(), WITH_LITTLE_ROOM, [main, "python", "-uc", "print('x' * 3000)"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("File too large")]);
  });

  test("a ported script fails if only a part fits", () => {
    const { folder, arxml } = workspace({ "long.py": "print('x' * 3000)" });
    writeFileSync(join(folder, "long.mjs"), arxml("port", "long.py").stdout);
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(repository, join(folder, "node_modules/autosar-data-ts"));
    const { status, stderr } = inShell(folder, WITH_LITTLE_ROOM, ["long.mjs"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("file too large")]);
  });

  test.each(["-", "/dev/stdout"])("-o %s keeps what others write there", (output) => {
    const { folder, read } = workspace(FILES);
    const args = [main, "convert", "a.arxml", "--to", "arxml", "-o", output];
    inShell(folder, '{ echo before; "$@"; echo after; } > out', args);
    expect(read("out")).toBe(`before\n${FILES["a.arxml"]}after\n`);
  });
});

describe("files that are there already", () => {
  test.each(["convert src/a.arxml -o src/a.arxml", "convert --each src -o src"])(
    "%s leaves them alone if they are right",
    (line) => {
      const { folder, arxml } = workspace({ "src/a.arxml": simple("A") });
      const path = join(folder, "src/a.arxml");
      utimesSync(path, 1000, 1000);
      expect([arxml(...line.split(" ")).code, statSync(path).mtimeMs]).toEqual([0, 1e6]);
      expect(arxml(...line.split(" "), "--layout", "canonical").code).toBe(0);
      expect(statSync(path).mtimeMs).toBeGreaterThan(1e6);
    },
  );

  test.skipIf(process.platform === "win32")("two outputs that lead to one file are refused", () => {
    const { folder, arxml, list, read } = workspace({ ...FILES, "out/P.arxml": "old" });
    symlinkSync("P.arxml", join(folder, "out/Q.arxml"));
    const { code, stderr } = arxml("split", "a.arxml", "-o", "out");
    expect(stderr).toBe("out/Q.arxml: error: Cannot write the file: It is the same file as out/P.arxml\n");
    expect([code, list("out"), read("out/P.arxml")]).toEqual([2, ["P.arxml", "Q.arxml"], "old"]);
  });

  test.each(["index.html", "style.css"])("web --export does not replace a folder's own %s", (name) => {
    const { arxml, list, read } = workspace({ [`site/${name}`]: "mine" });
    const { code, stderr } = arxml("web", "--export", "site");
    expect(stderr).toContain(`${name}: error: This file is not from an earlier export`);
    expect([code, list("site"), read(`site/${name}`)]).toEqual([2, [name], "mine"]);
  });

  test("web --export replaces an earlier export, and keeps the files beside it", () => {
    const { folder, arxml, read } = workspace({ "site/notes.txt": "mine" });
    expect(arxml("web", "--export", "site").code).toBe(0);
    const current = [read("site/index.html"), read("site/page.js")];
    writeFileSync(join(folder, "site/index.html"), current[0].replace("default-src", "older-src"));
    writeFileSync(join(folder, "site/page.js"), "older");
    expect(arxml("web", "--export", "site").code).toBe(0);
    expect([read("site/index.html"), read("site/page.js"), read("site/notes.txt")]).toEqual([...current, "mine"]);
  });
});

describePosix("clearing up", () => {
  test("a failure removes the new folders, except those that another command has used", async () => {
    const { folder, list } = workspace({ "src/deep/a.arxml": simple("A") });
    execFileSync("mkfifo", ["src/p.arxml"], { cwd: folder });
    const { ended } = start(folder, ["convert", "--each", "src", "--to", "json", "-o", "build/json"]);
    const pipe = await open(join(folder, "src/p.arxml"), "w");
    writeFileSync(join(folder, "build/other.txt"), "");
    await pipe.writeFile("not XML");
    await pipe.close();
    expect([await ended, list("build")]).toEqual([[2, null], ["other.txt"]]);
  });

  test("a thread that fails leaves no results of the others behind", () => {
    const { folder, list } = workspace({ "a.arxml": simple("A"), "b.arxml": simple("B"), "c.arxml": simple("C") });
    // Stands in for a worker that fails once the main thread has staged a result.
    const hook = join(scratchFolder(), "hook.cjs");
    writeFileSync(
      hook,
      `
      const threads = require("node:worker_threads");
      const worker = Object.assign(new (require("node:events"))(), { terminate() {} });
      threads.Worker = function () { return worker; };
      const fs = require("node:fs"), { openSync } = fs;
      fs.openSync = (path, ...rest) => {
        if (String(path).endsWith(".tmp")) setImmediate(() => worker.emit("error", new Error("Out of memory")) && worker.emit("exit"));
        return openSync(path, ...rest);
      };`,
    );
    const before = list();
    const args = ["--require", hook, main, "convert", "--each", ".", "-o", "new", "--threads", "2"];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    expect([status, stderr, list()]).toEqual([2, "arxml: error: Out of memory\n", before]);
  });

  function interrupt(cwd: string, signal: string, args: string[]) {
    const hook = join(repository, "test/cli/signal-while-writing.cjs");
    const env = { ...process.env, TEST_SIGNAL: signal };
    return spawnSync(process.execPath, ["--require", hook, main, ...args], { cwd, env }).signal;
  }

  test.each([
    ["SIGINT", "split a.arxml -o new/parts"],
    ["SIGTERM", "split a.arxml -o new/parts"],
    ["SIGHUP", "split a.arxml -o new/parts"],
    ["SIGINT", "convert a.arxml -o new/a.json"],
    ["SIGHUP", "convert --each a.arxml b.arxml -o new --threads 2"],
    ["SIGINT", "report a.arxml -o new/a.md"],
    ["SIGINT", "init new"],
    ["SIGTERM", "port script.py -o new/script.ts"],
    ["SIGINT", "web --export new"],
  ])("%s during %s leaves nothing", (signal, line) => {
    const { folder, list } = workspace({ ...FILES, "b.arxml": simple("B"), "script.py": "print(1)" });
    const before = list();
    expect([interrupt(folder, signal, line.split(" ")), list()]).toEqual([signal, before]);
  });

  test("a signal lets a Python script's write() finish", () => {
    const { folder, list } = workspace();
    const script =
      "import autosar_data, time; m = autosar_data.AutosarModel(); m.create_file('a.arxml'); m.write(); time.sleep(60)";
    expect([interrupt(folder, "SIGTERM", ["python", "-c", script]), list()]).toEqual(["SIGTERM", ["a.arxml"]]);
  });

  test("a signal ends port --verify with its script, and removes the copies", async () => {
    const [temporary, pipe] = [scratchFolder(), join(scratchFolder(), "started")];
    execFileSync("mkfifo", [pipe]);
    const { folder } = workspace({ "wait.py": `open("${pipe}", "w").close()\nwhile True:\n    pass\n` });
    const { child, ended } = start(folder, ["port", "wait.py", "--verify"], { TMPDIR: temporary });
    await (await open(pipe)).close();
    expect(readdirSync(temporary)).toHaveLength(1);
    child.kill("SIGTERM");
    expect([await ended, readdirSync(temporary)]).toEqual([[null, "SIGTERM"], []]);
  });
});
