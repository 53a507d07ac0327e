import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll } from "vitest";
import { copySources, createConsumer, npm, run } from "./commands.js";
import { testInstalledPackage } from "./installed.js";

const scratch = mkdtempSync(join(tmpdir(), "arxml-git-"));
const folder = createConsumer(join(scratch, "consumer"));

beforeAll(async () => {
  const sources = await copySources(join(scratch, "sources"));
  const settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const git = (...args: string[]) => run(sources, ["git", ...settings.flatMap((line) => ["-c", line]), ...args]);
  await git("init");
  await git("add", "--all");
  await git("commit", "--message", "Sources");
  await npm(folder, ["install", `git+${pathToFileURL(sources)}`]);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

testInstalledPackage(() => ({ folder }));
