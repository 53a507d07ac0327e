// Finds the tools that build the engine. What is missing is installed for the user alone.
import { execFile } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { withLock } from "./lock.js";
import { cacheFolder, outputOf, root, run } from "./support.js";

export const TARGET = "wasm32-unknown-unknown";
const OLDEST_RUST_MINOR = 88;
const CONDA_RUST = "1.96";
const WASM_PACK = "0.14.0";

type Env = NodeJS.ProcessEnv;

function withPathFirst(env: Env, folder: string): Env {
  const key = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  return { ...env, [key]: [folder, env[key]].join(delimiter) };
}

const isRecent = (env: Env): boolean =>
  Number(outputOf("rustc", ["--version"], { env })?.split(".")[1]) >= OLDEST_RUST_MINOR;

const isComplete = (env: Env): boolean =>
  isRecent(env) && existsSync(outputOf("rustc", ["--print", "target-libdir", "--target", TARGET], { env }) ?? "");

/** An environment with a Rust that can build for WebAssembly: the user's, or else conda-forge's. */
export function findRust(): Env {
  // Flags from the environment would replace those in crate/.cargo/config.toml.
  const { RUSTFLAGS: _flags, CARGO_ENCODED_RUSTFLAGS: _encodedFlags, ...own } = process.env;
  const prefix = join(cacheFolder, "tools", `rust-${CONDA_RUST}`);
  const conda = withPathFirst(own, join(prefix, process.platform === "win32" ? "Library/bin" : "bin"));
  const find = (): Env | undefined => [own, conda].find(isComplete);
  withLock(join(cacheFolder, "rust.lock"), () => {
    if (find() === undefined && isRecent(own)) outputOf("rustup", ["target", "add", TARGET]);
    if (find() === undefined && outputOf("micromamba", ["--version"]) !== undefined) {
      const packages = [`rust=${CONDA_RUST}`, `rust-std-${TARGET}`];
      run("micromamba", ["create", "--yes", "--quiet", "--prefix", prefix, "--channel", "conda-forge", ...packages]);
    }
  });
  const found = find();
  if (found !== undefined) return found;
  const install =
    process.platform === "win32" ? "winget install Rustlang.Rustup" : "curl -sSf https://sh.rustup.rs | sh";
  throw new Error(
    `Building needs Rust 1.${OLDEST_RUST_MINOR} or later with the target ${TARGET}. Get it with:\n  ` +
      (outputOf("rustup", ["--version"]) === undefined ? install : `rustup update && rustup target add ${TARGET}`),
  );
}

/** The folder that has a program in this version, unless the path has it. It is built if need be. */
async function installProgram(env: Env, program: string, crate: string, version: string): Promise<string> {
  const folder = join(cacheFolder, "tools", `${program}-${version}`);
  const found = outputOf(program, ["--version"], { env: withPathFirst(env, join(folder, "bin")) });
  if (found?.split(" ")[1] !== version) {
    console.error(`Installing ${program} ${version} in ${folder}`);
    // An unoptimized build takes half the time, and these programs have little to do.
    const args = ["install", "--quiet", `${crate}@${version}`, "--bin", program, "--debug", "--root", folder];
    await promisify(execFile)("cargo", args, { env: { ...env, CARGO_PROFILE_DEV_DEBUG: "false" } });
  }
  return join(folder, "bin");
}

/** Adds wasm-pack, and the wasm-bindgen that it runs, which must have the version of the crate's dependency. */
export async function withWasmPack(env: Env): Promise<Env> {
  const lock = readFileSync(join(root, "crate/Cargo.lock"), "utf8");
  const bindgen = /^name = "wasm-bindgen"\r?\nversion = "(.*)"/m.exec(lock)?.[1] ?? "";
  const folders = await Promise.all([
    installProgram(env, "wasm-pack", "wasm-pack", WASM_PACK),
    installProgram(env, "wasm-bindgen", "wasm-bindgen-cli", bindgen),
  ]);
  return folders.reduce(withPathFirst, env);
}
