// Loops, `try` and `with`.

import { ANY, has, is, isBig, itemOf, joinAll, only, type Type } from "../analysis/types.js";
import { library } from "../library/library.js";
import { NODE_RUNTIME } from "../library/notation.js";
import {
  breaks,
  contains,
  DEFINITIONS,
  dottedName,
  type Expr,
  elementsOf,
  keywordOf,
  leaves,
  type Node,
  numberOf,
  type Of,
  refuse,
} from "../syntax.js";
import { helper, imported } from "./code.js";
import { classesIn, commonFacts, condition, instancesOf } from "./conditions.js";
import type { Context, Facts } from "./context.js";
import { expression, iterable } from "./expressions.js";
import { block } from "./statements.js";
import { assign, isTakenApart, keywordFor, namesIn, parameterPattern, store } from "./targets.js";

/** Drops what the statements may make untrue. Returns what stays. */
function forgetAssigned(context: Context, nodes: readonly Node[]): Facts {
  const names = new Set(context.module.scopes.assignedIn(nodes).map(({ name }) => name));
  const isKept = (key: string): boolean => !key.includes(".") && !names.has(context.module.names.of(key));
  const storesAttribute = contains(
    nodes,
    (each) =>
      each.nodeType === "Assign" &&
      each.targets.some(({ nodeType }) => nodeType !== "Name" && nodeType !== "Subscript"),
  );
  context.facts = new Map(
    [...context.facts].filter(([key]) => isKept(storesAttribute ? key : (key.split(".")[0] ?? ""))),
  );
  return context.facts;
}

function loop(context: Context, node: Of<"For" | "While">, head: () => [head: string, first: string]): string {
  const steady = forgetAssigned(context, [node]);
  return context.within({}, () => {
    const label = node.orelse.length > 0 && breaks(node.body) ? context.temporary("search") : undefined;
    const [opening, first] = head();
    const body = context.within({ breakLabel: label }, () => block(context, node.body));
    context.facts = steady;
    const otherwise = block(context, node.orelse);
    context.facts = steady;
    const code = `${opening} {\n${first && `${first}\n`}${body}\n}`;
    return label ? `${label}: {\n${code}\n${otherwise}\n}` : otherwise ? `${code}\n{\n${otherwise}\n}` : code;
  });
}

/** `for (let i = 0; i < n; i++)`, if the bound cannot change on the way. */
function countingHead(context: Context, { iter, target }: Of<"For">, site: Node): string | undefined {
  const variable = context.variable(target);
  if (
    iter.nodeType !== "Call" ||
    context.libraryPath(iter.func) !== "builtins.range" ||
    variable?.site !== site ||
    variable.writes > 1
  )
    return undefined;
  const [start, stop] = iter.args.length === 1 ? [undefined, iter.args[0]] : iter.args;
  const isFixed = (bound: Expr): boolean => numberOf(bound) !== undefined || context.variable(bound)?.writes === 1;
  if (!stop || iter.args.length > 2 || !iter.args.every(isFixed)) return undefined;
  const bounds = iter.args.map((bound) => expression(context, bound));
  if (!bounds.every(({ type }) => is(type, "int") && !isBig(type))) return undefined;
  store(context, target, (target as Of<"Name">).id, { code: "", type: joinAll(bounds.map(({ type }) => type)) });
  return `for (let ${variable.name} = ${start ? bounds[0]?.code : 0}; ${variable.name} < ${bounds.at(-1)?.code}; ${variable.name}++)`;
}

/** Whether the loop, or a function that it calls, may add to or take from what it goes through. */
function mayResize(context: Context, { iter, target, body }: Of<"For">): boolean {
  const view =
    iter.nodeType === "Call" && iter.func.nodeType === "Attribute" && /^(items|keys|values)$/.test(iter.func.attr)
      ? iter.func.value
      : iter;
  const [owner, key] = [dottedName(view), dottedName(elementsOf(target)?.[0] ?? target)];
  const entered = new Set<Node>();
  const resizes = (node: Node): boolean => {
    if (node.nodeType === "Subscript") {
      const action = node.ctx?.nodeType;
      return (
        dottedName(node.value) === owner && (action === "Del" || (action === "Store" && dottedName(node.slice) !== key))
      );
    }
    if (node.nodeType !== "Call") return false;
    const { func } = node;
    if (func.nodeType === "Attribute" && dottedName(func.value) === owner)
      return /^(add|clear|discard|pop|popitem|remove|setdefault|update)$/.test(func.attr);
    const name = dottedName(func)?.replace(/^self\./, "");
    const callee = [...context.program.functions].find(([each, info]) => info.name === name && !entered.has(each))?.[0];
    return callee !== undefined && entered.add(callee) && contains(callee, resizes);
  };
  return owner !== undefined && contains(body, resizes);
}

export function forLoop(context: Context, node: Of<"For">): string {
  const counting = countingHead(context, node, node);
  if (counting) return loop(context, node, () => [counting, ""]);
  const source = expression(context, node.iter);
  const items = itemOf(source.type);
  // JavaScript closes a generator when a loop leaves it.
  const isResumed =
    has(source.type, "iter") &&
    /^(self\.)?\w+$/.test(dottedName(node.iter) ?? "") &&
    (breaks(node.body) ||
      contains(node.body, ({ nodeType }) => nodeType === "Return" || nodeType === "Raise", DEFINITIONS));
  const isGuarded = mayResize(context, node) && (has(source.type, "dict", "set") || node.iter.nodeType === "Call");
  const guarded = has(source.type, "dict", "set") ? helper("iterate", source.code) : source.code;
  const code = isResumed
    ? helper("iter", source.code)
    : isGuarded
      ? guarded
      : iterable(context, source, isTakenApart(node.target, items));
  return loop(context, node, () => {
    const { pattern, prelude } = parameterPattern(context, node.target, items, node);
    return [`for (${prelude ? "const" : keywordFor(namesIn(context, node.target))} ${pattern} of ${code})`, prelude];
  });
}

export function whileLoop(context: Context, node: Of<"While">): string {
  return loop(context, node, () => {
    const test = condition(context, node.test);
    context.facts = test.yes;
    return [`while (${test.code})`, ""];
  });
}

function caughtTest(context: Context, error: string, classes: readonly Expr[]): [test: string, type: Type] {
  const parts = classes.map((each) => instancesOf(context, ANY, each));
  const codes = classes.map((each) => expression(context, each).code);
  const isNative = parts.every(([, native]) => native);
  return [
    isNative
      ? `(${codes.map((code) => `${error} instanceof ${code}`).join(" || ")})`
      : helper("isinstance", error, ...codes),
    joinAll(parts.map(([type]) => type)),
  ];
}

function catchClause(
  context: Context,
  handlers: readonly Of<"ExceptHandler">[],
  last: string,
  outcomes: Facts[],
): string {
  const variables = handlers.flatMap((handler) => context.variable(handler) ?? []);
  const isShared = new Set(handlers.map(({ name }) => name)).size === 1;
  const error = (isShared ? variables[0]?.name : undefined) ?? context.temporary("error");
  const start = context.facts;
  const arms = handlers.map((handler) => {
    context.facts = start;
    const [test, type] = handler.type ? caughtTest(context, error, classesIn(handler.type)) : [undefined, ANY];
    const variable = context.variable(handler);
    const isNarrowed = test?.includes("instanceof");
    if (variable) store(context, handler, handler.name ?? "", { code: error, type });
    if (variable?.name === error && !isNarrowed) variable.slot.add(ANY);
    const alias =
      variable && variable.name !== error && variable.reads > 0
        ? `${keywordFor([variable])} ${variable.name} = ${error}${isNarrowed ? "" : " as any"};\n`
        : "";
    const body = context.within({ caught: error }, () => block(context, handler.body));
    if (!leaves(handler.body)) outcomes.push(context.facts);
    const noted = context.program.readsHandledError
      ? `${imported(NODE_RUNTIME, "Traceback.lastCaught")} = ${error};\n`
      : "";
    return { test, body: `${noted}${alias}${body}${leaves(handler.body) ? "" : last}` };
  });
  const [first] = arms;
  const isLoose = variables.some(({ name, slot }) => name === error && has(slot.type, "any"));
  const head = `catch (${error}${isLoose ? ": any" : ""})`;
  if (first && arms.length === 1) {
    if (first.test) return `${head} {\nif (!${first.test}) throw ${error};\n${first.body}\n}`;
    return `${first.body.includes(error) ? head : "catch"} {\n${first.body}\n}`;
  }
  const chain = arms.map(({ test, body }) => `${test ? `if (${test}) ` : ""}{\n${body}\n}`);
  return `${head} {\n${[...chain, ...(arms.at(-1)?.test ? [`{\nthrow ${error};\n}`] : [])].join(" else ")}\n}`;
}

export function tryStatement(context: Context, node: Of<"Try">): string {
  return context.within({}, () => {
    const start = context.facts;
    const body = block(context, node.body);
    const succeeded = context.facts;
    context.facts = start;
    const uncertain = forgetAssigned(context, node.body);
    const label =
      node.orelse.length > 0 && !node.handlers.every((each) => leaves(each.body))
        ? context.temporary("attempt")
        : undefined;
    const outcomes: Facts[] = [];
    const handlers =
      node.handlers.length > 0 ? catchClause(context, node.handlers, label ? `\nbreak ${label};` : "", outcomes) : "";
    context.facts = succeeded;
    const otherwise = block(context, node.orelse);
    if (!leaves([...node.body, ...node.orelse])) outcomes.push(context.facts);
    const attempt = `try {\n${body}\n} ${handlers}`;
    const whole = label
      ? `${label}: {\n${attempt}\n${otherwise}\n}`
      : otherwise
        ? `${attempt}\n{\n${otherwise}\n}`
        : attempt;
    if (node.finalbody.length === 0) {
      context.facts = commonFacts(outcomes);
      return whole;
    }
    context.facts = uncertain;
    forgetAssigned(context, [node]);
    return `${otherwise ? `try {\n${whole}\n}` : whole} finally {\n${block(context, node.finalbody)}\n}`;
  });
}

function raises(
  context: Context,
  node: Of<"With">,
  expected: Of<"Call">,
  target: Expr | undefined,
  inner: () => string,
): string {
  if (contains(node.body, ({ nodeType }) => ["Return", "Break", "Continue", "Yield"].includes(nodeType), DEFINITIONS))
    refuse("pytest.raises around a jump has no translation");
  const args = [...expected.args, keywordOf(expected, "match") ?? []]
    .flat()
    .map((each) => expression(context, each).code);
  const body = context.given(context.factsInCallback, inner);
  const code = helper("pytest.raises", args[0] ?? "", `() => {\n${body}\n}`, ...args.slice(1));
  return target
    ? assign(context, target, { code, type: library.classes.get("ExceptionInfo")?.instance ?? ANY }, node)
    : `${code};`;
}

export function withStatement(context: Context, node: Of<"With">, at = 0): string {
  const item = node.items[at];
  if (item === undefined) return block(context, node.body);
  const { context_expr: source, optional_vars: target } = item;
  const inner = (): string => withStatement(context, node, at + 1);
  const path = source.nodeType === "Call" ? context.libraryPath(source.func) : undefined;
  const uncertain = (code: string): string => {
    forgetAssigned(context, [node]);
    return code;
  };
  if (source.nodeType === "Call" && path === "pytest.raises")
    return uncertain(raises(context, node, source, target, inner));
  if (source.nodeType === "Call" && path === "contextlib.suppress") {
    const error = context.temporary("error");
    return uncertain(
      `try {\n${inner()}\n} catch (${error}) {\nif (!${caughtTest(context, error, source.args)[0]}) throw ${error};\n}`,
    );
  }
  const value = expression(context, source);
  const isFile =
    value.type.length > 0 && value.type.every((atom) => atom.kind === "object" && atom.of.flags.has("closes"));
  const lines: string[] = [];
  if (isFile && target?.nodeType === "Name")
    return `${assign(context, target, value, node)}\ntry {\n${inner()}\n} finally {\n${expression(context, target).code}.close();\n}`;
  const manager = context.temporary("manager");
  const own = only(value.type, "instance")?.of.method("__enter__");
  const [redirected] = source.nodeType === "Call" && path?.startsWith("contextlib.redirect_") ? source.args : [];
  lines.push(`const ${manager} = ${helper("contextlib.enter", value.code)};`);
  if (target)
    lines.push(
      assign(
        context,
        target,
        {
          code: `${manager}.value`,
          type:
            own?.returned ??
            (redirected && expression(context, redirected).type) ??
            (isFile || value.type.length === 0 ? value.type : ANY),
          isUntyped: true,
        },
        node,
      ),
    );
  const error = context.temporary("error");
  return uncertain(
    `${lines.join("\n")}\ntry {\n${inner()}\n} catch (${error}) {\nif (!${manager}.fail(${error})) throw ${error};\n} finally {\n${manager}.exit();\n}`,
  );
}
