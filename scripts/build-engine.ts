import { spawn } from "node:child_process";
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
import { join, resolve } from "node:path";
import { checkLayout, withoutNames, withShortcuts } from "./engine-module.js";
import { crateNotices } from "./notices.js";
import { cacheFolder, digestOf, root, run, unlessFresh } from "./support.js";
import { findToolchain, TARGET, type Toolchain } from "./toolchain.js";

const INPUTS = [
  "crate/src",
  "crate/abstraction",
  "crate/bindgen/src",
  "crate/bindgen/Cargo.lock",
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

/** Compiles the crate, and has wasm-bindgen write the module and the types of its exports into `output`. */
function compileAndBind({ env, cargoArguments }: Toolchain, output: string): void {
  const bindgen = { cwd: join(root, "crate/bindgen"), env };
  // A head start, since the engine leaves a core idle. `cargo run` waits for it, and reports its errors.
  const headStart = spawn("cargo", ["build", "--locked"], { ...bindgen, stdio: "ignore" });
  try {
    // Panic messages name source files, which should not give away the builder's home folder.
    const flags = `target.${TARGET}.rustflags=${JSON.stringify([`--remap-path-prefix=${homedir()}=~`])}`;
    const targets = process.env.CARGO_TARGET_DIR ?? "target";
    const options = ["--release", "--locked", "--target", TARGET, "--target-dir", targets, "--config", flags];
    run("cargo", ["build", "--lib", ...options, ...cargoArguments], { cwd: join(root, "crate"), env });
    const compiled = resolve(root, "crate", targets, TARGET, "release/autosar_data_wasm.wasm");
    run("cargo", ["run", "--locked", "--", compiled, output], bindgen);
  } finally {
    headStart.kill();
  }
}

function compile(folder: string): void {
  const toolchain = findToolchain();
  mkdirSync(builds, { recursive: true });
  const output = mkdtempSync(join(builds, "unfinished-"));
  compileAndBind(toolchain, output);
  const module = readFileSync(join(output, MODULE));
  checkLayout(module);
  writeFileSync(join(output, MODULE), withShortcuts(module));
  writeFileSync(join(output, NOTICES), crateNotices(toolchain.env));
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
