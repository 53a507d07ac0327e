// Python's `argparse`, on the package of that name, which is a port of it. Names are in camelCase here.

import * as base from "argparse";
import { snakeCase } from "../../../support/camel-case.js";
import {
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
  ValueError,
  vars,
} from "../index.js";
import { type OpenOptions, open, type TextFile } from "./files.js";
import { argv, stderr, stdin, stdout } from "./sys.js";

/** Python's formatters, actions and markers. */
export const {
  RawDescriptionHelpFormatter,
  RawTextHelpFormatter,
  ArgumentDefaultsHelpFormatter,
  BooleanOptionalAction,
  SUPPRESS,
  REMAINDER,
}: Record<string, unknown> = base;

/** Thrown by a `type` function, with the message for the user. */
export class ArgumentTypeError extends Exception {}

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

const namespaceOf = (parsed: object): Namespace => {
  const options = new Namespace();
  for (const [name, value] of Object.entries(parsed)) setattr(options, name, value);
  return options;
};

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
      Object.assign(new Own(), namespaceOf(this)).__call__(new ArgumentParser(parser), options, values, option);
      Object.assign(parsed, Object.fromEntries(vars(options)));
    }
  };
}

function baseOptions(options: Options = {}): Dynamic {
  const entries = Object.entries(options)
    .filter(([key, value]) => value !== undefined || key !== "choices")
    .map(([key, value]) => {
      if (key === "type" && value) return [key, converter(value, options.choices)];
      if (key === "action" && value?.prototype instanceof Action) return [key, baseAction(value)];
      if (key === "choices" || key === "parents")
        return [key, Array.from(iterate(value), (each) => INNER.get(each) ?? each)];
      return [snakeCase(key), value];
    });
  return Object.fromEntries(entries);
}

/** Ends by `SystemExit`, as Python's does. */
class Parser extends base.ArgumentParser {
  /** The package would show a default in the help as JavaScript does. */
  _get_formatter(): unknown {
    const formatter = (base.ArgumentParser.prototype as Dynamic)._get_formatter.call(this);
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

  override exit(status = 0, message = ""): never {
    stderr.write(message);
    return exit(status);
  }
}

/** A parser, or a group of its arguments. */
export class ArgumentGroup {
  constructor(inner: object) {
    INNER.set(this, inner);
  }

  /** Takes the names, then the options. */
  addArgument(...args: [...string[], Options] | string[]): void {
    INNER.get(this).add_argument(...args.map((each) => (typeof each === "string" ? each : baseOptions(each))));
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
  }

  get prog(): string {
    return INNER.get(this).prog;
  }

  addArgumentGroup(title?: string, description?: string): ArgumentGroup {
    return new ArgumentGroup(INNER.get(this).add_argument_group({ title, description }));
  }

  addSubparsers(options?: Options): Subparsers {
    const commands = INNER.get(this).add_subparsers(baseOptions(options));
    return { addParser: (name, own) => new ArgumentParser(commands.add_parser(name, baseOptions(own))) };
  }

  setDefaults(defaults: Readonly<Record<string, unknown>>): void {
    INNER.get(this).set_defaults(baseOptions(defaults));
  }

  getDefault(name: string): Dynamic {
    return INNER.get(this).get_default(name);
  }

  parseArgs(args: readonly string[] = argv.slice(1)): Namespace {
    return namespaceOf(INNER.get(this).parse_args([...args]));
  }

  parseKnownArgs(args: readonly string[] = argv.slice(1)): readonly [Namespace, string[]] {
    const [parsed, rest] = INNER.get(this).parse_known_args([...args]);
    return [namespaceOf(parsed), rest];
  }

  error(message: string): never {
    return INNER.get(this).error(message) as never;
  }

  exit(status?: number, message?: string): never {
    return INNER.get(this).exit(status, message) as never;
  }

  formatHelp(): string {
    return INNER.get(this).format_help();
  }

  formatUsage(): string {
    return INNER.get(this).format_usage();
  }

  printHelp(file?: TextFile): void {
    INNER.get(this).print_help(file);
  }

  printUsage(file?: TextFile): void {
    INNER.get(this).print_usage(file);
  }
}
