// `arxml web --export`: the page as static files.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { nodeFileSystem } from "../../node/file-system.js";
import { fileFailure } from "../failure.js";
import { type Output, writeOutputs } from "../outputs.js";
import { readFromDisk } from "../read.js";
import { counted } from "../terminal.js";
import { INPUT_LIST, pageFiles } from "./site.js";

/** What the `index.html` of every release's export contains. */
const PAGE_MARKS = ["<title>ARXML Workbench</title>", '<script type="module" src="page.js">'];

const isFile = (path: string): boolean => nodeFileSystem.locate(path)?.exists === true;

function holdsExport(folder: string): boolean {
  const index = join(folder, "index.html");
  const page = isFile(index) ? new TextDecoder().decode(readFromDisk(index)) : "";
  return PAGE_MARKS.every((mark) => page.includes(mark));
}

/** Replaces an earlier export, and no other file. */
export async function exportPage(folder: string): Promise<void> {
  const outputs = pageFiles().map(([name, path]): Output => [join(folder, name), readFileSync(path)]);
  outputs.push([join(folder, INPUT_LIST), Buffer.from("[]\n")]);
  if (!holdsExport(folder)) {
    const [first, ...others] = outputs.filter(([path, bytes]) => isFile(path) && !nodeFileSystem.holds(path, bytes));
    if (first !== undefined) {
      const more = others.length > 0 ? `, as would ${counted(others.length, "other file")}` : "";
      const message = `This file is not from an earlier export, and would be replaced${more}. Choose another folder`;
      throw fileFailure(first[0], message);
    }
  }
  await writeOutputs(outputs);
}
