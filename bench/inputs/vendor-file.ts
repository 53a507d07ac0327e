import { readFileSync, writeFileSync } from "node:fs";

const SPACING = 10;
const NAMED_ELEMENT = /(<[A-Z][^<>]*)(>\s*<SHORT-NAME>[^<]*<\/SHORT-NAME>)/g;
const VENDOR_ATTRIBUTE = ' TOOL-ID="4711"';
const VENDOR_ELEMENT = '<TOOL-DATA><POSITION X="10" Y="20"/></TOOL-DATA>';

/** Copies a file, giving every tenth named element an attribute and a sub-element that AUTOSAR does not have. */
export function writeVendorFile(path: string, cleanPath: string): void {
  let count = 0;
  // Latin-1 carries the bytes of any ASCII-based encoding through unchanged.
  const text = readFileSync(cleanPath, "latin1").replace(NAMED_ELEMENT, (whole, tag: string, rest: string) =>
    count++ % SPACING === 0 ? tag + VENDOR_ATTRIBUTE + rest + VENDOR_ELEMENT : whole,
  );
  if (count === 0) throw new Error(`Cannot add vendor content to ${cleanPath}: no SHORT-NAME was found in it`);
  writeFileSync(path, text, "latin1");
}
