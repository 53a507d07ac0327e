import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AutosarModel } from "autosar-data-ts";
import { expect, test } from "vitest";
import { repository, scratchFolder } from "../support/files.js";
import { at, CLEAN, errorOf, PRESERVE } from "./samples.js";

const onPosix = test.skipIf(process.platform === "win32");

function storedSample() {
  const folder = scratchFolder();
  const path = join(folder, "cabin.arxml");
  writeFileSync(path, CLEAN);
  return { folder, path };
}

function editedModel(path: string) {
  const model = new AutosarModel();
  model.loadFile(path);
  at(model, "/Cabin/SeatHeatOnBus", "LENGTH").characterData = 9;
  return model;
}

onPosix("writing keeps permissions and follows a symbolic link", () => {
  const { folder, path } = storedSample();
  const link = join(folder, "link.arxml");
  chmodSync(path, 0o664);
  symlinkSync("cabin.arxml", link);
  editedModel(link).write(PRESERVE);
  expect(readFileSync(path, "utf8")).toBe(CLEAN.replace(">8<", ">9<"));
  expect([lstatSync(link).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([true, 0o664]);
});

test("if one file cannot be written, none changes", () => {
  const { folder, path } = storedSample();
  const model = editedModel(path);
  const { filename } = model.createFile(join(folder, "missing", "other.arxml"));
  const message = `Failed to write ${filename}: No such file or directory (os error 2)`;
  expect(errorOf(() => model.write())).toMatchObject({ code: "IoErrorWrite", file: filename, message });
  expect([readFileSync(path, "utf8"), readdirSync(folder)]).toEqual([CLEAN, ["cabin.arxml"]]);
});

onPosix("a write that is killed halfway leaves the old file whole", () => {
  const { path } = storedSample();
  const script = `
    const fs = require("node:fs");
    const write = fs.writeFileSync;
    fs.writeFileSync = (target, bytes) => (write(target, bytes.subarray(0, 100)), process.kill(process.pid, "SIGKILL"));
    const model = new (require("autosar-data-ts").AutosarModel)();
    model.loadFile(process.argv[1]);
    model.rootElement.comment = "edited";
    model.write();`;
  expect(spawnSync(process.execPath, ["-e", script, path], { cwd: repository }).signal).toBe("SIGKILL");
  expect(readFileSync(path, "utf8")).toBe(CLEAN);
});
