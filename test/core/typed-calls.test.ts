import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { callsIn } from "../../scripts/build-calls.js";
import { root } from "../../scripts/support.js";

/** A call that must not compile, beside the nearest one that must. */
const CALLS: Record<string, [wrong: string, right: string]> = {
  "an unknown name": ['element["ask"]("element_paths")', 'element["ask"]("element_path")'],
  "too few arguments": ['element["edit"]("element_rename")', 'element["edit"]("element_rename", "A")'],
  "too many arguments": ['home.ask("model_root", 1)', 'home.ask("model_root")'],
  "an optional argument left out": [
    'element["edit"]("element_copy", element)',
    'element["edit"]("element_copy", element, undefined)',
  ],
  "a number for a text": ['file["edit"]("file_set_name", 42)', 'file["edit"]("file_set_name", "42")'],
  "a wrong type, with the result stated": [
    'home.ask<Element>("model_element_by_path", 1)',
    'home.ask<Element>("model_element_by_path", "/A")',
  ],
  "an unknown layout": ['file["ask"]("file_text", "tidy", 0)', 'file["ask"]("file_text", "preserve", 0)'],
  "a file for an element": ['element["edit"]("element_remove", file)', 'element["edit"]("element_remove", element)'],
  "an element for a file": ['home.edit("model_remove_file", element)', 'home.edit("model_remove_file", file)'],
  "a file in a list of values": [
    'home.ask("abstraction_call", 0, false, [[file]])',
    'home.ask("abstraction_call", 0, false, [[element]])',
  ],
  "an element as a value": [
    'element["edit"]("element_set_character_data", element)',
    'element["edit"]("element_set_character_data", 1n)',
  ],
  "an element's call on a file": ['file["edit"]("element_sort")', 'element["edit"]("element_sort")'],
  "a file's call on an element": ['element["ask"]("file_name")', 'file["ask"]("file_name")'],
  "an element's call on a model": ['home.ask("element_path")', 'home.ask("model_files")'],
  "a file's number for an element's": [
    'home.call("element_path", Resident.numberOf(file), [])',
    'home.call("element_path", Resident.numberOf(element), [])',
  ],
  "a plain number for a type's": [
    'home.call("type_reference_dest", type, [1])',
    'home.call("type_reference_dest", type, [type])',
  ],
};

const HEAD = `import type { ArxmlFile } from "./core/arxml-file.js";
import type { Element } from "./core/element.js";
import type { NumberOf } from "./engine/calls.js";
import type { Home } from "./engine/home.js";
import { Resident } from "./engine/resident.js";
declare const home: Home, element: Element, file: ArxmlFile, type: NumberOf<"ElementType">`;

/** The lines that have an error, if they stood in a file in ts/. */
function linesWithErrors(lines: readonly string[]): (string | undefined)[] {
  const path = join(root, "ts/sample.ts").replaceAll("\\", "/");
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? lines.join(";\n") : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const source = program.getSourceFile(path) as ts.SourceFile;
  const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  return errors.map(({ start = 0 }) => lines[source.getLineAndCharacterOfPosition(start).line]);
}

test("wrong calls into the engine do not compile, and right ones do", () => {
  const pairs = Object.values(CALLS);
  expect(linesWithErrors([...HEAD.split("\n"), ...pairs.flat()])).toEqual(pairs.map(([wrong]) => wrong));
});

describe("the table of calls", () => {
  const block = (...lines: string[]): string => ["calls! {", ...lines.map((line) => `    ${line}`), "}"].join("\n");

  test("has each declaration, however it is laid out, and nothing else", () => {
    const source = block(
      "// fn old(_, _: ()) {}",
      "fn first(_, _: ()) {",
      "    fn inner(a: u8) {}",
      "}",
      "fn second(",
      "    open, this: ArxmlFile,",
      "    names: Vec<Option<String>>",
      ") {}",
    );
    expect(callsIn("a.rs", `${source}\nimpl A {\n    fn other(a: u8) {}\n}`)).toEqual([
      'first: { receiver: "Model"; parameters: [] };',
      'second: { receiver: "ArxmlFile"; parameters: [names: ReadonlyArray<string | undefined>] };',
    ]);
  });

  test.each([
    ["fn turn(_, _: (), by: Option<f32>) {}", "f32"],
    ["fn turn(_, _: (), by: (usize, bool)) {}", "(usize,bool)"],
    ["fn turn(_, this: Wheel) {}", "Wheel"],
  ])("refuses %s", (line, type) => {
    expect(() => callsIn("a.rs", block(line))).toThrow(`a.rs, turn: the Rust type ${type} has no TypeScript type`);
  });
});
