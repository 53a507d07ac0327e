import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import ts from "typescript";
import { REFERENCE_VERSION } from "../python-env.js";
import { root } from "../support.js";
import { writeModules } from "./module.js";
import { readSurface } from "./surface.js";

const source = (path: string): string => join(root, "python-compat", path);
const dist = (path: string): string => join(root, "dist/python", path);

function generateClasses(): void {
  const [module, init] = writeModules(readSurface(join(root, "ts/core/index.ts")), REFERENCE_VERSION);
  writeFileSync(source("autosar_data/_autosar_data.py"), module);
  writeFileSync(source("autosar_data/__init__.py"), init);
}

/** The package travels inside the bundles, so that a web page has no further files to serve. */
function pythonSources(): Record<string, string> {
  const names = readdirSync(source("autosar_data"), { recursive: true, encoding: "utf8" });
  const paths = names
    .filter((name) => name.endsWith(".py"))
    .map((name) => `autosar_data/${name.replaceAll("\\", "/")}`);
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(source(path), "utf8")]));
}

/** Two files make up the public API, and both state all their types. */
function declareTypes(): void {
  for (const name of ["entry/node", "runner/api"]) {
    const target = dist(`types/${name}.d.ts`);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, ts.transpileDeclaration(readFileSync(source(`${name}.ts`), "utf8"), {}).outputText);
  }
  writeFileSync(dist("types/package.json"), '{ "type": "commonjs" }\n');
  writeFileSync(dist("types/index.d.mts"), 'export * from "./entry/node.js";\n');
}

/** Builds dist/python/. The core's bundle must be there. */
export async function buildPython(common: BuildOptions): Promise<void> {
  generateClasses();
  const options = { ...common, define: { PYTHON_SOURCES: JSON.stringify(pythonSources()) } };
  const node: BuildOptions = { ...options, platform: "node", format: "cjs" };
  await Promise.all([
    build({ ...options, entryPoints: [source("entry/browser.ts")], format: "esm", outfile: dist("index.js") }),
    build({ ...node, entryPoints: [source("entry/node.ts")], outfile: dist("index.cjs") }),
    build({ ...node, entryPoints: [source("entry/node-worker.ts")], outfile: dist("worker.cjs") }),
  ]);
  const names = Object.keys(createRequire(import.meta.url)(dist("index.cjs"))).join(", ");
  writeFileSync(dist("index.mjs"), `export { ${names} } from "./index.cjs";\n`);
  declareTypes();
}
