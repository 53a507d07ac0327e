import type { Diagram } from "./diagrams/list.js";
import { printed, type Section, type Table } from "./sections.js";

/** An underscore inside a word is no markup, and names are easier to search for without backslashes. */
const MARKUP = /[\\`*[\]<>|&~$#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

const plain = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").replace(MARKUP, "\\$&");

function tableBlock(table: Table): string {
  const { columns, rows } = printed(table);
  if (rows.length === 0) return "None.";
  const cells = rows.map((row) => row.map((lines) => lines.map(plain).join("<br>")));
  return [columns, columns.map(() => "---"), ...cells].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/** Only the compositions are drawn, as Mermaid, so that the text stays readable where nothing renders it. */
export async function toMarkdown(title: string, sections: Section[], diagrams: Diagram[]): Promise<string> {
  const blocks = [`# ${plain(title)}`];
  for (const section of sections) {
    blocks.push(`## ${section.title}`);
    for (const table of section.tables) blocks.push(`### ${table.title}`, tableBlock(table));
    for (const diagram of diagrams.filter(({ kind }) => kind === "composition" && section.diagrams?.includes(kind)))
      blocks.push(`### ${plain(diagram.title)}`, `\`\`\`mermaid\n${await diagram.render("mermaid")}\`\`\``);
  }
  return `${blocks.join("\n\n")}\n`;
}
