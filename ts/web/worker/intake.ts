// From what the user picked to the files of a model.

import { AutosarDataError } from "autosar-data-ts";
import { unzipSync } from "fflate";
import { inputsAmong } from "../../inputs/folder.js";
import { kindOf, START_LENGTH } from "../../inputs/kind.js";
import { isProjectFile } from "../../project/detect.js";
import { limitInWords, mostBytes } from "../../support/size-limits.js";
import { checkSize, tooLarge } from "../../support/too-large.js";
import { withParts } from "./projects.js";
import type { Picked, ReportProgress, Source } from "./protocol.js";

export interface Content {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** For a YAML project, the files that it names. */
  readonly parts?: readonly Content[] | undefined;
  /** Why the file has not been read. It then has no bytes. */
  readonly refusal?: AutosarDataError;
}

const isZip = (name: string): boolean => /\.zip$/i.test(name);

export function blobOf(bytes: Uint8Array): Blob {
  return new Blob([bytes as Uint8Array<ArrayBuffer>]);
}

const bytesOf = async (source: Blob | Response): Promise<Uint8Array> => new Uint8Array(await source.arrayBuffer());

/** The server has checked the size of what it gives. */
async function readChecked({ name, content }: Picked): Promise<Uint8Array> {
  if (typeof content === "string") {
    const response = await fetch(content);
    if (!response.ok) throw new AutosarDataError(await response.text(), { code: "IoErrorRead", file: name });
    return bytesOf(response);
  }
  checkSize(name, isZip(name) ? "zip" : kindOf(name, await bytesOf(content.slice(0, START_LENGTH))), content.size);
  return bytesOf(content);
}

export async function read(picked: Picked): Promise<Content> {
  const { name } = picked;
  try {
    return { name, bytes: await readChecked(picked) };
  } catch (cause) {
    if (cause instanceof AutosarDataError) return { name, bytes: new Uint8Array(), refusal: cause };
    throw new Error(`${name}: Cannot read the file: ${(cause as Error).message}`, { cause });
  }
}

export async function contentAt({ name, blob, parts }: Source): Promise<Content> {
  return { ...(await read({ name, content: blob })), parts: parts && (await Promise.all(parts.map(contentAt))) };
}

const mayBePart = (name: string): boolean => /\.ya?ml$/i.test(name);

const isHidden = (name: string): boolean => /(^|\/)(\.[^/]|__MACOSX\/)/.test(name);

/** As for a folder on the command line, in the order of paths. */
function inputNames(names: readonly string[]): string[] {
  return inputsAmong((isWanted) => names.filter((name) => isWanted(name) && !isHidden(name))).sort();
}

/** Names go into saved zips again, where none may lead out of the folder. */
function cleanName(name: string): string {
  return name
    .split(/[/\\]/)
    .filter((part) => !/^\.{0,2}$/.test(part))
    .join("/");
}

/** The inputs in a zip, and the other files that a project may name. */
function unpack({ name: zipName, bytes }: Content, prefix: string): [inputs: Content[], others: Content[]] {
  try {
    const sizes = new Map<string, number>();
    const list = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      sizes.set(cleanName(name), originalSize);
      return false;
    };
    unzipSync(bytes, { filter: list });
    const inputs = new Set(inputNames([...sizes.keys()]));
    const wanted = new Set([...inputs, ...[...sizes.keys()].filter(mayBePart)]);
    const total = [...wanted].reduce((sum, name) => sum + (sizes.get(name) ?? 0), 0);
    // A small zip may unpack to any size.
    if (total > mostBytes("zip")) throw tooLarge(zipName, `Unpacked, its files have more than ${limitInWords("zip")}`);
    const files = Object.entries(unzipSync(bytes, { filter: ({ name }) => wanted.has(cleanName(name)) }));
    const contents = files.map(([name, unpacked]) => ({ name: prefix + cleanName(name), bytes: unpacked }));
    contents.sort((a, b) => (a.name < b.name ? -1 : 1));
    const isInput = ({ name }: Content): boolean => inputs.has(name.slice(prefix.length));
    return [contents.filter(isInput), contents.filter((content) => !isInput(content))];
  } catch (cause) {
    if (cause instanceof AutosarDataError) throw cause;
    const reason = `${(cause as Error).message}. It may be damaged or have a password`;
    throw new Error(`${zipName}: Cannot unpack the zip: ${reason}`, { cause });
  }
}

const isProject = ({ name, bytes }: Content): boolean => isProjectFile(name, bytes);

/** Gives each project its parts, which are then no inputs of their own. */
async function joinProjects(inputs: readonly Content[], candidates: readonly Content[]): Promise<Content[]> {
  const joined = await Promise.all(inputs.map((input) => (isProject(input) ? withParts(input, candidates) : input)));
  const parts = new Set(joined.flatMap((input) => input.parts ?? []));
  return joined.filter((input) => !parts.has(input));
}

/** Reads the files that are inputs, and unpacks zips. */
export async function gather(picked: readonly Picked[], report: ReportProgress): Promise<Content[]> {
  const found = new Map(picked.filter((file) => file.isIncidental).map((file) => [file.name, file]));
  const inputs = [
    ...picked.filter((file) => !file.isIncidental),
    ...inputNames([...found.keys()]).flatMap((name) => found.get(name) ?? []),
  ];
  const sets: [inputs: Content[], others: Content[]][] = [];
  for (const input of inputs) {
    report({ label: `Reading ${input.name}` });
    found.delete(input.name);
    const content = await read(input);
    const folder = inputs.length > 1 ? `${input.name.slice(0, -".zip".length)}/` : "";
    sets.push(isZip(input.name) && !content.refusal ? unpack(content, folder) : [[content], []]);
  }
  const contents = sets.flatMap(([own]) => own);
  if (contents.length === 0) throw new Error("There is no ARXML, DBC, JSON or YAML file in there");
  if (!contents.some(isProject)) return contents;
  const others = await Promise.all([...found.values()].filter(({ name }) => mayBePart(name)).map(read));
  return joinProjects(contents, [...sets.flat(2), ...others]);
}
