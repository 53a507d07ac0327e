/** Objects that Python knows by number, until it releases them. Numbers start at 1 and are reused. */
export class Table<Entry> {
  readonly #entries: (Entry | undefined)[] = [undefined];
  readonly #vacant: number[] = [];

  add(entry: Entry): number {
    const number = this.#vacant.pop() ?? this.#entries.length;
    this.#entries[number] = entry;
    return number;
  }

  get(number: number): Entry {
    return this.#entries[number] as Entry;
  }

  remove(number: number): void {
    this.#entries[number] = undefined;
    this.#vacant.push(number);
  }
}
