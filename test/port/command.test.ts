import { join } from "node:path";
import { PythonSyntaxError, port } from "autosar-data-ts/port";
import { expect, test } from "vitest";
import { lines, workspace } from "../cli/support.js";
import { linkPackages, tsx } from "./support.js";

test("the output is plain TypeScript, with the script's comments", async () => {
  const { files } = await port(`from autosar_data import AutosarModel

def signal_paths(model: AutosarModel, *, max_count: int = 10) -> list[str]:
    """The first signals."""
    found_paths = []
    # Walk everything
    for _, element in model.elements_dfs:
        if element.element_name == "I-SIGNAL" and len(found_paths) < max_count:
            found_paths.append(element.path)  # never None
    return found_paths
`);
  expect(files[0].code).toBe(`import { type AutosarModel } from "autosar-data-ts";

/** The first signals. */
function signalPaths(model: AutosarModel, { maxCount = 10 }: { maxCount?: number } = {}): string[] {
  const foundPaths: string[] = [];
  // Walk everything
  for (const [, element] of model.elementsDfs) {
    if (element.elementName === "I-SIGNAL" && foundPaths.length < maxCount) {
      foundPaths.push(element.path); // never None
    }
  }
  return foundPaths;
}
`);
});

test("what cannot be translated is listed and kept, and the script's own except cannot hide it", async () => {
  const script =
    'import yaml\nprint("started")\ntry:\n    x = eval("1")\nexcept Exception:\n    pass\nclass A(metaclass=type): pass\n';
  const { arxml, folder, read } = workspace({ "s.py": script });
  const { code, stderr } = arxml("port", "s.py", "-o", "s.ts");
  expect(code).toBe(1);
  expect(lines(stderr).slice(0, 3)).toEqual([
    "s.py:1: error: The module yaml has no translation",
    "s.py:4: error: eval has no translation",
    "s.py:7: error: A metaclass has no translation",
  ]);
  expect(read("s.ts")).toContain('// x = eval("1")');
  linkPackages(folder);
  expect(await tsx([join(folder, "s.ts")], folder)).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("s.py:4: eval"),
  });
});

test("a syntax error exits with 2 and its line, and writes nothing", async () => {
  const { arxml, list } = workspace({ "s.py": "import helper\n", "helper.py": "a = 1\nif a:\nprint(a)\n" });
  expect(arxml("port", "s.py", "-o", "s.ts")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/^helper\.py:3: error: /),
  });
  expect(list()).toEqual(["helper.py", "s.py"]);
  await expect(port("x = 'a")).rejects.toBeInstanceOf(PythonSyntaxError);
});

test("the script is never overwritten", () => {
  const { arxml, read } = workspace({ "s.py": "print(1)\n" });
  expect(arxml("port", "s.py", "-o", "s.py").code).toBe(2);
  expect(read("s.py")).toBe("print(1)\n");
});

test("a module that two scripts share is translated alike for both", async () => {
  const readModule = () => "def twice(x):\n    return x + x\n";
  const [a, b] = await Promise.all(
    ["1", "[1.0]"].map((value) => port(`import m\nprint(m.twice(${value}))`, { readModule })),
  );
  expect(a?.files[1]?.code).toContain("export function twice");
  expect(a?.files[1]).toEqual(b?.files[1]);
});

test("--verify runs both in copies of the folder", () => {
  const script =
    'import sys\nopen("out.txt", "w").write(open(sys.argv[1]).read().upper())\nprint(sys.argv[2:])\nsys.exit(3)\n';
  const { arxml, list } = workspace({ "s.py": script, "in.txt": "text" });
  expect(arxml("port", "s.py", "--verify", "--", "in.txt", "-x")).toMatchObject({
    code: 0,
    stdout: "Both did the same: exit code 3, 1 line of output, and the same files\n",
  });
  expect(list()).toEqual(["in.txt", "s.py"]);
});

test("--verify shows where output, files and the exit code differ", () => {
  // The extension of the script's own name is one thing that does differ.
  const script =
    'import sys\nkind = __file__[-2:]\nprint(kind)\nopen("out.txt", "w").write(kind)\nsys.exit(kind == "ts")\n';
  const { code, stdout } = workspace({ "s.py": script }).arxml("port", "s.py", "--verify");
  expect(code).toBe(1);
  expect(stdout).toMatch(
    /exit code is 0 in Python and 1 in TypeScript\nStandard output differs at line 1\n.*py\n.*ts\nout.txt differs/,
  );
});

test.for([
  [
    'import logging\nlogging.basicConfig(format="%(pathname)s")',
    "The field pathname of a log record has no translation",
  ],
  ["x = [1]\nlate = [lambda: each for each in x]", "all these lambdas see the last item"],
  ["import logging\nlogging.getLogger().manager = 1", "Assigning Logger.manager has no translation"],
  [
    "import logging\nclass A(logging.Formatter):\n def formatException(self, info): pass",
    "formatException has no translation",
  ],
  ["items = iter([])\nitems.send(1)", "The method send of an iterator has no translation"],
  ["error = ValueError()\nerror.__context__", "The attribute __context__ has no translation"],
])("%j is refused", async ([script = "", message = ""]) => {
  expect((await port(script)).problems).toMatchObject([{ line: 2, message: expect.stringContaining(message) }]);
});

test("an attribute that must be assigned ahead of the base's __init__ is refused", async () => {
  const base = "class A:\n def __init__(self): self.show()\n def show(self): print(self.n)\n";
  const derived = (name: string) => `class B(A):\n def __init__(self):\n  self.${name} = 1\n  super().__init__()\n`;
  expect((await port(base + derived("n"))).problems).toMatchObject([
    { line: 5, message: expect.stringContaining("uses self.n") },
  ]);
  expect((await port(base + derived("other"))).problems).toEqual([]);
});

test.each(["(?>a)", "(?=a)?"])(
  "the pattern %s stops a port as it runs, whatever the script catches",
  async (pattern) => {
    const script = `import re\ntry:\n    re.compile("${pattern}")\nexcept:\n    pass\nprint("went on")\n`;
    const { arxml, folder } = workspace({ "s.py": script });
    expect(arxml("port", "s.py", "-o", "s.ts").code).toBe(0);
    linkPackages(folder);
    expect(await tsx([join(folder, "s.ts")], folder)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(`A ported script cannot run the pattern '${pattern}'`),
    });
  },
);
