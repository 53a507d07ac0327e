import { at, type Dynamic, dict, repr, unsupported, ValueError } from "../../index.js";
import * as sys from "../sys.js";
import { FileHandler, Formatter, getLogger, type Handler, Logger, NullHandler, StreamHandler } from "./loggers.js";
import { RotatingFileHandler } from "./rotation.js";

type Section = ReadonlyMap<string, Dynamic>;

/** The settings of a section, which must all be among `known`. */
function settings(section: Section, known: string): Record<string, Dynamic> {
  for (const key of section.keys())
    if (!known.split(" ").includes(key)) unsupported(`configure logging with the key ${repr(key)}`);
  return Object.fromEntries(section);
}

function handlerOf({ class: kind, stream, filename, ...options }: Record<string, Dynamic>): Handler {
  switch (kind) {
    case "logging.NullHandler":
      return new NullHandler();
    case "logging.StreamHandler":
      if (typeof stream !== "string") return new StreamHandler(stream);
      if (!/^ext:\/\/sys\.std(out|err)$/.test(stream)) unsupported(`log to ${stream}`);
      return new StreamHandler(stream.endsWith("out") ? sys.stdout : sys.stderr);
    case "logging.FileHandler":
      return new FileHandler(filename, options.mode, options.encoding, options.delay);
    case "logging.handlers.RotatingFileHandler":
      return new RotatingFileHandler(filename, options);
    default:
      return unsupported(`configure a handler of the class ${repr(kind)}`);
  }
}

/** `logging.config.dictConfig`, for formatters, handlers and loggers. */
export function dictConfig(configuration: Section): void {
  const all = settings(configuration, "version disable_existing_loggers formatters handlers loggers root");
  if (all.version !== 1) throw new ValueError("dictionary doesn't specify a version");
  const each = <Made>(sections: Section = new Map(), make: (section: Section) => Made): Map<string, Made> =>
    new Map(Array.from(sections, ([name, section]) => [name, make(section)]));
  const formatters = each(all.formatters, (section) => {
    const { format, datefmt, style } = settings(section, "format datefmt style");
    return new Formatter(format, datefmt, style);
  });
  const handlers = each(all.handlers, (section) => {
    const own = settings(section, "class level formatter stream filename mode encoding delay maxBytes backupCount");
    const handler = handlerOf(own);
    if (own.level !== undefined) handler.setLevel(own.level);
    if (own.formatter) handler.setFormatter(at(formatters, own.formatter));
    return handler;
  });
  const named: Section = all.loggers ?? new Map();
  for (const logger of Logger.all.values()) {
    const isBelow = [...named.keys()].some((name) => logger.name.startsWith(`${name}.`));
    if (isBelow && !named.has(logger.name)) Object.assign(logger, { level: 0, handlers: [], propagate: true });
    logger.disabled =
      dict.get(configuration, "disable_existing_loggers", true) &&
      !isBelow &&
      !named.has(logger.name) &&
      logger.name !== "root";
  }
  for (const [name, section] of [...named, ...(all.root ? [["root", all.root] as const] : [])]) {
    const [logger, own] = [getLogger(name), settings(section, "level handlers propagate")];
    if (own.level !== undefined) logger.setLevel(own.level);
    logger.handlers = Array.from(own.handlers ?? [], (key) => at(handlers, key));
    logger.propagate = own.propagate ?? logger.propagate;
  }
}
