// The model that the page shows, in its worker.

import { AutosarVersion, type Element } from "autosar-data-ts";
import { additionsTo } from "../../explore/additions.js";
import { elementAt, linkTo, nearestTo } from "../../explore/address.js";
import { applyEdit, type Edit } from "../../explore/edits.js";
import { fieldsOf } from "../../explore/fields.js";
import { headingOf, xmlLinesOf } from "../../explore/heading.js";
import { describeParameter, isContainer, PARAMETER_LISTS, parametersOf } from "../../explore/parameters.js";
import { describeIncoming, describeOutgoing, referencesIn, referencesTo } from "../../explore/references.js";
import { type Range, sliceOf } from "../../explore/slice.js";
import { cutTo } from "../../support/cut.js";
import { Derived } from "./derived.js";
import { gather, read } from "./intake.js";
import { type Loaded, load, rebuild } from "./loading.js";
import { projectErrors } from "./projects.js";
import type { Picked, Recipe, ReportProgress } from "./protocol.js";
import { asNamedBlob, contentOf, contentsOf, filesOf, haveSameBytes, packed, savedName } from "./saving.js";

const SUGGESTED_TARGETS = 50;
const LONGEST_XML_LINE = 2000;

const expanded = new Set<string>();
let current: Derived | undefined;
/** What saving would have given right after opening, for each file that has not been saved with changes since. */
let untouched = new Map<string, Blob>();

/** The open model, with all that has been worked out from it. */
export function derived(): Derived {
  if (current === undefined) throw new Error("No files are open");
  return current;
}

const loaded = (): Loaded => derived().loaded;
const at = (address: string): Element => nearestTo(loaded().model, address);

/** A list about an element. Right after an edit the page may still ask about one that is gone, which has no rows. */
function rowsOf<Item, Row>(list: (element: Element) => Item[], describe: (item: Item) => Row) {
  return (address: string, range: Range) => {
    const element = elementAt(loaded().model, address);
    return sliceOf(element ? list(element) : [], range, describe);
  };
}

async function open(picked: readonly Picked[], report: ReportProgress) {
  const opened = await load(await gather(picked, report), report);
  // A chosen file becomes unreadable once it changes on disk, as it does when the user saves over it.
  const sources = opened.accepted.map(asNamedBlob);
  const copies = [...opened.converted].map((file) => asNamedBlob(contentOf(file, opened)));
  untouched = new Map([...sources, ...copies].map(({ name, blob }) => [name, blob]));
  if (sources.length > 0) {
    current = new Derived(opened, expanded);
    current.outline.expandLonePackages();
    report({ label: "Indexing" });
    // Now, so that the first search is as quick as any.
    void current.index;
  }
  return { sources, refusals: opened.refusals, projectErrorCount: (await projectErrors(opened.model)).length };
}

async function restore(recipe: Recipe): Promise<void> {
  const next = new Derived(await rebuild(recipe), expanded);
  current?.loaded.model.dispose();
  current = next;
}

async function restoreIfLost(recipe: Recipe): Promise<void> {
  try {
    void loaded().model.files;
  } catch {
    await restore(recipe);
  }
}

function edit(change: Edit) {
  const outcome = applyEdit(loaded().model, change);
  if (expanded.has(outcome.before) && change.type === "rename") expanded.add(outcome.after);
  current = derived().after(change);
  return outcome;
}

/** Where no file has changed, `"changed"` means all. `isComplete` tells whether the download has every change. */
async function save(which: "changed" | "all" | { readonly name: string }, zipName: string) {
  const contents = contentsOf(loaded());
  for (const { name, bytes } of contents) {
    const content = untouched.get(name);
    if (content && !haveSameBytes(bytes, (await read({ name, content })).bytes)) untouched.delete(name);
  }
  const changed = contents.filter(({ name }) => !untouched.has(name));
  const named = typeof which === "object" ? contents.filter(({ name }) => name === which.name) : contents;
  const chosen = which === "changed" && changed.length > 0 ? changed : named;
  const isComplete = changed.every((content) => chosen.includes(content));
  return { file: packed(chosen, zipName), count: chosen.length, isComplete };
}

export const openModel = {
  open,
  restore,
  restoreIfLost,
  edit,
  save,

  releases: () =>
    Object.values(AutosarVersion)
      .filter((version) => version instanceof AutosarVersion && version !== AutosarVersion.LATEST)
      .map((version: AutosarVersion) => ({ name: version.name, label: String(version) })),
  files: (range: Range) =>
    sliceOf(filesOf(loaded()), range, (file) => ({
      name: savedName(file, loaded()),
      release: String(file.version),
      isConverted: loaded().converted.has(file),
    })),
  kinds: (range: Range) => sliceOf(derived().index.kinds(), range, (kind) => kind),

  treeRows: (range: Range) => derived().outline.slice(range),
  setExpanded: (address: string, isExpanded: boolean) => derived().outline.setExpanded(address, isExpanded),
  reveal: (address: string) => derived().outline.reveal(at(address)),
  parentRow: (index: number) => derived().outline.parentOf(index),
  search: (query: string, range: Range) => sliceOf(derived().index.find(query), range, linkTo),

  /** `renamed` is what the address may have become. */
  heading(address: string, renamed: string) {
    const element = elementAt(loaded().model, address) ?? elementAt(loaded().model, renamed);
    return { ...headingOf(element ?? at(renamed)), wanted: address, isMissing: element === undefined };
  },
  fields: rowsOf(
    (element) => fieldsOf(element, isContainer(element) ? PARAMETER_LISTS : []),
    (describe) => describe(),
  ),
  parameters: rowsOf(parametersOf, describeParameter),
  outgoing: rowsOf(referencesIn, describeOutgoing),
  incoming: rowsOf(referencesTo, describeIncoming),
  xml: rowsOf(xmlLinesOf, (line) => (line.length > LONGEST_XML_LINE ? `${cutTo(line, LONGEST_XML_LINE)} …` : line)),
  additions: (address: string) => additionsTo(at(address)),
  targets: (address: string, text: string) => derived().index.targetsFor(at(address), text, SUGGESTED_TARGETS),
};
