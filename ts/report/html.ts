import { escapeXml } from "../support/xml-text.js";
import type { Diagram } from "./diagrams/list.js";
import { printed, type Section, type Table } from "./sections.js";

const STYLE = `
body { font: 15px/1.45 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 78rem; margin: 2rem auto; padding: 0 1rem }
nav { display: flex; flex-wrap: wrap; gap: .3rem 1.2rem }
a { color: #1c64b4 }
h2 { margin-top: 2.4rem; border-bottom: 1px solid #d1d9e0 }
.scroll { overflow-x: auto }
table { border-collapse: collapse }
th, td { border: 1px solid #d1d9e0; padding: .25rem .6rem; text-align: left; vertical-align: top }
th { background: #f1f3f5 }
details { margin: .6rem 0 }
summary { cursor: pointer }
svg { max-width: 100%; height: auto }
@media print { nav { display: none } tr, svg { break-inside: avoid } }
`;

/** With more diagrams than this in a section, each opens on a click. */
const MOST_OPEN = 12;

function tableBlock(table: Table): string {
  const { columns, rows } = printed(table);
  if (rows.length === 0) return "<p>None.</p>";
  const head = `<tr>${columns.map((column) => `<th scope="col">${column}</th>`).join("")}</tr>`;
  const cell = (lines: string[]): string => `<td>${lines.map(escapeXml).join("<br>")}</td>`;
  const body = rows.map((row) => `<tr>${row.map(cell).join("")}</tr>\n`).join("");
  return `<div class="scroll"><table>\n<thead>${head}</thead>\n<tbody>\n${body}</tbody></table></div>`;
}

const anchorOf = ({ title }: Section): string => title.toLowerCase().replaceAll(" ", "-");

export async function toHtml(title: string, sections: Section[], diagrams: Diagram[]): Promise<string> {
  const links = sections.map((section) => `<a href="#${anchorOf(section)}">${section.title}</a>`);
  const blocks = [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeXml(title)}</title>\n<style>${STYLE}</style>\n</head>\n<body>`,
    `<h1>${escapeXml(title)}</h1>\n<nav>${links.join("\n")}</nav>`,
  ];
  for (const section of sections) {
    blocks.push(`<h2 id="${anchorOf(section)}">${section.title}</h2>`);
    for (const table of section.tables) blocks.push(`<h3>${table.title}</h3>`, tableBlock(table));
    const own = diagrams.filter(({ kind }) => section.diagrams?.includes(kind));
    if (own.length > 0) blocks.push("<h3>Diagrams</h3>");
    for (const diagram of own) {
      const summary = `<summary>${escapeXml(diagram.title)}</summary>`;
      blocks.push(
        `<details${own.length > MOST_OPEN ? "" : " open"}>${summary}\n${await diagram.render("svg")}</details>`,
      );
    }
  }
  return `${blocks.join("\n")}\n</body>\n</html>\n`;
}
