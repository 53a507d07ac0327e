import { dirname } from "node:path";
import type { loadPyodide, PyodideAPI } from "pyodide";
import type { FileLayer } from "../runner/emscripten.js";
import { workingFolder } from "./host-files.js";

type Settings = NonNullable<Parameters<typeof loadPyodide>[0]>;

/** These describe another installation of Python, or would keep this one from ending. */
const IGNORED_VARIABLES = /^PYTHON(HOME|PLATLIBDIR|EXECUTABLE|INSPECT|PYCACHEPREFIX)$/;

/** Starts Pyodide from its npm package, with the variables and the folder that Python reads while it starts. */
export function loadInNode(settings: Settings = {}): Promise<PyodideAPI> {
  const pyodide: typeof import("pyodide") = require("pyodide");
  const folder = `${dirname(require.resolve("pyodide/package.json"))}/`;
  const variables = Object.entries(process.env).filter(
    ([name]) => name.startsWith("PYTHON") && !IGNORED_VARIABLES.test(name),
  );
  return pyodide.loadPyodide({
    indexURL: folder,
    // Otherwise a script that asks Pyodide for a package would have it downloaded.
    packageBaseUrl: folder,
    env: { ...(Object.fromEntries(variables) as Record<string, string>), PYTHONINSPECT: "" },
    async fsInit(layer) {
      const files = layer as unknown as FileLayer;
      files.mkdirTree(workingFolder());
      files.chdir(workingFolder());
    },
    ...settings,
  });
}
