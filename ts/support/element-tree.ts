// Elements as plain data, and their text. Loading that is much quicker than creating thousands of siblings one by one.
import {
  AutosarModel,
  type AutosarVersion,
  type ElementName,
  type ElementType,
  type SourceLocation,
} from "autosar-data-ts";
import { obtain } from "./obtain.js";
import type { Numeric } from "./values.js";
import { escapeXml } from "./xml-text.js";

export interface Node {
  readonly name: ElementName;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly content: string | readonly Node[];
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
  return names.split("/").reduceRight((nodes, name) => [{ name, content: nodes }], inner)[0];
}

export function leaf(
  name: ElementName,
  value: Numeric | string | boolean | undefined,
  attributes: Node["attributes"] = {},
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
  return escapeXml(text).replace(/^[ \t\n]|[ \t\n]$/g, (space) => `&#${space.charCodeAt(0)};`);
}

/**
 * A file with these packages. Sub-elements come in the release's order, and those that it lacks are left out.
 * `origins` is filled with the origin of each line.
 */
export function fileText(packages: Content, release: AutosarVersion, origins?: (SourceLocation | undefined)[]): string {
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
  const lines: string[] = [];
  const add = (text: string, origin?: SourceLocation): void => {
    lines.push(text);
    if (origins === undefined) return;
    origins.push(origin);
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) origins.push(origin);
  };
  add(empty.replace(/\/>\s*$/, ">"));
  const write = (nodes: readonly Node[], parentType: ElementType, indent: string, outer?: SourceLocation): void => {
    const known = placesIn(parentType);
    const placed = nodes.flatMap((item) => {
      const place = known.get(item.name);
      return place ? { item, place } : [];
    });
    for (const { item, place } of placed.sort((a, b) => a.place.order - b.place.order)) {
      const { name, attributes = {}, content, origin = outer } = item;
      const start = Object.entries(attributes).reduce(
        (tag, [key, value]) => `${tag} ${key}="${escapeXml(value)}"`,
        name,
      );
      if (typeof content === "string") add(`${indent}<${start}>${escapeContent(content)}</${name}>`, origin);
      else {
        add(`${indent}<${start}>`, origin);
        write(content, place.type, `${indent}  `, origin);
        add(`${indent}</${name}>`, origin);
      }
    }
  };
  write(flatten(node("AR-PACKAGES", packages)), rootType, "  ");
  return `${lines.join("\n")}\n</AUTOSAR>\n`;
}
