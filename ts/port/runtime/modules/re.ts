// Python's `re`, on JavaScript's engine.

import { Exception, IndexError, unsupported } from "../errors.js";
import { len } from "../items.js";
import { repr } from "../printing.js";
import { type Dynamic, primitive, tuple, typeName } from "../values.js";
import { FLAGS, mistakeIn, translatePattern } from "./re-syntax.js";

/** The flags. */
export const {
  i: I,
  i: IGNORECASE,
  m: M,
  m: MULTILINE,
  s: S,
  s: DOTALL,
  x: X,
  x: VERBOSE,
  a: A,
  a: ASCII,
  u: U,
  u: UNICODE,
} = FLAGS;

/** A pattern that is invalid. */
export class PatternError extends Exception {
  pattern: string | undefined;

  get msg(): string {
    return this.message.replace(/ at position \d+$/, "");
  }

  get pos(): number | undefined {
    const digits = / at position (\d+)$/.exec(this.message)?.[1];
    return digits === undefined ? digits : Number(digits);
  }
}

/** A match of a pattern. A group that took no part is `undefined`. */
export class Match {
  readonly #found: RegExpExecArray;
  /** The text that was searched. */
  readonly string: string;

  /** The pattern that matched. */
  readonly re: Pattern;

  constructor(found: RegExpExecArray, pattern: Pattern) {
    this.#found = found;
    this.re = pattern;
    this.string = found.input;
  }

  #range(group: string | number): [number, number] | undefined {
    const all: Dynamic = typeof group === "string" ? (this.#found.indices?.groups ?? {}) : this.#found.indices;
    if (!(group in all)) throw new IndexError("no such group");
    return all[group];
  }

  __getitem__(group: string | number): string | undefined {
    const range = this.#range(group);
    return range && this.string.slice(...range);
  }

  group(): string;
  group(group: string | number): string | undefined;
  group(...groups: (string | number)[]): readonly (string | undefined)[];
  group(...groups: (string | number)[]): unknown {
    return groups.length > 1
      ? tuple(...groups.map((each) => this.__getitem__(each)))
      : this.__getitem__(groups[0] ?? 0);
  }

  groups(fallback?: Dynamic): readonly (string | undefined)[] {
    return tuple(...this.#found.slice(1).map((text) => text ?? fallback));
  }

  groupdict(fallback?: Dynamic): Map<string, string | undefined> {
    return new Map(Object.entries(this.#found.groups ?? {}).map(([name, text]) => [name, text ?? fallback]));
  }

  /** The group that closed last. Of several that end together, that is the outer one, or else the later one. */
  get lastindex(): number | undefined {
    let [last, end]: [number | undefined, number] = [undefined, -1];
    for (const [at, range] of this.#found.indices?.entries() ?? [])
      if (at > 0 && range && (range[1] > end || range[0] >= end)) [last, end] = [at, range[1]];
    return last;
  }

  get lastgroup(): string | undefined {
    const { lastindex } = this;
    const last = lastindex && this.#range(lastindex);
    return last ? [...this.groupdict().keys()].find((name) => this.#range(name) === last) : undefined;
  }

  /** Fills the groups into a template. */
  expand(template: string): string {
    return template.replace(/\\(?:g<(\w+)>|([1-9]\d?)|(.))/gs, (whole, name?: string, digits?: string, other = "") => {
      const group = name ?? digits;
      if (group !== undefined) return this.group(/^\d/.test(group) ? Number(group) : group) ?? "";
      if (!ESCAPES[other] && /[a-z]/i.test(other)) throw new PatternError(`bad escape ${whole}`);
      return ESCAPES[other] ?? whole;
    });
  }

  span(group: string | number = 0): readonly [number, number] {
    const [start = -1, end = -1] = this.#range(group)?.map((at) => len(this.string.slice(0, at))) ?? [];
    return tuple(start, end);
  }

  start(group?: string | number): number {
    return this.span(group)[0];
  }

  end(group?: string | number): number {
    return this.span(group)[1];
  }

  __repr__(): string {
    return `<re.Match object; span=${repr(this.span())}, match=${repr(this.group())}>`;
  }
}

type Replacement = string | ((match: Match) => Dynamic);
const ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  0: "\0",
  n: "\n",
  r: "\r",
  t: "\t",
  "\\": "\\",
};

function subject(text: unknown): string {
  if (typeof primitive(text) === "string") return primitive(text);
  if (text instanceof Uint8Array) unsupported("use a pattern on bytes");
  throw new TypeError(`expected string or bytes-like object, got '${typeName(text)}'`);
}

/** A compiled pattern. */
export class Pattern {
  readonly pattern: string;
  readonly flags: number;
  readonly #anywhere: RegExp;
  readonly #atStart: RegExp;
  readonly #whole: RegExp;

  constructor(pattern: string, given: number) {
    const { source, flags } = translatePattern(pattern, given);
    this.pattern = pattern;
    this.flags = given & ASCII ? given : given | UNICODE;
    try {
      this.#anywhere = new RegExp(source, `${flags}g`);
    } catch (error) {
      const complaint = (error as Error).message.split(": ").at(-1);
      if (complaint === "Invalid quantifier")
        unsupported(`run the pattern ${repr(pattern)}, which repeats a lookaround`);
      const mistake = mistakeIn(pattern) ?? `${complaint} in ${repr(pattern)}`;
      throw Object.assign(new PatternError(mistake), { pattern });
    }
    this.#atStart = new RegExp(source, `${flags}y`);
    this.#whole = new RegExp(`(?:${source})$`, `${flags}y`);
  }

  /** A match of nothing, which shows what groups there are. */
  get #empty(): RegExpExecArray {
    return new RegExp(`|${this.#anywhere.source}`, "u").exec("") as RegExpExecArray;
  }

  get groupindex(): Map<string, number> {
    const openings =
      this.#anywhere.source
        .match(/\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?<\w+>|(?!\?))/g)
        ?.filter((each) => each.startsWith("(")) ?? [];
    return new Map(openings.flatMap((each, at) => (each === "(" ? [] : [[each.slice(3, -1), at + 1] as const])));
  }

  get groups(): number {
    return this.#empty.length - 1;
  }

  #run(expression: RegExp, text: string, position: number, end?: number): Match | undefined {
    expression.lastIndex = position;
    const found = expression.exec(subject(text).slice(0, end));
    return found ? new Match(found, this) : undefined;
  }

  #all(text: string, most = 0, position = 0, end?: number): RegExpExecArray[] {
    this.#anywhere.lastIndex = position;
    return [...subject(text).slice(0, end).matchAll(this.#anywhere)].slice(0, most || undefined);
  }

  search(text: string, position = 0, end?: number): Match | undefined {
    return this.#run(this.#anywhere, text, position, end);
  }

  match(text: string, position = 0, end?: number): Match | undefined {
    return this.#run(this.#atStart, text, position, end);
  }

  fullmatch(text: string, position = 0, end?: number): Match | undefined {
    return this.#run(this.#whole, text, position, end);
  }

  finditer(text: string, position?: number, end?: number): IterableIterator<Match> {
    return this.#all(text, 0, position, end)
      .map((found) => new Match(found, this))
      .values();
  }

  findall(text: string, position?: number, end?: number): Dynamic[] {
    return this.#all(text, 0, position, end).map((found) =>
      found.length > 2 ? new Match(found, this).groups("") : (found.at(-1) ?? ""),
    );
  }

  /** The text between matches, with what `insert` gives for each match. */
  #around(text: string, most: number, insert: (found: RegExpExecArray) => unknown[]): Dynamic[] {
    let end = 0;
    const parts = this.#all(text, most).flatMap((found) => {
      const before = text.slice(end, found.index);
      end = found.index + found[0].length;
      return [before, ...insert(found)];
    });
    return [...parts, text.slice(end)];
  }

  split(text: string, most = 0): Dynamic[] {
    return this.#around(text, most, (found) => found.slice(1));
  }

  subn(replacement: Replacement, text: string, most = 0): readonly [string, number] {
    const expand = (match: Match): string =>
      typeof replacement === "string" ? match.expand(replacement) : replacement(match);
    const parts = this.#around(text, most, (found) => [expand(new Match(found, this))]);
    return tuple(parts.join(""), (parts.length - 1) / 2);
  }

  sub(replacement: Replacement, text: string, most = 0): string {
    return this.subn(replacement, text, most)[0];
  }

  __repr__(): string {
    const flags = Object.entries({ IGNORECASE, MULTILINE, DOTALL, VERBOSE, ASCII }).filter(
      ([, flag]) => this.flags & flag,
    );
    return `re.compile(${repr(this.pattern)}${flags.map(([name], at) => `${at > 0 ? "|" : ", "}re.${name}`).join("")})`;
  }
}

const compiled = new Map<string, Pattern>();
type Source = string | Pattern | undefined;

/** `re.compile` */
export function compile(pattern: Source, flags = 0): Pattern {
  if (pattern instanceof Pattern) return pattern;
  const key = `${flags} ${subject(pattern)}`;
  return compiled.get(key) ?? (compiled.set(key, new Pattern(subject(pattern), flags)).get(key) as Pattern);
}

/** `re.search` */
export const search = (pattern: Source, text: string, flags?: number) => compile(pattern, flags).search(text);
/** `re.match` */
export const match = (pattern: Source, text: string, flags?: number) => compile(pattern, flags).match(text);
/** `re.fullmatch` */
export const fullmatch = (pattern: Source, text: string, flags?: number) => compile(pattern, flags).fullmatch(text);
/** `re.findall` */
export const findall = (pattern: Source, text: string, flags?: number) => compile(pattern, flags).findall(text);
/** `re.finditer` */
export const finditer = (pattern: Source, text: string, flags?: number) => compile(pattern, flags).finditer(text);
/** `re.split` */
export const split = (pattern: Source, text: string, most?: number, flags?: number) =>
  compile(pattern, flags).split(text, most);
/** `re.sub` */
export const sub = (pattern: Source, replacement: Replacement, text: string, most?: number, flags?: number) =>
  compile(pattern, flags).sub(replacement, text, most);
/** `re.subn` */
export const subn = (pattern: Source, replacement: Replacement, text: string, most?: number, flags?: number) =>
  compile(pattern, flags).subn(replacement, text, most);

/** `re.escape` */
const escapeText = (text: string): string => text.replace(/[()[\]{}?*+\-|^$\\.&~# \t\n\r\v\f]/g, "\\$&");

export { escapeText as escape };
