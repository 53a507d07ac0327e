import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { repository, scratchFolder } from "../support/files.js";

export const main = join(repository, "dist/cli/main.cjs");

/** A scratch folder with some files, and the command running in it. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const run = (args: string[], input?: string | Uint8Array) => {
    const result = spawnSync(process.execPath, [main, ...args], { cwd: folder, input, maxBuffer: 1 << 28 });
    const [stdout, stderr] = [String(result.stdout), String(result.stderr)];
    return { code: result.status, stdout, stderr, bytes: result.stdout };
  };
  return {
    folder,
    run,
    arxml: (...args: string[]) => run(args),
    read: (name: string) => readFileSync(join(folder, name), "utf8"),
    /** All files and folders, with `/` between the parts. */
    list: (below = "") =>
      readdirSync(join(folder, below), { recursive: true, encoding: "utf8" })
        .map((name) => name.replaceAll(sep, "/"))
        .sort(),
  };
}

export const lines = (text: string) => text.split("\n").filter((line) => line !== "");

/** A file whose content starts on line 3. */
export const document = (packages: string, schema = "AUTOSAR_00048.xsd") =>
  `<?xml version="1.0" encoding="UTF-8"?>
<AUTOSAR xmlns="http://autosar.org/schema/r4.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://autosar.org/schema/r4.0 ${schema}"><AR-PACKAGES>
${packages}
</AR-PACKAGES></AUTOSAR>
`;

export const named = (kind: string, name: string, content = "") =>
  `<${kind}><SHORT-NAME>${name}</SHORT-NAME>${content}</${kind}>`;

/** A package with each element on a line of its own, below the package's line. */
export const arPackage = (name: string, ...elements: string[]) =>
  named("AR-PACKAGE", name, `<ELEMENTS>\n${elements.join("\n")}\n</ELEMENTS>`);

export const signalRef = (path: string, dest = "SYSTEM-SIGNAL") =>
  `<SYSTEM-SIGNAL-REF DEST="${dest}">${path}</SYSTEM-SIGNAL-REF>`;

/** A valid file with one package and one signal in it. */
export const simple = (name: string, schema?: string) =>
  document(arPackage(name, named("SYSTEM-SIGNAL", "Speed")), schema);
