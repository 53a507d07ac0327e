import { __version__ } from "autosar-data-ts";
import type { PyodideAPI } from "pyodide";
import { Native } from "../bridge/native.js";
import { fileLayerOf } from "./emscripten.js";

/** The Python files of `autosar_data`, by their paths. The build fills this in. */
declare const PYTHON_SOURCES: Record<string, string>;

/** Inside Pyodide's own folder, which stays in memory even where all else is the host's. */
const PACKAGE_FOLDER = "/lib/python3.14/autosar-data";

/** Puts the package where Python finds it. It cannot be imported until there is a `Bridge`. */
export function installPackage(pyodide: PyodideAPI): Native {
  const files = fileLayerOf(pyodide);
  const metadata = `Metadata-Version: 2.1\nName: autosar-data\nVersion: ${__version__}\n`;
  const sources = { ...PYTHON_SOURCES, [`autosar_data-${__version__}.dist-info/METADATA`]: metadata };
  for (const [name, source] of Object.entries(sources)) {
    const path = `${PACKAGE_FOLDER}/${name}`;
    files.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    files.writeFile(path, source);
  }
  pyodide.runPython(`__import__("sys").path.insert(0, "${PACKAGE_FOLDER}")`);
  return new Native(pyodide);
}

/** The last step of starting. A host with processes passes on what it knows of its own. */
export function prepare(native: Native, host?: { env: Record<string, string | undefined>; pid: number }): void {
  const environment = host && Object.entries(host.env).filter(([name]) => /^[^=]+$/.test(name));
  native.import("autosar_data._runner.setup", "prepare")(PACKAGE_FOLDER, environment, host?.pid);
}
