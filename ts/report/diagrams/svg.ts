// Graphviz lays a graph out and draws it. Its SVG has only presentation attributes, which a strict CSP allows.
import type { Viz } from "@viz-js/viz";
import { KIND_NAMES } from "../../components/wiring.js";
import { obtain } from "../../support/obtain.js";
import { escapeXml } from "../../support/xml-text.js";
import { type Box, COLOURS, FILLS, type Graph, type Link, type LinkEnd, type Pin } from "./graph.js";

/** Beyond these, lines cannot be followed and take minutes to route. Each end then names the other instead. */
const MOST_LINKS = 250;
const MOST_LINKED_BOXES = 100;
const LINE_LENGTH = 56;

/** Graphviz knows this font's widths. It is a wide one, so that text also fits where another font stands in. */
const FONT = "DejaVu Sans";

const BREAK = '<br align="left"/>';

/** Graphviz reads a backslash as the start of a placeholder, and refuses an empty text. */
const plain = (text: string): string => escapeXml(text).replaceAll("\\", "\\\\") || " ";

const small = (text: string, colour = COLOURS.plain): string =>
  `<font point-size="9" color="${colour}">${plain(text)}</font>`;

/** Breaks a long line at its spaces. */
function wrapped(line: string): string {
  const rows: string[] = [];
  for (const piece of line.split(/(?<!:) /)) {
    const last = rows.at(-1);
    if (last !== undefined && last.length + piece.length < LINE_LENGTH) rows[rows.length - 1] = `${last} ${piece}`;
    else rows.push(last === undefined ? piece : `\u00a0\u00a0\u00a0${piece}`);
  }
  return rows.map((row) => plain(row) + BREAK).join("");
}

/** For a pin or box, the names of what it is linked to. */
type Peers = ReadonlyMap<Pin | Box, readonly string[]>;

function peersOf({ links }: Graph): Peers {
  const peers = new Map<Pin | Box, string[]>();
  const name = ({ box, pin }: LinkEnd): string => (pin ? `${box.title}.${pin.label}` : box.title);
  for (const { from, to, label } of links) {
    const note = label === undefined ? "" : ` (${label.replaceAll("\n", ", ")})`;
    obtain(peers, from.pin ?? from.box, () => []).push(`to ${name(to)}${note}`);
    obtain(peers, to.pin ?? to.box, () => []).push(`from ${name(from)}${note}`);
  }
  return peers;
}

function pinCell(pin: Pin | undefined, align: "left" | "right", linked: ReadonlySet<unknown>, peers: Peers): string {
  if (!pin) return "<td></td>";
  const mark = `<font color="${COLOURS[pin.tone]}">${linked.has(pin) ? "●" : "○"}</font>`;
  const text = align === "left" ? `${mark} ${plain(pin.label)}  ` : `  ${plain(pin.label)} ${mark}`;
  const notes = (peers.get(pin) ?? []).map((peer) => `<br/>${small(peer)}`).join("");
  return `<td port="${pin.id}" align="${align}" balign="${align}">${text}${notes}</td>`;
}

function boxStatement(box: Box, linked: ReadonlySet<unknown>, peers: Peers): string {
  const { id, shape, title, subtitle, inputs = [], outputs = [], tone = "plain" } = box;
  const heading = `<b>${plain(title)}</b>${subtitle ? `<br/>${small(subtitle)}` : ""}`;
  const rows = [`<td colspan="2" bgcolor="${FILLS[shape]}" cellpadding="6">${heading}</td>`];
  const lines = [...(box.lines ?? []), ...(peers.get(box) ?? [])];
  if (lines.length > 0) rows.push(`<td colspan="2" align="left" cellpadding="6">${lines.map(wrapped).join("")}</td>`);
  for (let row = 0; row < Math.max(inputs.length, outputs.length); row++)
    rows.push(pinCell(inputs[row], "left", linked, peers) + pinCell(outputs[row], "right", linked, peers));
  const frame = `border="1" cellborder="0" cellspacing="0" cellpadding="3" color="${COLOURS[tone]}" bgcolor="white"`;
  return `${id} [label=<<table ${frame}>${rows.map((row) => `<tr>${row}</tr>`).join("")}</table>>]`;
}

function linkStatement({ from, to, tone, label, isDashed }: Link): string {
  const end = ({ box, pin }: LinkEnd): string =>
    pin ? `${box.id}:${pin.id}:${box.inputs?.includes(pin) ? "w" : "e"}` : box.id;
  const text = label?.split("\n").map((line) => small(` ${line} `, COLOURS[tone]));
  const attributes = [
    `color="${COLOURS[tone]}"`,
    isDashed ? "style=dashed" : [],
    text ? `label=<${text.join("<br/>")}>` : [],
  ];
  return `${end(from)} -> ${end(to)} [${attributes.flat().join(" ")}]`;
}

function caption({ title, boxes, links }: Graph): string {
  const toned = [...links, ...boxes, ...boxes.flatMap(({ inputs = [], outputs = [] }) => [...inputs, ...outputs])];
  const tones = new Set<string | undefined>(toned.map(({ tone }) => tone));
  const legend = Object.entries(KIND_NAMES)
    .filter(([tone]) => tones.has(tone))
    .map(([tone, name]) => small(`  ● ${name}  `, COLOURS[tone as keyof typeof KIND_NAMES]));
  const rows = [`<font point-size="13"><b>${plain(title)}</b></font>`, ...(legend.length > 0 ? [legend.join("")] : [])];
  return `<table border="0" cellpadding="3">${rows.map((row) => `<tr><td>${row}</td></tr>`).join("")}</table>`;
}

function toDot(graph: Graph): string {
  const ends = graph.links.flatMap(({ from, to }) => [from, to]);
  const hasLines = graph.links.length <= MOST_LINKS && new Set(ends.map(({ box }) => box)).size <= MOST_LINKED_BOXES;
  const peers: Peers = hasLines ? new Map() : peersOf(graph);
  const linked = new Set(ends.map(({ pin }) => pin));
  const runnables = hasLines ? graph.boxes.filter(({ shape }) => shape === "runnable") : [];
  const font = `fontname="${FONT}" fontsize=11 fontcolor="#1f2328"`;
  const layout =
    hasLines && ends.length > 0 ? "rankdir=LR ranksep=0.7 nodesep=0.4" : 'layout=osage pack=24 packmode="array_ti"';
  return [
    "digraph {",
    `graph [${font} ${layout} pad=0.2 labelloc=t label=<${caption(graph)}>]`,
    `node [${font} shape=plain]`,
    `edge [${font} arrowsize=0.7 penwidth=1.2]`,
    ...graph.boxes.map((box) => boxStatement(box, linked, peers)),
    ...(hasLines ? graph.links.map(linkStatement) : []),
    `{ rank=same ${runnables.map(({ id }) => id).join(" ")} }`,
    "}",
  ].join("\n");
}

let graphviz: Promise<Viz> | undefined;

/** What Graphviz needs, as plain data that another thread can take. */
export const sketchOf = (graph: Graph): { dot: string; title: string } => ({ dot: toDot(graph), title: graph.title });

export const toSvg = (graph: Graph): Promise<string> => draw(sketchOf(graph));

export async function draw({ dot, title }: ReturnType<typeof sketchOf>): Promise<string> {
  graphviz ??= import("@viz-js/viz").then(({ instance }) => instance());
  const svg = (await graphviz).renderString(dot, { format: "svg" });
  // Without ids, several diagrams can share a page.
  return svg
    .slice(svg.indexOf("<svg"))
    .replace(/<!--.*?-->\n|<title>.*?<\/title>\n|(?<=<g) id="[^"]*"/g, "")
    .replaceAll(`font-family="${FONT}"`, `font-family="${FONT}, Verdana, sans-serif"`)
    .replace(">", () => ` role="img">\n<title>${escapeXml(title)}</title>`);
}
