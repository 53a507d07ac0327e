// All that the server gives out, by the path of its URL. No request is ever turned into a path on disk.
import { accessSync, constants, readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { dirname, join, relative, resolve, sep } from "node:path";
import { isArxml } from "../../inputs/folder.js";
import { isProjectFile } from "../../project/detect.js";
import { Failure, systemCause } from "../failure.js";
import { type Input, resolveInputs, STANDARD_STREAM } from "../inputs.js";
import { commonFolder } from "../mirror.js";
import { pathsOfProject } from "../project.js";
import { readFromDisk, readStandardInput } from "../read.js";
import type { Message } from "../terminal.js";

export type Site = ReadonlyMap<string, () => Uint8Array | Promise<Uint8Array>>;

const PYODIDE_FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"];

/** The page opens what this file lists. */
export const INPUT_LIST = "inputs.json";

/** The page's own files, each with its place on disk. */
export function pageFiles(): [name: string, path: string][] {
  const page = join(__dirname, "../web");
  const pyodide = dirname(require.resolve("pyodide/package.json"));
  return [
    ...readdirSync(page).map((name): [string, string] => [name, join(page, name)]),
    ["engine.wasm", join(__dirname, "../engine.wasm")],
    ...PYODIDE_FILES.map((name): [string, string] => [`pyodide/${name}`, join(pyodide, name)]),
  ];
}

function checkReadable(inputs: readonly Input[]): void {
  const failures = inputs.flatMap(({ path }): Message[] => {
    try {
      if (path !== STANDARD_STREAM) accessSync(path, constants.R_OK);
      return [];
    } catch (error) {
      return [{ severity: "error", message: `Cannot read the file: ${systemCause(error)}`, file: path }];
    }
  });
  if (failures.length > 0) throw new Failure(failures);
}

/** The files that a project names. Another input has none. */
function partsOf(input: Input): Input[] {
  if (input.path === STANDARD_STREAM || isArxml(input.path)) return [];
  const bytes = readFromDisk(input.path);
  const paths = isProjectFile(input.path, bytes) ? pathsOfProject(input, bytes).slice(1) : [];
  return paths.map((path) => ({ path, base: dirname(path), size: 0 }));
}

/** The page and the inputs. An input is read at each request, so that reloading the page shows it as it is now. */
export async function siteWith(operands: readonly string[]): Promise<Site> {
  const inputs = resolveInputs(operands);
  checkReadable(inputs);
  const site = new Map<string, () => Uint8Array | Promise<Uint8Array>>();
  for (const [name, path] of pageFiles()) site.set(name === "index.html" ? "/" : `/${name}`, () => readFile(path));
  const files = [...inputs, ...inputs.flatMap(partsOf)];
  const top = commonFolder(files.filter(({ path }) => path !== STANDARD_STREAM).map(({ base }) => resolve(base)));
  const list: { name: string; content: string; isIncidental: boolean }[] = [];
  for (const [index, { path, base }] of files.entries()) {
    const piped = path === STANDARD_STREAM ? await readStandardInput() : undefined;
    const name = piped ? "stdin" : relative(top ?? base, path).replaceAll(sep, "/");
    if (list.some((listed) => listed.name === name)) continue;
    site.set(`/inputs/${index}`, () => piped ?? readFromDisk(path, index < inputs.length ? undefined : "project"));
    list.push({ name, content: `inputs/${index}`, isIncidental: index >= inputs.length });
  }
  return site.set(`/${INPUT_LIST}`, () => Buffer.from(JSON.stringify(list)));
}
