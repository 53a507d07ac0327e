// `JSON.parse` would round large integers, respell numbers, drop a repeated key, and tell no line.
import { DEEPEST, FormFault, MOST_VALUES, type Parsed, tooManyValues } from "../../support/data/parsed.js";

const [TAB, LINE_FEED, RETURN, SPACE] = [9, 10, 13, 32];
const LITERAL = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.+-])/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string.
const ORDINARY = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

class JsonParser {
  #at = 0;
  #line = 1;
  #count = 0;

  constructor(private readonly text: string) {}

  document(): Parsed {
    this.#skipSpace();
    const parsed = this.#value(undefined, this.#line, 0);
    if (this.#skipSpace() !== "") this.#expected("the end of the file");
    return parsed;
  }

  /** Returns the next character. */
  #skipSpace(): string {
    const { text } = this;
    for (let at = this.#at; ; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE) continue;
      if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) this.#line++;
      else if (code !== RETURN && code !== TAB) {
        this.#at = at;
        return text.charAt(at);
      }
    }
  }

  #fail(message: string): never {
    throw new FormFault("InvalidJson", `Invalid JSON: ${message}`, this.#line);
  }

  #expected(what: string): never {
    const [found] = /^(?:"[^"\r\n]*"|[^\s,:\]}]+|.)/.exec(this.text.slice(this.#at, this.#at + 40)) ?? [];
    return this.#fail(`expected ${what}, but found ${found ?? "the end of the file"}`);
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    const matches = pattern.test(this.text);
    if (matches) this.#at = pattern.lastIndex;
    return matches;
  }

  #value(key: string | undefined, line: number, depth: number): Parsed {
    if (++this.#count > MOST_VALUES.json) throw new FormFault("TooLarge", `The file has ${tooManyValues("json")}`);
    const first = this.#skipSpace();
    if (first === '"') return { kind: "scalar", key, line, value: this.#string() };
    if (first === "{") return { kind: "mapping", key, line, value: this.#entries("}", depth + 1) };
    if (first === "[") return { kind: "list", key, line, value: this.#entries("]", depth + 1) };
    const start = this.#at;
    if (!this.#skip(LITERAL)) this.#expected(depth === 0 ? "{" : "a value (text and 0x10 need double quotes)");
    return { kind: "scalar", key, line, value: first === "n" ? "" : this.text.slice(start, this.#at) };
  }

  #string(): string {
    const start = this.#at++;
    for (let hasEscapes = false; ; hasEscapes = true) {
      this.#skip(ORDINARY);
      const next = this.text.charAt(this.#at);
      if (next === '"') {
        this.#at++;
        return hasEscapes ? JSON.parse(this.text.slice(start, this.#at)) : this.text.slice(start + 1, this.#at - 1);
      }
      if (next === "\t") this.#fail("a tab in a string must be written \\t");
      if (next !== "\\") this.#fail("a string has no closing quote");
      if (!this.#skip(ESCAPE)) this.#fail("a backslash in a string must be written \\\\");
    }
  }

  #entries(closing: "}" | "]", depth: number): Parsed[] {
    if (depth > DEEPEST) throw new FormFault("TooDeep", `The file nests deeper than ${DEEPEST} levels`, this.#line);
    const entries: Parsed[] = [];
    const opened = this.#line;
    this.#at++;
    for (let next = this.#skipSpace(); next !== closing; next = this.#skipSpace()) {
      if (entries.length > 0) {
        if (next !== ",") this.#expected(`a comma, or ${closing} to close what line ${opened} opens`);
        const line = this.#line;
        this.#at++;
        if (this.#skipSpace() === closing) {
          throw new FormFault("InvalidJson", `Invalid JSON: there must be no comma before ${closing}`, line);
        }
      }
      const line = this.#line;
      entries.push(this.#value(closing === "}" ? this.#key() : undefined, line, depth));
    }
    this.#at++;
    // A copy has no room to grow, which saves much memory.
    return entries.slice();
  }

  #key(): string {
    if (this.text[this.#at] !== '"') this.#expected("a key in double quotes");
    const key = this.#string();
    if (this.#skipSpace() !== ":") this.#expected(`a colon after "${key}"`);
    this.#at++;
    return key;
  }
}

export function parseJson(text: string): Parsed {
  return new JsonParser(text).document();
}
