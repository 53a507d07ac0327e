import type { AutosarModel } from "autosar-data-ts";
import { countKinds, describeContent } from "../support/content.js";
import { jsonText } from "../support/control-characters.js";
import type { ConversionMessage } from "../support/remark.js";
import { type Architecture, architectureOf, isEmpty } from "./architecture.js";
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

function defaultTitle({ model, topCompositions }: Architecture): string {
  const [subject, another] = model.systems.size > 0 ? model.systems.values() : topCompositions;
  return subject && !another ? `Software architecture of ${subject.name}` : "Software architecture";
}

/** The report, and a warning if the model has nothing for it. */
export async function reportOn(
  model: AutosarModel,
  options: ReportOptions,
): Promise<{ text: string; messages: ConversionMessage[] }> {
  const wiring = architectureOf(model);
  const { format = "markdown", title = defaultTitle(wiring) } = options;
  const sections = sectionsOf(wiring, isEmpty(wiring) ? countKinds(model) : []);
  const lack = "There is no component, port interface or mode group to describe";
  const messages: ConversionMessage[] = isEmpty(wiring)
    ? [{ severity: "warning", message: `${lack}. ${describeContent(model)}` }]
    : [];
  if (format === "json") return { text: toJson(title, sections), messages };
  if (format !== "markdown" && format !== "html")
    throw new RangeError(`The format must be one of markdown, html, json, not ${format}`);
  return { text: await (format === "html" ? toHtml : toMarkdown)(title, sections, diagramsOf(wiring)), messages };
}

/** Describes a model's architecture, interfaces, connectors, loose ends, modes and timing. The model may have faults. */
export async function createReport(model: AutosarModel, options: ReportOptions = {}): Promise<string> {
  return (await reportOn(model, options)).text;
}
