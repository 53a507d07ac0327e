import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { cacheFolder, digestOf, root, run, unlessFresh } from "./support.js";
import { findToolchain, TARGET, withWasmTools } from "./toolchain.js";

const INPUTS = ["crate/src", "crate/locks", "crate/.cargo", "crate/Cargo.toml", "crate/Cargo.lock"];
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
    copyFileSync(join(folder, "engine_bg.wasm"), join(root, "ts/generated/engine.wasm"));
    copyFileSync(join(folder, "engine_bg.wasm.d.ts"), join(root, "ts/generated/exports.d.ts"));
  });
  return digest;
}
