// Matches the arguments of a call with parameters, and lays them out as TypeScript takes them.

import { camelCase } from "../../support/camel-case.js";
import type { Parameter } from "../analysis/definitions.js";
import type { LibraryMember } from "../library/library.js";
import { type Call, contains, type Expr, isStarred, made, type Of } from "../syntax.js";
import { quote } from "./code.js";

export interface Argument<P extends Parameter = Parameter> {
  readonly parameter: P;
  readonly node: Expr;
  /** The keyword under which it goes to `**kwargs`. A `**` argument has none. */
  readonly keyword?: string | undefined;
}

/** The arguments in the order of the call, or why Python would refuse it. */
export function bindArguments<P extends Parameter>(
  parameters: readonly P[],
  call: Pick<Of<"Call">, "args" | "keywords">,
): Argument<P>[] | string {
  const by = (passing: Parameter["passing"]): P[] => parameters.filter((each) => each.passing === passing);
  const bound: Argument<P>[] = [];
  for (const [at, node] of call.args.entries()) {
    const parameter = by("positional")[at] ?? by("rest")[0];
    if (parameter === undefined) return "it has too many arguments";
    if (node.nodeType === "Starred" && parameter.passing !== "rest") return "the length of a * argument is not known";
    bound.push({ parameter, node });
  }
  for (const { arg, value } of call.keywords) {
    const named = [...by("positional"), ...by("keyword")].find(({ name }) => name === arg);
    const parameter = named ?? by("keywords")[0];
    if (parameter === undefined)
      return arg ? `the argument ${arg} is not known` : "the keys of a ** argument are not known";
    if (named && bound.some((each) => each.parameter === named)) return `the argument ${arg} is given twice`;
    bound.push({ parameter, node: value, keyword: arg ?? undefined });
  }
  const missing = [...by("positional"), ...by("keyword")].find(
    (each) => !each.fallback && !bound.some(({ parameter }) => parameter === each),
  );
  return missing ? `the argument ${missing.name} is missing` : bound;
}

/** The options of the runtime that Python also takes by position, in its order. */
const OPTIONS_BY_POSITION: Readonly<Record<string, string>> = {
  open: "buffering encoding errors newline",
  "Path.open": "buffering encoding errors newline",
  "Path.mkdir": "mode parents exist_ok",
  "Path.unlink": "missing_ok",
  makedirs: "mode exist_ok",
  reader: "dialect",
  writer: "dialect",
  "DictReader.__init__": "restkey restval dialect",
  "DictWriter.__init__": "restval extrasaction dialect",
  "ArgumentParser.__init__": "prog usage description epilog",
  "RotatingFileHandler.__init__": "mode maxBytes backupCount encoding delay",
  TextIOWrapper: "encoding errors newline line_buffering",
};

/** Makes keyword arguments of those, and leaves out any that only tunes buffering. */
export function withOptionsByKeyword(member: LibraryMember | undefined, node: Call): Call {
  const names = member && OPTIONS_BY_POSITION[[member.owner ?? [], member.name].flat().join(".")]?.split(" ");
  if (!names || node.args.some(isStarred)) return node;
  const first = member.parameters?.filter(({ passing }) => passing === "positional").length ?? 0;
  const named = node.args.slice(first).map((value, at) => made("Keyword", node, { arg: names[at] ?? "*", value }));
  return {
    ...node,
    args: node.args.slice(0, first),
    keywords: [...named, ...node.keywords].filter(({ arg }) => arg !== "buffering"),
  };
}

/** The parameters as the runtime's `matchArguments` takes them. The library has its options after `*args`. */
export function parameterNames(parameters: readonly Parameter[], isOwn = true): string[] {
  const order = isOwn ? ["positional", "keyword", "keywords", "rest"] : ["positional", "rest", "keyword"];
  const spell = ({ name, fallback, passing }: Parameter): string =>
    passing === "rest"
      ? "*"
      : passing === "keywords"
        ? "**"
        : `${passing === "keyword" ? "=" : ""}${name}${fallback ? "?" : ""}`;
  return order
    .flatMap((each) => parameters.filter(({ passing }) => passing === each))
    .map((each) => quote(spell(each)));
}

export interface Passed {
  readonly parameter: Parameter;
  readonly code: string;
  readonly keyword?: string | undefined;
}

export const property = (name: string, code: string): string =>
  camelCase(name) === code ? code : `${camelCase(name)}: ${code}`;

/** Positional arguments, then the options object. `pack` makes the value for `**kwargs`, which then precedes `*args`. */
export function layOut(
  parameters: readonly Parameter[],
  passed: readonly Passed[],
  pack?: (entries: readonly Passed[]) => string,
): string[] {
  const of = (passing: Parameter["passing"]): Passed[] =>
    passed.filter(({ parameter }) => parameter.passing === passing);
  const takes = (passing: Parameter["passing"]): boolean => parameters.some((each) => each.passing === passing);
  const positional = parameters
    .filter(({ passing }) => passing === "positional")
    .map((each) => passed.find(({ parameter }) => parameter === each)?.code);
  const named = [...of("keyword"), ...(pack ? [] : of("keywords"))].map(({ parameter, keyword, code }) =>
    parameter.passing === "keywords" && !keyword ? code : property(keyword ?? parameter.name, code),
  );
  const options =
    takes("keyword") || (takes("keywords") && !pack) ? [named.length > 0 ? `{ ${named.join(", ")} }` : undefined] : [];
  const packed = pack && takes("keywords") ? [of("keywords").length > 0 ? pack(of("keywords")) : undefined] : [];
  const rest = of("rest").map(({ code }) => code);
  const all = pack ? [...positional, ...options, ...packed, ...rest] : [...positional, ...rest, ...options];
  return all.slice(0, all.findLastIndex((code) => code !== undefined) + 1).map((code) => code ?? "undefined");
}

/** Whether arguments that call something would run in another order than Python's. */
export function changesOrder(
  parameters: readonly Parameter[],
  bound: readonly Argument[],
  acts: (call: Of<"Call">) => boolean,
): boolean {
  const places = bound
    .filter(
      ({ node, parameter }) =>
        parameter.passing !== "rest" && contains(node, (each) => each.nodeType === "Call" && acts(each)),
    )
    .map(({ parameter }) => (parameter.passing === "positional" ? parameters.indexOf(parameter) : parameters.length));
  return places.some((place, at) => place < (places[at - 1] ?? 0));
}
