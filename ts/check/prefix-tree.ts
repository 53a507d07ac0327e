/** The words from `start` to `end`, which share their first `depth` characters. */
interface Branch {
  readonly start: number;
  readonly end: number;
  readonly depth: number;
}

/** A sorted list of words, walked as a tree of their prefixes. A branch is left as soon as it needs too many slips. */
export class PrefixTree {
  readonly #words: string[];

  constructor(words: Iterable<string>) {
    this.#words = [...words].sort();
  }

  /**
   * The words that `slips` slips lead to, if the last of them is in about the second half of `word`. Early slips are the
   * costly ones, since the tree is widest near its root.
   */
  withLateSlip(word: string, slips: number): Set<string> {
    const found = new Set<string>();
    const lateLength = Math.ceil(word.length / 2) + 1;
    const search = (branch: Branch, rest: string, left: number): void => {
      const first = this.#words[branch.start];
      if (first === undefined || branch.start === branch.end) return;
      if (first.length === branch.depth && rest.length <= left) found.add(first);
      const tail = rest.slice(1);
      if (rest !== "") search(this.#child(branch, rest.charCodeAt(0)), tail, left);
      if (left === 0 || (left === 1 && rest.length > lateLength)) return;
      // A character too many, two swapped, one missing, one wrong.
      if (rest !== "") search(branch, tail, left - 1);
      if (tail !== "") search(branch, tail.charAt(0) + rest.charAt(0) + tail.slice(1), left - 1);
      for (const child of this.#children(branch)) {
        search(child, rest, left - 1);
        if (rest !== "") search(child, tail, left - 1);
      }
    };
    search({ start: 0, end: this.#words.length, depth: 0 }, word, slips);
    return found;
  }

  #child(branch: Branch, code: number): Branch {
    return { start: this.#bound(branch, code), end: this.#bound(branch, code + 1), depth: branch.depth + 1 };
  }

  #children(branch: Branch): Branch[] {
    const children: Branch[] = [];
    for (let start = this.#bound(branch, 0); start < branch.end; ) {
      const end = this.#bound(branch, (this.#words[start] as string).charCodeAt(branch.depth) + 1);
      children.push({ start, end, depth: branch.depth + 1 });
      start = end;
    }
    return children;
  }

  /** The first word of the branch whose next character is `code` or above. A word that has ended is below all. */
  #bound({ start, end, depth }: Branch, code: number): number {
    let low = start;
    for (let high = end; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.#words[middle] as string).charCodeAt(depth) >= code) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
