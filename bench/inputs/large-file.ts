import { closeSync, existsSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { FILE_END, FILE_START } from "./arxml.js";

const SOURCE_FOLDER = "ebroecker-canmatrix/tests/files/arxml";
/** A CAN FD system export and an ECU configuration, by the name of the package that each copy goes into. */
const SOURCES = { Sys: "ARXMLContainerTest.arxml", Ecu: "MyECU.ecuc.arxml" };
/** A `DEFINITION-REF` points outside the file, so it stays as it is. */
const BEFORE_OWN_PATH = /<(?!DEFINITION-REF)[A-Z0-9-]+ DEST="[^"]*">(?=\/)/g;

function readPackages(name: string): string {
  const corpus = process.env.ARXML_CORPUS;
  const path = corpus && join(corpus, SOURCE_FOLDER, name);
  if (!path || !existsSync(path)) {
    throw new Error(
      `The large file is made from real ones, but ${path ? `${path} is missing` : "ARXML_CORPUS is not set"}.\n` +
        `Set ARXML_CORPUS to a folder that holds ${SOURCE_FOLDER}/ (see docs/benchmark.md).`,
    );
  }
  const text = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  const packages = /<AR-PACKAGES>.*<\/AR-PACKAGES>/s.exec(text)?.[0];
  if (packages === undefined) throw new Error(`${path} has no packages`);
  return packages;
}

/** Repeats two real files under /Sys0, /Ecu0, /Sys1 and so on, each copy with references into itself. */
export function writeLargeFile(path: string, megabytes: number): void {
  const sources = Object.entries(SOURCES).map(([prefix, name]) => ({ prefix, packages: readPackages(name) }));
  const descriptor = openSync(path, "w");
  let bytes = writeSync(descriptor, FILE_START);
  for (let copy = 0; bytes < megabytes * 1e6; copy++) {
    for (const { prefix, packages } of sources) {
      const name = `${prefix}${copy}`;
      const content = packages.replace(BEFORE_OWN_PATH, `$&/${name}`);
      bytes += writeSync(descriptor, `<AR-PACKAGE>\n<SHORT-NAME>${name}</SHORT-NAME>\n${content}\n</AR-PACKAGE>\n`);
    }
  }
  writeSync(descriptor, FILE_END);
  closeSync(descriptor);
}
