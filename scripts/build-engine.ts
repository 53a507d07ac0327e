import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { withoutNames } from "./engine-module.js";
import { crateNotices } from "./notices.js";
import { patchCrates } from "./patch-crates.js";
import { cacheFolder, digestOf, root, run, unlessFresh } from "./support.js";
import { findRust, TARGET, withWasmPack } from "./toolchain.js";

const INPUTS = [
  "crate/src",
  "crate/abstraction",
  "crate/allocator",
  "crate/locks",
  "crate/.cargo",
  "crate/Cargo.toml",
  "crate/Cargo.lock",
  "crate/patches",
];
export const NOTICES = "THIRD-PARTY-NOTICES.txt";
const MODULE = "engine_bg.wasm";
const KEPT_BUILDS = 20;
const builds = join(cacheFolder, "engines");

/** Has wasm-pack write the module and the types of its exports into `output`. */
async function pack(env: NodeJS.ProcessEnv, output: string): Promise<void> {
  const cwd = join(root, "crate");
  // Panic messages name source files, which should not give away the builder's home folder.
  const flags = `target.${TARGET}.rustflags=${JSON.stringify([`--remap-path-prefix=${homedir()}=~`])}`;
  const cargoOptions = ["--locked", "--config", flags];
  const tools = withWasmPack(env);
  // This is wasm-pack's first step. Done here, it runs while wasm-pack itself is installed.
  run("cargo", ["build", "--lib", "--release", "--target", TARGET, ...cargoOptions], { cwd, env });
  const options = ["--target", "web", "--mode", "no-install", "--no-opt", "--no-pack", "--out-name", "engine"];
  run("wasm-pack", ["--quiet", "build", ...options, "--out-dir", output, ".", "--", ...cargoOptions], {
    cwd,
    env: await tools,
  });
}

async function compile(folder: string): Promise<void> {
  const env = findRust();
  await patchCrates(env);
  mkdirSync(builds, { recursive: true });
  const output = mkdtempSync(join(builds, "unfinished-"));
  await pack(env, output);
  writeFileSync(join(output, NOTICES), crateNotices(env));
  // Another clone may have finished the same build meanwhile.
  if (existsSync(folder)) rmSync(output, { recursive: true });
  else renameSync(output, folder);

  const oldestFirst = readdirSync(builds)
    .map((name) => join(builds, name))
    .sort((a, b) => statSync(a).mtimeMs - statSync(b).mtimeMs);
  for (const old of oldestFirst.slice(0, -KEPT_BUILDS)) rmSync(old, { recursive: true, force: true });
}

/** Puts the module and the types of its exports into ts/generated/. Clones with the same crate share one build. */
export async function buildEngine(): Promise<string> {
  const digest = digestOf(INPUTS);
  await unlessFresh("ts/generated/engine.stamp", digest, async () => {
    const folder = join(builds, digest);
    if (!existsSync(folder)) await compile(folder);
    mkdirSync(join(root, "ts/generated"), { recursive: true });
    // The copy in the cache keeps its names, for profiling.
    writeFileSync(join(root, "ts/generated/engine.wasm"), withoutNames(readFileSync(join(folder, MODULE))));
    copyFileSync(join(folder, NOTICES), join(root, "ts/generated", NOTICES));
    copyFileSync(join(folder, "engine_bg.wasm.d.ts"), join(root, "ts/generated/exports.d.ts"));
  });
  return digest;
}
