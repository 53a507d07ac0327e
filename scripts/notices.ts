// Gathers the licences of the crates and packages whose code we ship.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Crate, cargoOutput, cargoPackages } from "./cargo.js";
import { root } from "./support.js";
import { TARGET } from "./toolchain.js";

const INTRODUCTION = `engine.wasm is compiled from the Rust crates below, and from parts of the Rust standard library
(Copyright The Rust Project Developers, MIT OR Apache-2.0), whose MIT terms come first. The crates' notices follow.
autosar-data and autosar-data-specification are changed by the patches in this project's crate/patches/.`;

/** For code that is published without its licence file. Ours has the same terms. */
function mitTerms(): string {
  const license = readFileSync(join(root, "LICENSE"), "utf8");
  return license.slice(license.indexOf("Permission is hereby granted")).trim();
}

function notice({ name, version, license, authors, manifest_path }: Crate): string {
  const folder = dirname(manifest_path);
  const files = readdirSync(folder).filter((file) => /^(LICEN[CS]E|COPYING|COPYRIGHT|NOTICE)/i.test(file));
  // Where a crate leaves the choice, we take MIT.
  const chosen =
    /MIT/.test(license) && files.some((file) => /MIT/i.test(file))
      ? files.filter((file) => !/APACHE/i.test(file))
      : files;
  const texts = chosen.sort().map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0 && !/\bMIT\b/.test(license)) throw new Error(`The crate ${name} has no licence text`);
  if (texts.length === 0) texts.push(`Copyright (c) ${authors.join(", ") || `the authors of ${name}`}`, mitTerms());
  return [`${"=".repeat(80)}\n${name} ${version} (${license})`, ...texts].join("\n\n");
}

export function crateNotices(env: NodeJS.ProcessEnv): string {
  const tree = cargoOutput(
    "crate",
    env,
    "tree",
    "--edges",
    "normal,no-proc-macro",
    "--target",
    TARGET,
    "--prefix",
    "none",
  );
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const isForeign = ({ name, version, publish }: Crate): boolean =>
    publish === null && linked.has(`${name} v${version}`);
  const foreign = cargoPackages("crate", env).filter(isForeign);
  return `${[INTRODUCTION, mitTerms(), ...foreign.map(notice)].join("\n\n")}\n`;
}

/** The licence of the npm package in a folder. */
export function packageNotice(folder: string): string {
  const { name, version, license }: Record<string, string> = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  const files = readdirSync(folder).filter((entry) => /^licen[cs]e|notice/i.test(entry));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  const fallback = `${license} licence. Its copyright notice is at the end of the script that contains it.`;
  return [`${name} ${version}`, ...(texts.length > 0 ? texts : [fallback])].join("\n\n");
}
