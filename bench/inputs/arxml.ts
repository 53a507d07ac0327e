// ARXML text, indented as tools write it.

export const FILE_START = `<?xml version="1.0" encoding="utf-8"?>
<AUTOSAR xmlns="http://autosar.org/schema/r4.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" \
xsi:schemaLocation="http://autosar.org/schema/r4.0 AUTOSAR_00046.xsd">
<AR-PACKAGES>
`;
export const FILE_END = "</AR-PACKAGES>\n</AUTOSAR>\n";

const indented = (items: readonly string[]): string => `  ${items.join("\n").replaceAll("\n", "\n  ")}`;

/** An element with a value or with sub-elements. `start` is its name, and may go on with attributes. */
export function tag(start: string, content: string | number | readonly string[]): string {
  return `<${start}>${typeof content === "object" ? `\n${indented(content)}\n` : content}</${start.split(" ")[0]}>`;
}

export function named(start: string, name: string, ...content: string[]): string {
  return tag(start, [tag("SHORT-NAME", name), ...content]);
}

export function reference(kind: string, dest: string, path: string): string {
  return tag(`${kind} DEST="${dest}"`, path);
}

export function arPackage(name: string, elements: readonly string[]): string {
  return named("AR-PACKAGE", name, tag("ELEMENTS", elements));
}

export function document(packages: readonly string[]): string {
  return `${FILE_START}${indented(packages)}\n${FILE_END}`;
}

export function times<Item>(count: number, item: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => item(index));
}
