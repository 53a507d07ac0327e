// Applies crate/patches/ to the published crates. crate/Cargo.toml uses the results in their place.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { applyPatch, parsePatch } from "diff";
import { cargoPackages } from "./cargo.js";
import { digestOf, root, unlessFresh } from "./support.js";

const PATCHES = "crate/patches";
const PATCHED = "crate/patched";

function applyFile(patch: string, folder: string): void {
  for (const change of parsePatch(readFileSync(patch, "utf8").replaceAll("\r\n", "\n"))) {
    const path = join(folder, change.newFileName ?? "");
    const text = applyPatch(existsSync(path) ? readFileSync(path, "utf8") : "", change);
    if (text === false) throw new Error(`${patch} does not apply to ${change.newFileName}`);
    writeFileSync(path, text);
  }
}

export async function patchCrates(env: NodeJS.ProcessEnv): Promise<void> {
  await unlessFresh(`${PATCHED}/stamp`, digestOf([PATCHES]), () => {
    // Listing the dependencies of the manifest there makes cargo download them, and check their sums.
    for (const { name, manifest_path } of cargoPackages(PATCHES, env)) {
      const [patches, folder] = [join(root, PATCHES, name), join(root, PATCHED, name)];
      if (!existsSync(patches)) continue;
      rmSync(folder, { recursive: true, force: true });
      cpSync(dirname(manifest_path), folder, { recursive: true });
      for (const patch of readdirSync(patches).sort()) applyFile(join(patches, patch), folder);
    }
  });
}
