import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { AutosarModel } from "autosar-data-ts";
import { describe, expect, onTestFinished, test } from "vitest";
import { input } from "../support/files.js";
import { arPackage, document, lines, main, named, simple, workspace } from "./support.js";

// Secured PDUs came after 4.0.3.
const secured = document(
  arPackage(
    "New",
    named("SECURED-I-PDU", "Guarded"),
    named("SECURED-I-PDU", "Spare"),
    named(
      "CAN-FRAME",
      "Frame",
      `<PDU-TO-FRAME-MAPPINGS>${named("PDU-TO-FRAME-MAPPING", "Map", '<PDU-REF DEST="SECURED-I-PDU">/New/Guarded</PDU-REF>')}</PDU-TO-FRAME-MAPPINGS>`,
    ),
  ),
);
// Only 4.0.1 has this kind.
const outdated = document(arPackage("Old", named("SW-CODE-SYNTAX", "Syntax")), "AUTOSAR_4-0-1.xsd");

describe("one file", () => {
  test.each(["keeps/tabs-crlf-bom.arxml", "warns/vendor-element.arxml"])("%s comes back byte for byte", (name) => {
    expect(workspace().arxml("convert", input(name))).toMatchObject({ code: 0, bytes: readFileSync(input(name)) });
  });

  test("--layout canonical --sort gives what the library gives", () => {
    const model = new AutosarModel();
    const [file] = model.loadFile(input("sort/numbered-names.arxml"));
    model.sort();
    const { stdout } = workspace().arxml("convert", file.filename, "--layout", "canonical", "--sort");
    expect(stdout).toBe(file.serialize());
  });

  test("-o may name the input", () => {
    const { arxml, read } = workspace({ "a.arxml": simple("A") });
    expect(arxml("convert", "a.arxml", "-o", "a.arxml", "--release", "R22-11")).toMatchObject({ code: 0, stderr: "" });
    expect(read("a.arxml")).toBe(simple("A", "AUTOSAR_00051.xsd"));
  });

  test("an unknown extension needs --to", () => {
    const { arxml, list } = workspace({ "a.arxml": simple("A") });
    expect(arxml("convert", "a.arxml", "-o", "a.foo")).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/--to/),
    });
    expect(arxml("convert", "a.arxml", "-o", "new/a.bar", "--to", "arxml").code).toBe(0);
    expect(list()).toEqual(["a.arxml", "new", "new/a.bar"]);
  });
});

describe("releases", () => {
  test("every misfit is listed, and the old output stays", () => {
    const { arxml, read } = workspace({ "a.arxml": secured, "out.arxml": "old" });
    const { code, stderr } = arxml("convert", "a.arxml", "-o", "out.arxml", "--release", "4.0.3");
    expect([code, read("out.arxml")]).toEqual([2, "old"]);
    expect(lines(stderr)).toEqual([
      expect.stringMatching(/^a.arxml:4: error: \/New\/Guarded: SECURED-I-PDU/),
      expect.stringMatching(/^a.arxml:5: error: \/New\/Spare: SECURED-I-PDU/),
      expect.stringMatching(/^a.arxml:6: error: \/New\/Frame\/Map: DEST="SECURED-I-PDU"/),
      expect.stringContaining("--drop-incompatible"),
    ]);
  });

  test("--drop-incompatible writes a file that fits, and lists what it lacks", () => {
    const { arxml } = workspace({ "a.arxml": secured });
    const { code, stdout, stderr } = arxml("convert", "a.arxml", "--release", "4.0.3", "--drop-incompatible");
    const model = new AutosarModel();
    expect(String(model.loadBuffer(stdout, "out", true)[0].version)).toBe("AUTOSAR 4.0.3");
    expect([...model.identifiableElements].map(([path]) => path)).toEqual(["/New", "/New/Frame", "/New/Frame/Map"]);
    expect([code, stderr.match(/warning: Dropped/g)?.length]).toEqual([0, 3]);
  });

  test("references that dropping breaks are named", () => {
    const members = '<ELEMENT-REFS><ELEMENT-REF DEST="PDU">/P/Guarded</ELEMENT-REF></ELEMENT-REFS>';
    const file = document(arPackage("P", named("SECURED-I-PDU", "Guarded"), named("COLLECTION", "All", members)));
    const { stderr } = workspace({ "a.arxml": file }).arxml(
      "convert",
      "a.arxml",
      "--release=4.0.3",
      "--drop-incompatible",
    );
    expect(stderr).toContain("a.arxml:5: warning: /P/All: ELEMENT-REF to /P/Guarded is now broken");
    expect(stderr).toContain("which broke 1 reference");
  });

  test.each([
    ["the newest", simple("A", "AUTOSAR_4-0-1.xsd"), "AUTOSAR_00048.xsd"],
    ["an older one that all content fits", outdated, "AUTOSAR_4-0-1.xsd"],
    ["the newest, if content did not fit its own either", outdated.replace("4-0-1", "00046"), "AUTOSAR_00048.xsd"],
  ])("of different releases, the output names %s", (_, first, schema) => {
    const { code, stdout, stderr } = workspace({ "a.arxml": first, "b.arxml": simple("B") }).arxml("convert", ".");
    expect([code, /AUTOSAR_\S+xsd/.exec(stdout)?.[0]]).toEqual([0, schema]);
    expect(stderr).toContain("The inputs have different releases");
  });

  test("if no input's release will do, it says what does not fit", () => {
    const { code, stdout, stderr } = workspace({ "a.arxml": outdated, "b.arxml": secured }).arxml("convert", ".");
    expect([code, stdout]).toEqual([2, ""]);
    expect(lines(stderr)).toEqual([
      expect.stringMatching(/^a.arxml:4: error: \/Old\/Syntax/),
      expect.stringMatching(/None of/),
    ]);
  });
});

describe("merging", () => {
  const pair = (name: string) => [input(`merge/${name}-a.arxml`), input(`merge/${name}-b.arxml`)];

  test("a disagreement on a value stops it", () => {
    const { arxml, list } = workspace();
    const { code, stderr } = arxml("convert", ...pair("conflict"), "-o", "out.arxml");
    expect([code, list()]).toEqual([2, []]);
    expect(stderr).toMatch(/conflict-b.arxml:12: error: .*\/Signals\/Speed.*"8".*"16"/);
  });

  test("a note counts what was not carried over", () => {
    const { code, stderr } = workspace().arxml("convert", ...pair("revisions"));
    expect([code, stderr]).toEqual([0, expect.stringContaining("note: Not carried over: 1 detail")]);
  });

  test("a note says when the last result was merged in", () => {
    const { arxml, read } = workspace({ "a.arxml": simple("A"), "all.arxml": simple("Earlier") });
    expect(arxml("convert", ".", "-o", "all.arxml").stderr).toContain("all.arxml was one of the inputs");
    expect(read("all.arxml")).toMatch(/>A<.*>Earlier</s);
  });
});

describe("--each", () => {
  const files = { "src/a/x.arxml": simple("A"), "src/b/x.arxml": simple("B") };

  test.each([[["src"]], [["src/**/*.arxml"]], [Object.keys(files)]])("%j keeps its folders", (operands) => {
    const { arxml, list, read } = workspace(files);
    expect(arxml("convert", "--each", ...operands, "-o", "out", "--release", "00046").code).toBe(0);
    expect(list("out")).toEqual(["a", "a/x.arxml", "b", "b/x.arxml"]);
    expect(read("out/b/x.arxml")).toBe(simple("B", "AUTOSAR_00046.xsd"));
  });

  test("several threads give the files and messages of one", () => {
    // Enough work that the other threads have started before it is done.
    const signals = Array.from({ length: 4000 }, (_, index) =>
      named("SYSTEM-SIGNAL", `S${index}`, index ? "" : "<ODD/>"),
    );
    const many = Array.from({ length: 24 }, (_, index) => [
      `src/${index}.arxml`,
      document(arPackage(`P${index}`, ...signals)),
    ]);
    const { arxml, list, read } = workspace(Object.fromEntries(many));
    const [alone, together] = ["1", "3"].map((threads) => {
      const { code, stderr } = arxml(
        "convert",
        "--each",
        "src",
        "-o",
        threads,
        "--release",
        "4.3.0",
        "--threads",
        threads,
      );
      return { code, messages: lines(stderr), files: list(threads).map((name) => read(`${threads}/${name}`)) };
    });
    expect([alone.code, alone.files.length, alone.messages.length]).toEqual([0, 24, 24]);
    expect(together).toEqual(alone);
  });

  test("all failures are listed, and nothing is written", () => {
    const { arxml, list } = workspace({ ...files, "src/c.arxml": "", "src/d.arxml": secured, "out/a/old.txt": "" });
    const before = list();
    const { code, stderr } = arxml("convert", "--each", "src", "-o", "out", "--release", "4.0.3");
    expect([code, list()]).toEqual([2, before]);
    expect(stderr).toMatch(/c.arxml:1: error.*d.arxml:4: error.*2 of 4 files/s);
  });

  test.skipIf(process.platform === "win32")("Ctrl-C begins no further input, and leaves nothing", async () => {
    const { folder, list } = workspace({ ...files, "out/old.txt": "" });
    // Pipes have no size, so they come last. The command waits at the first, and would hang at the second.
    execFileSync("mkfifo", ["src/p.arxml", "src/q.arxml"], { cwd: folder });
    const before = list();
    const child = spawn(process.execPath, [main, "convert", "--each", "src", "-o", "out"], { cwd: folder });
    onTestFinished(() => void child.kill("SIGKILL"));
    const ended = once(child, "exit");
    const pipe = await open(join(folder, "src/p.arxml"), "w");
    expect(list("out/a")).toEqual([expect.stringMatching(/\.tmp$/)]);
    child.kill("SIGINT");
    await pipe.writeFile(simple("P"));
    await pipe.close();
    expect([await ended, list()]).toEqual([[null, "SIGINT"], before]);
  });

  test("a failure to store one file leaves no other, and no new folder", () => {
    const { arxml, list } = workspace({ ...files, "out/b/x.arxml/in-the-way.txt": "" });
    const before = list();
    const { code, stderr } = arxml("convert", "--each", "src", "-o", "out");
    expect([code, list(), stderr]).toEqual([2, before, expect.stringContaining("Cannot write the file")]);
  });

  test("inputs are overwritten only if -o names the same folder as an operand", () => {
    const { arxml, read } = workspace(files);
    const refused = arxml("convert", "--each", ...Object.keys(files), "-o", "src", "--release", "00046");
    expect([refused.code, read("src/a/x.arxml")]).toEqual([2, simple("A")]);
    const allowed = arxml("convert", "--each", "src", "-o", "./src/", "--release", "00046");
    expect([allowed.code, read("src/a/x.arxml")]).toEqual([0, simple("A", "AUTOSAR_00046.xsd")]);
  });
});
