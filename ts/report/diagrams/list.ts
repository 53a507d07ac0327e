import type { AutosarModel } from "autosar-data-ts";
import type { ComponentItem } from "../../components/types.js";
import { FileNames } from "../../support/file-names.js";
import { type Architecture, architectureOf } from "../architecture.js";
import type { Graph } from "./graph.js";
import { toMermaid, toPlantUml } from "./sources.js";
import { behaviorGraph, compositionGraph, interfaceGraph } from "./subjects.js";
import { toSvg } from "./svg.js";

/** A picture, or the source text for a tool that draws one. */
export type DiagramFormat = "svg" | "plantuml" | "mermaid";

/** A diagram of one element, or of the whole model. It holds no part of the model, and is laid out only when it is rendered. */
export interface Diagram {
  /** The overview shows all interfaces together. */
  readonly kind: "composition" | "overview" | "interface" | "behavior";
  /** A file name without extension that no other diagram of the model has, such as `composition_Cabin`. */
  readonly name: string;
  /** The AUTOSAR path of the composition, interface or atomic component. The overview has `/`. */
  readonly path: string;
  /** A caption, such as "Composition Cabin". */
  readonly title: string;
  render(format: DiagramFormat): Promise<string>;
}

const NOTATIONS = new Map<string, (graph: Graph) => string | Promise<string>>([
  ["svg", toSvg],
  ["plantuml", toPlantUml],
  ["mermaid", toMermaid],
]);

const OVERVIEW = { name: "interfaces", path: "/" };

const graphs = new WeakMap<Diagram, Graph>();

export const graphOf = (diagram: Diagram): Graph => graphs.get(diagram) as Graph;

export function diagramsOf(wiring: Architecture): Diagram[] {
  const names = new FileNames();
  const diagram = (
    kind: Diagram["kind"],
    { name, path }: Pick<ComponentItem, "name" | "path">,
    graph: Graph,
  ): Diagram => {
    const render: Diagram["render"] = async (format) => {
      const write = NOTATIONS.get(format);
      if (!write) throw new RangeError(`The format must be one of ${[...NOTATIONS.keys()].join(", ")}, not ${format}`);
      return write(graph);
    };
    const made = { kind, name: names.take(`${kind}_${name}`), path, title: graph.title, render };
    graphs.set(made, graph);
    return made;
  };
  const { interfaces, components } = wiring.model;
  const all = [...interfaces.values()];
  const atomic = [...components.values()].filter(({ kind }) => kind === "atomic");
  return [
    ...wiring.compositions.map((item) => diagram("composition", item, compositionGraph(wiring, item))),
    ...(all.length > 1 ? [diagram("overview", OVERVIEW, interfaceGraph(wiring, "All interfaces", all))] : []),
    ...all.map((item) => diagram("interface", item, interfaceGraph(wiring, `Interface ${item.name}`, [item]))),
    ...atomic.map((item) => diagram("behavior", item, behaviorGraph(wiring, item))),
  ];
}

/** A diagram for each composition, each port interface and each atomic component, and an overview of the interfaces if there are several. */
export function listDiagrams(model: AutosarModel): Diagram[] {
  return diagramsOf(architectureOf(model));
}
