import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { buildCommand } from "./build-command.js";
import { NOTICES } from "./build-engine.js";
import { buildWeb } from "./build-web.js";
import { ENTRY_POINTS } from "./entry-points.js";
import { removeUnreachableTypes } from "./prune-types.js";
import { buildPython } from "./python/build.js";
import { root, run } from "./support.js";

const require = createRequire(import.meta.url);
const dist = (path: string): string => join(root, "dist", path);
const slashes = (path: string): string => path.replaceAll("\\", "/");
const { version }: { version: string } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const COMMON: BuildOptions = {
  absWorkingDir: root,
  bundle: true,
  target: "es2022",
  // Features reach the core by the package's own name, so that all entry points share one engine.
  packages: "external",
  external: ["autosar-data-ts", "autosar-data-ts/*"],
  define: { PACKAGE_VERSION: JSON.stringify(version) },
  logLevel: "warning",
};

/** Where one entry point imports another by its path, its bundle imports the other's bundle. */
function sharingEntries(importer: string, extension: string): Plugin {
  return {
    name: "shared entries",
    setup: (bundler) =>
      bundler.onResolve({ filter: /^\..*\/index\.js$/ }, ({ resolveDir, path }) => {
        const name = slashes(relative(join(root, "ts"), dirname(join(resolveDir, path))));
        if (!ENTRY_POINTS.includes(name)) return undefined;
        return { path: `./${slashes(relative(importer, name))}/index.${extension}`, external: true };
      }),
  };
}

/**
 * Class names appear in messages, but esbuild calls a class that mentions itself `_Name`. Its own cure, `keepNames`,
 * redefines `name`, after which V8 inlines neither the class's constructor nor its static methods.
 */
async function buildLibrary(options: BuildOptions): Promise<void> {
  for (const { path, text } of (await build({ ...COMMON, ...options, write: false })).outputFiles) {
    const renamed = new Set(Array.from(text.matchAll(/^var (\w+) = class _\1\b/gm), ([, name]) => name));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(
      path,
      text.replace(/(?<![\w"'$])_(\w+)/g, (word, name) => (renamed.has(name) ? name : word)),
    );
  }
}

export async function bundle(): Promise<void> {
  mkdirSync(dist(""), { recursive: true });
  copyFileSync(join(root, "ts/generated/engine.wasm"), dist("engine.wasm"));
  copyFileSync(join(root, "ts/generated", NOTICES), dist(NOTICES));
  const node: BuildOptions = { platform: "node", format: "cjs" };
  await Promise.all([
    buildLibrary({ entryPoints: ["ts/entry/browser.ts"], format: "esm", outfile: dist("index.js") }),
    buildLibrary({ ...node, entryPoints: ["ts/entry/node.ts"], outfile: dist("node/index.cjs") }),
    buildCommand(COMMON),
    build({
      ...COMMON,
      entryPoints: ["ts/entry/script.ts"],
      globalName: "autosarData",
      minify: true,
      keepNames: true,
      outfile: dist("global.js"),
    }),
    ...ENTRY_POINTS.flatMap((name) => {
      // The port's runtime has classes of one name in several modules, and scripts print those names.
      const entry: BuildOptions = { entryPoints: [`ts/${name}/index.ts`], keepNames: name.startsWith("port/runtime") };
      return [
        buildLibrary({
          ...entry,
          format: "esm",
          plugins: [sharingEntries(name, "js")],
          outfile: dist(`${name}/index.js`),
        }),
        buildLibrary({ ...entry, ...node, plugins: [sharingEntries(name, "cjs")], outfile: dist(`${name}/index.cjs`) }),
      ];
    }),
  ]);
  // In Node, `import` and `require` must give the same classes.
  for (const folder of ["node", ...ENTRY_POINTS]) {
    const names = Object.keys(require(dist(`${folder}/index.cjs`))).join(", ");
    // Node parses a CommonJS file once more to find its names. This one is short, and hides the long one from that.
    const forwarding = `const all = require("./index.cjs");\nmodule.exports = all;\n0 && (module.exports = { ${names} });\n`;
    writeFileSync(dist(`${folder}/names.cjs`), forwarding);
    writeFileSync(dist(`${folder}/index.mjs`), `export { ${names} } from "./names.cjs";\n`);
  }
  await buildPython(COMMON);
  await buildWeb();
}

export function declareTypes(): void {
  run(process.execPath, [require.resolve("typescript/bin/tsc"), "--project", "tsconfig.build.json"]);
  // One set of declarations, as CommonJS, which ES modules can re-export.
  writeFileSync(dist("types/package.json"), '{ "type": "commonjs" }\n');
  writeFileSync(dist("types/index.d.mts"), 'export * from "./entry/node.js";\n');
  for (const name of ENTRY_POINTS) writeFileSync(dist(`types/${name}/index.d.mts`), 'export * from "./index.js";\n');
  removeUnreachableTypes();
}
