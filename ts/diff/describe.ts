// Names and values for elements that have no path of their own.
import type { Node } from "./node.js";

/** What tells an unnamed element from its like: its definition, language or the like. */
export function labelOf(node: Node): string | undefined {
  const childText = (name: string): string | undefined => node.child(name)?.value?.text;
  const definition = childText("DEFINITION-REF");
  const index = node.child("INDEX")?.value?.meaning;
  if (definition !== undefined) return index === undefined ? definition : `${definition} ${index}`;
  return node.property("@L") ?? node.property("@GID") ?? childText("SHORT-NAME");
}

/** Such as `LENGTH`, `L-2[EN]` or `V[3]`. */
export function stepTo(node: Node): string {
  if (node.step === undefined) {
    const namesakes = new Map<string, Node[]>();
    for (const sibling of node.parent?.children ?? [node]) {
      const label = sibling.shortName ?? labelOf(sibling);
      const step = label === undefined ? sibling.name : `${sibling.name}[${label.replace(/^\/.*\//, "")}]`;
      namesakes.get(step)?.push(sibling) ?? namesakes.set(step, [sibling]);
    }
    for (const [step, siblings] of namesakes) {
      for (const [at, sibling] of siblings.entries()) sibling.step = siblings.length > 1 ? `${step}[${at + 1}]` : step;
    }
  }
  return node.step as string;
}

/** The steps from the node's owner down to it. */
export function stepsTo(node: Node): string[] {
  return node.parent === undefined || node.shortName !== undefined ? [] : [...stepsTo(node.parent), stepTo(node)];
}

/** All that a node holds, as one text: its value alone, or else `NAME: value, NAME: {...}`. */
export function contentOf(node: Node): string {
  const { value, children } = node;
  // These are in the step already, or follow from the target.
  const properties = node.properties.filter(({ name }) => !["@L", "@GID", "@DEST"].includes(name));
  const entries = [
    ...properties.map(({ name, text }) => `${name}: ${text}`),
    ...children.map((child) => {
      const mark = child.property("@L") ?? child.property("@GID");
      const name = mark === undefined ? child.name : `${child.name}[${mark}]`;
      return child.children.length > 0 ? `${name}: {${contentOf(child)}}` : `${name}: ${contentOf(child)}`;
    }),
  ].join(", ");
  if (value === undefined) return entries;
  return entries === "" ? value.text : `${value.text} (${entries})`;
}

/** A connector as a project writes it: `instance.Port -> instance.Port`. */
export function endsOf(connector: Node): string {
  const ends = connector.children.map((end) => {
    const names: string[] = [];
    end.visit(({ shape, value }) => {
      if (shape?.isReference && value) names.push(value.text.replace(/^.*\//, ""));
      return true;
    });
    return names.join(".");
  });
  return ends.filter((end) => end !== "").join(" -> ");
}
