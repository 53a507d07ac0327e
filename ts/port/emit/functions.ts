// Functions, lambdas and callbacks.

import { camelCase, snakeCase } from "../../support/camel-case.js";
import { FunctionInfo, type OwnParameter, type Role, readParameters } from "../analysis/definitions.js";
import type { Variable } from "../analysis/scopes.js";
import { ANY, exact, has, is, NONE, present, Slot, STR, type Type } from "../analysis/types.js";
import {
  contains,
  docstringOf,
  dottedName,
  type Expr,
  isNone,
  isSimple,
  leaves,
  made,
  type Of,
  refuse,
  visit,
} from "../syntax.js";
import { aliased, annotatedType } from "./annotations.js";
import { parameterNames } from "./arguments.js";
import { call, filledDefaults } from "./calls.js";
import { decoratorPath } from "./class-analysis.js";
import { boxed, docComment, helper, into, quote, type Value } from "./code.js";
import { type Context, ready } from "./context.js";
import { expression } from "./expressions.js";
import { block } from "./statements.js";
import { assign, variableOf } from "./targets.js";

type Definition = Of<"FunctionDef" | "Lambda">;

export function functionOf(context: Context, node: Definition, role: Role = "function"): FunctionInfo {
  const known = context.program.functions.get(node);
  if (known) return known;
  const parameters = readParameters(node.args)
    .slice(role === "function" || role === "static" ? 0 : 1)
    .map((parameter): OwnParameter => {
      const isGathered = parameter.passing === "rest" || parameter.passing === "keywords";
      return { ...parameter, slot: new Slot(isGathered || role !== "function") };
    });
  const info = new FunctionInfo(
    node.nodeType === "Lambda" ? "lambda" : node.name,
    context.module,
    parameters,
    role,
    node,
  );
  context.program.functions.set(node, info);
  return info;
}

/** Python evaluates a default once. */
const isConstant = (node: Expr): boolean =>
  isSimple(node) || node.nodeType === "Lambda" || (node.nodeType === "Tuple" && node.elts.every(isConstant));

interface Signature {
  readonly list: string;
  /** Statements for the start of the body. */
  readonly prelude: string;
}

/** How often only the items of a variable are read, so that it does not show whether it is a tuple. */
function itemReads(context: Context, info: FunctionInfo, variable: Variable): number {
  let count = 0;
  visit([...context.program.functions].find(([, each]) => each === info)?.[0] ?? [], (node) => {
    const isJoined =
      node.nodeType === "Call" &&
      (node.func.nodeType === "Attribute" ? node.func.attr === "join" : dottedName(node.func) === "len");
    const source =
      "iter" in node ? node.iter : node.nodeType === "Starred" ? node.value : isJoined ? node.args[0] : undefined;
    if (source && context.variable(source) === variable) count++;
  });
  return count;
}

/** `before` takes the constants for defaults. */
function signature(context: Context, info: FunctionInfo, before: string[], isTyped: boolean): Signature {
  const prelude: string[] = [];
  const parts = info.parameters.map((parameter) => {
    const { node, slot, passing } = parameter;
    const variable = variableOf(context, node as Of<"Arg">);
    slot.declare(annotatedType(context, parameter.annotation));
    const fallback = parameter.fallback && expression(context, parameter.fallback);
    if (fallback) slot.add(fallback.type);
    const type: Type =
      passing === "rest"
        ? [{ kind: "seq", item: slot }]
        : passing === "keywords"
          ? [{ kind: "dict", key: context.slot(parameter, "", STR), value: slot }]
          : slot.type;
    variable.slot.add(type);
    if (into({ code: "", type }, variable.slot.type) !== "")
      prelude.push(`${variable.name} = ${boxed({ code: variable.name, type })};`);
    if (passing === "rest" && variable.reads > itemReads(context, info, variable))
      prelude.push(`Object.freeze(${variable.name});`);
    let initial =
      fallback && !isNone(parameter.fallback) && !parameter.isGivenNone
        ? into(fallback, slot.type)
        : passing === "keywords"
          ? "new Map()"
          : undefined;
    const source = parameter.fallback && context.variable(parameter.fallback);
    const isUnsteady =
      source &&
      (source.writes > 1 || info.parameters.some(({ name }) => context.module.names.of(name) === source.name));
    if (initial && parameter.fallback && (isUnsteady || !isConstant(parameter.fallback))) {
      const name = context.module.names.unused(
        camelCase(`${info.name.replace(/^_+|_+$/g, "")}_${parameter.name}_default`),
      );
      before.push(`const ${name}: ${context.spell(slot.type)} = ${initial};\n`);
      initial = name;
    }
    context.forget(parameter.name);
    return {
      parameter,
      name: variable.name,
      type: variable.slot.type,
      initial,
      isOptional: isNone(parameter.fallback),
    };
  });
  const of = (passing: string) => parts.filter(({ parameter }) => parameter.passing === passing);
  const spell = (type: Type, isOptional: boolean, annotation?: Expr): string =>
    `${isOptional ? "?" : ""}: ${aliased(context, annotation, isOptional ? present(type) : type)}`;
  const named = of("keyword");
  const needsOptions = named.some(({ parameter }) => !parameter.fallback || parameter.isGivenNone);
  const plain = ({ name, type, initial, isOptional, parameter }: (typeof parts)[0]): string => {
    const isLast =
      !needsOptions &&
      parts.slice(parts.findIndex((each) => each.parameter === parameter)).every((each) => !each.parameter.isGivenNone);
    const typed =
      isTyped || has(type, "any") || isOptional ? spell(type, isOptional && isLast, parameter.annotation) : "";
    return `${name}${typed}${initial ? ` = ${initial}` : ""}`;
  };
  const keys = named.map(
    ({ parameter, name, initial }) =>
      `${camelCase(parameter.name) === name ? "" : `${camelCase(parameter.name)}: `}${name}${initial ? ` = ${initial}` : ""}`,
  );
  const shape = named.map(
    ({ parameter, type, initial, isOptional }) =>
      `${camelCase(parameter.name)}${spell(type, isOptional || initial !== undefined)}`,
  );
  const options = named.length > 0 ? [`{ ${keys} }: { ${shape.join("; ")} }${needsOptions ? "" : " = {}"}`] : [];
  const rest = of("rest").map(({ name, type }) => `...${name}: ${context.spell(type)}`);
  return {
    list: [...of("positional").map(plain), ...options, ...of("keywords").map(plain), ...rest].join(", "),
    prelude: prelude.join("\n"),
  };
}

/** A function from its parameter list on. `arrow` stands between the signature and the body. */
export function functionText(
  context: Context,
  node: Of<"FunctionDef">,
  info: FunctionInfo,
  before: string[],
  arrow = "",
  first = "",
): string {
  return context.given(new Map(), () => {
    const { list, prelude } = signature(context, info, before, true);
    if (!info.yields) info.result.declare(annotatedType(context, node.returns));
    const isStub = info.isAbstract;
    if (!leaves(node.body) && !isStub) info.result.add(NONE);
    const statements = docstringOf(node.body) === undefined ? node.body : node.body.slice(1);
    const body = context.within({ function: info, caught: undefined, breakLabel: undefined }, () =>
      block(context, statements),
    );
    const { returned } = info;
    const isSilent = info.role === "setter" || (info.name === "__init__" && info.role === "method");
    const givesValue = contains(
      node.body,
      (each) => each.nodeType === "Return" && Boolean(each.value) && !isNone(each.value),
    );
    const result = is(returned, "none")
      ? givesValue && leaves(node.body)
        ? "any"
        : "void"
      : returned.length === 0 &&
          leaves(node.body) &&
          !contains(node.body, ({ nodeType }) => nodeType === "Return") &&
          (info.role === "function" || /^(error|exit)$/.test(info.name))
        ? "never"
        : aliased(context, node.returns, returned);
    const lines = [
      prelude,
      first,
      body,
      isStub && !leaves(node.body) ? `throw new TypeError("${info.name} is abstract");` : "",
      // A context manager may end an error, and with that the function.
      leaves(node.body) &&
      givesValue &&
      body.includes(".fail(") &&
      !/Return|Raise/.test(node.body.at(-1)?.nodeType ?? "")
        ? "return undefined as never;"
        : "",
      // TypeScript wants at least one.
      !isStub && !isSilent && !info.yields && !givesValue && !leaves(node.body) && result !== "void" && result !== "any"
        ? "return undefined;"
        : "",
    ];
    return `(${list})${isSilent ? "" : `: ${result}`} ${arrow} {\n${lines.filter(Boolean).join("\n")}\n}`;
  });
}

const TRANSPARENT = /^(functools\.wraps|typing\.\w+)$/;
const WRAPPERS: Readonly<Record<string, string>> = {
  "functools.cache": "functools.cache",
  "functools.lru_cache": "functools.cache",
  "contextlib.contextmanager": "contextlib.contextmanager",
};

export function docOf({ body }: Of<"FunctionDef" | "ClassDef">): string {
  const text = docstringOf(body);
  return text === undefined ? "undefined" : quote(text);
}

/** Gives a function the `__name__` and `__doc__` that the script may read, where JavaScript does not know them. */
function described(context: Context, node: Of<"FunctionDef">, code: string): string {
  const wraps = node.decorator_list.find(
    (each): each is Of<"Call"> => each.nodeType === "Call" && context.libraryPath(each.func) === "functools.wraps",
  );
  const wrapped = wraps?.args[0] && expression(context, wraps.args[0]).code;
  const isSpelt = snakeCase(variableOf(context, node).name) === node.name;
  const own = { __name__: isSpelt ? undefined : quote(node.name), __doc__: docOf(node) };
  const fields = Object.entries(own).flatMap(([name, text]) => {
    const value = wrapped ? helper("getattr", wrapped, quote(name), "undefined") : text;
    return value && context.program.reads(name) ? `${name}: ${value}` : [];
  });
  return fields.length > 0 ? `Object.assign(${code}, { ${fields} })` : code;
}

/** Tells the runtime how to call a function or class that it gets as a value. */
export const signed = (context: Context, name: string, info: FunctionInfo, code: string): string =>
  helper(
    "calls.withSignature",
    quote(name),
    `[${parameterNames(info.parameters)}]`,
    code,
    ...filledDefaults(context, info),
  );

/** Whether a call that the translator cannot follow would go wrong without that. */
export function needsSignature({ program }: Context, { parameters, isMatchedLate, isReleased }: FunctionInfo): boolean {
  // Options come before `*args` in TypeScript, which a caller has to know.
  const isIrregular = parameters.slice(0, -1).some(({ passing }) => passing === "rest");
  const lacksDefault = parameters.some(({ isGivenNone }) => isGivenNone);
  return isMatchedLate || (isReleased && (isIrregular || lacksDefault || program.hasOpenKeywords));
}

export function decorated(context: Context, decorators: readonly Expr[], plain: Value, info: FunctionInfo): Value {
  return decorators.reduceRight((value, func): Value => {
    const wrapper = WRAPPERS[decoratorPath(context, func)];
    if (wrapper === "contextlib.contextmanager") info.release();
    if (wrapper) return { code: helper(wrapper, value.code), type: wrapper === "functools.cache" ? value.type : ANY };
    return call(context, made("Call", func, { func, args: [ready(value)], keywords: [] }));
  }, plain);
}

export function functionDefinition(context: Context, node: Of<"FunctionDef">): string {
  const info = functionOf(context, node);
  const variable = variableOf(context, node);
  const pathOf = (each: Expr): string => decoratorPath(context, each);
  const isSigned = needsSignature(context, info);
  info.isDecorated = node.decorator_list.length > 0;
  const decorators = node.decorator_list.filter((each) => !TRANSPARENT.test(pathOf(each)));
  const before: string[] = [];
  const doc = docComment(docstringOf(node.body));
  const star = info.yields ? "*" : "";
  const usesThis = context.frame.owner !== undefined;
  const type: Type = [{ kind: "function", of: info }];
  if (decorators.length === 0 && variable.site === node && variable.writes === 1 && !usesThis) {
    variable.slot.add(type);
    const text = functionText(context, node, info, before);
    const note = described(context, node, isSigned ? signed(context, node.name, info, variable.name) : variable.name);
    return `${before.join("")}${doc}${variable.isExported ? "export " : ""}function${star} ${variable.name}${text}${note === variable.name ? "" : `\n${note};`}`;
  }
  const isArrow = !info.yields && (usesThis || decorators.every((each) => WRAPPERS[pathOf(each)]));
  const text = functionText(context, node, info, before, isArrow ? "=>" : "");
  const bound = usesThis && !isArrow ? `(function${star} ${text.replace("(", "(this: any, ")}).bind(this)` : undefined;
  let value: Value = { code: bound ?? (isArrow ? `(${text})` : `(function${star} ${variable.name}${text})`), type };
  if (isSigned || decorators.some((each) => !WRAPPERS[pathOf(each)]))
    value = { code: signed(context, node.name, info, value.code), type };
  value = decorated(context, decorators, { code: described(context, node, value.code), type }, info);
  const target = made("Name", node, { id: node.name });
  context.module.scopes.variables.set(target, variable);
  const code = assign(context, target, value, node);
  context.module.scopes.variables.delete(target);
  return before.join("") + doc + code;
}

export function lambda(context: Context, node: Of<"Lambda">, given?: readonly Type[]): Value {
  const info = functionOf(context, node);
  for (const [at, type] of given?.entries() ?? []) info.parameters[at]?.slot.add(type);
  if (info.yields) refuse("A lambda that yields has no translation");
  return context.given(given ? context.factsInCallback : new Map(), () => {
    const before: string[] = [];
    const { list, prelude } = signature(context, info, before, !given);

    const body = context.within({ function: info }, () => expression(context, node.body));
    info.result.add(body.type);
    const code = into(body, info.result.type);
    const arrow = `((${list}) => ${prelude ? `{ ${prelude} return (${code}); }` : `(${code})`})`;
    const whole =
      info.isMatchedLate || (info.isReleased && !given && context.program.hasOpenKeywords)
        ? signed(context, "<lambda>", info, arrow)
        : arrow;
    return {
      code: before.length > 0 ? `(() => { ${before.join("")} return ${whole}; })()` : whole,
      type: [{ kind: "function", of: info }],
    };
  });
}

/** A function for the runtime to call with arguments of these types. The type is that of its result. */
export function callback(context: Context, node: Expr, types: readonly Type[]): Value {
  if (node.nodeType === "Lambda")
    return { code: lambda(context, node, types).code, type: functionOf(context, node).returned };
  const isEvaluated = node.nodeType !== "Name" && node.nodeType !== "Attribute";
  const value = context.link(node) || node.nodeType === "Attribute" ? undefined : expression(context, node);
  // `re.sub` also takes text.
  if (value && (is(value.type, "str") || (has(value.type, "any", "none") && !has(value.type, "function"))))
    return { code: value.code, type: ANY };
  return context.within({}, () => {
    const names = types.map(() => context.temporary("value"));
    const args = types.map((type, at) => ready({ code: names[at] ?? "", type }));
    const result = call(context, made("Call", node, { func: node, args, keywords: [] }));
    const code = boxed(result);
    const direct = new RegExp(`^([\\w$]+|\\uFDD0[^\\uFDD1]+\\uFDD1(?:\\.\\w+)?)\\(${names.join(", ?")}\\)$`).exec(
      code,
    )?.[1];
    if (value && (isEvaluated || has(value.type, "none"))) {
      for (const atom of value.type) if (atom.kind === "function") atom.of.result.isExact = true;
      return { code: value.code, type: exact(result.type) };
    }
    return {
      code:
        direct ?? `(${names.map((name, at) => (has(types[at] ?? [], "any") ? `${name}: any` : name))}) => (${code})`,
      type: exact(result.type),
    };
  });
}
