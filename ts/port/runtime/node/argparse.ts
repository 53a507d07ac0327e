// Python's `argparse`, on the package of that name, which is a port of it. Names are in camelCase here.

import * as base from "argparse";
import { camelCase, snakeCase } from "../../../support/camel-case.js";
import {
  AttributeError,
  type Dynamic,
  Exception,
  eq,
  exit,
  filter,
  hasattr,
  isinstance,
  iterate,
  next,
  OSError,
  SimpleNamespace,
  setattr,
  str,
  tuple,
  ValueError,
  vars,
} from "../index.js";
import { type OpenOptions, open, type TextFile } from "./files.js";
import { argv, stderr, stdin, stdout } from "./sys.js";

export * from "./argparse-help.js";

/** Python's actions and markers. */
export const { BooleanOptionalAction, SUPPRESS, REMAINDER }: Record<string, unknown> = base;

/** Thrown by a `type` function, with the message for the user. */
export class ArgumentTypeError extends Exception {}

/** Thrown by an action, and by a parser with `exitOnError: false`. */
export class ArgumentError extends Exception {
  constructor(action: Action | undefined, message: string) {
    const name = action && (action.optionStrings.join("/") || action.metavar || action.dest);
    super(name ? `argument ${name}: ${message}` : message);
  }
}

/** A `type` that opens the file. `-` is standard input or output. */
export function FileType(mode = "r", options?: OpenOptions): (name: string) => Dynamic {
  return (name) => {
    try {
      return name !== "-" ? open(name, mode, options) : mode.includes("r") ? stdin : stdout;
    } catch (error) {
      throw error instanceof OSError ? new ArgumentTypeError(`can't open '${name}': ${error}`) : error;
    }
  };
}

/** The parsed options, each under its `dest` in camelCase. */
export class Namespace extends SimpleNamespace {
  __contains__(name: string): boolean {
    return hasattr(this, name);
  }
}

const namespaceOf = (parsed: object, options = new Namespace()): Namespace => {
  for (const [name, value] of Object.entries(parsed)) setattr(options, name, value);
  return options;
};

/** Each `dest` that any parser has been told of. */
const DESTINATIONS = new Set<string>();

/** Makes it an `AttributeError` to read an option that is absent, such as that of another sub-command. */
function withAbsentOptions(options: Namespace): Namespace {
  for (const [key, dest] of Array.from(DESTINATIONS, (each) => [camelCase(each), each] as const))
    if (!(key in options))
      Object.defineProperty(options, key, {
        configurable: true,
        get() {
          throw new AttributeError(`'Namespace' object has no attribute '${dest}'`);
        },
        set: (value) => Object.defineProperty(options, key, { value, writable: true, enumerable: true }),
      });
  return options;
}

/** Python's keyword arguments, in camelCase. */
export type Options = Readonly<Record<string, Dynamic>> & { readonly type?: ((text: string) => unknown) | undefined };

const INNER = new WeakMap<object, Dynamic>();

/** The package finds a value among the choices by identity, so an equal choice takes its place. */
function converter(convert: (text: string) => unknown, choices: unknown = []): (text: string) => unknown {
  const checked = (text: string): unknown => {
    try {
      const value = convert(text);
      return next(
        filter((each) => eq(each, value), iterate(choices)),
        value,
      );
    } catch (error) {
      if (isinstance(error, ArgumentTypeError)) throw new base.ArgumentTypeError((error as Error).message);
      throw isinstance(error, ValueError) ? new TypeError() : error;
    }
  };
  return Object.defineProperty(checked, "name", { value: snakeCase(convert.name) });
}

/** The base of a script's own actions, which define `__call__`. */
export class Action {
  [option: string]: Dynamic;
}

function baseAction(Own: typeof Action): unknown {
  return class extends base.Action {
    override call(parser: object, parsed: object, values: unknown, option: unknown): void {
      const options = namespaceOf(parsed);
      try {
        Object.assign(new Own(), namespaceOf(this)).__call__((parser as Parser).owner, options, values, option);
      } catch (error) {
        throw error instanceof ArgumentError ? new (base as Dynamic).ArgumentError(undefined, error.message) : error;
      }
      Object.assign(parsed, Object.fromEntries(vars(options)));
    }
  };
}

/** The package calls `formatter_class` with `new`, which an arrow function does not allow. */
function constructible(make: (prog: string) => object): unknown {
  return new Proxy(Object, { construct: (_, [{ prog }]) => make(prog) });
}

function baseOptions(options: Options = {}): Dynamic {
  const entries = Object.entries(options)
    .filter(([key, value]) => value !== undefined || key !== "choices")
    .map(([key, value]) => {
      if (key === "type" && value) return [key, converter(value, options.choices)];
      if (key === "action" && value?.prototype instanceof Action) return [key, baseAction(value)];
      if (key === "formatterClass" && !value.prototype) return ["formatter_class", constructible(value)];
      if (key === "choices" || key === "parents")
        return [key, Array.from(iterate(value), (each) => INNER.get(each) ?? each)];
      return [snakeCase(key), value];
    });
  return Object.fromEntries(entries);
}

const BASE: Dynamic = base.ArgumentParser.prototype;

/** Leaves it to its owner, which may be of a script's subclass, to print and to end the program. */
class Parser extends base.ArgumentParser {
  declare owner: ArgumentParser;
  /** The package would show a default in the help as JavaScript does. */
  _get_formatter(): unknown {
    const formatter = BASE._get_formatter.call(this);
    const expand = formatter._expand_help.bind(formatter);
    formatter._expand_help = (action: Dynamic) => {
      const isText = action.default !== SUPPRESS && !/%\(default\)[^s]/.test(action.help);
      return expand(
        isText
          ? Object.assign(Object.create(Object.getPrototypeOf(action)), action, { default: str(action.default) })
          : action,
      );
    };
    return formatter;
  }

  _print_message(message: string, file: Dynamic): void {
    (file === process.stdout ? stdout : file === process.stderr ? stderr : file).write(message);
  }

  override exit(status?: number, message?: string): never {
    return this.owner.exit(status, message);
  }

  override error(message: string): never {
    return this.owner.error(message);
  }

  override print_help(): void {
    this.owner.printHelp();
  }

  override format_usage(): string {
    return this.owner.formatUsage();
  }
}

/** A parser, or a group of its arguments. */
export class ArgumentGroup {
  constructor(inner: object) {
    INNER.set(this, inner);
  }

  /** Takes the names, then the options. */
  addArgument(...args: [...string[], Options] | string[]): Action {
    const action = INNER.get(this).add_argument(
      ...args.map((each) => (typeof each === "string" ? each : baseOptions(each))),
    );
    const options = args.at(-1);
    // The package takes `undefined` for no default, and gives a flag `false`.
    if (typeof options === "object" && "default" in options) action.default = options.default;
    DESTINATIONS.add(action.dest);
    return Object.freeze(Object.assign(new Action(), { dest: action.dest, optionStrings: action.option_strings }));
  }

  addMutuallyExclusiveGroup(options?: Options): ArgumentGroup {
    return new ArgumentGroup(INNER.get(this).add_mutually_exclusive_group(baseOptions(options)));
  }
}

/** The sub-commands of a parser. */
export interface Subparsers {
  addParser(name: string, options?: Options): ArgumentParser;
}

/** `argparse.ArgumentParser` */
export class ArgumentParser extends ArgumentGroup {
  constructor(options: Options = {}) {
    super(options instanceof Parser ? options : new Parser(baseOptions(options)));
    INNER.get(this).owner = this;
  }

  set prog(text: string) {
    INNER.get(this).prog = text;
  }

  set description(text: string) {
    INNER.get(this).description = text;
  }

  set epilog(text: string) {
    INNER.get(this).epilog = text;
  }

  get prog(): string {
    return INNER.get(this).prog;
  }

  addArgumentGroup(title?: string, description?: string): ArgumentGroup {
    return new ArgumentGroup(INNER.get(this).add_argument_group({ title, description }));
  }

  addSubparsers(options?: Options): Subparsers {
    const commands = INNER.get(this).add_subparsers(baseOptions(options));
    return {
      addParser: (name, own) =>
        Reflect.construct(ArgumentParser, [commands.add_parser(name, baseOptions(own))], this.constructor),
    };
  }

  setDefaults(defaults: Readonly<Record<string, unknown>>): void {
    const entries = Object.entries(defaults).map(([key, value]) => {
      const dest = [...DESTINATIONS].find((each) => camelCase(each) === key) ?? snakeCase(key);
      DESTINATIONS.add(dest);
      return [dest, value];
    });
    INNER.get(this).set_defaults(Object.fromEntries(entries));
  }

  getDefault(name: string): Dynamic {
    return INNER.get(this).get_default(name);
  }

  #parse(method: string, args: readonly string[] = argv.slice(1), into?: Namespace): readonly [Namespace, string[]] {
    try {
      const result = INNER.get(this)[method]([...args], into && Object.fromEntries(vars(into)));
      const [parsed, rest] = Array.isArray(result) ? result : [result, []];
      return tuple(withAbsentOptions(namespaceOf(parsed, into)), rest);
    } catch (error) {
      throw error instanceof base.ArgumentError ? new ArgumentError(undefined, (error as Error).message) : error;
    }
  }

  parseArgs(args?: readonly string[], namespace?: Namespace): Namespace {
    return this.#parse("parse_args", args, namespace)[0];
  }

  parseIntermixedArgs(args?: readonly string[], namespace?: Namespace): Namespace {
    return this.#parse("parse_intermixed_args", args, namespace)[0];
  }

  parseKnownArgs(args?: readonly string[], namespace?: Namespace): readonly [Namespace, string[]] {
    return this.#parse("parse_known_args", args, namespace);
  }

  error(message: string): never {
    this.printUsage(stderr);
    return this.exit(2, `${this.prog}: error: ${message}\n`);
  }

  exit(status = 0, message = ""): never {
    stderr.write(message);
    return exit(status);
  }

  formatHelp(): string {
    return INNER.get(this).format_help();
  }

  formatUsage(): string {
    return BASE.format_usage.call(INNER.get(this));
  }

  printHelp(file: TextFile = stdout): void {
    file.write(this.formatHelp());
  }

  printUsage(file: TextFile = stdout): void {
    file.write(this.formatUsage());
  }
}
