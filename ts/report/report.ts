import type { AutosarModel } from "autosar-data-ts";
import { readComponents } from "../components/read.js";
import { Wiring } from "../components/wiring.js";
import { jsonText } from "../support/control-characters.js";
import { diagramsOf } from "./diagrams/list.js";
import { toHtml } from "./html.js";
import { toMarkdown } from "./markdown.js";
import { type Section, sectionsOf } from "./sections.js";

/** HTML is one page that needs no other file, and JSON has the tables alone. */
export type ReportFormat = "markdown" | "html" | "json";

/** How `createReport` writes. */
export interface ReportOptions {
  /** `"markdown"` unless given. */
  readonly format?: ReportFormat | undefined;
  /** By default it names the model's system or top composition. */
  readonly title?: string | undefined;
}

function toJson(title: string, sections: Section[]): string {
  const data = { version: 1, title, sections: sections.map(({ title, tables }) => ({ title, tables })) };
  return jsonText(data);
}

function defaultTitle({ model, topCompositions }: Wiring): string {
  const [subject, another] = model.systems.size > 0 ? model.systems.values() : topCompositions;
  return subject && !another ? `Software architecture of ${subject.name}` : "Software architecture";
}

/** Describes a model's architecture, interfaces, connectors, loose ends, modes and timing. The model may have faults. */
export async function createReport(model: AutosarModel, options: ReportOptions = {}): Promise<string> {
  const wiring = new Wiring(readComponents(model));
  const { format = "markdown", title = defaultTitle(wiring) } = options;
  if (format === "json") return toJson(title, sectionsOf(wiring));
  if (format !== "markdown" && format !== "html")
    throw new RangeError(`The format must be one of markdown, html, json, not ${format}`);
  return (format === "html" ? toHtml : toMarkdown)(title, sectionsOf(wiring), diagramsOf(wiring));
}
