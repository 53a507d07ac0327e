import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { AutosarModel, AutosarVersion, type Element } from "autosar-data-ts";
import { type Python, PythonError, startPython } from "autosar-data-ts/python";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { repository, scratchFolder } from "../support/files.js";
import { script } from "./support.js";

let python: Python;
const printed = { stdout: "", stderr: "" };

beforeAll(async () => {
  python = await startPython({
    stdout: (text) => (printed.stdout += text),
    stderr: (text) => (printed.stderr += text),
  });
  python.run("from autosar_data import *\nimport gc, sys");
});

function loadExample() {
  const model = new AutosarModel();
  model.loadFile(join(repository, "examples/signals.arxml"));
  return { model, signal: model.findAll("I-SIGNAL")[0] };
}

function failureOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("It did not fail");
}

describe("sharing a model", () => {
  test("objects keep their identity both ways, and edits show on the other side", () => {
    const { model, signal } = loadExample();
    python.set("given", { model, signal, file: model.files[0], version: AutosarVersion.AUTOSAR_00046 });
    const [same, found, file, version, isEqual] = python.run(`
found = next(each for _, each in given["model"].elements_dfs if each.element_name == "I-SIGNAL")
found.item_name = "Renamed"
found.model, found, given["file"], given["version"], found == given["signal"]`) as unknown[];
    expect(same).toBe(model);
    expect(found).toBe(signal);
    expect(file).toBe(model.files[0]);
    expect(version).toBe(AutosarVersion.AUTOSAR_00046);
    expect([isEqual, signal.itemName]).toEqual([true, "Renamed"]);
  });

  test("a walk in Python sees what TypeScript removes, between runs and in a callback", () => {
    const model = new AutosarModel();
    model.createFile("a.arxml");
    const list = model.rootElement.createSubElement("AR-PACKAGES");
    const [, b, , d] = [..."ABCDE"].map((name) => list.createNamedSubElement("AR-PACKAGE", name));
    python.set("parent", list);
    python.set("remove", () => list.removeSubElement(d));
    const names = "names = (each.item_name for _, each in parent.elements_dfs if each.item_name)";
    expect(python.run(`${names}\nnext(names)`)).toBe("A");
    list.removeSubElement(b);
    expect(python.run("[next(names), remove(), *names]")).toEqual(["C", undefined, "E"]);
  });

  test("an element that TypeScript moves to another model stays the same key in Python", () => {
    const [from, to] = [loadExample(), loadExample()];
    python.set("source", from.model);
    python.run("keys = {each: each.element_name for _, each in source.elements_dfs}");
    (to.signal.parent as Element).moveElementHere(from.signal);
    python.set("moved", from.signal);
    expect(python.run("[keys[each] for _, each in moved.elements_dfs]")).toEqual(
      Array.from(from.signal.elementsDfs, ([, element]) => element.elementName),
    );
    expect(python.run("next(key for key in keys if key == moved).model")).toBe(to.model);
  });
});

describe("lifetime", () => {
  test("a lent model outlives Python's last reference, and its elements work without one", () => {
    const { model, signal } = loadExample();
    python.set("lent", model);
    expect(python.run("kept = lent.root_element.get_sub_element_at(0)\ndel lent\nkept.model")).toBe(model);
    python.run("del kept\ngc.collect()");
    expect(signal.model).toBe(model);
  });

  test("a model that Python made and handed over is not disposed either", () => {
    const root = python.run("AutosarModel().root_element") as Element;
    python.set("take", (model: AutosarModel) => model.createFile("taken.arxml").filename && taken.push(model));
    const taken: AutosarModel[] = [];
    python.run("take(AutosarModel())\ngc.collect()");
    expect([root.model.files, taken[0].files.length]).toEqual([[], 1]);
  });

  test("a model that TypeScript disposes is an error in Python, also in the middle of a walk", () => {
    const { model } = loadExample();
    python.set("lent", model);
    python.run("walk = lent.elements_dfs\nnext(walk), next(walk)");
    model.dispose();
    for (const code of ["lent.files", "next(walk)"]) {
      expect(failureOf(() => python.run(code))).toMatchObject({
        type: "AutosarDataError",
        message: expect.stringContaining("disposed"),
      });
    }
  });

  test("making and dropping 1,000 models does not grow memory", () => {
    const output = execFileSync(process.execPath, ["--expose-gc", script("memory.mjs")], { encoding: "utf8" });
    const { dropping, keeping } = JSON.parse(output);
    expect(dropping).toBeLessThan(1e6);
    // The measure does see models that stay.
    expect(keeping).toBeGreaterThan(20e6);
  });
});

describe("values", () => {
  test("plain values are copied both ways", () => {
    const values = [undefined, true, -1, 2 ** 40, 0.5, -(2n ** 70n), "", "ä𝄞\0".repeat(99), Uint8Array.of(0, 255)];
    const given = [values, new Map([["key", new Set([1])]])];
    python.set("given", given);
    expect(python.run("[type(each).__name__ for each in given[0] + [given[1]]]")).toEqual(
      "NoneType bool int int float int str str bytes dict".split(" "),
    );
    expect(python.get("given")).toEqual(given);
    expect(python.get("no_such_variable")).toBeUndefined();
  });

  test("functions can be called from the other side, and their errors cross", () => {
    const { signal } = loadExample();
    python.set("shout", (text: string) => text.toUpperCase());
    const label = python.run("lambda element: shout(element.item_name)") as (element: Element) => string;
    expect(label(signal)).toBe(signal.itemName?.toUpperCase());
    expect(failureOf(() => label(signal.parent as Element))).toMatchObject({ type: "TypeError" });
  });

  test("what has no counterpart is refused, except as the end of a script", () => {
    expect(() => python.set("when", new Date())).toThrow("An instance of Date cannot be passed to Python");
    expect(python.run("strange = object()\nstrange")).toBeUndefined();
    expect(() => python.get("strange")).toThrow("'object' object cannot be passed to TypeScript");
  });
});

describe("running", () => {
  test("a script gets its name, arguments, neighbours and the real files", () => {
    const folder = scratchFolder();
    python.writeFile(join(folder, "tools/neighbour.py"), "TEXT = 'grüß'");
    const code = `import neighbour, pathlib
pathlib.Path(sys.argv[1]).write_text(__name__)
print(neighbour.TEXT, end="")
print(pathlib.Path(__file__).name, file=sys.stderr)`;
    python.run(code, { filename: join(folder, "tools/main.py"), args: [join(folder, "out.txt")] });
    expect(printed).toEqual({ stdout: "grüß", stderr: "main.py\n" });
    expect(readFileSync(join(folder, "out.txt"), "utf8")).toBe("__main__");
  });

  test("an exception becomes a PythonError with the script's traceback", () => {
    const error = failureOf(() => python.run("\nAutosarVersion('x')", { filename: "job.py" })) as PythonError;
    expect(error).toBeInstanceOf(PythonError);
    expect(error).toMatchObject({ type: "AutosarDataError", message: 'Cannot convert "x" to AutosarVersion' });
    expect(error.traceback.match(/File .*/g)).toEqual(['File "job.py", line 2, in <module>']);
    expect(failureOf(() => python.run("def"))).toMatchObject({ type: "SyntaxError" });
  });

  test("sys.exit ends the script, not the interpreter", () => {
    expect(failureOf(() => python.run("sys.exit(3)"))).toMatchObject({ type: "SystemExit", exitCode: 3 });
    expect(python.run("sys.exit()\n1")).toBeUndefined();
    expect(python.run("1 + 1")).toBe(2);
  });
});

test("an interpreter that has run out of stack says so from then on, and harms no model or other interpreter", async () => {
  const { model } = loadExample();
  const doomed = await startPython();
  doomed.set("model", model);
  const endless =
    "import sys\nsys.setrecursionlimit(10**6)\nclass A:\n  def __repr__(self): return repr(self)\nrepr(A())";
  for (const code of [endless, "1"]) expect(() => doomed.run(code)).toThrow(/^Python has stopped: Maximum call stack/);
  python.set("model", model);
  expect(python.run("len(model.files)")).toBe(1);
});

describe("packaging", () => {
  test("import and require give the same entry", () => {
    expect(createRequire(import.meta.url)("autosar-data-ts/python").startPython).toBe(startPython);
  });

  test("Pyodide is not loaded until Python starts", () => {
    const code = 'require("autosar-data-ts/python"); console.log(Object.keys(require.cache).join())';
    const loaded = execFileSync(process.execPath, ["-e", code], { cwd: repository, encoding: "utf8" });
    expect(loaded).toContain(join("dist", "python"));
    expect(loaded).not.toContain("pyodide");
  });

  test.each(["browser", "node"] as const)("a %s bundle of the core has nothing of Python", async (platform) => {
    const stdin = { contents: 'export * from "autosar-data-ts"', resolveDir: repository };
    const { outputFiles } = await build({ stdin, platform, bundle: true, format: "esm", write: false });
    expect(outputFiles[0].text).toContain("AutosarModel");
    expect(outputFiles[0].text).not.toMatch(/pyodide|_autosar_host/i);
  });
});
