import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, transform } from "esbuild";
import { root } from "./support.js";

/**
 * Builds dist/cli/ in parts, so that a command loads only the code that it uses. esbuild splits only ES modules, which
 * Node is slower to start, so each part is then turned into CommonJS.
 */
export async function buildCommand(common: BuildOptions): Promise<void> {
  const outdir = join(root, "dist/cli");
  const { outputFiles } = await build({
    ...common,
    entryPoints: ["ts/cli/main.ts", "ts/cli/pool-worker.ts", "ts/cli/typescript-hooks.ts"],
    platform: "node",
    format: "esm",
    splitting: true,
    outdir,
    outExtension: { ".js": ".cjs" },
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  for (const { path, text } of outputFiles) {
    // A user's rule module is loaded with a real `import()`, and its address is no literal.
    const late = text.replace(/\bimport\(("\.\/[^"]+\.cjs")\)/g, "Promise.resolve().then(() => require($1))");
    writeFileSync(path, (await transform(late, { format: "cjs", platform: "node", target: "es2022" })).code);
  }
  chmodSync(join(outdir, "main.cjs"), 0o755);
}
