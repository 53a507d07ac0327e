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
import { checkLayout, withoutNames, withShortcuts } from "./engine-module.js";
import { crateNotices } from "./notices.js";
import { cacheFolder, digestOf, root, run, unlessFresh } from "./support.js";
import { findToolchain, TARGET, withWasmTools } from "./toolchain.js";

const INPUTS = [
  "crate/src",
  "crate/abstraction",
  "crate/hashes",
  "crate/locks",
  "crate/.cargo",
  "crate/Cargo.toml",
  "crate/Cargo.lock",
  "scripts/engine-module.ts",
];
export const NOTICES = "THIRD-PARTY-NOTICES.txt";
const MODULE = "engine_bg.wasm";
const KEPT_BUILDS = 20;
const builds = join(cacheFolder, "engines");

function compile(folder: string): void {
  const toolchain = findToolchain();
  const env = withWasmTools(toolchain);
  mkdirSync(builds, { recursive: true });
  const output = mkdtempSync(join(builds, "unfinished-"));
  // Panic messages name source files, which should not give away the builder's home folder.
  const flags = JSON.stringify([`--remap-path-prefix=${homedir()}=~`]);
  const cargo = ["--locked", "--config", `target.${TARGET}.rustflags=${flags}`, ...toolchain.cargoArguments];
  // "force" skips wasm-pack's check for the target.
  const mode = toolchain.isDebian ? ["--mode", "force"] : [];
  const naming = ["--out-dir", output, "--out-name", "engine"];
  run("wasm-pack", ["build", "--target", "web", "--no-opt", "--no-pack", ...mode, ...naming, ".", "--", ...cargo], {
    cwd: join(root, "crate"),
    env,
  });
  const module = readFileSync(join(output, MODULE));
  checkLayout(module);
  writeFileSync(join(output, MODULE), withShortcuts(module));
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
  await unlessFresh("ts/generated/engine.stamp", digest, () => {
    const folder = join(builds, digest);
    if (!existsSync(folder)) compile(folder);
    mkdirSync(join(root, "ts/generated"), { recursive: true });
    // The copy in the cache keeps its names, for profiling.
    writeFileSync(join(root, "ts/generated/engine.wasm"), withoutNames(readFileSync(join(folder, MODULE))));
    copyFileSync(join(folder, NOTICES), join(root, "ts/generated", NOTICES));
    copyFileSync(join(folder, "engine_bg.wasm.d.ts"), join(root, "ts/generated/exports.d.ts"));
  });
  return digest;
}
