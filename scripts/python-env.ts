import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withLock } from "./lock.js";
import { cacheFolder, installDebianPackages, isRootOnDebian, outputOf, run } from "./support.js";

export const REFERENCE_VERSION = "0.17.0";

function systemPython(): string {
  const find = (): string | undefined =>
    ["python3", "python"].find((name) => outputOf(name, ["-c", "import ensurepip, venv"]) !== undefined);
  if (find() === undefined && isRootOnDebian()) installDebianPackages(["python3-venv"]);
  const python = find();
  if (python === undefined)
    throw new Error("This needs Python 3 with its venv module. On Debian: apt install python3-venv");
  return python;
}

/** The interpreter of a virtual environment in the cache that has exactly these requirements. */
export function pythonWith(...requirements: string[]): string {
  const folder = join(cacheFolder, "python", requirements.join("+").replace(/[^\w.+-]+/g, "-"));
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  const stamp = join(folder, "complete");
  const isComplete = (): boolean => existsSync(stamp) && existsSync(python);
  if (isComplete()) return python;
  withLock(`${folder}.lock`, () => {
    if (isComplete()) return;
    rmSync(folder, { recursive: true, force: true });
    run(systemPython(), ["-m", "venv", folder]);
    run(python, ["-m", "pip", "install", "--quiet", ...requirements]);
    writeFileSync(stamp, "");
  });
  return python;
}

const PEER_VERSIONS = { cantools: "45.1.0", canmatrix: "1.3.3", lxml: "6.1.3", openpyxl: "3.1.5" };

/** An interpreter with other readers of ARXML, DBC and XLSX files. */
export function peersPython(): string {
  return pythonWith(...Object.entries(PEER_VERSIONS).map(([name, version]) => `${name}==${version}`));
}

/** An interpreter that can run a clone of ARForge. */
export function arforgePython(): string {
  return pythonWith("typer==0.29.5", "pyyaml==6.0.5", "jsonschema==4.26.0", "jinja2==3.1.6", "rich==15.0.0");
}

/** An interpreter that can import the reference, the Python package `autosar-data`. */
export function referencePython(): string {
  return pythonWith(`autosar-data==${REFERENCE_VERSION}`);
}
