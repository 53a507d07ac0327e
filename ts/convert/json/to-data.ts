// From the canonical layout to the data that is printed as JSON or YAML.
import { Outline } from "../../markup/outline.js";
import { Remark } from "../../markup/scan.js";
import type { Shape, ValueKind } from "../../markup/shape.js";
import { resolveReferences } from "../../support/markup-text.js";
import {
  COMMENT_ON,
  CONTENT,
  type Data,
  FORMAT,
  FORMAT_VERSION,
  LINES,
  type Mapping,
  TEXT,
  type Value,
} from "./form.js";

class Child {
  constructor(
    readonly name: string,
    readonly data: Data,
    readonly before: readonly Remark[],
  ) {}
}

type Item = Child | Remark | string;

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

/** A number only if every JSON reader gives its text back. */
function scalar(text: string, kind: ValueKind | undefined): Value {
  if ((kind === "boolean" || kind === "formula") && (text === "true" || text === "false")) return text === "true";
  const isNumeric = (kind === "number" || kind === "formula") && /^-?\d+(\.\d+)?$/.test(text);
  const number = isNumeric ? Number(text) : Number.NaN;
  const isExact = Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === text;
  return isExact ? number : text;
}

/**
 * The canonical layout keeps the breaks that the file had as such apart from those that it had as references. `#lines`
 * cannot say that for each break, so a value that needs it becomes what an XML parser reads.
 */
function textData(written: string, place: "text" | "attribute", kind?: ValueKind): Value {
  if (!(place === "text" ? /\r/ : /[\t\r\n]/).test(written)) return scalar(resolveReferences(written), kind);
  const beyondLines = place === "text" ? /\r(?!\n)|&#13;(\n|&#10;)/ : /\r(?!\n)|&#13;\n|&#(9|10);/;
  if (!beyondLines.test(written)) return { [LINES]: linesOf(resolveReferences(written)) };
  const parsed = written.replace(/\r\n?/g, "\n");
  return resolveReferences(place === "text" ? parsed : parsed.replace(/[\t\n]/g, " "));
}

function remarkText({ text }: Remark): Data {
  return text.includes("\n") ? { [LINES]: linesOf(text) } : text;
}

function remarkEntry(remark: Remark): Data {
  return { [`#${remark.kind}`]: remarkText(remark) };
}

function contentList(content: readonly Item[]): Data[] {
  const list: Data[] = [];
  for (const item of content) {
    if (typeof item === "string") list.push(textData(item, "text"));
    else if (item instanceof Remark) list.push(remarkEntry(item));
    else {
      for (const remark of item.before) list.push(remarkEntry(remark));
      list.push({ [item.name]: item.data });
    }
  }
  return list;
}

/** Undefined if keys cannot say it all. A reader puts the short name first, wherever its key is. */
function contentMapping(content: readonly Item[], attributes: Mapping): Mapping | undefined {
  const mapping: Record<string, Data> = { ...attributes };
  for (const item of content) {
    if (!(item instanceof Child) || item.name in mapping || item.before.length > 1) return undefined;
    if (item.name === "SHORT-NAME" && item !== content[0]) return undefined;
    const [remark] = item.before;
    if (remark?.kind === "comment") mapping[COMMENT_ON + item.name] = remarkText(remark);
    else if (remark !== undefined) return undefined;
    mapping[item.name] = item.data;
  }
  return mapping;
}

function readChild(outline: Outline, element: number): Child {
  const isLeaf = outline.after(element) === element + 1;
  const data = isLeaf ? elementData(outline, element) : () => elementData(outline, element);
  return new Child(outline.tag(element).name, data, outline.before(element));
}

function elementData(outline: Outline, element: number): Value {
  const { shape } = outline.tag(element);
  const attributes = outline.attributes(element);
  const content = outline.content(element).map((item) => (typeof item === "number" ? readChild(outline, item) : item));
  const mapping: Record<string, Data> = {};
  for (const [name, written] of attributes) {
    mapping[`@${name}`] = textData(written, "attribute", shape?.attribute(name));
  }
  const isBare = attributes.length === 0;
  const [first] = content;
  if (first === undefined && !shape?.isList) return isBare && shape?.value !== undefined ? "" : mapping;
  if (typeof first === "string" && content.length === 1) {
    const text = textData(first, "text", shape?.value);
    return isBare ? text : Object.assign(mapping, typeof text === "object" ? text : { [TEXT]: text });
  }
  const byName = shape?.isList || shape?.value !== undefined ? undefined : contentMapping(content, mapping);
  return byName ?? (isBare ? contentList(content) : Object.assign(mapping, { [CONTENT]: contentList(content) }));
}

export function toData(canonical: Uint8Array, rootShape: Shape): Mapping {
  const outline = new Outline(canonical, rootShape);
  const { standalone, closing } = outline;
  const root = readChild(outline, Outline.ROOT);
  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    ...(standalone !== undefined && { standalone }),
    ...(root.before.length > 0 && { prolog: root.before.map(remarkEntry) }),
    AUTOSAR: root.data,
    ...(closing.length > 0 && { epilog: closing.map(remarkEntry) }),
  };
}
