import { join } from "node:path";
import { expect, test } from "vitest";
import { manifest, run } from "./commands.js";

/** What every way of installing must serve. */
export function testInstalledPackage(installed: () => { folder: string; env?: NodeJS.ProcessEnv }) {
  const outputOf = async (...command: string[]) => (await run(installed().folder, command, installed().env)).stdout;

  test.each(["import.mjs", "require.cjs"])("%s loads a file with no start-up call", async (script) => {
    expect(await outputOf(process.execPath, script)).toBe("3\n");
  });

  test("import and require give the same classes", async () => {
    const { names, different } = JSON.parse(await outputOf(process.execPath, "both.mjs"));
    expect(names).toEqual(expect.arrayContaining(["AutosarModel", "AutosarDataError", "Element", "init"]));
    expect(different).toEqual([]);
  });

  test("the arxml command runs", async () => {
    const arxml = join(installed().folder, "node_modules/.bin/arxml");
    expect(await outputOf(arxml, "--version")).toContain(manifest.version);
    expect(await outputOf(arxml, "info", "signals.arxml")).toContain("I-SIGNAL");
  });
}
