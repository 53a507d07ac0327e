// Asks cargo about crates.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { root } from "./support.js";
import { TARGET } from "./toolchain.js";

/** A crate, as cargo describes it. */
export interface Crate {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly authors: readonly string[];
  readonly manifest_path: string;
  /** Empty for our own. */
  readonly publish: readonly string[] | null;
}

/** What cargo prints for the manifest in a folder of the checkout. Its errors go to standard error. */
export function cargoOutput(folder: string, env: NodeJS.ProcessEnv, ...args: string[]): string {
  const options = { cwd: join(root, folder), env, encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY } as const;
  return execFileSync("cargo", [...args, "--locked"], options);
}

/** The crates of a manifest and all that they depend on for WebAssembly. */
export function cargoPackages(folder: string, env: NodeJS.ProcessEnv): Crate[] {
  const args = ["metadata", "--format-version", "1", "--filter-platform", TARGET];
  return (JSON.parse(cargoOutput(folder, env, ...args)) as { packages: Crate[] }).packages;
}
