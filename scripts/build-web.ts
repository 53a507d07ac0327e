// Bundles the workbench's page into dist/web/. It imports the package by its name, so the other bundles must be there.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { CONTENT_POLICY } from "../ts/cli/serve/policy.js";
import { NOTICES } from "./build-engine.js";
import { packageNotice } from "./notices.js";
import { root } from "./support.js";

const source = (path: string): string => join(root, "ts/web", path);
const dist = (path: string): string => join(root, "dist/web", path);

/** What comes as WebAssembly, and so has no package of its own among the bundle's inputs. */
const FURTHER_NOTICES = [
  `Pyodide (the folder pyodide/, unchanged from its npm package)

Mozilla Public License 2.0, https://mozilla.org/MPL/2.0/. Its source is at https://github.com/pyodide/pyodide.
It contains CPython, under the Python Software Foundation License, https://docs.python.org/3/license.html.`,
  `Graphviz and Expat (inside @viz-js/viz, unchanged)

Graphviz is under the Eclipse Public License, and its source is at https://graphviz.org. Expat is under the MIT
License, and its source is at https://libexpat.github.io.`,
];

export async function buildWeb(): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { page: source("page/main.tsx"), worker: source("worker/main.ts"), style: source("style/main.css") },
    outdir: dist(""),
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2022",
    // Class names appear in messages.
    minifyWhitespace: true,
    metafile: true,
    logLevel: "warning",
  });
  cpSync(source("static"), dist(""), { recursive: true });
  // A server of the user's own sends no policy, so the page states it too.
  writeFileSync(dist("index.html"), readFileSync(dist("index.html"), "utf8").replace("CONTENT_POLICY", CONTENT_POLICY));

  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const notices = ["", ...new Set(packages.sort())].map((folder) => packageNotice(join(root, folder)));
  notices.push(readFileSync(join(root, "dist", NOTICES), "utf8"));
  writeFileSync(dist("licenses.txt"), `${[...notices, ...FURTHER_NOTICES].join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
