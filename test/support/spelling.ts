// Writes one XML tree in any of the ways that XML allows.
import type { Random } from "./random.js";
import { allTags, holdsText, type Item, isTag, type Tag } from "./xml-tree.js";

export interface Spelling {
  readonly encoding: "UTF-8" | "UTF-16LE" | "UTF-16BE" | "ISO-8859-1" | "US-ASCII" | "windows-1252" | "Shift_JIS";
  readonly hasByteOrderMark: boolean;
  /** The prefix of AUTOSAR's elements, with its colon. */
  readonly prefix: string;
  readonly lineEnd: string;
  readonly indent: string;
  /** With this, quotes, spaces in tags, CDATA and character references vary from place to place. */
  readonly whims?: Random | undefined;
}

const PLAIN: Spelling = { encoding: "UTF-8", hasByteOrderMark: false, prefix: "", lineEnd: "\n", indent: "  " };

export function randomSpelling(random: Random): Spelling {
  const legacy = ["UTF-16LE", "UTF-16BE", "ISO-8859-1", "US-ASCII", "windows-1252", "Shift_JIS"] as const;
  const encoding = random.chance(0.5) ? "UTF-8" : random.pick(legacy);
  return {
    encoding,
    hasByteOrderMark: encoding.startsWith("UTF-16") || (encoding === "UTF-8" && random.chance(0.3)),
    prefix: random.pick(["", "", "ar:"]),
    lineEnd: random.pick(["\n", "\n", "\r\n", "\r\n", "\r", ""]),
    indent: random.pick(["  ", "\t", "    ", ""]),
    whims: random.chance(0.6) ? random : undefined,
  };
}

/** The characters beyond Latin-1 or ASCII that the test texts use, as far as a legacy encoding has them. */
const EXTRA_BYTES: Record<string, Record<string, number[]>> = {
  "windows-1252": { "€": [0x80] },
  Shift_JIS: { 温: [0x89, 0xb7], 度: [0x93, 0x78] },
};

function legacyBytes(character: string, encoding: string): number[] | undefined {
  const code = character.codePointAt(0) as number;
  const limit = encoding === "ISO-8859-1" || encoding === "windows-1252" ? 0x100 : 0x80;
  return code < limit ? [code] : EXTRA_BYTES[encoding]?.[character];
}

function encode(text: string, encoding: string): Uint8Array {
  if (encoding === "UTF-8") return Buffer.from(text);
  if (encoding === "UTF-16LE") return Buffer.from(text, "utf16le");
  if (encoding === "UTF-16BE") return Buffer.from(text, "utf16le").swap16();
  return Buffer.from([...text].flatMap((character) => legacyBytes(character, encoding) as number[]));
}

const ENTITIES: Record<string, string> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;", "'": "&apos;" };

class Speller {
  constructor(readonly spelling: Spelling) {}

  onWhim(probability: number): boolean {
    return this.spelling.whims?.chance(probability) ?? false;
  }

  canHold(character: string): boolean {
    return this.spelling.encoding.startsWith("UTF") || legacyBytes(character, this.spelling.encoding) !== undefined;
  }

  escaped(text: string): string {
    const spell = (character: string) => {
      if (this.canHold(character) && !this.onWhim(0.02)) return ENTITIES[character] ?? character;
      const code = character.codePointAt(0) as number;
      return this.onWhim(0.5) ? `&#x${code.toString(16)};` : `&#${code};`;
    };
    return [...text].map(spell).join("");
  }

  text(text: string): string {
    const characters = [...text];
    if (text.includes("]]>") || !characters.every((c) => this.canHold(c)) || !this.onWhim(0.1))
      return this.escaped(text);
    const cut = this.spelling.whims?.below(characters.length);
    return `${this.escaped(characters.slice(0, cut).join(""))}<![CDATA[${characters.slice(cut).join("")}]]>`;
  }

  attribute(name: string, value: string): string {
    const quote = this.onWhim(0.3) ? "'" : '"';
    const lead = this.onWhim(0.1) ? `${this.spelling.lineEnd}   ` : " ";
    return `${lead}${name}${this.onWhim(0.1) ? " = " : "="}${quote}${this.escaped(value)}${quote}`;
  }

  /** `line` is the line end and indentation before the item, or nothing inside text. */
  item(item: Item, line: string | undefined): string {
    if (typeof item === "string") return this.text(item);
    const lead = line === undefined || this.onWhim(0.03) ? "" : this.onWhim(0.03) ? line + line : line;
    if (!isTag(item)) return lead + (item.remark === "comment" ? `<!--${item.text}-->` : `<?tool ${item.text}?>`);
    return (item.comment === undefined ? "" : `${lead}<!--${item.comment}-->`) + lead + this.element(item, line);
  }

  element(element: Tag, line: string | undefined): string {
    const name = element.name.includes(":") ? element.name : this.spelling.prefix + element.name;
    const slack = () => (this.onWhim(0.05) ? " " : "");
    const attributes = Object.entries(element.attributes).map(([key, value]) => this.attribute(key, value));
    const start = `<${name}${attributes.join("")}${slack()}`;
    if (element.content.length === 0) return this.onWhim(0.3) ? `${start}></${name}>` : `${start}/>`;
    const inner = line === undefined || holdsText(element) ? undefined : line + this.spelling.indent;
    const content = element.content.map((item) => this.item(item, inner)).join("");
    return `${start}>${content}${inner === undefined ? "" : line}</${name}${slack()}>`;
  }
}

export function spell(root: Tag, spelling: Spelling = PLAIN): Uint8Array {
  const { encoding, hasByteOrderMark, prefix, lineEnd } = spelling;
  const speller = new Speller(spelling);
  const names = allTags(root).flatMap((element) => [element.name, ...Object.keys(element.attributes)]);
  const attributes = {
    [prefix ? `xmlns:${prefix.slice(0, -1)}` : "xmlns"]: "http://autosar.org/schema/r4.0",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    ...(names.some((name) => name.startsWith("v:")) && { "xmlns:v": "urn:vendor" }),
    ...root.attributes,
  };
  const declaration = `<?xml version="1.0" encoding="${encoding.replace(/[LB]E$/, "")}"?>`;
  const prolog = encoding === "UTF-8" && speller.onWhim(0.1) ? "" : declaration;
  const body = speller.item({ ...root, attributes }, lineEnd) + (speller.onWhim(0.3) ? "" : lineEnd);
  return encode((hasByteOrderMark ? "\ufeff" : "") + prolog + body, encoding);
}

export function plainText(root: Tag): string {
  return Buffer.from(spell(root)).toString();
}
