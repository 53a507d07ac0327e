// Calls of the script's own functions, classes and methods, and of values that may be anything.
import type { ClassInfo, FunctionInfo, Parameter } from "../analysis/definitions.js";
import { memberName } from "../analysis/names.js";
import {
  ANY,
  type Atom,
  has,
  itemOf,
  joinAll,
  only,
  present,
  release,
  STR,
  type Type,
  UNSEEN,
} from "../analysis/types.js";
import { library } from "../library/library.js";
import { dottedName, type Expr, isNone, isSimple, made, type Of, refuse } from "../syntax.js";
import { bindArguments, changesOrder, layOut, type Passed } from "./arguments.js";
import { attribute } from "./attributes.js";
import { builtinCall, specialMethod } from "./builtins.js";
import { boxed, helper, into, quote, required, type Value } from "./code.js";
import { Context, ready } from "./context.js";
import { expression, iterable, staticLink, valuesOf } from "./expressions.js";
import { callLibrary, libraryMethod } from "./library-calls.js";

type Call = Of<"Call">;

/** Replaces a `*` tuple that fills named parameters with one argument for each. */
export function expanded(context: Context, parameters: readonly Parameter[], node: Call): Call {
  const positional = parameters.filter(({ passing }) => passing === "positional");
  const args = node.args.flatMap((arg, at): Expr[] => {
    if (arg.nodeType !== "Starred" || at >= positional.length || !isSimple(arg.value)) return [arg];
    const length = only(expression(context, arg.value).type, "tuple")?.items.length;
    if (length === undefined) return [arg];
    return Array.from({ length }, (_, index) =>
      made("Subscript", arg, { value: arg.value, slice: made("Constant", { lineno: 0 }, { value: index }) }),
    );
  });
  return { ...node, args };
}

/** The parameters as the runtime's `matchArguments` takes them. */
export const parameterNames = ({ parameters }: FunctionInfo): string[] =>
  parameters.map(({ name, fallback, passing }) => quote(passing === "keywords" ? "**" : fallback ? `${name}?` : name));

/** The arguments of a call whose `*` or `**` only the runtime can match with the parameters. */
function spreadArguments(context: Context, info: FunctionInfo, node: Call): string {
  if (info.parameters.some(({ passing }) => passing === "rest"))
    refuse(`The call of ${info.name} has a * or ** argument that cannot be matched with its parameters`);
  const flow = (type: Type): void => {
    for (const { slot } of info.parameters)
      slot.add(has(type, "any") || info.parameters.length === 1 ? type : type.length > 0 ? ANY : UNSEEN);
  };
  const named = node.keywords.map(({ arg, value }) => {
    const given = expression(context, value);
    flow(arg ? given.type : valuesOf(given.type));
    return arg ? `[${quote(arg)}, ${boxed(given)}]` : `...${required(given)}`;
  });
  flow(ANY);
  const names = parameterNames(info);
  const matched = helper(
    "calls.matchArguments",
    quote(info.name),
    `[${names}]`,
    `[${dynamicArguments(context, { ...node, keywords: [] })}]`,
    `[${named}]`,
  );
  if (info.parameters.every(({ passing }) => passing !== "keyword"))
    return `...(${matched} as [${names.map(() => "any")}])`;
  const passed = info.parameters.map((parameter, at) => ({ parameter, code: `values[${at}]` }));
  const laidOut = layOut(info.parameters, passed, ([gathered]) => gathered?.code ?? "");
  return `...((values: any[]) => [${laidOut}] as const)(${matched})`;
}

function dynamicArguments(context: Context, node: Call): string[] {
  if (node.keywords.length > 0) refuse("Keyword arguments need a function that is known here");
  return node.args.map((arg) => {
    const value = expression(context, arg.nodeType === "Starred" ? arg.value : arg);
    return arg.nodeType === "Starred" ? `...${iterable(context, value)}` : into(value, ANY);
  });
}

/** Calls one of several functions, which must take their arguments alike. */
export function callOwn(context: Context, infos: readonly FunctionInfo[], callee: string, original: Call): string {
  const [info] = infos as [FunctionInfo];
  const node = expanded(context, info.parameters, original);
  const bound = bindArguments(info.parameters, node);
  if (typeof bound === "string") {
    const isSpread = node.args.some(({ nodeType }) => nodeType === "Starred") || node.keywords.some(({ arg }) => !arg);
    return isSpread
      ? `${callee}(${spreadArguments(context, info, node)})`
      : refuse(`The call of ${info.name} has no translation: ${bound}`);
  }
  // A key of a `**` argument may name a parameter that has a default.
  const isOpen = ({ passing }: Parameter): boolean => passing === "positional" || passing === "keyword";
  const unfilled = info.parameters.filter((each) => isOpen(each) && !bound.some(({ parameter }) => parameter === each));
  if (unfilled.length > 0 && node.keywords.some(({ arg }) => !arg))
    return `${callee}(${spreadArguments(context, info, node)})`;
  const passed = bound.map(({ parameter, node: given, keyword }): Passed => {
    const isSpread = given.nodeType === "Starred";
    const value = expression(context, isSpread ? given.value : given);
    const isMapping = parameter.passing === "keywords" && !keyword;
    const slots = infos.flatMap((each) => each.parameters[info.parameters.indexOf(parameter)]?.slot ?? []);
    for (const slot of slots) slot.add(isSpread ? itemOf(value.type) : isMapping ? valuesOf(value.type) : value.type);
    if (has(value.type, "none") && parameter.fallback && !isNone(parameter.fallback)) parameter.isGivenNone = true;
    const code = isSpread
      ? `...${iterable(context, value)}`
      : infos.length > 1
        ? boxed(value)
        : into(value, parameter.slot.type);
    return { parameter, code, keyword };
  });
  for (const parameter of info.parameters) {
    if (!parameter.isGivenNone || !parameter.fallback || passed.some((each) => each.parameter === parameter)) continue;
    if (parameter.fallback.nodeType !== "Constant")
      refuse(`${parameter.name} is sometimes None, and has a default that is no literal`);
    passed.push({
      parameter,
      code: into(expression(new Context(context.program, info.module), parameter.fallback), parameter.slot.type),
    });
  }
  const pack = (entries: readonly Passed[]): string =>
    `new Map<string, any>([${entries.map(({ keyword, code }) => (keyword ? `[${quote(keyword)}, ${code}]` : `...${code}`))}])`;
  const acts = ({ func }: Call): boolean =>
    context.variable(func) !== undefined || /(^|\.)(next|pop|read\w*|create\w*)$/.test(dottedName(func) ?? "");
  if (!changesOrder(info.parameters, bound, acts)) return `${callee}(${layOut(info.parameters, passed, pack)})`;
  const held = passed.map((each) => ({ ...each, code: context.temporary(memberName(each.parameter.name)) }));
  return `((${held.map(({ code }) => code)}) => ${callee}(${layOut(info.parameters, held, pack)}))(${passed.map(({ code }) => code)})`;
}

function construct(context: Context, infos: readonly ClassInfo[], callee: string, node: Call): Value {
  const [info] = infos as [ClassInfo];
  const type = joinAll(infos.map(({ instance }) => instance));
  if (info.refusal) return refuse(`The class ${info.name} has no translation`);
  if (info.form === "dict") return builtinCall(context, "builtins.dict", node) as Value;
  if (info.form === "enum") return { code: `${callee}.of(${dynamicArguments(context, node)})`, type };
  const initializers = infos.flatMap(({ initializer }) => initializer ?? []);
  const code =
    initializers.length > 0
      ? callOwn(context, initializers, `new ${callee}`, node)
      : `new ${callee}(${dynamicArguments(context, node)})`;
  return { code: `(${code})`, type };
}

function callValue(context: Context, callee: Value, node: Call): Value {
  const atoms = present(callee.type);
  const functions = atoms.flatMap((atom) => (atom.kind === "function" ? atom.of : []));
  const isByPosition = node.keywords.length === 0 && node.args.every(({ nodeType }) => nodeType !== "Starred");
  const layouts = new Set(
    functions.map(({ parameters }) =>
      parameters.map(({ name, passing }) => (isByPosition ? passing : passing + name)).join(),
    ),
  );
  if (layouts.size === 1) {
    for (const { result } of functions) result.isExact ||= functions.length > 1;
    return {
      code: callOwn(context, functions, required(callee), node),
      type: joinAll(functions.map(({ returned }) => returned)),
    };
  }
  const classes = atoms.flatMap((atom) => (atom.kind === "class" ? atom.of : []));
  if (classes.length > 0) return construct(context, classes, required(callee), node);
  if (atoms.length === 0)
    return { code: helper("calls.invoke", callee.code, ...unseenArguments(context, node)), type: UNSEEN };
  for (const atom of atoms) if (atom.kind === "instance") atom.of.method("__call__")?.release();
  release(callee.type);
  const isSpread = node.keywords.length > 0 && node.keywords.every(({ arg }) => !arg);
  if (!isSpread) return { code: helper("calls.invoke", boxed(callee), ...dynamicArguments(context, node)), type: ANY };
  const keywords = node.keywords.map(({ value }) => `...${expression(context, value).code}`);
  return {
    code: helper(
      "calls.invokeWith",
      callee.code,
      `[${dynamicArguments(context, { ...node, keywords: [] })}]`,
      `[${keywords}]`,
    ),
    type: ANY,
  };
}

/** Until the callee is known, the arguments must not be taken to have left the translator's sight. */
function unseenArguments(context: Context, { args, keywords }: Call): string[] {
  return [...args, ...keywords.map(({ value }) => value)].map((arg) =>
    boxed(expression(context, arg.nodeType === "Starred" ? arg.value : arg)),
  );
}

function ownMethod(
  context: Context,
  atoms: readonly Atom[],
  owner: string,
  name: string,
  node: Call,
): Value | undefined {
  const methods = atoms.map((atom) =>
    atom.kind === "instance" || atom.kind === "class" ? atom.of.method(name) : undefined,
  );
  const [atom, method] = [atoms[0], methods[0]];
  if (
    !method ||
    !atom ||
    (atom.kind !== "instance" && atom.kind !== "class") ||
    !methods.every((each) => each !== undefined) ||
    method.role === "getter"
  )
    return undefined;
  const type = joinAll(methods.map(({ returned }) => returned));
  if (atom.kind === "class" && method.role === "method") {
    const [self, ...args] = node.args;
    if (!self) return refuse(`${atom.of.name}.${name} is called without an instance`);
    if (expression(context, self).code === "this" && context.frame.owner?.base === atom.of)
      return superCall(context, name, { ...node, args });
    return methodCall(context, expression(context, self), name, { ...node, args });
  }
  const receiver = atom.kind === "instance" && method.role !== "method" ? context.className(atom.of) : owner;
  return { code: callOwn(context, [...new Set(methods)], `${receiver}.${memberName(name)}`, node), type };
}

function methodCall(context: Context, owner: Value, name: string, node: Call): Value {
  const atoms = present(owner.type);
  if (atoms.length === 0)
    return {
      code: helper("calls.invoke", helper("getattr", owner.code, quote(name)), ...unseenArguments(context, node)),
      type: UNSEEN,
    };
  const known = ownMethod(context, atoms, required(owner), name, node) ?? specialMethod(context, owner, name, node);
  if (known) return known;
  const isOpen = has(owner.type, "any", "instance");
  const candidates = isOpen
    ? [...context.program.classes.values()].flatMap(({ methods }) => methods.get(name) ?? [])
    : [];
  const fromLibrary = candidates.length === 0 ? libraryMethod(context, owner, name, node) : undefined;
  if (fromLibrary) return fromLibrary;
  if (candidates.length === 0) return callValue(context, attribute(context, owner, name, node.func), node);
  for (const candidate of candidates) candidate.release();
  if (candidates.length === 1 && node.keywords.length > 0)
    return { code: callOwn(context, candidates, `(${owner.code} as any).${memberName(name)}`, node), type: ANY };
  return { code: helper("calls.callMethod", owner.code, quote(name), ...dynamicArguments(context, node)), type: ANY };
}

export function callMethod(context: Context, owner: Value, name: string, args: readonly Value[], site: Expr): Value {
  return methodCall(context, owner, name, made("Call", site, { func: site, args: args.map(ready), keywords: [] }));
}

function superCall(context: Context, name: string, node: Call): Value {
  const method = context.frame.owner?.base?.method(name);
  const callee = name === "__init__" ? "super" : `super.${memberName(name)}`;
  if (method) return { code: callOwn(context, [method], callee, node), type: method.returned };
  const isException = context.frame.owner?.lineage.at(-1)?.libraryBase;
  if (name === "__str__" && isException) return { code: "this.message", type: STR };
  if (name !== "__init__") return refuse(`No base class has a method ${name}`);
  return {
    code: isException || context.frame.owner?.base ? `super(${dynamicArguments(context, node)})` : "",
    type: ANY,
  };
}

export const isSuper = (node: Expr): boolean => node.nodeType === "Call" && dottedName(node.func) === "super";

export function call(context: Context, node: Call): Value {
  const { func } = node;
  const path = context.libraryPath(func);
  const known = path ? (builtinCall(context, path, node) ?? callLibrary(context, path, node)) : undefined;
  if (known) return known;
  if (func.nodeType !== "Attribute" || staticLink(context, func))
    return callValue(context, expression(context, func), node);
  if (isSuper(func.value)) return superCall(context, func.attr, node);
  const [receiver, ...args] = node.args;
  const isUnbound = receiver && library.classAt(context.libraryPath(func.value) ?? "");
  if (isUnbound) return methodCall(context, expression(context, receiver), func.attr, { ...node, args });
  return methodCall(context, expression(context, func.value), func.attr, node);
}
