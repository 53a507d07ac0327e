// The way to the reader of components, which has the one reading of limits, scales, constraints and values.
import type { Element } from "autosar-data-ts";
import { Node, Source } from "../../components/node.js";
import type { Reading } from "../../support/reading.js";

function readSource({ model }: Reading): Source {
  return new Source(model);
}

export function sourceOf(reading: Reading): Source {
  return reading.once(readSource, reading.model.rootElement);
}

export function nodeOf(reading: Reading, element: Element): Node {
  return new Node(sourceOf(reading), element);
}
