// Elements as plain data, and their text. Loading that is much quicker than creating thousands of siblings one by one.

import {
  AutosarModel,
  type AutosarVersion,
  type ElementName,
  type ElementType,
  type SourceLocation,
} from "autosar-data-ts";
import { ByteSink } from "./byte-sink.js";
import { obtain } from "./obtain.js";
import { mostBytes } from "./size-limits.js";
import type { Numeric } from "./values.js";
import { escapeXml } from "./xml-text.js";

export interface Node {
  readonly name: ElementName;
  readonly attributes?: Readonly<Record<string, string>> | undefined;
  /** A function makes the sub-elements when they are written, so that a large tree is never in memory at once. */
  readonly content: string | readonly Node[] | (() => Content);
  /** Where in the user's files this comes from, if not from the same place as its parent. */
  readonly origin?: SourceLocation | undefined;
}

/** Sub-elements, of which those that are not there are passed over. */
export type Content = Node | undefined | false | readonly Content[];

function flatten(content: Content, nodes: Node[] = []): Node[] {
  if (Array.isArray(content)) for (const item of content) flatten(item, nodes);
  else if (content) nodes.push(content as Node);
  return nodes;
}

/** An element, unless it would be empty. A name such as `"A/B"` puts the content into B, and that into A. */
export function node(names: string, ...content: Content[]): Node | undefined {
  const inner = flatten(content);
  if (inner.length === 0) return undefined;
  if (!names.includes("/")) return { name: names, content: inner };
  return names.split("/").reduceRight((nodes, name) => [{ name, content: nodes }], inner)[0];
}

export function leaf(
  name: ElementName,
  value: Numeric | string | boolean | undefined,
  attributes?: Node["attributes"],
): Node | undefined {
  return value === undefined ? undefined : { name, attributes, content: String(value) };
}

/** An element with a path. */
export interface Target {
  readonly kind: ElementName;
  readonly path: string;
}

export function reference(name: ElementName, target: Target | undefined): Node | undefined {
  return target && leaf(name, target.path, { DEST: target.kind });
}

/** A list such as `FRAME-PORT-REFS`. */
export function references(name: ElementName, targets: readonly Target[]): Node | undefined {
  return node(
    `${name}S`,
    targets.map((target) => reference(name, target)),
  );
}

/** References that are each wrapped in a `-CONDITIONAL`. */
export function conditionalReferences(
  list: ElementName,
  name: ElementName,
  targets: readonly Target[],
): Node | undefined {
  return node(
    list,
    targets.map((target) => node(`${name}-CONDITIONAL`, reference(name, target))),
  );
}

/** Readers trim white space, unless it is written as character references. */
function escapeContent(text: string): string {
  if (/^[\w/.-]*$/.test(text)) return text;
  return escapeXml(text).replace(/^[ \t\n]|[ \t\n]$/g, (space) => `&#${space.charCodeAt(0)};`);
}

interface TextOptions {
  /** Is filled with the origin of each line. */
  readonly origins?: (SourceLocation | undefined)[];
  /** What each level is indented by. */
  readonly step?: string | undefined;
}

/**
 * A file with these packages, unless that would be too large to load. Sub-elements come in the release's order, and
 * those that it lacks are left out.
 */
export function fileBytes(
  packages: Content,
  release: AutosarVersion,
  { origins, step = "  " }: TextOptions = {},
): Uint8Array | undefined {
  const model = new AutosarModel();
  const file = model.createFile("empty.arxml", release);
  const [version, empty, rootType] = [file.version, file.serialize(), model.rootElement.elementType];
  model.dispose();

  const places = new Map<ElementType, Map<string, { order: number; type: ElementType }>>();
  const placesIn = (type: ElementType) =>
    obtain(places, type, () => {
      const allowed = type.subElementsSpec.filter(({ allowedVersions }) => allowedVersions.includes(version));
      return new Map(allowed.map(({ elementName, elementType }, order) => [elementName, { order, type: elementType }]));
    });
  const sink = new ByteSink();
  const add = (text: string, origin?: SourceLocation): void => {
    sink.write(`${text}\n`);
    if (origins === undefined) return;
    origins.push(origin);
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) origins.push(origin);
  };
  add(empty.replace(/\/>\s*$/, ">"));
  const write = (nodes: readonly Node[], parentType: ElementType, indent: string, outer?: SourceLocation): void => {
    const known = placesIn(parentType);
    const orderOf = ({ name }: Node): number => known.get(name)?.order ?? -1;
    for (const item of nodes.length > 1 ? [...nodes].sort((a, b) => orderOf(a) - orderOf(b)) : nodes) {
      const { name, attributes, content, origin = outer } = item;
      const place = known.get(name);
      if (place === undefined || sink.length > mostBytes("arxml")) continue;
      let start = name;
      for (const key in attributes) start += ` ${key}="${escapeXml(attributes[key] as string)}"`;
      if (typeof content === "string") add(`${indent}<${start}>${escapeContent(content)}</${name}>`, origin);
      else {
        add(`${indent}<${start}>`, origin);
        write(typeof content === "function" ? flatten(content()) : content, place.type, indent + step, origin);
        add(`${indent}</${name}>`, origin);
      }
    }
  };
  write(flatten(node("AR-PACKAGES", packages)), rootType, step);
  sink.write("</AUTOSAR>\n");
  const bytes = sink.finish();
  return bytes.length > mostBytes("arxml") ? undefined : bytes;
}
