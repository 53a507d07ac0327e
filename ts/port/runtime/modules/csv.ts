// Python's `csv`, in its default dialect with the usual options.

import { Dict } from "../containers.js";
import { Exception, ValueError } from "../errors.js";
import { iter, iterate, map } from "../iteration.js";
import { get } from "../methods/dict.js";
import { repr, str } from "../printing.js";
import { type Dynamic, isNumeric, primitive } from "../values.js";

/** When a writer quotes a field. */
export const [QUOTE_MINIMAL, QUOTE_ALL, QUOTE_NONNUMERIC, QUOTE_NONE] = [0, 1, 2, 3];

class CsvError extends Exception {}

export { CsvError as Error };

/** The options of readers and writers. */
export interface Dialect {
  readonly delimiter?: string;
  readonly quotechar?: string;
  readonly quoting?: number;
  readonly lineterminator?: string;
  readonly skipinitialspace?: boolean;
}

/** The rows of a file, or of any lines. */
export function* reader(
  lines: Iterable<string>,
  { delimiter = ",", quotechar = '"', skipinitialspace }: Dialect = {},
): IterableIterator<string[]> {
  let [row, field] = [[] as string[], ""];
  let state: "start" | "plain" | "quoted" | "closed" = "start";
  for (const line of iter(lines)) {
    for (const character of line) {
      if (state === "quoted") {
        if (character === quotechar) state = "closed";
        else field += character;
      } else if (character === delimiter) [row, field, state] = [[...row, field], "", "start"];
      else if (character === quotechar && state !== "plain")
        [field, state] = [state === "closed" ? field + character : field, "quoted"];
      else if (
        character !== "\r" &&
        character !== "\n" &&
        !(skipinitialspace && state === "start" && character === " ")
      )
        [field, state] = [field + character, "plain"];
    }
    if (state === "quoted") continue;
    yield row.length === 0 && state === "start" ? [] : [...row, field];
    [row, field, state] = [[], "", "start"];
  }
  if (state === "quoted") yield [...row, field];
}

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
    const { delimiter = ",", quotechar = '"', quoting = QUOTE_MINIMAL, lineterminator = "\r\n" } = this.#dialect;
    const fields = [...iterate(row)].map((value, _, all) => {
      const text = value === undefined ? "" : str(typeof primitive(value) === "string" ? primitive(value) : value);
      const isSpecial =
        [delimiter, quotechar, "\r", "\n"].some((each) => text.includes(each)) || (text === "" && all.length === 1);
      if (isSpecial && quoting === QUOTE_NONE) throw new CsvError("need to escape, but no escapechar set");
      const isQuoted =
        isSpecial || quoting === QUOTE_ALL || (quoting === QUOTE_NONNUMERIC && !isNumeric(primitive(value)));
      return isQuoted ? quotechar + text.replaceAll(quotechar, quotechar + quotechar) + quotechar : text;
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
  /** How many lines have been read. */
  lineNum = 0;
  readonly #rows: IterableIterator<string[]>;
  readonly #restval: unknown;
  #fieldnames: string[] | undefined;

  constructor(lines: Iterable<string>, fieldnames?: readonly string[], options: Dialect & { restval?: unknown } = {}) {
    const counted = (line: string): string => {
      this.lineNum++;
      return line;
    };
    this.#rows = reader(map(counted, lines), options);
    this.#fieldnames = fieldnames && [...fieldnames];
    this.#restval = options.restval;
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
      return { value: row.length > names.length ? value.set(undefined, row.slice(names.length)) : value };
    }
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
