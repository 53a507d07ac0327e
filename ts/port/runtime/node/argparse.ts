// Python's `argparse`, on the package of that name, which is a port of it. Names are in camelCase here.

import * as base from "argparse";
import { camelCase, snakeCase } from "../../../support/camel-case.js";
import {
  type Dynamic,
  Exception,
  exit,
  isinstance,
  iterate,
  OSError,
  SimpleNamespace,
  str,
  ValueError,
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
export class Namespace extends SimpleNamespace {}

const namespaceOf = (parsed: object): Namespace =>
  new Namespace(Object.fromEntries(Object.entries(parsed).map(([key, value]) => [camelCase(key), value])));

/** Python's keyword arguments, in camelCase. */
export type Options = Readonly<Record<string, Dynamic>> & { readonly type?: ((text: string) => unknown) | undefined };

const INNER = new WeakMap<object, Dynamic>();

function converter(convert: (text: string) => unknown): (text: string) => unknown {
  const checked = (text: string): unknown => {
    try {
      return convert(text);
    } catch (error) {
      if (isinstance(error, ArgumentTypeError)) throw new base.ArgumentTypeError((error as Error).message);
      throw isinstance(error, ValueError) ? new TypeError() : error;
    }
  };
  return Object.defineProperty(checked, "name", { value: snakeCase(convert.name) });
}

function baseOptions(options: Options = {}): Dynamic {
  const entries = Object.entries(options).map(([key, value]) => {
    if (key === "type" && value) return [key, converter(value)];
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
