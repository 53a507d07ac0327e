import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { pythonWith, REFERENCE_VERSION } from "../../scripts/python-env.js";
import { cacheFolder, outputOf, run as runTool } from "../../scripts/support.js";
import { scratchFolder } from "../support/files.js";
import { run } from "./support.js";

const SOURCES_SHA256 = "28d11da2de22343e35c5c59204a816164e7107cb987d267323b87e8d8314c607";
const NAME = `autosar_data-${REFERENCE_VERSION}`;
const sources = join(cacheFolder, "sources", NAME);
let pytestFolder: string | undefined;

beforeAll(() => {
  const python = pythonWith("pip==25.2", "pytest==9.2.0");
  pytestFolder = outputOf(python, ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"]);
  if (existsSync(sources)) return;
  mkdirSync(join(sources, ".."), { recursive: true });
  const unpacked = mkdtempSync(`${sources}-`);
  runTool(python, ["test/python/fetch_sources.py", "autosar-data", REFERENCE_VERSION, SOURCES_SHA256, unpacked]);
  renameSync(join(unpacked, NAME), sources);
  rmSync(unpacked, { recursive: true });
});

test("the reference's 45 core tests pass unchanged under pytest", async () => {
  const tests = readdirSync(join(sources, "test"))
    .filter((name) => name.endsWith(".py"))
    .map((name) => join(sources, "test", name));
  const { status, stdout, stderr } = await run("ours", ["-m", "pytest", "-q", "-p", "no:cacheprovider", ...tests], {
    cwd: scratchFolder(),
    env: { PYTHONPATH: pytestFolder },
  });
  expect(stdout + stderr).toMatch(/^45 passed in /m);
  expect(status).toBe(0);
});
