import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { corpusFiles, describeCorpus, repository, scratchFolder } from "../support/files.js";
import { run, type Side, script } from "./support.js";

/** Runs a program on both sides, each in a folder of its own, and compares all that it prints and writes. */
async function expectSameResults(args: string[]) {
  const [reference, ours] = await Promise.all(
    (["reference", "ours"] as Side[]).map(async (side) => {
      const cwd = scratchFolder();
      const { status, stdout, stderr } = await run(side, args, { cwd });
      const files = readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "latin1").split("\n")]);
      return { status, stderr, lines: stdout.split("\n"), files: Object.fromEntries(files) };
    }),
  );
  expect(reference).toMatchObject({ status: 0, stderr: "" });
  expect(reference.lines.length).toBeGreaterThan(1);
  expect(ours).toEqual(reference);
  return ours;
}

test.each([
  ["classes, members and signatures", "surface.py"],
  ["values, texts and errors", "values.py"],
  ["walks that meet edits and moves", "walks.py"],
  ["files and elements that outlive their model", "lifetime.py"],
])("%s are the reference's", async (_, name) => {
  await expectSameResults([script(name)]);
});

const examples = join(repository, "examples/python");

async function expectSameExample(name: string, inputs: string[]) {
  const { files } = await expectSameResults([join(examples, name), ...inputs, "-o", "."]);
  expect(files).not.toEqual({});
}

test.each(readdirSync(examples))("%s prints and writes the same for the example file", (name) =>
  expectSameExample(name, [join(repository, "examples/signals.arxml")]),
);

describeCorpus("on real files", () => {
  // Files that the reference opens, and saves without losing comments.
  const names = /(ARXMLContainerTest|MyECU\.ecuc|PortInterfaces|SoftwareComponents)\.arxml$/;
  test.each(readdirSync(examples))("%s prints and writes the same", (name) =>
    expectSameExample(
      name,
      corpusFiles.filter((path) => names.test(path)),
    ),
  );
});
