// The words, numbers and strings of a DBC file.
import { AutosarDataError } from "autosar-data-ts";
import { type Numeric, parseNumeric } from "../../support/values.js";
import { KEYWORDS } from "./syntax.js";

/** White space, and comments as in C. */
const SPACE = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)+/y;
const WORD = /[^\s:;,|@()[\]"]+/y;
const NUMBER = /[+-]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/iy;
/** What follows the last string of a statement. */
const STATEMENT_END = new RegExp(`[ \\t]*;\\s*(?:$|/[/*]|(?:${[...KEYWORDS].join("|")})\\s)`, "y");
/** The start of another statement, up to its first quote. */
const LATER_STATEMENT = new RegExp(`\\n[ \\t]*(?:${[...KEYWORDS].join("|")})[ \\t][^\\n"]*$`);
const LINE_END = /[ \t]*(?:\n|$|\/[/*])/y;

export class Scanner {
  #position = 0;
  #counted = 0;
  #line = 1;

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {}

  /** The line of what comes next. */
  get line(): number {
    this.#skipSpace();
    return this.#lineOfPosition();
  }

  #lineOfPosition(): number {
    for (; this.#counted < this.#position; this.#counted++) if (this.text[this.#counted] === "\n") this.#line++;
    return this.#line;
  }

  #at(pattern: RegExp, position = this.#position): string | undefined {
    pattern.lastIndex = position;
    return pattern.exec(this.text)?.[0];
  }

  #skipSpace(): void {
    this.#position += this.#at(SPACE)?.length ?? 0;
  }

  /** Where the next word or sign starts. */
  get #next(): number {
    return this.#position + (this.#at(SPACE)?.length ?? 0);
  }

  get isAtEnd(): boolean {
    return this.#next >= this.text.length;
  }

  get isAtLineEnd(): boolean {
    return this.#at(LINE_END) !== undefined;
  }

  /** Whether the statement has no more: a semicolon, a keyword or the end of the file comes next. */
  get isAtStatementEnd(): boolean {
    return this.isAtEnd || this.sees(";") || (this.isAtLineEnd && KEYWORDS.has(this.nextWord ?? ""));
  }

  get nextWord(): string | undefined {
    return this.#at(WORD, this.#next);
  }

  sees(sign: string): boolean {
    return this.text.startsWith(sign, this.#next);
  }

  fail(reason: string, line = this.#lineOfPosition()): never {
    throw new AutosarDataError(`${this.file}:${line}: ${reason}`, {
      code: "InvalidDbc",
      reason,
      file: this.file,
      line,
    });
  }

  expected(what: string): never {
    if (this.isAtEnd) this.fail(`Expected ${what}, but the file ends here. It may have been cut short`);
    if (this.isAtLineEnd) this.fail(`Expected ${what} before the end of the line`);
    return this.fail(`Expected ${what}, not "${this.#at(/\S{1,30}/y, this.#next)}"`);
  }

  /** Takes what a sticky pattern matches next, if anything. */
  take(pattern: RegExp): string | undefined {
    const start = this.#next;
    const found = this.#at(pattern, start);
    if (found !== undefined) this.#position = start + found.length;
    return found;
  }

  accept(sign: string): boolean {
    const isThere = this.sees(sign);
    if (isThere) this.#position = this.#next + sign.length;
    return isThere;
  }

  sign(sign: string): void {
    if (!this.accept(sign)) this.expected(`"${sign}"`);
  }

  word(what: string): string {
    return this.take(WORD) ?? this.expected(what);
  }

  /** The names up to the end of the statement, with or without commas. */
  words(): string[] {
    const words: string[] = [];
    while (!this.isAtStatementEnd) if (!this.accept(",")) words.push(this.word("a name"));
    return words;
  }

  /** The names up to the end of the line. Only a comma makes them go on in the next. */
  wordsOfLine(): string[] {
    const words: string[] = [];
    while ((this.accept(",") || !this.isAtLineEnd) && !this.isAtStatementEnd) words.push(this.word("a name"));
    return words;
  }

  numeric(what: string): Numeric {
    const text = this.take(NUMBER) ?? this.expected(what);
    // Tools round the limits of a double up, beyond what a double holds.
    return parseNumeric(text) ?? Math.sign(Number(text)) * Number.MAX_VALUE;
  }

  count(what: string): number {
    return Number(this.take(/(?:0x[\da-f]+|\d+)(?![\d.])/iy) ?? this.expected(what));
  }

  /**
   * A string, which may span lines. Not every tool escapes quotes, and none escapes backslashes, so what follows a quote
   * helps to tell whether it is the last.
   */
  string(what: string, endsStatement = false): string {
    if (!this.accept('"')) this.expected(what);
    const start = this.#position;
    for (let end = this.text.indexOf('"', start); end >= 0; end = this.text.indexOf('"', end + 1)) {
      const isLast = this.#at(STATEMENT_END, end + 1) !== undefined;
      const mayBeLast = !endsStatement || this.#isBeforeStatement(end + 1);
      if (isLast || (mayBeLast && this.text[end - 1] !== "\\")) {
        this.#position = end + 1;
        return this.text.slice(start, end).replaceAll('\\"', '"');
      }
      if (this.text[end - 1] !== "\\" && LATER_STATEMENT.test(this.text.slice(start, end))) break;
    }
    return this.fail("This string has no closing quote");
  }

  #isBeforeStatement(position: number): boolean {
    const next = position + (this.#at(SPACE, position)?.length ?? 0);
    return next >= this.text.length || this.text[next] === ";" || KEYWORDS.has(this.#at(WORD, next) ?? "");
  }

  skipStatement(): void {
    while (!this.isAtStatementEnd) {
      if (this.sees('"')) this.string("a string");
      else this.take(/[^\s";]+/y);
    }
  }
}
