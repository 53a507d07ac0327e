import { jsonText, oneLine } from "../support/control-characters.js";
import type { Change, ChangeType } from "./change.js";

/** Text and Markdown are for people. JSON is for programs, and has a format version. */
export type DiffFormat = "text" | "markdown" | "json";

const TYPES: readonly ChangeType[] = ["added", "removed", "changed", "moved", "renamed"];

/** What happened to one element. An element whose parts differ is changed. */
interface Entry {
  readonly head: Pick<Change, "type" | "path" | "kind" | "oldPath" | "oldValue" | "newValue">;
  readonly parts: Change[];
}

/** References that only follow their target would drown the rest, so they are counted instead. */
function entriesOf(changes: readonly Change[]): Entry[] {
  const entries: Entry[] = [];
  for (const change of changes) {
    const { path, kind, detail, followsTarget } = change;
    if (followsTarget) continue;
    const last = entries.at(-1);
    const goesOn =
      last?.head.path === path && last.head.kind === kind && !["added", "removed"].includes(last.head.type);
    if (detail === undefined) entries.push({ head: change, parts: [] });
    else if (goesOn) last.parts.push(change);
    else entries.push({ head: { type: "changed", path, kind }, parts: [change] });
  }
  return entries;
}

function summary(changes: readonly Change[], entries: readonly Entry[]): string {
  const counts = TYPES.map((type) => [entries.filter(({ head }) => head.type === type).length, type] as const);
  const following = changes.filter((change) => change.followsTarget).length;
  const references =
    following === 1 ? "1 reference follows its target" : `${following} references follow their targets`;
  const listed = counts.filter(([count]) => count > 0).map((pair) => pair.join(" "));
  return [listed.join(", "), following > 0 ? references : ""].filter((part) => part !== "").join("; ");
}

function quoted(value = ""): string {
  return /^[^\s"]+$/.test(value) ? value : `"${value}"`;
}

function partName({ detail, file }: Change): string {
  return file === undefined ? `${detail}` : `${detail} (in ${file})`;
}

function partLine(part: Change): string {
  const { type, oldValue, newValue } = part;
  if (type === "changed") return `~ ${partName(part)}: ${quoted(oldValue)} -> ${quoted(newValue)}`;
  const value = oldValue ?? newValue;
  return `${type === "added" ? "+" : "-"} ${partName(part)}${value ? `: ${quoted(value)}` : ""}`;
}

function textLines(entries: readonly Entry[]): string[] {
  return entries.flatMap(({ head: { type, path, kind, oldPath, oldValue, newValue = oldValue }, parts }) => [
    `${type.padEnd(7)}  ${oldPath ? `${oldPath} -> ` : ""}${path} (${kind})${newValue ? `: ${newValue}` : ""}`,
    ...parts.map((part) => `         ${partLine(part)}`),
  ]);
}

/** A code span in a table's cell, inside which nothing is markup. */
function code(text: string | undefined): string {
  if (!text) return "";
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = "`".repeat(longest + 1);
  const padding = /^[` ]|[` ]$/.test(text) ? " " : "";
  // Renderers disagree on a backslash before an escaped bar, so none is left there.
  return fence + padding + text.replaceAll("\\|", "\\\u200b|").replaceAll("|", "\\|") + padding + fence;
}

function markdownLines(entries: readonly Entry[]): string[] {
  const row = (type: string, ...cells: (string | undefined)[]): string =>
    `| ${[type, ...cells.map(code)].join(" | ")} |`;
  const rows = entries.flatMap(({ head: { type, path, kind, oldPath, oldValue, newValue }, parts }) => [
    ...(type === "changed" ? [] : [row(type, path, kind, "", oldPath ?? oldValue, oldPath ? path : newValue)]),
    ...parts.map((part) => row(part.type, path, kind, partName(part), part.oldValue, part.newValue)),
  ]);
  return ["| Change | Path | Kind | Part | Old | New |", "| --- | --- | --- | --- | --- | --- |", ...rows];
}

/** The result of `diffModels` as `arxml diff` prints it. As text, no changes give an empty string. */
export function formatDiff(changes: readonly Change[], format: DiffFormat = "text"): string {
  if (format === "json") return jsonText({ formatVersion: 1, changes });
  if (format !== "text" && format !== "markdown") {
    throw new RangeError(`There is no format "${format}". The formats are text, markdown and json`);
  }
  if (changes.length === 0) return format === "text" ? "" : "No differences.\n";
  const entries = entriesOf(changes);
  const total = summary(changes, entries);
  const lines =
    format === "text" ? [...textLines(entries), "", total] : [`**${total}**`, "", ...markdownLines(entries)];
  return `${lines.map(oneLine).join("\n")}\n`;
}
