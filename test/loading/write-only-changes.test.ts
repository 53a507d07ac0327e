import { spawnSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { AutosarModel } from "autosar-data-ts";
import { AutosarModelAbstraction } from "autosar-data-ts/abstraction";
import { beforeEach, describe, expect, test } from "vitest";
import { repository, scratchFolder } from "../support/files.js";
import { at, CLEAN, errorOf, PRESERVE } from "./samples.js";

const onPosix = test.skipIf(process.platform === "win32");

const OVERWRITE = { ...PRESERVE, overwrite: true };
const LONG_AGO = new Date(2001, 0);

/** The content of the file for a package. All have one size, so that only their bytes tell them apart. */
const content = (name: string, length = 8) => CLEAN.replaceAll("Cabin", name).replace(">8<", `>${length}<`);
const read = (name: string) => readFileSync(`${name}.arxml`, "utf8");
const isUntouched = (name: string) => statSync(`${name}.arxml`).mtimeMs === LONG_AGO.getTime();

/** Keeps the timestamp too. */
function store(name: string, length?: number) {
  writeFileSync(`${name}.arxml`, content(name, length));
  utimesSync(`${name}.arxml`, LONG_AGO, LONG_AGO);
}

function edit(model: AutosarModel, name: string, length: number) {
  at(model, `/${name}/SeatHeatOnBus`, "LENGTH").characterData = length;
}

let model: AutosarModel;

beforeEach(() => {
  process.chdir(scratchFolder());
  model = new AutosarModel();
  for (const name of ["A", "B"]) {
    store(name);
    model.loadFile(`${name}.arxml`);
  }
  return () => process.chdir(repository);
});

describe("a file that is already right", () => {
  test("keeps its timestamp when another is edited", () => {
    edit(model, "A", 9);
    model.write(PRESERVE);
    expect([read("A"), isUntouched("B")]).toEqual([content("A", 9), true]);
  });

  test("keeps its timestamp in the canonical layout", () => {
    model.write();
    for (const name of ["A", "B"]) utimesSync(`${name}.arxml`, LONG_AGO, LONG_AGO);
    edit(model, "A", 9);
    model.write();
    expect([isUntouched("A"), isUntouched("B")]).toEqual([false, true]);
  });

  test("is no conflict if someone else made the same edit", () => {
    edit(model, "A", 9);
    store("A", 9);
    model.write(PRESERVE);
    expect(isUntouched("A")).toBe(true);
    edit(model, "A", 7);
    model.write(PRESERVE);
    expect(read("A")).toBe(content("A", 7));
  });

  onPosix("may be read-only, in a read-only folder, while an edited one may not", () => {
    mkdirSync("locked");
    renameSync("B.arxml", "locked/B.arxml");
    for (const [path, mode] of Object.entries({ ".": 0o777, "A.arxml": 0o666, "locked/B.arxml": 0o444, locked: 0o555 }))
      chmodSync(path, mode);
    const script = `
      const model = new (require("autosar-data-ts").AutosarModel)();
      process.chdir(process.argv[1]);
      // Root may write anything.
      if (process.getuid() === 0) process.setuid(65534);
      for (const path of ["A.arxml", "locked/B.arxml"]) model.loadFile(path);
      for (const length of model.findAll("LENGTH")) {
        length.characterData = 9;
        model.write({ layout: "preserve" });
      }`;
    const { stderr } = spawnSync(process.execPath, ["-e", script, process.cwd()], { cwd: repository });
    chmodSync("locked", 0o755);
    expect(String(stderr)).toContain("Failed to write locked/B.arxml: Permission denied");
    expect([read("A"), read("locked/B")]).toEqual([content("A", 9), content("B")]);
  });
});

describe("a change that someone else made", () => {
  const REFUSAL = { code: "ChangedOnDisk" };

  test.each([PRESERVE, OVERWRITE])("stays in an unedited file, with %o", (options) => {
    store("B", 5);
    edit(model, "A", 9);
    model.write(options);
    expect([read("A"), read("B")]).toEqual([content("A", 9), content("B", 5)]);
    edit(model, "B", 9);
    expect(errorOf(() => model.write(PRESERVE))).toMatchObject(REFUSAL);
  });

  test("in an edited file stops the whole write, unless it is to be overwritten", () => {
    for (const name of ["A", "B"]) edit(model, name, 9);
    store("B", 5);
    const message = expect.stringMatching(/^Failed to write B.arxml: The file has changed on disk.*overwrite: true/);
    expect(errorOf(() => model.write(PRESERVE))).toMatchObject({ ...REFUSAL, file: "B.arxml", message });
    expect([isUntouched("A"), read("B"), readdirSync(".").length]).toEqual([true, content("B", 5), 2]);
    model.write(OVERWRITE);
    expect([read("A"), read("B")]).toEqual([content("A", 9), content("B", 9)]);
  });

  test("in several files is one error, also through the abstraction", () => {
    const abstraction = new AutosarModelAbstraction(model);
    for (const name of ["A", "B"]) {
      edit(model, name, 9);
      store(name, 5);
    }
    const message = expect.stringMatching(/A.arxml: .*as has B.arxml/);
    expect(errorOf(() => abstraction.write(PRESERVE))).toMatchObject({ ...REFUSAL, message });
    abstraction.write(OVERWRITE);
    expect(read("B")).toBe(content("B", 9));
  });

  test("counts from the last write", () => {
    for (const length of [9, 8, 7]) {
      edit(model, "A", length);
      model.write(PRESERVE);
      expect(read("A")).toBe(content("A", length));
    }
    store("A");
    model.write(PRESERVE);
    expect(read("A")).toBe(content("A"));
    edit(model, "A", 6);
    expect(errorOf(() => model.write(PRESERVE))).toMatchObject(REFUSAL);
  });

  test("is not a new timestamp, nor a write in the other layout", () => {
    utimesSync("A.arxml", new Date(), new Date());
    edit(model, "A", 9);
    model.write(PRESERVE);
    model.write();
    model.write(PRESERVE);
    expect([read("A"), read("B")]).toEqual([content("A", 9), content("B")]);
  });

  test("is replaced in the canonical layout, as in the reference", () => {
    store("B", 5);
    model.write();
    expect(read("B")).toBe(model.files[1].serialize());
  });

  test("is seen by a duplicate, and may be the work of one", () => {
    const copy = model.duplicate();
    store("B", 5);
    edit(copy, "A", 9);
    copy.write(PRESERVE);
    expect([read("A"), read("B")]).toEqual([content("A", 9), content("B", 5)]);
    edit(model, "A", 7);
    expect(errorOf(() => model.write(PRESERVE))).toMatchObject({ ...REFUSAL, file: "A.arxml" });
  });

  test("is seen under another name of the file, from another working folder", () => {
    store("A", 5);
    edit(model, "A", 9);
    mkdirSync("below");
    process.chdir("below");
    model.files[0].filename = "../A.arxml";
    expect(errorOf(() => model.write(PRESERVE))).toMatchObject({ ...REFUSAL, file: "../A.arxml" });
  });

  test("is seen after the file was stored elsewhere in between", () => {
    edit(model, "A", 9);
    model.files[0].filename = "backup.arxml";
    model.write(PRESERVE);
    store("A", 5);
    model.files[0].filename = "A.arxml";
    expect(errorOf(() => model.write(PRESERVE))).toMatchObject(REFUSAL);
  });
});

describe("a file is stored, edited or not,", () => {
  test("if it is gone from the disk", () => {
    for (const name of ["A", "B"]) renameSync(`${name}.arxml`, `${name}.bak`);
    edit(model, "A", 9);
    model.write(PRESERVE);
    expect([read("A"), read("B")]).toEqual([content("A", 9), content("B")]);
  });

  test("under a new name, whatever is there", () => {
    store("C");
    model.files[0].filename = "C.arxml";
    model.files[1].filename = "A.arxml";
    model.write(PRESERVE);
    expect([read("C"), read("A")]).toEqual([content("A"), content("B")]);
  });

  test("in a new working folder", () => {
    mkdirSync("below");
    process.chdir("below");
    store("A", 5);
    model.write(PRESERVE);
    expect([read("A"), read("B")]).toEqual([content("A"), content("B")]);
  });

  test("if it did not come from the disk, and is protected from then on", () => {
    store("C", 5);
    model.loadBuffer(content("C"), "C.arxml");
    model.removeFile(model.files[0]);
    const created = model.createFile("A.arxml");
    model.write(PRESERVE);
    expect([read("C"), read("A")]).toEqual([content("C"), created.serialize(PRESERVE)]);
    store("C", 5);
    model.write(PRESERVE);
    expect(read("C")).toBe(content("C", 5));
  });
});

describe("two names for one file are refused", () => {
  const linkedFolder = () => {
    mkdirSync("deep/er", { recursive: true });
    symlinkSync("deep/er", "linked");
  };
  onPosix.each<[string, string, () => void]>([
    ["A.arxml", "./A.arxml", () => {}],
    ["new.arxml", "./new.arxml", () => {}],
    ["A.arxml", "symbolic.arxml", () => symlinkSync("A.arxml", "symbolic.arxml")],
    ["A.arxml", "hard.arxml", () => linkSync("A.arxml", "hard.arxml")],
    ["new.arxml", "dangling.arxml", () => symlinkSync("new.arxml", "dangling.arxml")],
    ["deep/er/new.arxml", "linked/new.arxml", linkedFolder],
    ["deep/new.arxml", "linked/../new.arxml", linkedFolder],
  ])("%s and %s", (first, second, prepare) => {
    prepare();
    const before = readdirSync(".", { recursive: true });
    [model.files[0].filename, model.files[1].filename] = [first, second];
    const message = `Failed to write ${second}: It is the same file as ${first}`;
    for (const options of [undefined, PRESERVE, OVERWRITE])
      expect(errorOf(() => model.write(options))).toMatchObject({ code: "IoErrorWrite", file: second, message });
    expect([readdirSync(".", { recursive: true }), isUntouched("A")]).toEqual([before, true]);
  });
});
