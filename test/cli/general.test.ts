import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join, win32 } from "node:path";
import { version } from "autosar-data-ts";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { mirrorPaths } from "../../ts/cli/mirror.js";
import { report, showProgress } from "../../ts/cli/terminal.js";
import { input } from "../support/files.js";
import { arPackage, document, lines, main, named, simple, workspace } from "./support.js";

describe("usage", () => {
  test("--version prints the package's version", () => {
    expect(workspace().arxml("--version")).toMatchObject({ code: 0, stdout: `${version}\n` });
  });

  test("--help lists the commands, and each has help with examples", () => {
    const { arxml } = workspace();
    const overview = arxml("--help");
    for (const name of ["convert", "check", "info", "find", "split", "python"]) {
      expect(overview.stdout).toMatch(new RegExp(`^  ${name} `, "m"));
      expect(arxml("help", name)).toMatchObject({
        code: 0,
        stdout: expect.stringContaining(`Examples:\n  arxml ${name}`),
      });
    }
  });

  test.each([
    [[], "Usage: arxml"],
    [["chek"], "Did you mean check?"],
    [["convert", "a.arxml", "--srot"], "Did you mean --sort?"],
    [["convert", "a.arxml", "--release", "5"], "such as 4.3.0"],
    [["convert", "a.arxml", "a.dbc"], "a.dbc: error: There is no such input. If this is the file to write, put -o"],
    [["convert", "a.arxml", "--threads", "2"], "no effect without --each"],
    [["convert", "a.arxml", "--each", "-o", "b.arxml"], "b.arxml: error: This looks like a file"],
    [["find", "a.arxml", "Speed"], "The pattern comes first"],
    [["info"], "Missing required argument"],
    [["info", "none/*.arxml"], "none/*.arxml: error: No file matches"],
    [["info", "."], ".: error: There is no .arxml file"],
  ])("%j is refused", (args, message) => {
    expect(workspace().run(args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
  });
});

test("info loads no other feature, and no library", () => {
  const { folder } = workspace({
    "a.arxml": simple("A"),
    "spy.cjs": 'process.on("exit", () => console.error(JSON.stringify(Object.keys(require.cache))))',
  });
  const { stderr } = spawnSync(process.execPath, ["-r", "./spy.cjs", main, "info", "a.arxml"], { cwd: folder });
  const paths: string[] = JSON.parse(String(stderr));
  const libraries = paths.flatMap((path) => /node_modules.([\w@-]+)/.exec(path)?.[1] ?? []);
  expect(libraries).toEqual([]);
  const code = paths.filter((path) => /dist.cli/.test(path)).map((path) => readFileSync(path, "utf8"));
  expect(code.join("")).toContain("function summarize(");
  expect(code.join("")).not.toMatch(/function (diffModels|checkModel|readMatrix|loadProject|generateRte)\(/);
});

describe("inputs", () => {
  const files = {
    "p/b.arxml": simple("B"),
    "p/a/z.ARXML": simple("Z"),
    "p/.hidden/h.arxml": simple("H"),
    "p/notes.txt": "not ARXML",
    "odd[1].arxml": simple("Odd"),
  };
  const loaded = (stdout: string) => JSON.parse(stdout).files.map(({ file }: { file: string }) => file);

  test.each([
    [["p"], ["p/a/z.ARXML", "p/b.arxml"]],
    [["p/**/b.*"], ["p/b.arxml"]],
    [["odd[1].arxml"], ["odd[1].arxml"]],
    [
      ["p/b.arxml", "p"],
      ["p/b.arxml", "p/a/z.ARXML"],
    ],
  ])("%j names %j", (operands, expected) => {
    const { stdout } = workspace(files).arxml("info", "--json", ...operands);
    expect(loaded(stdout).map((file: string) => file.replaceAll("\\", "/"))).toEqual(expected);
  });

  test("a link back to an outer folder adds nothing", () => {
    const { arxml, folder } = workspace(files);
    symlinkSync(join(folder, "p"), join(folder, "p/a/loop"), "junction");
    expect(loaded(arxml("info", "--json", "p").stdout)).toHaveLength(2);
  });

  test("- is standard input, in any encoding", () => {
    const bytes = readFileSync(input("same/utf16-le-bom.arxml"));
    expect(workspace().run(["convert", "-"], bytes).bytes).toEqual(bytes);
  });

  test.each([
    ["refused/empty.arxml", ":1: error: The file is empty"],
    ["refused/cut-short.arxml", ":15: error: The file is cut short"],
    ["refused/git-lfs-pointer.arxml", ":1: error: The file is a Git LFS pointer"],
    ["missing.arxml", ": error: Cannot read the file: no such file or directory"],
  ])("%s gives one message, exit 2 and no output", (name, message) => {
    const { arxml, list } = workspace();
    for (const args of [["convert", "-o", "new/out.arxml"], ["check"]]) {
      const { code, stdout, stderr } = arxml(...args, input(name));
      expect([code, stdout, lines(stderr)]).toEqual([2, "", [expect.stringContaining(input(name) + message)]]);
    }
    expect(list()).toEqual([]);
  });
});

describe("output", () => {
  test("a reader that closes the pipe causes no message, and the exit code stands", async () => {
    const signals = Array.from({ length: 3000 }, (_, index) => named("I-SIGNAL", `S${index}`, "<VENDOR/>"));
    const { folder } = workspace({ "a.arxml": document(arPackage("P", ...signals)) });
    const child = spawn(process.execPath, [main, "check", "--json", "a.arxml"], { cwd: folder });
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect([code, stderr]).toEqual([1, []]);
  });

  function stderrOf(isTTY: boolean, noColor: string, print: () => void) {
    let written = "";
    vi.stubEnv("TERM", "xterm");
    vi.stubEnv("NO_COLOR", noColor);
    onTestFinished(() => void vi.unstubAllEnvs());
    const stream = { isTTY, write: (text: string) => (written += text) };
    const spy = vi.spyOn(process, "stderr", "get").mockReturnValue(stream as unknown as typeof process.stderr);
    print();
    spy.mockRestore();
    return written;
  }

  test("colour and progress are for a terminal, and NO_COLOR ends the colour", () => {
    const print = () => {
      showProgress("Reading", true);
      report([{ severity: "error", message: "two\nlines", file: "a", line: 1 }]);
    };
    expect(stderrOf(false, "", print)).toBe("a:1: error: two\\nlines\n");
    expect(stderrOf(true, "1", print)).toBe("\r\x1b[KReading ...\r\x1b[Ka:1: error: two\\nlines\n");
    expect(stderrOf(true, "", print)).toContain("\x1b[1;31merror\x1b[0m");
  });
});

describe("Windows paths", () => {
  const mirror = (...paths: string[]) =>
    mirrorPaths(
      paths.map((path) => ({ path, base: win32.dirname(path), size: 0 })),
      "C:\\out",
      win32,
    );

  test("folders are kept below the common one, whatever its case and slashes", () => {
    expect(mirror("C:\\p\\a\\x.arxml", "c:/P/b/x.arxml")).toEqual(["C:\\out\\a\\x.arxml", "C:\\out\\b\\x.arxml"]);
  });

  test("files on different drives stay inside the output folder, and may not collide", () => {
    expect(mirror("C:\\p\\x.arxml", "\\\\host\\share\\y.arxml")).toEqual(["C:\\out\\x.arxml", "C:\\out\\y.arxml"]);
    expect(() => mirror("C:\\p\\x.arxml", "D:\\q\\X.arxml")).toThrow("would both be written");
  });
});
