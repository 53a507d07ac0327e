// Matches the arguments of a call with parameters, and lays them out as TypeScript takes them.

import { camelCase } from "../../support/camel-case.js";
import type { Parameter } from "../analysis/definitions.js";
import { contains, type Expr, type Of } from "../syntax.js";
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
    property(keyword ?? parameter.name, code),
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
        parameter.passing === "positional" && contains(node, (each) => each.nodeType === "Call" && acts(each)),
    )
    .map(({ parameter }) => parameters.indexOf(parameter));
  return places.some((place, at) => place < (places[at - 1] ?? 0));
}
