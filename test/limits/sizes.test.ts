import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { AutosarModel, checkFile } from "autosar-data-ts";
import { readProfile } from "autosar-data-ts/check";
import { generateSwc } from "autosar-data-ts/generate";
import { port } from "autosar-data-ts/port";
import { describe, expect, test } from "vitest";
import { arPackage, document, main, named, simple, workspace } from "../cli/support.js";
import { load, write } from "../convert/support.js";
import { component, modelOf } from "../generate/arxml.js";
import { findingsOf, PROJECT, storedProject } from "../project/support.js";

const refusal = (megabytes: number) => expect.stringMatching(new RegExp(`too large: .* ${megabytes} MB`));

describe("a command refuses a file of 5 GB", () => {
  const files = { ...storedProject(), "a.arxml": modelOf(component("Swc", [])), "main.py": "import big" };
  test.each([
    ["big.arxml", "", "info big.arxml", 500],
    ["big.json", "", "info big.json", 500],
    ["big.yaml", "", "info big.yaml", 250],
    ["big.dbc", "", "info big.dbc", 50],
    ["big.dbc", "", "convert big.dbc -o out.arxml", 50],
    ["big.dbc", "", "web big.dbc --no-open", 50],
    ["big.dbc", "", "diff --git-driver big.dbc big.dbc 0 0 /dev/null 0 0", 50],
    ["big.txt", 'VERSION ""', "info big.txt", 50],
    [PROJECT, "", `info ${PROJECT}`, 20],
    ["types/units.yaml", "", `info ${PROJECT}`, 20],
    ["team.yaml", "", "check a.arxml --profile team.yaml", 1],
    ["big.py", "", "port big.py", 2],
    ["big.py", "", "port main.py -o main.ts", 2],
    ["src/Swc.c", "", "generate swc a.arxml -o src", 20],
  ])("%s%s: %s", (name, start, command, megabytes) => {
    const { folder, arxml } = workspace({ ...files, [name]: start });
    truncateSync(join(folder, name), 5e9);
    const { code, stderr } = arxml(...command.split(" "));
    expect(stderr).toEqual(refusal(megabytes));
    expect(stderr).toContain(name);
    expect(code).toBe(command.includes("--git-driver") ? 0 : 2);
  });
});

test("standard input is refused before it has ended", async () => {
  const child = spawn(process.execPath, [main, "info", "-"]);
  child.stdin.on("error", () => {});
  child.stdin.write('VERSION ""'.padEnd(51e6));
  const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect([code, String(stderr)]).toEqual([2, refusal(50)]);
});

describe.skipIf(process.platform === "win32")("a file that does not know its size", () => {
  test("is refused if it has no end", () => {
    expect(() => new AutosarModel().loadFile("/dev/zero")).toThrow(/too large: .* 500 MB/);
    expect(checkFile("/dev/zero")).toBe(false);
    expect(workspace().arxml("port", "/dev/zero")).toMatchObject({ code: 2, stderr: refusal(2) });
  });

  test("is read whole if it has one", () => {
    const text = `${simple("Cabin")}<!--${"x".repeat(3e6)}-->`;
    const { folder } = workspace({ "a.arxml": text });
    const script = 'cat a.arxml | "$0" "$1" convert /dev/stdin';
    const { stdout } = spawnSync("sh", ["-c", script, process.execPath, main], { cwd: folder, maxBuffer: 1e7 });
    expect(String(stdout) === text).toBe(true);
  });
});

test("a file of a Git revision is refused", () => {
  const { folder, arxml } = workspace({ "big.dbc": " ".repeat(50e6 + 1) });
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...args], {
      cwd: folder,
      stdio: "pipe",
    });
  git("init");
  git("add", "-A");
  git("commit", "--no-gpg-sign", "-m", "Add");
  truncateSync(join(folder, "big.dbc"));
  const { code, stderr } = arxml("diff", "--git", "HEAD", "big.dbc");
  expect([code, stderr]).toEqual([2, refusal(50)]);
  expect(stderr).toContain("HEAD:big.dbc");
});

describe("the library", () => {
  test.each([
    ["a.dbc", 50],
    ["a.yaml", 250],
    ["a.json", 500],
  ])("refuses %s above %i MB", async (file, megabytes) => {
    const error = { code: "TooLarge", file, reason: refusal(megabytes) };
    await expect(load(new Uint8Array(megabytes * 1e6 + 1), file)).rejects.toMatchObject(error);
  });

  test("reads a DBC file at the limit", async () => {
    const { model } = await load('VERSION ""\nBO_ 1 Door: 8 Body\n'.padEnd(50e6), "a.dbc");
    expect(model.findAll("CAN-FRAME")).toHaveLength(1);
  });

  test("refuses a profile, a script and a skeleton", async () => {
    await expect(readProfile("#".repeat(1e6 + 1))).rejects.toMatchObject({ message: refusal(1) });
    const half = "#".repeat(1.1e6);
    const ported = port(`import other\n${half}`, { readModule: () => half });
    await expect(ported).rejects.toMatchObject({ file: "other.py", message: refusal(2) });
    const { model } = await load(modelOf(component("Swc", [])), "a.arxml");
    expect(() => generateSwc(model, { existing: () => new Uint8Array(20e6 + 1) })).toThrow(/Swc.c: .* 20 MB/);
  });

  test("counts a project's aliases towards its limit", () => {
    const units = `units: [{ name: U, description: &d ${"x".repeat(1e6)} }${", { name: U, description: *d }".repeat(30)}]`;
    expect(findingsOf({ ...storedProject(), "types/units.yaml": units }).join()).toMatch(/units.yaml:1 TooLarge/);
  });

  test("refuses YAML with more values than the heap would hold", async () => {
    await expect(load("- a\n".repeat(6e6 + 1), "a.yaml")).rejects.toThrow("more than 6 million values");
  });
});

test.each([
  ["yaml", 70_000, "more than 250 MB"],
  ["json", 140_000, "more than 500 MB"],
])("%s that is too large to read back is written with a warning", async (format, breakCount, limit) => {
  // Deep down, each piece of a text takes 2 kB of indentation.
  let content = arPackage(
    "P",
    named("SYSTEM-SIGNAL", "S", `<DESC><L-2 L="EN">${"a<BR/>".repeat(breakCount)}z</L-2></DESC>`),
  );
  for (let level = 0; level < 480; level++) content = named("AR-PACKAGE", "P", `<AR-PACKAGES>${content}</AR-PACKAGES>`);
  const { bytes, said } = await write((await load(document(content), "a.arxml")).model, format);
  expect(said).toEqual([expect.stringContaining(`cannot be read back: it has ${limit}`)]);
  await expect(load(bytes, `a.${format}`)).rejects.toThrow(limit);
  expect((await write((await load(simple("Cabin"), "a.arxml")).model, format)).said).toEqual([]);
});
