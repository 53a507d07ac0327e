import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { AutosarModel } from "autosar-data-ts";
import { expect, test } from "vitest";
import { corpus, corpusFiles, describeCorpus } from "../support/files.js";
import { lines, workspace } from "./support.js";

const PROJECTS = [
  "cogu-autosar/examples/template/generated",
  "LeanMeatFlossPwshToolsSet-ArxmlAutomation/ExampleResouces",
  "mephen-af_rte_generator_mephen/rte_generator/test_example/many_one_ioc",
];

function opens(file: string) {
  const model = new AutosarModel();
  try {
    return model.loadFile(file).length > 0;
  } catch {
    return false;
  } finally {
    model.dispose();
  }
}

describeCorpus("real files", () => {
  const root = corpus ?? "";

  test("--each gives every AUTOSAR 4 file back byte for byte", () => {
    const files = corpusFiles.filter(opens);
    const { arxml, folder } = workspace();
    expect(files.length).toBeGreaterThanOrEqual(71);
    expect(arxml("convert", "--each", ...files, "-o", ".").code).toBe(0);
    const changed = files.filter(
      (file) => !readFileSync(file).equals(readFileSync(join(folder, relative(root, file)))),
    );
    expect(changed).toEqual([]);
  });

  test.each(PROJECTS)("splitting and merging %s gives the model back", (project) => {
    const { arxml } = workspace();
    const sorted = (input: string) => arxml("convert", input, "--sort", "--layout", "canonical");
    expect(lines(arxml("split", join(root, project), "-o", "parts").stdout).length).toBeGreaterThan(1);
    expect(sorted("parts")).toMatchObject({ code: 0, stdout: sorted(join(root, project)).stdout });
  });

  test("each broken reference is reported on a line that has it", () => {
    const { findings } = JSON.parse(workspace().arxml("check", "--json", join(root, PROJECTS[2] ?? "")).stdout);
    const broken = findings.filter(({ target }: { target?: string }) => target);
    expect(broken.length).toBeGreaterThan(100);
    for (const { file, line, target } of broken)
      expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain(target);
  });
});
