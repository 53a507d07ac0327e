import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { surfaceFaults } from "../../scripts/check-surface.js";
import { repository, scratchFolder } from "../support/files.js";

const types = join(repository, "dist/types");

test("all of the reference has a counterpart, and all of ours has a doc comment", () => {
  expect(surfaceFaults(types, inject("referencePython"))).toEqual([]);
});

test("the check finds each kind of fault", () => {
  const damaged = scratchFolder();
  cpSync(types, damaged, { recursive: true });
  const damage = (file: string, part: RegExp, replacement = "") => {
    const path = join(damaged, "core", file);
    writeFileSync(path, readFileSync(path, "utf8").replace(part, replacement));
  };
  damage("index.d.ts", /\bcheckBuffer,/);
  damage("index.d.ts", /\bSubElementSpec,/);
  damage("index.d.ts", /\btype ElementContent,/);
  damage("element.d.ts", /\bgetBswSubElement\(/, "renamed(");
  damage("element.d.ts", /\bset comment\(.*/);
  damage("content-kinds.d.ts", /\bBag =/, "Renamed =");
  damage("character-data-type.d.ts", /\bpreserveWhitespace:/, "renamed:");
  damage("arxml-file.d.ts", /\/\*\*.*\s*(?=get xmlStandalone)/);
  expect(surfaceFaults(damaged, inject("referencePython")).sort()).toEqual([
    "ArxmlFile.xmlStandalone has no doc comment",
    // Only the running package has this one, and only the stubs have ElementContent.
    "CharacterDataTypeString.preserve_whitespace has no counterpart",
    "ContentMode.Bag has no counterpart",
    "Element.comment is not writable",
    "Element.get_bsw_sub_element has no counterpart",
    "ElementContent has no counterpart",
    "SubElementSpec has no counterpart",
    "check_buffer has no counterpart",
  ]);
});
