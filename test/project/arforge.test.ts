// ARForge's own examples, from the clone that ARXML_ARFORGE names.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { AutosarModel } from "autosar-data-ts";
import { checkModel } from "autosar-data-ts/check";
import { exportObstacles, loadProject } from "autosar-data-ts/project";
import { globSync } from "tinyglobby";
import { beforeEach, expect, test } from "vitest";
import { arforgePython } from "../../scripts/python-env.js";
import { repository } from "../support/files.js";

const clone = process.env.ARXML_ARFORGE ?? "";

beforeEach(({ skip }) => skip(clone === "", "ARXML_ARFORGE names no clone of ARForge"));

const find = (pattern: string) => globSync(pattern, { cwd: clone, absolute: true }).sort();

function load(path: string): AutosarModel {
  const model = new AutosarModel();
  loadProject(model, path, { read: (file) => readFileSync(file), list: (cwd) => globSync("**", { cwd }) });
  return model;
}

test("its examples export soundly", () => {
  const paths = find("examples/**/autosar.project.yaml");
  expect(paths.length).toBeGreaterThanOrEqual(6);
  for (const model of paths.map(load)) {
    expect(exportObstacles(model)).toEqual([]);
    const exported = new AutosarModel();
    exported.loadBuffer(model.serializeMerged().bytes, "out.arxml", true);
    expect(exported.checkReferences()).toEqual([]);
  }
});

test("its invalid fixtures give findings in the same families, and an error where its schemas refuse them", () => {
  const paths = find("examples/invalid/project_*.yaml");
  const script = join(repository, "test/project/arforge_findings.py");
  const theirs: { isRefused: boolean; codes: string[] }[] = JSON.parse(
    execFileSync(arforgePython(), [script, ...paths], { cwd: clone, encoding: "utf8" }),
  );
  const families = (codes: string[]) => [...new Set(codes.flatMap((code) => /^CORE-\d+/.exec(code) ?? []))].sort();
  expect(paths.length).toBeGreaterThanOrEqual(96);
  for (const [index, { isRefused, codes }] of theirs.entries()) {
    const path = paths[index] as string;
    const findings = checkModel(load(path), { rules: true });
    // ARForge has a rule for this one, but drops the key before the rule can see it.
    if (basename(path) === "project_client_server_with_mode_group_ref.yaml") codes.push("CORE-010-CS-MODE-GROUP-REF");
    expect(families(findings.map(({ code }) => code)), path).toEqual(families(codes));
    if (isRefused)
      expect(
        findings.map(({ severity }) => severity),
        path,
      ).toContain("error");
    else if (codes.length === 0) expect(findings, path).toEqual([]);
  }
});
