/** A short word is too close to too many others. */
function allowedSlips(word: string): number {
  return word.length < 3 ? 0 : word.length < 8 ? 1 : 2;
}

function withoutDigits(word: string): string {
  return word.replace(/\d/g, "");
}

/**
 * Finds the words that are closest to a misspelt one. A package can hold 100,000 names, so they are not compared one by
 * one: the sorted list is walked as a tree of prefixes, and a branch is left as soon as it needs too many slips.
 */
export class Dictionary {
  readonly #spellings = new Map<string, string[]>();
  readonly #keys: string[];

  constructor(words: Iterable<string>) {
    for (const word of new Set(words)) {
      const key = word.toLowerCase();
      this.#spellings.set(key, [...(this.#spellings.get(key) ?? []), word]);
    }
    this.#keys = [...this.#spellings.keys()].sort();
  }

  /** The words with the fewest slips: a character added, left out, changed or swapped. Case costs nothing. */
  closest(word: string): string[] {
    const wanted = word.toLowerCase();
    for (let slips = 0; slips <= allowedSlips(wanted) && this.#keys.length > 0; slips++) {
      const found = new Set<string>();
      this.#search(wanted, 0, this.#keys.length, 0, slips, found);
      if (found.size === 0) continue;
      // Signal12 is not a misspelling of Signal13, but another signal.
      const keys = [...found].filter((key) => key === wanted || withoutDigits(key) !== withoutDigits(wanted));
      return keys.sort().flatMap((key) => this.#spellings.get(key) ?? []);
    }
    return [];
  }

  /** The first index in the range whose character at `depth` is `code` or above. A key that has ended is below all. */
  #bound(start: number, end: number, depth: number, code: number): number {
    let [low, high] = [start, end];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#keys[middle] as string).charCodeAt(depth) >= code) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The keys from `start` to `end` share their first `depth` characters. `rest` is what remains to be matched. */
  #search(rest: string, start: number, end: number, depth: number, slips: number, found: Set<string>): void {
    const first = this.#keys[start] as string;
    if (slips === 0) {
      const key = first.slice(0, depth) + rest;
      if (this.#spellings.has(key)) found.add(key);
      return;
    }
    if (first.length === depth && rest.length <= slips) found.add(first);
    const tail = rest.slice(1);
    if (rest !== "") this.#search(tail, start, end, depth, slips - 1, found);
    if (tail !== "") this.#search(tail.charAt(0) + rest.charAt(0) + tail.slice(1), start, end, depth, slips - 1, found);
    for (let from = first.length === depth ? start + 1 : start; from < end; ) {
      const code = (this.#keys[from] as string).charCodeAt(depth);
      const to = this.#bound(from, end, depth, code + 1);
      if (rest !== "") this.#search(tail, from, to, depth + 1, code === rest.charCodeAt(0) ? slips : slips - 1, found);
      this.#search(rest, from, to, depth + 1, slips - 1, found);
      from = to;
    }
  }
}
