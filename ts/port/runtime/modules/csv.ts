// Python's `csv`.

import { Dict } from "../containers.js";
import { Exception, unsupported, ValueError } from "../errors.js";
import { iter, iterate, map } from "../iteration.js";
import { get } from "../methods/dict.js";
import { float } from "../numbers.js";
import { repr, str } from "../printing.js";
import { type Dynamic, isNumeric, primitive } from "../values.js";

/** When a writer quotes a field. */
export const [QUOTE_MINIMAL, QUOTE_ALL, QUOTE_NONNUMERIC, QUOTE_NONE] = [0, 1, 2, 3];

class CsvError extends Exception {}

export { CsvError as Error };

/** The options of readers and writers. */
export interface Dialect {
  /** A dialect or its name, which gives the options that are left out. */
  readonly dialect?: Dialect | string;
  readonly delimiter?: string;
  readonly quotechar?: string;
  readonly escapechar?: string;
  readonly doublequote?: boolean;
  readonly quoting?: number;
  readonly lineterminator?: string;
  readonly skipinitialspace?: boolean;
  readonly strict?: boolean;
}

const dialects = new Map<string, Dialect>([
  ["excel", {}],
  ["excel-tab", { delimiter: "\t" }],
  ["unix", { lineterminator: "\n", quoting: QUOTE_ALL }],
]);

function settled(options: Dialect = {}) {
  const { dialect = "excel" } = options;
  const named = typeof dialect === "string" ? dialects.get(dialect) : dialect;
  if (!named) throw new CsvError("unknown dialect");
  return { delimiter: ",", quotechar: '"', doublequote: true, lineterminator: "\r\n", ...named, ...options };
}

/** Gives options a name. */
export function registerDialect(name: string, options?: Dialect): void {
  dialects.set(name, settled(options));
}

/** Finds the dialect of a sample, if a delimiter divides all its lines alike. */
export class Sniffer {
  sniff(sample: string, delimiters?: Iterable<string>): Dialect {
    const all = sample.replace(/"[^"]*"/g, "x").split(/\r?\n/);
    // The last line may be cut short.
    const lines = (all.length > 2 ? all.slice(0, -1) : all).filter(Boolean);
    const present = [...",\t; :|", ...(delimiters ?? [])].filter(
      (each) => (!delimiters || [...delimiters].includes(each)) && sample.includes(each),
    );
    if (delimiters && present.length === 0) throw new CsvError("Could not determine delimiter");
    const delimiter =
      present.find(
        (each) => new Set(lines.map((line) => line.split(each).length)).size === 1 && lines[0]?.includes(each),
      ) ?? unsupported("guess the delimiter of lines that differ in their number of fields");
    const skipinitialspace =
      lines[0]
        ?.split(delimiter)
        .slice(1)
        .every((field) => field.startsWith(" ")) === true;
    return { delimiter, skipinitialspace, doublequote: sample.includes('""') };
  }
}

function* rowsOf(lines: Iterable<string>, options?: Dialect): IterableIterator<Dynamic[]> {
  const { delimiter, quotechar, escapechar, doublequote, quoting, skipinitialspace, strict } = settled(options);
  let [row, field, isEscaped] = [[] as unknown[], "", false];
  let state = "start" as "start" | "plain" | "quoted" | "closed";
  const finished = (): unknown[] => [...row, quoting === QUOTE_NONNUMERIC && state === "plain" ? float(field) : field];
  for (const line of iter(lines)) {
    for (const character of line) {
      const isQuote = character === quotechar && quoting !== QUOTE_NONE;
      if (isEscaped) [field, isEscaped] = [field + character, false];
      else if (character === escapechar) [isEscaped, state] = [true, state === "quoted" ? state : "plain"];
      else if (state === "quoted") {
        if (isQuote) state = doublequote ? "closed" : "plain";
        else field += character;
      } else if (character === delimiter) [row, field, state] = [finished(), "", "start"];
      else if (isQuote && state !== "plain")
        [field, state] = [state === "closed" ? field + character : field, "quoted"];
      else if (strict && state === "closed" && !"\r\n".includes(character))
        throw new CsvError(`'${delimiter}' expected after '${quotechar}'`);
      else if (!"\r\n".includes(character) && !(skipinitialspace && state === "start" && character === " "))
        [field, state] = [field + character, "plain"];
    }
    if (state === "quoted") continue;
    yield row.length === 0 && state === "start" ? [] : finished();
    [row, field, state] = [[], "", "start"];
  }
  if (state === "quoted" && strict) throw new CsvError("unexpected end of data");
  if (state === "quoted") yield finished();
}

/** Reads rows. */
export class Reader implements IterableIterator<string[]> {
  /** How many lines have been read. */
  lineNum = 0;
  readonly #rows: Iterator<string[]>;

  constructor(lines: Iterable<string>, options?: Dialect) {
    const counted = (line: string): string => {
      this.lineNum++;
      return line;
    };
    this.#rows = rowsOf(map(counted, lines), options);
  }

  next(): IteratorResult<string[]> {
    return this.#rows.next();
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** Makes a `Reader` of a file, or of any lines. */
export const reader = (lines: Iterable<string>, options?: Dialect): Reader => new Reader(lines, options);

type Target = { write(text: string): unknown };

/** Writes rows. */
export class Writer {
  readonly #file: Target;
  readonly #dialect: Dialect;

  constructor(file: Target, dialect: Dialect = {}) {
    this.#file = file;
    this.#dialect = dialect;
  }

  writerow(row: Dynamic): void {
    const { delimiter, quotechar, escapechar, doublequote, quoting, lineterminator } = settled(this.#dialect);
    const fields = [...iterate(row)].map((value, _, all) => {
      const text = value === undefined ? "" : str(typeof primitive(value) === "string" ? primitive(value) : value);
      const isSpecial = (each: string): boolean => each === delimiter || each === quotechar || "\r\n".includes(each);
      const isEscaped = (each: string): boolean =>
        each === escapechar || (quoting === QUOTE_NONE ? isSpecial(each) : each === quotechar && !doublequote);
      const body = Array.from(text, (each) => {
        if (!isEscaped(each)) return each === quotechar ? each + each : each;
        if (escapechar === undefined) throw new CsvError("need to escape, but no escapechar set");
        return escapechar + each;
      }).join("");
      const isQuoted =
        [...text].some((each) => isSpecial(each) && !isEscaped(each)) ||
        (text === "" && all.length === 1) ||
        quoting === QUOTE_ALL ||
        (quoting === QUOTE_NONNUMERIC && !isNumeric(primitive(value)));
      return isQuoted ? quotechar + body + quotechar : body;
    });
    this.#file.write(fields.join(delimiter) + lineterminator);
  }

  writerows(rows: Iterable<unknown>): void {
    for (const row of rows) this.writerow(row);
  }
}

/** Makes a `Writer`. */
export const writer = (file: Target, dialect?: Dialect): Writer => new Writer(file, dialect);

/** Writes dicts as rows. */
export class DictWriter extends Writer {
  readonly fieldnames: string[];
  readonly #restval: unknown;
  readonly #ignoresExtras: boolean;

  constructor(
    file: Target,
    fieldnames: Iterable<string>,
    options: Dialect & { restval?: unknown; extrasaction?: string } = {},
  ) {
    super(file, options);
    this.fieldnames = [...iterate(fieldnames)];
    this.#restval = options.restval;
    this.#ignoresExtras = options.extrasaction === "ignore";
  }

  writeheader(): void {
    super.writerow(this.fieldnames);
  }

  override writerow(row: ReadonlyMap<Dynamic, unknown>): void {
    const extras = this.#ignoresExtras ? [] : [...row.keys()].filter((key) => !this.fieldnames.includes(key));
    if (extras.length > 0)
      throw new ValueError(`dict contains fields not in fieldnames: ${extras.map((key) => repr(key)).join(", ")}`);
    super.writerow(this.fieldnames.map((name) => get(row, name, this.#restval)));
  }
}

/** Reads rows as dicts, under the names in the first row. */
export class DictReader implements IterableIterator<Map<string, Dynamic>> {
  readonly #rows: Reader;
  readonly #restkey: unknown;
  readonly #restval: unknown;
  #fieldnames: string[] | undefined;

  constructor(
    lines: Iterable<string>,
    fieldnames?: readonly string[],
    options: Dialect & { restval?: unknown; restkey?: unknown } = {},
  ) {
    this.#rows = reader(lines, options);
    this.#restkey = options.restkey;
    this.#fieldnames = fieldnames && [...fieldnames];
    this.#restval = options.restval;
  }

  /** How many lines have been read. */
  get lineNum(): number {
    return this.#rows.lineNum;
  }

  set fieldnames(names: string[] | undefined) {
    this.#fieldnames = names;
  }

  get fieldnames(): string[] | undefined {
    this.#fieldnames ??= this.#rows.next().value;
    return this.#fieldnames;
  }

  next(): IteratorResult<Map<string, Dynamic>> {
    const names = this.fieldnames ?? [];
    for (const row of iter(this.#rows)) {
      if (row.length === 0) continue;
      const value = new Dict<Dynamic, unknown>(names.map((name, at) => [name, row[at] ?? this.#restval]));
      return { value: row.length > names.length ? value.set(this.#restkey, row.slice(names.length)) : value };
    }
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
