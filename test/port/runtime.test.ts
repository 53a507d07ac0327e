// The runtime's names can never change, so it has just those that the translator writes.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as runtime from "autosar-data-ts/port/runtime";
import * as nodeRuntime from "autosar-data-ts/port/runtime/node";
import { expect, test } from "vitest";
import { library } from "../../ts/port/library/library.js";
import { NODE_RUNTIME } from "../../ts/port/library/notation.js";
import { STUBS } from "../../ts/port/library/stubs.js";
import { camelCase } from "../../ts/support/camel-case.js";
import { repository } from "../support/files.js";

const exported = (entry: string, path: string): unknown =>
  path.split(".").reduce((owner: unknown, name) => Object(owner)[name], entry === NODE_RUNTIME ? nodeRuntime : runtime);

test("each function, constant and built-in method of the stubs is in the runtime", () => {
  const ofModules = STUBS.split(/^module /m).flatMap((section) =>
    Array.from(section.matchAll(/\n(\w+)[(:]/g)).flatMap(
      ([, name]) => library.memberAt(`${section.split(" ")[0]}.${name}`) ?? [],
    ),
  );
  const ofClasses = ["str", "bytes", "int", "float", "list", "dict", "set"].flatMap((name) =>
    [...(library.classes.get(name)?.members.values() ?? [])].flat(),
  );
  const paths = [...ofModules.filter(({ template }) => !template), ...ofClasses].map(
    ({ home, owner, rename, name }) =>
      [
        home.entry,
        [owner ?? home.namespace ?? [], rename?.replace("()", "") ?? camelCase(name)].flat().join("."),
      ] as const,
  );
  expect(paths.length).toBeGreaterThan(400);
  expect(paths.filter(([entry, path]) => exported(entry, path) === undefined)).toEqual([]);
});

test("each export is one that the translator can write", () => {
  const folder = join(repository, "ts/port/emit");
  const quoted = readdirSync(folder).flatMap(
    (name) => readFileSync(join(folder, name), "utf8").match(/(?<=["`])\w+(?=[".])/g) ?? [],
  );
  const known = new Set([...quoted, ...(STUBS.match(/\w+/g) ?? []).map(camelCase)]);
  expect([...Object.keys(runtime), ...Object.keys(nodeRuntime)].filter((name) => !known.has(name))).toEqual([]);
});
