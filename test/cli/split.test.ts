import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { input } from "../support/files.js";
import { arPackage, document, lines, named, simple, workspace } from "./support.js";

const signal = named("SYSTEM-SIGNAL", "S");
const inner = (...packages: string[]) => `<AR-PACKAGES>${packages.join("\n")}</AR-PACKAGES>`;

/** Splits a file, checks that its parts merge into the same model, and returns their names. */
function splitAndMerge(content: string) {
  const space = workspace({ "in.arxml": content });
  const parts = lines(space.arxml("split", "in.arxml", "-o", "out").stdout);
  const canonical = (...inputs: string[]) => space.arxml("convert", ...inputs, "--layout", "canonical");
  expect(canonical(...parts)).toMatchObject({ code: 0, stdout: canonical("in.arxml").stdout });
  return { ...space, names: parts.map((part) => part.replaceAll("\\", "/").slice("out/".length)) };
}

test("each package gets a file with its own content, comments and vendor content", () => {
  const vendor = '<I-SIGNAL mark="1"><SHORT-NAME>V</SHORT-NAME><!-- why --><ACME>7</ACME></I-SIGNAL>';
  const outer = named("AR-PACKAGE", "A", `<ELEMENTS>${vendor}</ELEMENTS>${inner(arPackage("B", signal))}`);
  const frame = named("AR-PACKAGE", "Frame", inner(arPackage("C", signal), named("AR-PACKAGE", "Empty")));
  const { names, read } = splitAndMerge(`${document(`<ACME-INDEX/><!-- about A -->${outer}\n${frame}`)}<!-- end -->`);
  expect(names).toEqual(["A.arxml", "A/B.arxml", "Frame/C.arxml", "Frame/Empty.arxml"]);
  expect(names.filter((name) => read(`out/${name}`).includes(vendor))).toEqual(["A.arxml"]);
  expect(names.filter((name) => read(`out/${name}`).includes(signal))).toEqual(["A/B.arxml", "Frame/C.arxml"]);
});

test("file names are safe and distinct on every system", () => {
  const shortNames = ["Com", "COM", "aux", "..", "a:b", "a?b", "L".repeat(300)];
  const { names } = splitAndMerge(document(shortNames.map((name) => arPackage(name, signal)).join("\n")));
  expect(names).toEqual(["Com", "COM-2", "aux_", "__", "a_b", "a_b-2", "L".repeat(128)].map((name) => `${name}.arxml`));
});

test("packages that repeat a path stay together", () => {
  const variant = (name: string) => named("AR-PACKAGE", "P", inner(arPackage(name, signal)));
  expect(splitAndMerge(document(variant("A") + variant("B"))).names).toEqual(["P.arxml"]);
});

test("a file with one package keeps its bytes", () => {
  const { arxml, folder } = workspace();
  arxml("split", input("same/latin1.arxml"), "-o", ".");
  expect(readFileSync(`${folder}/Cabin.arxml`)).toEqual(readFileSync(input("same/latin1.arxml")));
});

test("an input is not overwritten", () => {
  const content = document(arPackage("A", signal) + arPackage("B", signal));
  const { arxml, read, list } = workspace({ "B.arxml": content });
  expect(arxml("split", "B.arxml", "-o", ".")).toMatchObject({ code: 2, stderr: expect.stringMatching(/overwritten/) });
  expect([list(), read("B.arxml")]).toEqual([["B.arxml"], content]);
});

test("files that were in the folder before get a warning", () => {
  const { arxml } = workspace({ "in.arxml": simple("A"), "out/A.arxml": "", "out/Stale.arxml": "" });
  expect(arxml("split", "in.arxml", "-o", "out").stderr).toMatch(/1 other ARXML file, such as out.Stale.arxml/);
});
