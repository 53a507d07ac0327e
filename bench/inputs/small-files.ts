import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FILE_END, FILE_START } from "./large-file.js";

const PORTS_PER_COMPONENT = 8;

function named(tag: string, name: string, ...content: string[]): string {
  return [`<${tag}>`, `<SHORT-NAME>${name}</SHORT-NAME>`, ...content, `</${tag}>`].join("\n");
}

function list(tag: string, items: readonly string[]): string {
  return [`<${tag}>`, ...items, `</${tag}>`].join("\n");
}

function arPackage(name: string, elements: readonly string[]): string {
  return named("AR-PACKAGE", name, list("ELEMENTS", elements));
}

function portInterface(name: string): string {
  const type = '<TYPE-TREF DEST="IMPLEMENTATION-DATA-TYPE">/Types/uint16</TYPE-TREF>';
  const data = named("VARIABLE-DATA-PROTOTYPE", "Value", type);
  return named("SENDER-RECEIVER-INTERFACE", name, "<IS-SERVICE>false</IS-SERVICE>", list("DATA-ELEMENTS", [data]));
}

function port(name: string): string {
  const target = `<PROVIDED-INTERFACE-TREF DEST="SENDER-RECEIVER-INTERFACE">/Interfaces/${name}</PROVIDED-INTERFACE-TREF>`;
  return named("P-PORT-PROTOTYPE", name, target);
}

function componentFile(name: string): string {
  const signals = Array.from({ length: PORTS_PER_COMPONENT }, (_, index) => `${name}Signal${index}`);
  const runnable = named("RUNNABLE-ENTITY", "Step", `<SYMBOL>${name}_Step</SYMBOL>`);
  const behavior = named("SWC-INTERNAL-BEHAVIOR", "Behavior", list("RUNNABLES", [runnable]));
  const content = [list("PORTS", signals.map(port)), list("INTERNAL-BEHAVIORS", [behavior])];
  const packages = [
    arPackage("Components", [named("APPLICATION-SW-COMPONENT-TYPE", name, ...content)]),
    arPackage("Interfaces", signals.map(portInterface)),
    arPackage("Types", [named("IMPLEMENTATION-DATA-TYPE", "uint16", "<CATEGORY>VALUE</CATEGORY>")]),
  ];
  return `${FILE_START}${packages.join("\n")}\n${FILE_END}`;
}

/** A file for each software component, as tools export them: all add to the same packages and repeat a data type. */
export function writeSmallFiles(folder: string, count: number): string[] {
  mkdirSync(folder, { recursive: true });
  return Array.from({ length: count }, (_, index) => {
    const path = join(folder, `component-${index}.arxml`);
    writeFileSync(path, componentFile(`Component${index}`));
    return path;
  });
}
