import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Plugin, transform } from "esbuild";
import { packageNotice } from "./notices.js";
import { root } from "./support.js";

const COMMANDER = join(root, "node_modules/commander");

/** Every command needs the core and commander, so Node is spared the search for them. */
const quickStart: Plugin = {
  name: "quick start",
  setup(bundler) {
    bundler.onResolve({ filter: /^autosar-data-ts$/ }, () => ({ path: "../node/index.cjs", external: true }));
    bundler.onResolve({ filter: /^commander$/ }, () => ({ path: join(COMMANDER, "index.js") }));
    // Commander loads this at once, and needs it only for commands that are programs of their own.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.startsWith(COMMANDER) ? { path: "child_process", namespace: "late" } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace: "late" }, () => ({
      contents: 'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
    }));
  },
};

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
    plugins: [quickStart],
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
  writeFileSync(join(outdir, "licenses.txt"), `${packageNotice(COMMANDER)}\n`);
  chmodSync(join(outdir, "main.cjs"), 0o755);
}
