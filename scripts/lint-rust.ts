// Runs rustfmt and clippy with the toolchain that builds the engine.
import { join } from "node:path";
import { installDebianPackages, root, run } from "./support.js";
import { findToolchain, TARGET } from "./toolchain.js";

const { env, isDebian, cargoArguments } = findToolchain();
if (isDebian) installDebianPackages(["rustfmt-web", "rust-web-clippy"]);

const WORKSPACES = { crate: ["--target", TARGET, ...cargoArguments], "crate/bindgen": [] };
for (const [folder, targetArguments] of Object.entries(WORKSPACES)) {
  const options = { cwd: join(root, folder), env };
  // Named directly, since `cargo fmt` would prefer the tool of a rustup beside Debian's.
  run("cargo-fmt", ["--all", "--check"], options);
  run("cargo-clippy", ["clippy", "--locked", "--workspace", ...targetArguments, "--", "-D", "warnings"], options);
}
