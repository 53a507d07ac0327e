import type { Shape } from "./shape.js";
import { Code, type Source } from "./source.js";

function endsName(code = 0): boolean {
  return code <= Code.Space || code === Code.Greater || code === Code.Slash;
}

/** An element's name with what the schema says of it. All like elements of a text share one. */
export class Tag {
  /** What came last time as the first child, and after this tag. Checking a guess is cheaper than a look-up. */
  firstChild: Tag | undefined;
  follower: Tag | undefined;

  constructor(
    /** Counts from 0 in each text. */
    readonly id: number,
    readonly name: string,
    /** Where the name first stands, and its length in bytes. */
    readonly start: number,
    readonly length: number,
    /** Undefined for an element that the schema does not have there. */
    readonly shape: Shape | undefined,
  ) {}
}

/** The tags of one text. */
export class Tags {
  readonly byId: Tag[] = [];
  readonly #byHash = new Map<number, { parent: Shape | undefined; tag: Tag }[]>();

  constructor(private readonly source: Source) {}

  root(start: number, shape: Shape): Tag {
    return this.#add(start, () => shape);
  }

  child(start: number, parent: Tag, previous: Tag | undefined): Tag {
    const { source } = this;
    const guess = previous === undefined ? parent.firstChild : previous.follower;
    if (guess && endsName(source.bytes[start + guess.length]) && source.repeats(start, guess.start, guess.length)) {
      return guess;
    }
    const tag = this.#find(start, parent.shape);
    if (previous === undefined) parent.firstChild = tag;
    else previous.follower = tag;
    return tag;
  }

  #find(start: number, parent: Shape | undefined): Tag {
    const { source } = this;
    let hash = 0;
    let length = 0;
    for (let code = source.bytes[start]; !endsName(code); code = source.bytes[start + ++length]) {
      hash = (Math.imul(hash, 31) + (code as number)) & 0x3fffffff;
    }
    const alike = this.#byHash.get(hash) ?? [];
    for (const known of alike) {
      const { tag } = known;
      if (known.parent === parent && tag.length === length && source.repeats(start, tag.start, length)) return tag;
    }
    const tag = this.#add(start, (name) => parent?.child(name));
    this.#byHash.set(hash, [...alike, { parent, tag }]);
    return tag;
  }

  #add(start: number, shapeOf: (name: string) => Shape | undefined): Tag {
    let end = start;
    while (!endsName(this.source.bytes[end])) end++;
    // A slice would be slow to compare, and keep its whole text alive.
    const name = [...this.source.text(start, end)].join("");
    const tag = new Tag(this.byId.length, name, start, end - start, shapeOf(name));
    this.byId.push(tag);
    return tag;
  }
}
