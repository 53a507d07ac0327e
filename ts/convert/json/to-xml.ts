// From parsed data to XML. This checks the form. What AUTOSAR allows is for the engine to say.

import type { Shape } from "../../markup/shape.js";
import { FormFault, type Parsed } from "../../support/data/parsed.js";
import { endOfDoctype, trimSpace } from "../../support/markup-text.js";
import { toReference } from "../../support/xml-text.js";
import { COMMENT_ON, CONTENT, FORMAT, FORMAT_VERSION, LINES, TEXT } from "./form.js";
import { XmlOutput } from "./xml-output.js";

const NAME = /^[A-Za-z_:\u00c0-\uffff][\w:.\u00b7\u00c0-\uffff-]*$/;
const LONE_SURROGATE = /\p{Cs}/u;
// biome-ignore lint/suspicious/noControlCharactersInRegex: These are what XML 1.0 has no spelling for.
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;
const REMARKS = ["#comment", "#instruction", "#doctype"];
const TOP_KEYS = ["$schema", "format", "formatVersion", "standalone", "prolog", "AUTOSAR", "epilog"];

/** What becomes a reference. White space at either end does, since a reader would trim it. */
const SPECIAL = /[<>&"\t\r\n]|^ | $/g;
const SPECIAL_IN_LINES = /[<>&"]|\r(?!\n)/g;

function fail({ line }: Parsed, message: string): never {
  throw new FormFault("InvalidForm", message, line);
}

function checkKeysDiffer(entries: readonly Parsed[]): void {
  if (entries.length < 2) return;
  const keys = new Set<string | undefined>();
  for (const entry of entries) {
    if (keys.has(entry.key)) fail(entry, `The key ${entry.key} is repeated. Elements that repeat belong in a list`);
    keys.add(entry.key);
  }
}

function checkName(name: string, entry: Parsed): string {
  return NAME.test(name) ? name : fail(entry, `"${entry.key}" is no XML name, and no key of this format`);
}

function scalarOf(entry: Parsed): string {
  if (entry.kind !== "scalar") fail(entry, `${entry.key ?? "A line"} must be a text or a number, not a ${entry.kind}`);
  return LONE_SURROGATE.test(entry.value) ? fail(entry, "The text has half of a surrogate pair") : entry.value;
}

function listOf(entry: Parsed): readonly Parsed[] {
  return entry.kind === "list" ? entry.value : fail(entry, `${entry.key} must be a list`);
}

/** The `#lines` that stand for a text, if it is given that way. */
function linesIn(entry: Parsed): Parsed | undefined {
  if (entry.key === LINES) return entry;
  return entry.kind === "mapping" && entry.value.length === 1 && entry.value[0]?.key === LINES
    ? entry.value[0]
    : undefined;
}

function textOf(entry: Parsed): string {
  const lines = linesIn(entry);
  return lines === undefined ? scalarOf(entry) : listOf(lines).map(scalarOf).join("");
}

/** A list's entry as a text, or as the one key that it has. */
function unwrapped(entry: Parsed): Parsed {
  if (entry.kind === "scalar") return entry;
  if (entry.kind === "list") fail(entry, "A list cannot be an entry of a list");
  const [only, second] = entry.value;
  if (second !== undefined) {
    fail(second, `An entry of a list has one key, the element's name. Does ${second.key} belong inside ${only?.key}?`);
  }
  return only ?? fail(entry, "An entry of a list needs one key, the element's name");
}

const isText = ({ key }: Parsed): boolean => key === undefined || key === TEXT || key === LINES;

/** The keys of a mapping other than its attributes, in the order in which they are written. */
function contentOfMapping(entries: readonly Parsed[]): readonly Parsed[] {
  const content = entries.filter(({ key }) => !key?.startsWith("@"));
  const whole = content.find((entry) => isText(entry) || entry.key === CONTENT);
  if (whole !== undefined) {
    const other = content.find((entry) => entry !== whole);
    if (other !== undefined)
      fail(other, `${other.key} cannot stand beside ${whole.key}. List all content in ${CONTENT}`);
    return whole.key === CONTENT ? listOf(whole).map(unwrapped) : content;
  }
  const shortName = content.findIndex(({ key }) => key === "SHORT-NAME");
  if (shortName > 0) content.unshift(...content.splice(shortName, 1));
  for (const comment of content.filter(({ key }) => key?.startsWith(COMMENT_ON))) {
    const name = comment.key?.slice(COMMENT_ON.length);
    content.splice(content.indexOf(comment), 1);
    const at = content.findIndex(({ key }) => key === name);
    if (at < 0) fail(comment, `There is no ${name} here for this comment to precede`);
    content.splice(at, 0, { ...comment, key: "#comment" });
  }
  return content;
}

export interface Xml {
  readonly bytes: Uint8Array;
  /** What XML forbids, but the engine opens in ARXML too. Refusing it would break the way back for such files. */
  readonly warnings: { readonly message: string; readonly line: number }[];
}

class XmlWriter {
  readonly out = new XmlOutput();
  readonly warnings: Xml["warnings"] = [];

  element(entry: Parsed, shape: Shape | undefined, isAmongText: boolean): void {
    const { out } = this;
    const name = checkName(entry.key as string, entry);
    out.advance(entry.line, isAmongText);
    out.write(`<${name}`);
    let content: readonly Parsed[];
    if (entry.kind === "scalar") content = entry.value === "" ? [] : [{ ...entry, key: undefined }];
    else if (entry.kind === "list") content = entry.value.map(unwrapped);
    else {
      checkKeysDiffer(entry.value);
      content = contentOfMapping(entry.value);
      for (const attribute of entry.value) this.#attribute(attribute, content);
    }
    if (content.length > 0) {
      out.endTag(">");
      this.#content(content, shape);
      out.write(`</${name}`);
    }
    out.endTag(content.length > 0 ? ">" : "/>");
  }

  #attribute(entry: Parsed, content: readonly Parsed[]): void {
    if (!entry.key?.startsWith("@")) return;
    if (entry.line <= (content[0]?.line ?? entry.line)) this.out.advance(entry.line, false);
    this.out.write(` ${checkName(entry.key.slice(1), entry)}="`);
    this.#text(entry);
    this.out.write('"');
  }

  #content(content: readonly Parsed[], shape: Shape | undefined): void {
    const holdsOnlyElements = shape !== undefined && shape.value === undefined;
    const isAmongText = !holdsOnlyElements || content.some(isText);
    for (const [at, entry] of content.entries()) {
      const key = entry.key as string;
      if (isText(entry)) {
        if (holdsOnlyElements && trimSpace(textOf(entry)) === "") this.out.writeLines(textOf(entry));
        else {
          this.out.advance(entry.line, true);
          const isBlank = trimSpace(textOf(entry)) === "";
          // In running text, no reader trims the space beside a sub-element.
          const isTrimmed = (beside: readonly Parsed[]): boolean =>
            !(shape?.keepsSpace && !isBlank) &&
            !(shape?.value === "prose" && beside.some(({ key }) => key?.startsWith("#") === false));
          if (linesIn(entry) === undefined) this.#text(entry);
          else this.#text(entry, isTrimmed(content.slice(0, at)), isTrimmed(content.slice(at + 1)));
        }
      } else if (key === "#comment" || key === "#instruction") this.remark(entry);
      else {
        // A short name that was moved to the front must not push the keys before it down.
        const line = Math.min(entry.line, content[at + 1]?.line ?? entry.line);
        this.element(line === entry.line ? entry : { ...entry, line }, shape?.child(key), isAmongText);
      }
    }
  }

  #checkedText(entry: Parsed): string {
    const text = textOf(entry);
    const code = FORBIDDEN.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    if (code !== undefined) this.#warn(entry, `the character U+${code}`);
    return text;
  }

  #warn({ line }: Parsed, what: string): void {
    this.warnings.push({ message: `XML does not allow ${what}, so other tools may refuse the ARXML`, line });
  }

  #text(entry: Parsed, isStartTrimmed = true, isEndTrimmed = true): void {
    const text = this.#checkedText(entry);
    if (linesIn(entry) === undefined) {
      this.out.write(text.replace(SPECIAL, toReference));
      return;
    }
    let xml = text.replace(SPECIAL_IN_LINES, toReference);
    if (isStartTrimmed) xml = xml.replace(/^[ \t\r\n]/, toReference);
    this.out.writeLines(isEndTrimmed ? xml.replace(/[ \t\r\n]$/, toReference) : xml);
  }

  remark(entry: Parsed): void {
    const text = this.#checkedText(entry);
    if (entry.key === "#doctype") {
      const isWhole = text.startsWith("<!DOCTYPE") && endOfDoctype(text, 0) === text.length;
      this.out.writeLines(isWhole ? text : fail(entry, "#doctype must hold one whole <!DOCTYPE ...>"));
      return;
    }
    const [opening, closing] = entry.key === "#comment" ? ["<!--", text.endsWith("-") ? " -->" : "-->"] : ["<?", "?>"];
    if (text.includes(closing.trim())) fail(entry, `In XML, a ${entry.key} cannot hold ${closing.trim()}`);
    if (entry.key === "#comment" && text.includes("--")) this.#warn(entry, "-- in a comment");
    this.out.writeLines(opening + text + closing);
  }
}

function checkVersion(document: Parsed, find: (key: string) => Parsed | undefined): void {
  const [format, version] = [find("format"), find("formatVersion")];
  if (format?.value !== FORMAT) {
    fail(format ?? document, `This is not ARXML in JSON or YAML form, which has "format": "${FORMAT}" at its top`);
  }
  if (version?.kind !== "scalar" || !/^[1-9]\d*(?:\.0)?$/.test(version.value)) {
    fail(version ?? document, `The file needs "formatVersion": ${FORMAT_VERSION} at its top`);
  }
  if (Number(version.value) > FORMAT_VERSION) {
    const message = `The file has format version ${version.value}, and this release reads up to ${FORMAT_VERSION}`;
    throw new FormFault("NewerFormat", `${message}. Update autosar-data-ts`, version.line);
  }
}

function declaration(standalone: Parsed | undefined): string {
  if (standalone === undefined) return '<?xml version="1.0" encoding="utf-8"?>';
  if (standalone.value !== "true" && standalone.value !== "false") fail(standalone, "standalone must be true or false");
  return `<?xml version="1.0" encoding="utf-8" standalone="${standalone.value === "true" ? "yes" : "no"}"?>`;
}

export function toXml(document: Parsed, rootShape: Shape): Xml {
  const entries = document.kind === "mapping" ? document.value : [];
  const find = (key: string): Parsed | undefined => entries.find((entry) => entry.key === key);
  checkVersion(document, find);
  checkKeysDiffer(entries);
  const unknown = entries.find(({ key }) => !TOP_KEYS.includes(key as string));
  if (unknown) fail(unknown, `${unknown.key} is no key of the top level, which has ${TOP_KEYS.slice(1).join(", ")}`);

  const writer = new XmlWriter();
  const writeRemarks = (list: Parsed | undefined): void => {
    for (const entry of list === undefined ? [] : listOf(list).map(unwrapped)) {
      if (!REMARKS.includes(entry.key as string)) fail(entry, `${list?.key} holds only ${REMARKS.join(", ")}`);
      writer.remark(entry);
    }
  };
  writer.out.write(declaration(find("standalone")));
  writeRemarks(find("prolog"));
  writer.element(find("AUTOSAR") ?? fail(document, "The file has no key AUTOSAR"), rootShape, false);
  writeRemarks(find("epilog"));
  return { bytes: writer.out.finish(), warnings: writer.warnings };
}
