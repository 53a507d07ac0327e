/** By code unit, which unlike `localeCompare` is the same on every machine. */
function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function sortedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[] {
  const keyed = Array.from(items, (item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

export function byName<Item extends { readonly name: string }>(items: Iterable<Item>): Item[] {
  return sortedBy(items, ({ name }) => name);
}
