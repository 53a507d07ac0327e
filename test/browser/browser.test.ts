import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as library from "autosar-data-ts";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { readmeBlock } from "../package/readme.js";
import { corpusFiles, repository } from "../support/files.js";
import { launchChromium } from "./chromium.js";
import { serve } from "./server.js";
import { loadEditAndSave } from "./site/edit.js";

const read = (name: string) => readFileSync(join(repository, name));
const example = read("examples/signals.arxml");
const realFile = corpusFiles.find((path) => path.endsWith("ARXMLContainerTest.arxml"));
const input = realFile ? readFileSync(realFile) : example;
const scripts = readdirSync(join(repository, "test/browser/site"));

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serve({
    ...Object.fromEntries(scripts.map((name) => [`/${name}`, read(`test/browser/site/${name}`)])),
    "/index.html": '<!doctype html><script type="module" src="page.js"></script>',
    "/readme.js": readmeBlock("ts", "await init()").replace('"autosar-data-ts"', '"./package/index.js"'),
    "/package/index.js": read("dist/index.js"),
    "/package/engine.wasm": read("dist/engine.wasm"),
    "/assets/moved.wasm": read("dist/engine.wasm"),
    "/signals.arxml": example,
    "/input.arxml": input,
  });
});
afterAll(async () => {
  await browser?.close();
  server?.close();
});

describe.each(["page", "worker"])("in a %s", (place) => {
  /** Runs one of site/scenarios.js in a new tab. */
  async function visit(name: string, argument = "") {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const requests: URL[] = [];
    page.on("request", (request) => requests.push(new URL(request.url())));
    await page.goto(`${server.origin}/index.html?${new URLSearchParams({ place, name, argument })}`);
    const { value, violations, failure } = await page.evaluate(() => globalThis.outcome);
    expect(failure).toBeUndefined();
    expect(new Set(requests.map((url) => url.origin))).toEqual(new Set([server.origin]));
    const engines = requests.map((url) => url.pathname).filter((path) => path.endsWith(".wasm"));
    return { value, violations, engines };
  }

  async function resultOf(name: string, argument?: string) {
    const { value, violations } = await visit(name, argument);
    expect(violations).toEqual([]);
    return value;
  }

  const ourError = (code: string, text: string) => ({ isOurs: true, code, message: expect.stringContaining(text) });

  test("the policy is in force, and a violation is noticed", async () => {
    expect((await visit("compileText")).violations).toEqual(["eval"]);
  });

  test(`${realFile ? "a real" : "the example"} file loads, takes an edit and serializes as in Node`, async () => {
    const result = await resultOf("edit");
    expect(result.preserved).toContain("<SHORT-NAME>Renamed</SHORT-NAME>");
    expect(result).toEqual(loadEditAndSave(library, input));
  });

  test("the README's example prints the file", async () => {
    expect(await resultOf("readme")).toEqual([example.toString()]);
  });

  test("init() finds the engine beside the code", async () => {
    const expected = { value: "AUTOSAR", violations: [], engines: ["/package/engine.wasm"] };
    expect(await visit("initFrom", "nothing")).toEqual(expected);
  });

  test.each(["string", "URL", "response", "ArrayBuffer", "Uint8Array", "module"])(
    "init() takes the engine as %s, and fetches no other",
    async (kind) => {
      const expected = { value: "AUTOSAR", violations: [], engines: ["/assets/moved.wasm"] };
      expect(await visit("initFrom", kind)).toEqual(expected);
    },
  );

  test("calling init() again leaves open models alone", async () => {
    expect(await resultOf("initAgain")).toBe("AUTOSAR");
  });

  // A development server answers an unknown path with its start page.
  test.each(["/missing.wasm", "/index.html"])(
    "init(%s) names the URL and the remedy, and can be retried",
    async (url) => {
      const { error, afterwards } = await resultOf("wrongUrl", url);
      expect(error).toEqual(ourError("InitFailed", url));
      expect(error.message).toContain("autosar-data-ts/engine.wasm");
      expect(afterwards).toBe("AUTOSAR");
    },
  );

  test("use before init() names the remedy", async () => {
    expect(await resultOf("beforeInit")).toEqual(ourError("NotInitialized", "await init()"));
  });

  test("calls that need a file system name the remedy", async () => {
    expect(await resultOf("fileSystem")).toEqual({
      loadFile: ourError("NoFileSystem", "loadBuffer()"),
      checkFile: ourError("NoFileSystem", "checkBuffer()"),
      write: ourError("NoFileSystem", "serializeFiles()"),
    });
  });
});
