// What the API shows of a model, as text that is equal for equal models and that diffs well.
import { type ArxmlFile, type AutosarModel, ContentType, Element } from "autosar-data-ts";
import { SaxesParser } from "saxes";
import { hasUnmarkedOrder } from "../support/ordered-lists.js";
import { elementsOf } from "../support/random-edits.js";

export interface ViewOptions {
  /** Shows only what this file holds. */
  readonly file?: ArxmlFile;
  /** Lists sub-elements in an order of their own, unless their order has meaning. */
  readonly anyOrder?: boolean;
  /** Leaves out comments and UUIDs, on which files may disagree silently. */
  readonly bare?: boolean;
  /** Names the files that hold each element. */
  readonly membership?: boolean;
  /** Elements whose value is left out. */
  readonly hides?: (element: Element) => boolean;
}

function orderMatters(element: Element): boolean {
  return element.elementType.isOrdered || element.contentType === ContentType.Mixed || hasUnmarkedOrder(element);
}

const HEADER_ATTRIBUTES = new Set(["xmlns", "xmlns:xsi", "xsi:schemaLocation"]);

/** XML has no empty text, and no border between two texts. */
function joinedContent(element: Element, isShown: (child: Element) => boolean): (Element | string)[] {
  const items: (Element | string)[] = [];
  for (const item of element.content) {
    if (item instanceof Element) items.push(...(isShown(item) ? [item] : []));
    else if (typeof items.at(-1) === "string") items.push(`${items.pop()}${item}`);
    else if (item !== "") items.push(String(item));
  }
  return items;
}

export function treeOf(model: AutosarModel, options: ViewOptions = {}): string {
  const held = options.file && new Set(elementsOf(options.file));
  const show = (element: Element, indent: string): string => {
    const attributes = [...element.attributes]
      .filter(({ attrname }) => !HEADER_ATTRIBUTES.has(attrname) && !(options.bare && attrname === "UUID"))
      .map(({ attrname, content }) => `${attrname}=${JSON.stringify(String(content))}`);
    const comment = options.bare || element.comment === undefined ? [] : [`// ${JSON.stringify(element.comment)}`];
    const files = options.membership ? Array.from(element.fileMembership[1], (file) => `@${file.filename}`) : [];
    const head = [indent + element.elementName, ...attributes.sort(), ...comment, ...files.sort()].join(" ");
    const content = options.hides?.(element) ? [] : joinedContent(element, (child) => held?.has(child) ?? true);
    const lines = content.map((item) =>
      item instanceof Element ? show(item, `${indent} `) : `${indent} ${JSON.stringify(item)}`,
    );
    if (options.anyOrder && !orderMatters(element)) lines.sort();
    return [head, ...lines].join("\n");
  };
  return show(model.rootElement, "");
}

/** The files that have a text. A file that the root was removed from has none. */
export function filledFiles(model: AutosarModel): ArxmlFile[] {
  return model.files.length === 0 ? [] : [...model.rootElement.fileMembership[1]];
}

/** Everything that a failed call must leave as it was. */
export function stateOf(model: AutosarModel) {
  return {
    files: model.files.map((file) => `${file.filename} ${file.version}`),
    tree: treeOf(model, { membership: model.files.length > 0 }),
    canonical: model.serializeFiles(),
    preserved: model.serializeFiles({ layout: "preserve" }),
    paths: Array.from(model.identifiableElements, ([path]) => path),
    brokenReferences: model.checkReferences().map((element) => element.xmlPath),
    problems: model.problems,
    conflicts: model.conflicts,
  };
}

/** Decodes by the byte-order mark or the declaration, and throws at bytes that the encoding does not have. */
export function decode(bytes: Uint8Array): string {
  const start = Buffer.from(bytes.subarray(0, 80)).toString("latin1");
  const declared = /^<\?xml[^>]*encoding="([^"]+)"/.exec(start)?.[1] ?? "utf-8";
  const encoding = { "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be" }[start.slice(0, 2)] ?? declared;
  if (encoding === "US-ASCII" && bytes.some((byte) => byte > 0x7f)) throw new Error("A byte is not ASCII");
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** Asks a parser that shares no code with ours. */
export function expectWellFormed(bytes: Uint8Array) {
  const text = decode(bytes);
  try {
    new SaxesParser({ xmlns: true }).write(text).close();
  } catch (error) {
    throw new Error(`Not well-formed: ${(error as Error).message}\n${text}`);
  }
}
