// Runs rustfmt, clippy and the allocator's tests, with the toolchain that builds the engine.
import { join } from "node:path";
import { patchCrates } from "./patch-crates.js";
import { root, run } from "./support.js";
import { findRust, TARGET } from "./toolchain.js";

const env = findRust();
await patchCrates(env);
const cargo = (...args: string[]): void => run("cargo", args, { cwd: join(root, "crate"), env });

// `--all` would format the patched crates too.
const OURS = ["autosar-data-wasm", "abstraction-calls", "allocator", "fuzz", "parking_lot"];
cargo("fmt", ...OURS.flatMap((name) => ["--package", name]), ...(process.argv.includes("--fix") ? [] : ["--check"]));
// Without its default features, the fuzz target needs no libFuzzer.
cargo("clippy", "--locked", "--workspace", "--no-default-features", "--target", TARGET, "--", "-D", "warnings");
cargo("test", "--locked", "--quiet", "--package", "allocator");
