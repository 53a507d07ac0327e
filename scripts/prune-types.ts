import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./support.js";

const RELATIVE_IMPORT = /(?:from |import |import\()"(\.[^"]*)\.js"/g;

/** Removes the declarations that no entry point leads to: those of the engine and other internals. */
export function removeUnreachableTypes(): void {
  const folder = join(root, "dist/types");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  // Each entry point has a .d.mts. A set also visits what is added to it on the way.
  const reachable = new Set(files.filter((file) => file.endsWith(".d.mts")));
  for (const file of reachable) {
    for (const [, target] of readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)) {
      const imported = join(dirname(file), `${target}.d.ts`);
      if (existsSync(imported)) reachable.add(imported);
    }
  }
  for (const file of files) if (file.endsWith(".d.ts") && !reachable.has(file)) rmSync(file);
}
