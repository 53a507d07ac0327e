import { existsSync } from "node:fs";
import { delimiter } from "node:path";
import { installDebianPackages, isRootOnDebian, outputOf, run } from "./support.js";

export const TARGET = "wasm32-unknown-unknown";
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

function withPathFirst(env: NodeJS.ProcessEnv, folder: string): NodeJS.ProcessEnv {
  const key = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  return { ...env, [key]: [folder, env[key]].join(delimiter) };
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
  run("rustup", ["target", "add", TARGET]);
  return own;
}
