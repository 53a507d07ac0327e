// XLSX as an output format: a zip archive of SpreadsheetML parts.
import { strToU8, zipSync } from "fflate";
import { cutTo } from "../../support/cut.js";
import type { ConversionMessage } from "../../support/remark.js";
import { UniqueNames } from "../../support/unique-names.js";
import { escapeXml, NOT_XML } from "../../support/xml-text.js";
import type { Writer } from "../formats.js";
import { writeTables } from "./choose.js";
import { LIKE_FORMULA } from "./csv.js";
import type { Cell, Sheet } from "./tables.js";

// Excel's limits.
const MAX_ROWS = 2 ** 20 - 1;
const MAX_TEXT = 32767;
const MAX_SHEET_NAME = 31;
const MAX_EXACT = 1e15;

const MIN_WIDTH = 6;
const MAX_WIDTH = 50;

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** The positions in `cellXfs` below. */
const STYLE = { header: 1, quoted: 2 };
const STYLES = `<styleSheet ${MAIN}>\
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>\
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>\
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>\
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>\
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>\
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>\
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/></cellXfs>\
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

/** What looks like an escape, also once the character after it has become one, and what XML would lose. */
const NEEDS_ESCAPE = new RegExp(`_(?=x[\\da-fA-F]{4}(?:[_\\r]|${NOT_XML.source}))|\\r|${NOT_XML.source}`, "gu");

/** SpreadsheetML writes a character as `_x000D_`. Some readers know the upper case only. */
function escapeCell(text: string): string {
  const hex = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return escapeXml(text.replace(NEEDS_ESCAPE, (character) => `_x${hex(character)}_`));
}

/** The texts of all sheets, each stored once. */
class SharedStrings {
  readonly #numbers = new Map<string, number>();
  cutCount = 0;

  numberOf(text: string): number {
    if (text.length > MAX_TEXT) this.cutCount++;
    const number = this.#numbers.get(text) ?? this.#numbers.size;
    this.#numbers.set(text, number);
    return number;
  }

  toString(): string {
    const items = [...this.#numbers.keys()].map(
      (text) => `<si><t xml:space="preserve">${escapeCell(cutTo(text, MAX_TEXT))}</t></si>`,
    );
    return `<sst ${MAIN}>${items.join("")}</sst>`;
  }
}

function cellXml(cell: Cell, place: string, isHeader: boolean, strings: SharedStrings): string {
  if (cell === undefined || cell === "") return "";
  if (typeof cell === "boolean") return `<c r="${place}" t="b"><v>${Number(cell)}</v></c>`;
  // Excel keeps 15 digits, so a longer integer is exact only as text.
  const isLong = typeof cell === "bigint" || (Number.isSafeInteger(cell) && Math.abs(Number(cell)) >= MAX_EXACT);
  if (typeof cell === "number" && !isLong) return `<c r="${place}"><v>${cell}</v></c>`;
  const text = String(cell);
  const style = isHeader ? STYLE.header : LIKE_FORMULA.test(text) && STYLE.quoted;
  return `<c r="${place}" t="s"${style ? ` s="${style}"` : ""}><v>${strings.numberOf(text)}</v></c>`;
}

function lastCell({ header, rows }: Sheet, mark = ""): string {
  return `${mark}${columnName(header.length - 1)}${mark}${rows.length + 1}`;
}

function sheetXml(sheet: Sheet, strings: SharedStrings): string {
  const { header, rows } = sheet;
  const letters = header.map((_, index) => columnName(index));
  const columns = header.map((title, index) => {
    // The filter's button takes room beside the title.
    const longest = rows.reduce((most, row) => Math.max(most, String(row[index] ?? "").length), title.length + 3);
    const width = Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, longest + 1));
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  const lines = [header, ...rows].map((row, index) => {
    const cells = row.map((cell, column) => cellXml(cell, `${letters[column]}${index + 1}`, index === 0, strings));
    return `<row r="${index + 1}">${cells.join("")}</row>`;
  });
  return `<worksheet ${MAIN}><dimension ref="A1:${lastCell(sheet)}"/><sheetViews><sheetView workbookViewId="0">\
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>\
<cols>${columns.join("")}</cols><sheetData>${lines.join("")}</sheetData><autoFilter ref="A1:${lastCell(sheet)}"/></worksheet>`;
}

/** Sheets under names that Excel allows. One with too many rows goes on in further ones. */
function fitSheets(sheets: readonly Sheet[]): Sheet[] {
  const names = new UniqueNames({ maxLength: MAX_SHEET_NAME, ignoresCase: true });
  // Excel keeps this name for itself.
  names.take("History");
  return sheets.flatMap(({ name, header, rows }) =>
    Array.from({ length: Math.max(1, Math.ceil(rows.length / MAX_ROWS)) }, (_, index) => ({
      name: names.take(name.replace(/[^\p{L}\p{N}_ .-]/gu, "_") || "Sheet"),
      header,
      rows: rows.slice(index * MAX_ROWS, (index + 1) * MAX_ROWS),
    })),
  );
}

function workbookXml(sheets: readonly Sheet[]): string {
  const entries = sheets.map(
    ({ name }, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  const filters = sheets.map(
    (sheet, index) =>
      `<definedName name="_xlnm._FilterDatabase" localSheetId="${index}" hidden="1">'${sheet.name}'!$A$1:${lastCell(sheet, "$")}</definedName>`,
  );
  return `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>\
<sheets>${entries.join("")}</sheets><definedNames>${filters.join("")}</definedNames></workbook>`;
}

/** A file in the archive's folder `xl`. Its kind is the last word of both its relation's type and its content type. */
type Part = readonly [path: string, kind: string, xml: string];

function relationsXml(targets: readonly (readonly [path: string, kind: string, ...unknown[]])[]): string {
  const entries = targets.map(
    ([path, kind], index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries.join("")}</Relationships>`;
}

function contentTypesXml(parts: readonly Part[]): string {
  const prefix = "application/vnd.openxmlformats-";
  const entries = parts.map(
    ([path, kind]) =>
      `<Override PartName="/xl/${path}" ContentType="${prefix}officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">\
<Default Extension="rels" ContentType="${prefix}package.relationships+xml"/>\
<Default Extension="xml" ContentType="application/xml"/>${entries.join("")}</Types>`;
}

function workbook(sheets: readonly Sheet[], strings: SharedStrings): Uint8Array {
  const related: Part[] = sheets.map((sheet, index) => [
    `worksheets/sheet${index + 1}.xml`,
    "worksheet",
    sheetXml(sheet, strings),
  ]);
  related.push(["styles.xml", "styles", STYLES], ["sharedStrings.xml", "sharedStrings", strings.toString()]);
  const parts: Part[] = [["workbook.xml", "sheet.main", workbookXml(sheets)], ...related];
  const files = [
    ["[Content_Types].xml", contentTypesXml(parts)],
    ["_rels/.rels", relationsXml([["xl/workbook.xml", "officeDocument"]])],
    ["xl/_rels/workbook.xml.rels", relationsXml(related)],
    ...parts.map(([path, , xml]) => [`xl/${path}`, xml]),
  ];
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  // With a fixed date, the same model always gives the same bytes.
  const options = { level: 4, mtime: new Date(2000, 0) } as const;
  return zipSync(Object.fromEntries(files.map(([path, xml]) => [path, strToU8(declaration + xml)])), options);
}

export const write: Writer = (model, options) =>
  writeTables(model, options, (tables) => {
    const strings = new SharedStrings();
    const bytes = workbook(fitSheets(tables.flatMap(({ sheets }) => sheets)), strings);
    const message = `A cell holds at most ${MAX_TEXT} characters, so the text of ${strings.cutCount} is cut. CSV has no such limit`;
    const messages: ConversionMessage[] = strings.cutCount > 0 ? [{ severity: "warning", message }] : [];
    return { files: [{ bytes }], messages };
  });
