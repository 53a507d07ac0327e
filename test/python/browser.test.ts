import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { AutosarModel } from "autosar-data-ts";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../browser/chromium.js";
import { serve } from "../browser/server.js";
import { repository } from "../support/files.js";

const read = (name: string) => readFileSync(join(repository, name));

test("Chromium runs a script on a model that TypeScript loaded, with no other server", async () => {
  const entryPoints = [join(repository, "test/python/site/page.js")];
  // Minified, since the bridge must not depend on the names of classes.
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: "esm", write: false });
  const pyodide = readdirSync(join(repository, "node_modules/pyodide")).filter((name) => /^py/.test(name));
  const server = await serve({
    ...Object.fromEntries(pyodide.map((name) => [`/pyodide/${name}`, read(`node_modules/pyodide/${name}`)])),
    "/index.html": '<!doctype html><script type="module" src="page.js"></script>',
    "/page.js": outputFiles[0].text,
    "/engine.wasm": read("dist/engine.wasm"),
    "/signals.arxml": read("examples/signals.arxml"),
  });
  onTestFinished(() => void server.close());
  const browser = await launchChromium();
  onTestFinished(() => browser.close());

  const page = await browser.newPage();
  const origins = new Set<string>();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto(`${server.origin}/index.html`);
  const outcome = await page.evaluate(() => globalThis.outcome);

  expect(outcome).toEqual({
    isSame: true,
    path: expect.stringMatching(/\/Edited$/),
    printed: `${outcome.path}\nTrue\nFailed to write ./out.arxml: It is the same file as out.arxml\nFailed to read missing.arxml: No such file or directory (os error 2)\n`,
    written: new AutosarModel().loadBuffer(read("examples/signals.arxml"), "signals.arxml")[0].serialize(),
    noPyodide: expect.stringMatching(/^Cannot start Python from .*\/nowhere\/: .* pyodideUrl$/),
  });
  expect(origins).toEqual(new Set([server.origin]));
});
