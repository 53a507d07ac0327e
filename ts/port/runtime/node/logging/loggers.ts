// Python's `logging`: loggers, levels, handlers for streams and files, and formatters.
import {
  bool,
  type Dynamic,
  format,
  setattr,
  sprintf,
  str,
  string,
  time,
  tuple,
  ValueError,
  vars,
} from "../../index.js";
import { open, type TextFile } from "../files.js";
import { abspath } from "../os-path.js";
import { stderr } from "../sys.js";
import { Traceback } from "../traceback.js";

const LEVELS = { NOTSET: 0, DEBUG: 10, INFO: 20, WARNING: 30, ERROR: 40, CRITICAL: 50 };
const NAMES = new Map(Object.entries(LEVELS).map(([name, level]) => [level, name]));
/** The levels. */
export const { NOTSET, DEBUG, INFO, WARNING, ERROR, CRITICAL } = LEVELS;

type Level = number | string | undefined | { readonly value: number };
/** The name of a level, or the level of a name. */
export function getLevelName(level: Level): number | string {
  return (
    (typeof level === "number" ? NAMES.get(level) : getLevelNamesMapping().get(level as string)) ?? `Level ${level}`
  );
}

/** Each name with its level. */
export const getLevelNamesMapping = (): Map<string, number> =>
  new Map([
    ...Object.entries({ ...LEVELS, WARN: WARNING, FATAL: CRITICAL }),
    ...Array.from(NAMES, ([number, name]) => [name, number] as const),
  ]);

/** Names a level. */
export function addLevelName(level: number, name: string): void {
  NAMES.set(level, name);
}

function levelOf(level: Level): number {
  const number = typeof level === "object" ? level.value : typeof level === "number" ? level : getLevelName(level);
  if (typeof number !== "number") throw new ValueError(`Unknown level: '${level}'`);
  return number;
}

/** More fields for a record, as the last argument of a call that logs. */
export class Extra {
  constructor(readonly fields: Iterable<readonly [string, unknown]>) {}
}

/** One event. */
export class LogRecord {
  [field: string]: Dynamic;
  readonly created = Date.now() / 1000;
  readonly msecs = Math.floor((this.created % 1) * 1000);
  readonly relativeCreated = performance.now();
  readonly process = process.pid;
  readonly threadName = "MainThread";
  levelname: string;

  constructor(
    public name: string,
    public levelno: number,
    public msg: unknown,
    public args: readonly unknown[],
  ) {
    this.levelname = String(getLevelName(levelno));
  }

  getMessage(): string {
    return this.args.length > 0 ? sprintf(str(this.msg), ...this.args) : str(this.msg);
  }
}

/** Lays a record out. */
export class Formatter {
  readonly #fill: (fields: Map<string, unknown>) => string;
  readonly #datePattern: string | undefined;

  constructor(pattern?: string, datePattern?: string, style = "%") {
    this.#fill = (fields) =>
      pattern === undefined
        ? str(fields.get("message"))
        : style === "$"
          ? new string.Template(pattern).substitute(fields)
          : (style === "{" ? str.formatMap : sprintf)(pattern, fields);
    this.#datePattern = datePattern;
  }

  formatTime(record: LogRecord, pattern?: string): string {
    return time.strftime(pattern ?? `%F %T,${format(record.msecs, "03")}`, time.localtime(record.created));
  }

  format(record: LogRecord): string {
    record.message = record.getMessage();
    record.asctime = this.formatTime(record, this.#datePattern);
    const text = this.#fill(new Map([...Object.entries(record), ...vars(record)]));
    return record.excText ? `${text}\n${record.excText}` : text;
  }
}

/** Lets the records of one logger, and of those below it, pass. */
export class Filter {
  readonly #prefix: string;

  constructor(name = "") {
    this.#prefix = name && `${name}.`;
  }

  filter(record: LogRecord): unknown {
    return `${record.name}.`.startsWith(this.#prefix);
  }
}

class Filtering {
  level = NOTSET;
  #filters: Dynamic[] = [];

  setLevel(level: Level): void {
    this.level = levelOf(level);
  }

  addFilter(filter: unknown): void {
    this.#filters.push(filter);
  }

  removeFilter(filter: unknown): void {
    this.#filters = this.#filters.filter((each) => each !== filter);
  }

  filter(record: LogRecord): unknown {
    return this.#filters.every((each) => bool(each.filter ? each.filter(record) : each(record)));
  }
}

/** The base of handlers, which drops every record. */
export class Handler extends Filtering {
  formatter: Formatter | undefined;
  name: string | undefined;

  constructor(level: Level = NOTSET) {
    super();
    this.setLevel(level);
  }

  setFormatter(formatter: Formatter): void {
    this.formatter = formatter;
  }

  format(record: LogRecord): string {
    return (this.formatter ?? new Formatter()).format(record);
  }

  emit(_record: LogRecord): void {}

  /** Nothing is buffered. */
  flush(): void {}

  /** Only a handler of a file has something to close. */
  close(): void {}
}

/** Writes records to a stream, by default standard error. */
export class StreamHandler extends Handler {
  terminator = "\n";

  constructor(public stream: TextFile = stderr) {
    super();
  }

  protected write(record: LogRecord): void {
    this.stream.write(this.format(record) + this.terminator);
  }

  override emit(record: LogRecord): void {
    // As in Python, a record that cannot be formatted is reported and does not stop the program.
    try {
      this.write(record);
    } catch (error) {
      stderr.write(`--- Logging error ---\n${error}\n`);
    }
  }
}

/** Writes records to a file. */
export class FileHandler extends StreamHandler {
  readonly baseFilename: string;
  readonly #encoding: string | undefined;
  #mode: string;
  #isOpen = false;

  /** With `delay`, the file is opened for the first record. */
  constructor(path: unknown, mode = "a", encoding?: string, delay = false) {
    super();
    [this.baseFilename, this.#mode, this.#encoding] = [abspath(path), mode, encoding];
    if (!delay) this.reopen();
  }

  protected reopen(): TextFile {
    if (!this.#isOpen) this.stream = open(this.baseFilename, this.#mode, { encoding: this.#encoding });
    [this.#isOpen, this.#mode] = [true, "a"];
    return this.stream;
  }

  protected override write(record: LogRecord): void {
    this.reopen();
    super.write(record);
  }

  override close(): void {
    if (this.#isOpen) this.stream.close();
    this.#isOpen = false;
  }
}

/** Drops every record. */
export class NullHandler extends Handler {}

let disabledLevel = NOTSET;

/** Turns off this level and those below, in all loggers. */
export function disable(level = CRITICAL): void {
  disabledLevel = level;
}

/** Get one from `getLogger`. */
export class Logger extends Filtering {
  /** By name. */
  static readonly all = new Map<string, Logger>();
  readonly name: string;
  disabled = false;
  propagate = true;
  handlers: Handler[] = [];

  constructor(name: string) {
    super();
    this.name = name;
  }

  getChild(suffix: string): Logger {
    return getLogger(this.name === "root" ? suffix : `${this.name}.${suffix}`);
  }

  /** The nearest logger above it that the script has asked for. */
  get parent(): Logger | undefined {
    const parts = this.name.split(".");
    const above = parts.map((_, at) => Logger.all.get(parts.slice(0, at).join("."))).findLast(Boolean);
    return this.name === "root" ? undefined : (above ?? getLogger());
  }

  /** Itself, and those above it. */
  get #lineage(): Logger[] {
    return this.parent ? [this, ...this.parent.#lineage] : [this];
  }

  __repr__(): string {
    return `<${this.parent ? "" : "Root"}Logger ${this.name} (${getLevelName(this.getEffectiveLevel())})>`;
  }

  getEffectiveLevel(): number {
    return this.#lineage.find(({ level }) => level > NOTSET)?.level ?? NOTSET;
  }

  isEnabledFor(level: number): boolean {
    return !this.disabled && level > disabledLevel && level >= this.getEffectiveLevel();
  }

  /** Its own handlers, and those that its records go on to. */
  get #reached(): Handler[] {
    const last = this.#lineage.findIndex(({ propagate }) => !propagate);
    return this.#lineage.slice(0, last < 0 ? undefined : last + 1).flatMap((logger) => logger.handlers);
  }

  hasHandlers(): boolean {
    return this.#reached.length > 0;
  }

  addHandler(handler: Handler): void {
    if (!this.handlers.includes(handler)) this.handlers.push(handler);
  }

  removeHandler(handler: Handler): void {
    this.handlers = this.handlers.filter((each) => each !== handler);
  }

  log(given: number, message: unknown, ...args: unknown[]): void {
    const level = levelOf(given);
    if (!this.isEnabledFor(level)) return;
    const isDetail = (arg: unknown): boolean => arg instanceof Traceback || arg instanceof Extra;
    const record = new LogRecord(this.name, level, message, tuple(...args.filter((arg) => !isDetail(arg))));
    for (const detail of args) {
      if (detail instanceof Traceback) record.excText = String(detail).trimEnd();
      if (detail instanceof Extra) for (const [name, value] of detail.fields) setattr(record, name, value);
    }
    if (!bool(this.filter(record))) return;
    const handlers = this.#reached;
    if (handlers.length === 0 && level >= WARNING) handlers.push(new StreamHandler());
    for (const handler of handlers) if (level >= handler.level && bool(handler.filter(record))) handler.emit(record);
  }

  #at(level: number): (message: unknown, ...args: unknown[]) => void {
    return (message, ...args) => this.log(level, message, ...args);
  }

  readonly debug = this.#at(DEBUG);
  readonly info = this.#at(INFO);
  readonly warning = this.#at(WARNING);
  readonly error = this.#at(ERROR);
  /** Like `error`. At any level, a `Traceback` as the last argument is written below the record. */
  readonly exception = this.#at(ERROR);
  readonly critical = this.#at(CRITICAL);
}

/** The one logger of a name. Without a name, the root. */
export function getLogger(name?: string): Logger {
  const key = name || "root";
  const logger = Logger.all.get(key) ?? Object.assign(new Logger(key), { level: key === "root" ? WARNING : NOTSET });
  Logger.all.set(key, logger);
  return logger;
}

/** `LoggerAdapter`: logs through a logger, with more fields in each record. */
export function adapted(logger: Logger, fields: Iterable<readonly [string, unknown]> = []): Logger {
  return Object.assign(new Logger(logger.name), {
    log: (level: number, message: unknown, ...args: unknown[]) =>
      logger.log(level, message, ...args, new Extra(fields)),
    setLevel: (level: Level) => logger.setLevel(level),
    getEffectiveLevel: () => logger.getEffectiveLevel(),
  });
}

/** What `basicConfig` takes by keyword. */
export interface Configuration {
  readonly level?: Level;
  readonly format?: string;
  readonly datefmt?: string;
  readonly style?: string;
  readonly stream?: TextFile;
  readonly filename?: unknown;
  readonly filemode?: string;
  readonly encoding?: string;
  readonly handlers?: readonly Handler[];
  readonly force?: boolean;
}

/** Sets the root logger up, unless it has handlers. */
export function basicConfig(options: Configuration = {}): void {
  const { level, format: pattern = "%(levelname)s:%(name)s:%(message)s", filename } = options;
  const root = getLogger();
  if (root.handlers.length > 0 && !options.force) return;
  root.handlers = [
    ...(options.handlers ?? [
      filename ? new FileHandler(filename, options.filemode, options.encoding) : new StreamHandler(options.stream),
    ]),
  ];
  for (const handler of root.handlers) handler.formatter ??= new Formatter(pattern, options.datefmt, options.style);
  if (level !== undefined) root.setLevel(level);
}

/** Logs through the root logger. */
export function log(level: number, message: unknown, ...args: unknown[]): void {
  basicConfig();
  getLogger().log(level, message, ...args);
}

const at =
  (level: number) =>
  (message: unknown, ...args: unknown[]): void =>
    log(level, message, ...args);

/** Each logs through the root logger. */
export const [debug, info, warning, error, exception, critical] = [
  at(DEBUG),
  at(INFO),
  at(WARNING),
  at(ERROR),
  at(ERROR),
  at(CRITICAL),
];
