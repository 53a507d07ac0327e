// Python's `logging`: loggers, levels, handlers for streams and files, and formatters.
import { sprintf, str, ValueError } from "../index.js";
import { open, type TextFile } from "./files.js";
import { stderr } from "./sys.js";
import { Traceback } from "./traceback.js";

const LEVELS = { NOTSET: 0, DEBUG: 10, INFO: 20, WARNING: 30, ERROR: 40, CRITICAL: 50 };
/** The levels. */
export const { NOTSET, DEBUG, INFO, WARNING, ERROR, CRITICAL } = LEVELS;

type Level = number | string | undefined;
type LogRecord = ReadonlyMap<string, unknown>;

/** The name of a level, or the level of a name. */
export function getLevelName(level: Level): number | string {
  const known = Object.entries(LEVELS).find((pair) => pair.includes(level as never));
  return known?.[typeof level === "string" ? 1 : 0] ?? `Level ${level}`;
}

function levelOf(level: Level): number {
  const number = typeof level === "number" ? level : getLevelName(level);
  if (typeof number !== "number") throw new ValueError(`Unknown level: '${level}'`);
  return number;
}

function timestamp(pattern = "%Y-%m-%d %H:%M:%S,%f"): string {
  const now = new Date();
  const [Y, m, d, H, M, S, f] = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().split(/\D/);
  const fields: Record<string, string | undefined> = { Y, m, d, H, M, S, f };
  return pattern.replace(/%(.)/g, (whole, letter: string) => fields[letter] ?? whole);
}

/** Lays a record out. It has `name`, `levelname`, `levelno`, `message` and `asctime`. */
export class Formatter {
  readonly format: (record: LogRecord) => string;

  constructor(pattern = "%(message)s", datePattern?: string, style = "%") {
    this.format = (record) =>
      (style === "{" ? str.formatMap : sprintf)(pattern, new Map(record).set("asctime", timestamp(datePattern)));
  }
}

/** Writes records to a stream, by default standard error. */
export class Handler {
  level = NOTSET;
  formatter: Formatter | undefined;
  readonly #stream: TextFile;

  constructor(stream: TextFile = stderr) {
    this.#stream = stream;
  }

  setLevel(level: Level): void {
    this.level = levelOf(level);
  }

  setFormatter(formatter: Formatter): void {
    this.formatter = formatter;
  }

  emit(record: LogRecord): void {
    this.#stream.write(`${(this.formatter ?? new Formatter()).format(record)}\n${record.get("traceback") ?? ""}`);
  }

  /** Nothing is buffered. */
  flush(): void {}

  /** Nothing is buffered, and a file is closed when the program ends. */
  close(): void {}
}
export { Handler as StreamHandler };

/** Writes records to a file. */
export class FileHandler extends Handler {
  constructor(path: unknown, mode = "a", encoding?: string) {
    super(open(path, mode, { encoding }));
  }
}

/** Drops every record. */
export class NullHandler extends Handler {
  override emit(): void {}
}

let disabledLevel = NOTSET;

/** Turns off this level and those below, in all loggers. */
export function disable(level = CRITICAL): void {
  disabledLevel = level;
}

const loggers = new Map<string, Logger>();

/** Get one from `getLogger`. */
export class Logger {
  readonly name: string;
  level = NOTSET;
  propagate = true;
  handlers: Handler[] = [];

  constructor(name: string) {
    this.name = name;
  }

  /** Itself, and those above it. */
  get #lineage(): Logger[] {
    return this.name === "root" ? [this] : [this, ...getLogger(this.name.replace(/\.?[^.]*$/, "")).#lineage];
  }

  setLevel(level: Level): void {
    this.level = levelOf(level);
  }

  getEffectiveLevel(): number {
    return this.#lineage.find(({ level }) => level > NOTSET)?.level ?? NOTSET;
  }

  isEnabledFor(level: number): boolean {
    return level > disabledLevel && level >= this.getEffectiveLevel();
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

  log(level: number, message: unknown, ...args: unknown[]): void {
    if (!this.isEnabledFor(level)) return;
    const handlers = this.#reached;
    const traceback = args.at(-1) instanceof Traceback ? String(args.pop()) : "";
    if (handlers.length === 0 && level >= WARNING) handlers.push(new Handler());
    // As in Python, a record that cannot be formatted is reported and does not stop the program.
    try {
      const text = args.length > 0 ? sprintf(str(message), ...args) : str(message);
      const record = new Map(
        Object.entries({ name: this.name, levelno: level, levelname: getLevelName(level), message: text, traceback }),
      );
      for (const handler of handlers) if (level >= handler.level) handler.emit(record);
    } catch (error) {
      stderr.write(`--- Logging error ---\n${error}\n`);
    }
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
  const logger = loggers.get(key) ?? Object.assign(new Logger(key), { level: key === "root" ? WARNING : NOTSET });
  loggers.set(key, logger);
  return logger;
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
  const { level, format = "%(levelname)s:%(name)s:%(message)s", filename } = options;
  const root = getLogger();
  if (root.handlers.length > 0 && !options.force) return;
  root.handlers = [
    ...(options.handlers ?? [
      filename ? new FileHandler(filename, options.filemode, options.encoding) : new Handler(options.stream),
    ]),
  ];
  for (const handler of root.handlers) handler.formatter ??= new Formatter(format, options.datefmt, options.style);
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
