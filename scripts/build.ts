// Builds what has changed: the engine, then the package in dist/.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { generateAbstraction } from "./abstraction/generate.js";
import { buildCalls } from "./build-calls.js";
import { buildEngine } from "./build-engine.js";
import { buildNames } from "./build-names.js";
import { bundle, declareTypes } from "./build-package.js";
import { generatePortStubs } from "./port/generate.js";
import { digestOf, root, unlessFresh } from "./support.js";

const PACKAGE_INPUTS = [
  "ts",
  "python-compat",
  "scripts",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  "tsconfig.build.json",
];
const GENERATED = /^ts\/generated$|autosar_data\/(__init__|_autosar_data)\.py$|__pycache__$|\.generated\.ts$/;

try {
  generateAbstraction();
  generatePortStubs();
  buildCalls();
  const engine = await buildEngine();
  const stamp = "node_modules/.cache/package.stamp";
  if (!existsSync(join(root, "dist"))) rmSync(join(root, stamp), { force: true });
  await unlessFresh(stamp, engine + digestOf(PACKAGE_INPUTS, GENERATED), async () => {
    rmSync(join(root, "dist"), { recursive: true, force: true });
    await bundle();
    await unlessFresh("ts/generated/names.stamp", digestOf(["crate/Cargo.lock", "scripts/build-names.ts"]), buildNames);
    declareTypes();
  });
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}
