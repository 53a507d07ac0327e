// Opening and saving.
import { counted } from "../../../support/remark.js";
import { type NamedBlob, type Picked, withPlace } from "../../worker/protocol.js";
import { prepareWorker } from "./connection.js";
import { ask, hasUnsavedEdits, inTurn, markSaved, project, setProject } from "./project.js";
import { goTo, replaceElement, view } from "./route.js";
import { notice, runJob, showFailure } from "./status.js";

const SAMPLE = ["sample-body.dbc", "sample-components.arxml", "sample-ecuc.arxml"];
const MOST_REFUSALS_SHOWN = 8;
/** Long enough for a browser to ask where a download should go. */
const DOWNLOAD_LIFETIME_MS = 600_000;

export function chosenFiles(files: Iterable<File>): Picked[] {
  return [...files].map((file) => ({
    name: file.webkitRelativePath || file.name,
    content: file,
    isIncidental: file.webkitRelativePath !== "",
  }));
}

async function filesAt(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ name: entry.fullPath.slice(1), content, isIncidental: true }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Picked[][] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.filter(({ name }) => !name.startsWith(".")).map(filesAt))));
  }
}

export async function droppedFiles({ items }: DataTransfer): Promise<Picked[]> {
  // The items are gone once the event has been handled, so nothing may be awaited before all are taken.
  const found = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesAt(entry) : chosenFiles(file ? [file] : []);
  });
  return (await Promise.all(found)).flat();
}

/** What to call some files: their one name, their one folder, or their number. */
export function titleOf(picked: readonly { readonly name: string }[], count = picked.length): string {
  const [top, other] = new Set(picked.map(({ name }) => name.replace(/\/.*/, "")));
  if (picked.length === 1) return picked[0]?.name ?? "";
  return top !== undefined && other === undefined ? top : counted(count, "file");
}

interface OpenOptions {
  readonly title?: string;
  /** Whether to stay at the place that the URL names. */
  readonly keepsPlace?: boolean;
  /** Whether the usable files may replace the open ones although others are not. */
  readonly skipsBadFiles?: boolean;
}

async function open(picked: readonly Picked[], options: OpenOptions): Promise<void> {
  const [{ sources, refusals, projectErrorCount }, connection] = await runJob("Opening", (api, report) =>
    api.open(picked, report),
  );
  const causes = refusals.slice(0, MOST_REFUSALS_SHOWN).map(withPlace);
  const heading = refusals.length > 1 ? `${refusals.length} files cannot be opened.` : "A file cannot be opened.";
  const failure = { severity: "error", text: [heading, ...causes].join("\n") } as const;
  if (sources.length === 0 || (refusals.length > 0 && project.value && !options.skipsBadFiles)) {
    connection.end();
    const run = (): void => openFiles(picked, { ...options, skipsBadFiles: true });
    const action = { label: `Open the other ${counted(sources.length, "file")}`, run };
    notice.value = { ...failure, action: sources.length > 0 ? action : undefined };
    return;
  }
  if (hasUnsavedEdits.value && !confirm("There are unsaved edits. Discard them and open the other files?")) {
    return connection.end();
  }
  const isAsChosen = refusals.length === 0 && picked.some(({ content }) => content instanceof Blob);
  const title = options.title ?? titleOf(isAsChosen ? picked : sources, sources.length);
  const stem = /^\d+ files?$/.test(title) ? "model" : title.replace(/^.*\/|\.[^./]*$/g, "");
  if (!options.keepsPlace && view.value === "explore") replaceElement("/");
  else if (!options.keepsPlace) goTo("/");
  setProject({ title, stem, sources, connection });
  if (refusals.length > 0) notice.value = failure;
  else if (projectErrorCount > 0) {
    const text = `The project has ${counted(projectErrorCount, "error")}, so the model may lack parts. See Problems`;
    notice.value = { severity: "warning", text };
  }
}

/** Opens files in a new worker, so that a failure or Cancel leaves the open model alone. */
export function openFiles(picked: readonly Picked[], options: OpenOptions = {}): void {
  if (picked.length > 0) open(picked, options).catch(showFailure);
}

export function openSample(): void {
  const files = SAMPLE.map((name) => ({ name: name.replace("sample-", ""), content: name }));
  openFiles(files, { title: "Sample" });
}

/** Opens the inputs of `arxml web`. */
export async function openServedFiles(): Promise<void> {
  prepareWorker();
  const response = await fetch("inputs.json");
  if (response.ok) openFiles(await response.json(), { keepsPlace: true });
}

export function download({ name, blob }: NamedBlob): void {
  const href = URL.createObjectURL(blob.slice(0, blob.size, "application/octet-stream"));
  Object.assign(document.createElement("a"), { href, download: name.replace(/^.*\//, "") }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
}

/** Downloads the files that have changed, the one with a name, or all. */
export function save(which: "changed" | "all" | { readonly name: string }): void {
  inTurn(async () => {
    const { file, count, isComplete } = await ask((api) => api.save(which, `${project.value?.stem}.zip`));
    download(file);
    if (isComplete) markSaved();
    notice.value = { severity: "note", text: `Downloaded ${file.name}${count > 1 ? `, with ${count} files` : ""}` };
  }).catch(showFailure);
}
