// The layout in which Rust shows its values, which the reference passes on as `str` and `repr`.

export function block(open: string, items: readonly string[], close: string): string {
  const lines = items.map((item) => `    ${item.replaceAll("\n", "\n    ")},\n`);
  return items.length === 0 ? open + close : `${open}\n${lines.join("")}${close}`;
}

export const list = (items: readonly string[]): string => block("[", items, "]");

export function record(name: string, fields: Record<string, string | undefined>): string {
  const present = Object.entries(fields).filter(([, value]) => value !== undefined);
  return block(
    `${name} {`,
    present.map(([key, value]) => `${key}: ${value}`),
    "}",
  );
}

export const limit = (length: number | undefined): string =>
  `max_length: ${length === undefined ? "None" : `Some(${length})`}`;
