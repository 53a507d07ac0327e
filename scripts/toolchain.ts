import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cacheFolder, installDebianPackages, isRootOnDebian, outputOf, root, run } from "./support.js";

export const TARGET = "wasm32-unknown-unknown";
const WASM_PACK_VERSION = "0.15.1";
const OLDEST_RUST_MINOR = 88;
const DEBIAN_RUST = [
  "rustc-web",
  "cargo-web",
  "rust-web-src",
  "rust-web-llvm",
  "lld-22",
  "gcc",
  "libc6-dev",
  "ca-certificates",
];

export interface Toolchain {
  env: NodeJS.ProcessEnv;
  /** Debian's Rust has no standard library for WebAssembly, so cargo builds one from source. */
  isDebian: boolean;
  cargoArguments: string[];
}

function withPathFirst(env: NodeJS.ProcessEnv, ...folders: string[]): NodeJS.ProcessEnv {
  const key = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  return { ...env, [key]: [...folders, env[key]].join(delimiter) };
}

/** A Rust that can build for WebAssembly, installed if we may do that. */
export function findToolchain(): Toolchain {
  // Flags from the environment would replace those in crate/.cargo/config.toml.
  const { RUSTFLAGS: _flags, CARGO_ENCODED_RUSTFLAGS: _encodedFlags, ...env } = process.env;
  const isRecent = Number(outputOf("rustc", ["--version"])?.split(".")[1]) >= OLDEST_RUST_MINOR;
  const libraries = outputOf("rustc", ["--print", "target-libdir", "--target", TARGET]);
  const own = { env, isDebian: false, cargoArguments: [] };
  if (isRecent && libraries !== undefined && existsSync(libraries)) return own;

  if (isRootOnDebian()) {
    installDebianPackages(DEBIAN_RUST);
    const debianEnv = { ...withPathFirst(env, "/usr/bin"), RUSTC_BOOTSTRAP: "1" };
    return { env: debianEnv, isDebian: true, cargoArguments: ["-Zbuild-std=std,panic_abort"] };
  }
  if (outputOf("rustup", ["--version"]) === undefined) {
    throw new Error(
      `Building needs Rust 1.${OLDEST_RUST_MINOR} or later, from rustup. Install it with:\n` +
        (process.platform === "win32" ? "  winget install Rustlang.Rustup" : "  curl -sSf https://sh.rustup.rs | sh"),
    );
  }
  if (!isRecent) throw new Error(`Building needs Rust 1.${OLDEST_RUST_MINOR} or later. Run:\n  rustup update stable`);
  // wasm-pack adds the target through rustup.
  return own;
}

/** Builds a cargo tool into the cache, once, and returns the folder that holds it. */
function cargoTool(toolchain: Toolchain, crate: string, binary: string, version: string): string {
  const folder = join(cacheFolder, `${binary}-${version}`);
  if (outputOf(join(folder, "bin", binary), ["--version"]) === undefined) {
    const args = ["install", crate, "--version", version, "--bin", binary, "--debug", "--force", "--root", folder];
    run("cargo", args, { env: toolchain.env });
  }
  return join(folder, "bin");
}

/** The toolchain's environment, with wasm-pack and the wasm-bindgen that matches the crate on the path. */
export function withWasmTools(toolchain: Toolchain): NodeJS.ProcessEnv {
  const manifest = readFileSync(join(root, "crate/Cargo.toml"), "utf8");
  const bindgenVersion = /^wasm-bindgen = "=(.+)"/m.exec(manifest)?.[1];
  if (bindgenVersion === undefined) throw new Error("crate/Cargo.toml must name an exact version of wasm-bindgen");
  return withPathFirst(
    toolchain.env,
    cargoTool(toolchain, "wasm-pack", "wasm-pack", WASM_PACK_VERSION),
    cargoTool(toolchain, "wasm-bindgen-cli", "wasm-bindgen", bindgenVersion),
  );
}
