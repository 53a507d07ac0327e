import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { copySources, manifest, npm } from "./commands.js";
import { startArguments } from "./readme.js";

const clone = mkdtempSync(join(tmpdir(), "arxml clone "));
const PRODUCTS = ["node_modules/.installed-lock", "ts/generated/engine.wasm", "dist/node/index.cjs"];
const buildTimes = () => PRODUCTS.map((name) => statSync(join(clone, name)).mtimeMs);
let firstOutput: string;

beforeAll(async () => {
  await copySources(clone);
  firstOutput = (await npm(clone, ["start", "--", ...startArguments])).stdout;
});
afterAll(() => rmSync(clone, { recursive: true, force: true }));

test("the README's command installs, builds and converts", () => {
  expect(readFileSync(join(clone, "out.arxml"), "utf8")).toContain("AUTOSAR_4-3-0.xsd");
});

test("a second start rebuilds nothing, and the first printed no more than it", async () => {
  const before = buildTimes();
  const { stdout } = await npm(clone, ["start", "--", ...startArguments]);
  expect(buildTimes()).toEqual(before);
  expect(firstOutput).toBe(stdout);
});

test("a change to the TypeScript rebuilds only the package", async () => {
  const [packages, engine, bundle] = buildTimes();
  appendFileSync(join(clone, "ts/entry/node.ts"), "\n");
  const { stdout } = await npm(clone, ["start", "--silent", "--", "--version"]);
  expect(stdout).toBe(`${manifest.version}\n`);
  expect(buildTimes().slice(0, 2)).toEqual([packages, engine]);
  expect(buildTimes()[2]).not.toBe(bundle);
});
