// Calls of the script's own functions, classes and methods, and of values that may be anything.

import type { ClassInfo, FunctionInfo, OwnParameter, Parameter } from "../analysis/definitions.js";
import { memberName } from "../analysis/names.js";
import {
  ANY,
  type Atom,
  exact,
  has,
  itemOf,
  joinAll,
  NONE,
  only,
  present,
  release,
  STR,
  type Type,
  UNSEEN,
} from "../analysis/types.js";
import { library } from "../library/library.js";
import { type Call, contains, dottedName, type Expr, isSimple, made, refuse } from "../syntax.js";
import { bindArguments, changesOrder, layOut, type Passed, parameterNames } from "./arguments.js";
import { attribute, libraryBaseOf } from "./attributes.js";
import { builtinCall } from "./builtins.js";
import { boxed, helper, into, quote, required, type Value } from "./code.js";
import { Context, ready } from "./context.js";
import { expression, iterable, staticLink, valuesOf } from "./expressions.js";
import { callInherited, callLibrary, libraryMethod } from "./library-calls.js";
import { specialMethod } from "./special-methods.js";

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

export const isSpreading = ({ args, keywords }: Call): boolean =>
  args.some(({ nodeType }) => nodeType === "Starred") || keywords.some(({ arg }) => !arg);

/** The two lists of arguments that the runtime matches with parameters. */
function openArguments(context: Context, node: Call, isReleased = true): [positional: string, named: string] {
  const named = node.keywords.map(({ arg, value }) => {
    const given = expression(context, value);
    if (isReleased) release(given.type);
    return arg ? `[${quote(arg)}, ${boxed(given)}]` : `...${required(given)}`;
  });
  const [mapping] = named.length === 1 && named[0]?.startsWith("...") ? named : [];
  return [`[${dynamicArguments(context, { ...node, keywords: [] }, isReleased)}]`, mapping?.slice(3) ?? `[${named}]`];
}

/** The arguments of a call whose `*` or `**` only the runtime can match with the parameters. */
export function spreadArguments(
  context: Context,
  name: string,
  names: readonly string[],
  node: Call,
  isForApi = false,
  defaults: readonly string[] = [],
): string {
  const matched = helper(
    "calls.matchArguments",
    quote(name),
    `[${names}]`,
    ...openArguments(context, node),
    ...defaults,
  );
  const places = names.filter((each, at) => !each.startsWith('"=') || !names[at - 1]?.startsWith('"='));
  const shape = places.map((each) => (each === '"*"' ? "...any[]" : "any"));
  return `...(${isForApi ? helper("api.plain", matched) : matched} as [${shape}])`;
}

function defaultOf(context: Context, info: FunctionInfo, parameter: OwnParameter): string {
  const { name, fallback, slot } = parameter;
  const isInSight =
    context.module === info.module || !fallback || !contains(fallback, ({ nodeType }) => nodeType === "Name");
  if (!fallback || !info.hasSteadyDefault(parameter) || !isInSight)
    refuse(`${name} is sometimes None, and has a default that is no constant of this module`);
  return into(expression(new Context(context.program, info.module), fallback), slot.type);
}

/** The defaults that the runtime must fill in for a function, as a last argument if there are any. */
export function filledDefaults(context: Context, info: FunctionInfo): string[] {
  const entries = info.parameters
    .filter(({ isGivenNone }) => isGivenNone)
    .map((parameter) => `${quote(parameter.name)}: ${defaultOf(context, info, parameter)}`);
  return entries.length > 0 ? [`{ ${entries} }`] : [];
}

function spreadCall(context: Context, infos: readonly FunctionInfo[], callee: string, node: Call): string {
  const [info] = infos as [FunctionInfo];
  const star = node.args.findIndex(({ nodeType }) => nodeType === "Starred");
  const typeOf = (arg: Expr): Type =>
    arg.nodeType === "Starred" ? itemOf(expression(context, arg.value).type) : expression(context, arg).type;
  const args = node.args.map(typeOf);
  const keywords = node.keywords.map(({ arg, value }) => [arg, arg ? typeOf(value) : valuesOf(typeOf(value))] as const);
  for (const [at, parameter] of infos.flatMap(({ parameters }) => [...parameters.entries()])) {
    const { name, passing, slot } = parameter;
    const isFilled = passing === "positional" && at < (star < 0 ? args.length : star);
    const byPlace = isFilled
      ? args.slice(at, at + 1)
      : passing === "rest"
        ? args
        : passing === "positional" && star >= 0
          ? args.slice(star)
          : [];
    const byName =
      isFilled || passing === "rest" ? [] : keywords.filter(([arg]) => !arg || arg === name || passing === "keywords");
    for (const type of [...byPlace, ...byName.map(([, type]) => type)]) {
      slot.add(exact(type));
      if (info.hasSteadyDefault(parameter)) info.receive(parameter, type);
    }
  }
  if (callee.startsWith("new ") || (info.role === "function" && !info.isDecorated && !callee.includes("."))) {
    for (const each of infos) each.isMatchedLate = true;
    const target = callee.replace(/^new /, "");
    return node.keywords.length > 0
      ? helper("calls.invokeWith", target, ...openArguments(context, node, false))
      : helper("calls.invoke", target, ...dynamicArguments(context, node, false));
  }

  return `${callee}(${spreadArguments(context, info.name, parameterNames(info.parameters), node, false, filledDefaults(context, info))})`;
}

/** A call of a value that may be anything. */
function openCall(context: Context, callee: string, node: Call): Value {
  if (node.keywords.length === 0)
    return { code: helper("calls.invoke", callee, ...dynamicArguments(context, node)), type: ANY };
  context.program.hasOpenKeywords = true;
  return { code: helper("calls.invokeWith", callee, ...openArguments(context, node)), type: ANY };
}

const haveOneLayout = (infos: readonly (FunctionInfo | undefined)[], node: Call): boolean => {
  const isByPosition = node.keywords.length === 0 && !isSpreading(node);
  const layouts = infos.map((info) =>
    info?.parameters.map(({ name, passing }) => (isByPosition ? passing : passing + name)).join(),
  );
  return new Set(layouts).size === 1;
};

function dynamicArguments(context: Context, node: Call, isReleased = true): string[] {
  if (node.keywords.length > 0) refuse("Keyword arguments need a function that is known here");
  return node.args.map((arg) => {
    const value = expression(context, arg.nodeType === "Starred" ? arg.value : arg);
    return arg.nodeType === "Starred" ? `...${iterable(context, value)}` : isReleased ? into(value, ANY) : boxed(value);
  });
}

/** Calls one of several functions, which must take their arguments alike. */
export function callOwn(context: Context, infos: readonly FunctionInfo[], callee: string, original: Call): string {
  const [info] = infos as [FunctionInfo];
  const node = expanded(context, info.parameters, original);
  const bound = bindArguments(info.parameters, node);
  if (typeof bound === "string") {
    return isSpreading(node)
      ? spreadCall(context, infos, callee, node)
      : refuse(`The call of ${info.name} has no translation: ${bound}`);
  }
  // A key of a `**` argument may name a parameter that has a default.
  const isOpen = ({ passing }: Parameter): boolean => passing === "positional" || passing === "keyword";
  const unfilled = info.parameters.filter((each) => isOpen(each) && !bound.some(({ parameter }) => parameter === each));
  if (unfilled.length > 0 && node.keywords.some(({ arg }) => !arg)) return spreadCall(context, infos, callee, node);
  const passed = bound.map(({ parameter, node: given, keyword }): Passed => {
    const isSpread = given.nodeType === "Starred";
    const value = expression(context, isSpread ? given.value : given);
    const isMapping = parameter.passing === "keywords" && !keyword;
    const slots = infos.flatMap((each) => each.parameters[info.parameters.indexOf(parameter)]?.slot ?? []);
    for (const slot of slots) slot.add(isSpread ? itemOf(value.type) : isMapping ? valuesOf(value.type) : value.type);
    info.receive(parameter, value.type);
    const code = isSpread
      ? `...${iterable(context, value)}`
      : infos.length > 1
        ? boxed(value)
        : into(value, parameter.slot.type);
    return { parameter, code, keyword };
  });
  for (const parameter of info.parameters) {
    if (!parameter.isGivenNone || !parameter.fallback || passed.some((each) => each.parameter === parameter)) continue;
    passed.push({ parameter, code: defaultOf(context, info, parameter) });
  }
  const pack = (entries: readonly Passed[]): string =>
    `new Map<string, any>([${entries.map(({ keyword, code }) => (keyword ? `[${quote(keyword)}, ${code}]` : `...${code}`))}])`;
  const acts = ({ func }: Call): boolean =>
    context.variable(func) !== undefined || /(^|\.)(next|pop|read\w*|create\w*)$/.test(dottedName(func) ?? "");
  if (!changesOrder(info.parameters, bound, acts)) return `${callee}(${layOut(info.parameters, passed, pack)})`;
  const held = passed.map((each) => ({ ...each, code: context.temporary(memberName(each.parameter.name)) }));
  return `((${held.map(({ code }) => code)}) => ${callee}(${layOut(info.parameters, held, pack)}))(${passed.map(({ code }) => code)})`;
}

/** What a subclass of dict or list starts with. */
function containerContent(context: Context, container: string, node: Call): string {
  if (node.args.length + node.keywords.length === 0) return "";
  const isSpread = node.args.some(({ nodeType }) => nodeType === "Starred");
  const content = isSpread
    ? undefined
    : builtinCall(context, `builtins.${container === "List" ? "list" : "dict"}`, node);
  return into(content ?? refuse("A container has no translation with a * argument"), ANY);
}

function construct(context: Context, infos: readonly ClassInfo[], callee: string, node: Call): Value {
  const [info] = infos as [ClassInfo];
  const type = joinAll(infos.map(({ instance }) => instance));
  if (info.refusal) return refuse(`The class ${info.name} has no translation`);
  if (info.form === "dict") return builtinCall(context, "builtins.dict", node) as Value;
  if (info.form === "enum") return { code: `${callee}.of(${dynamicArguments(context, node)})`, type };
  const initializers = infos.flatMap(({ initializer }) => initializer ?? []);
  if (info.container && initializers.length === 0)
    return { code: `(new ${callee}(${containerContent(context, info.container, node)}) as any)`, type };
  const missing = info.lineage
    .flatMap(({ methods }) => [...methods.keys()])
    .find((name) => info.method(name)?.isAbstract && !info.field(name));
  if (missing && infos.length === 1 && callee !== "this" && info.subclasses.length === 0)
    refuse(`${info.name} cannot be made, as ${missing} is abstract`);
  const base = libraryBaseOf(info);
  const inherited = initializers.length > 0 || base?.flags.has("exception") ? undefined : base?.member("__init__");
  if (inherited) return { code: `(${callInherited(context, inherited, `new ${callee}`, node).code})`, type };
  const code =
    initializers.length > 0
      ? callOwn(context, initializers, `new ${callee}`, node)
      : `new ${callee}(${dynamicArguments(context, node)})`;
  return { code: info.container ? `(${code} as any)` : `(${code})`, type };
}

function callValue(context: Context, callee: Value, node: Call): Value {
  const atoms = present(callee.type);
  const functions = atoms.flatMap((atom) => (atom.kind === "function" ? atom.of : []));
  if (haveOneLayout(functions, node)) {
    for (const { result } of functions) result.isExact ||= functions.length > 1;
    return {
      code: callOwn(context, functions, required(callee), node),
      type: joinAll(functions.map(({ returned }) => returned)),
    };
  }
  const classes = atoms.flatMap((atom) => (atom.kind === "class" ? atom.of : []));
  if (
    haveOneLayout(
      classes.map(({ initializer }) => initializer),
      node,
    )
  )
    return construct(context, classes, required(callee), node);
  if (atoms.length === 0)
    return { code: helper("calls.invoke", callee.code, ...unseenArguments(context, node)), type: UNSEEN };
  for (const atom of atoms) if (atom.kind === "instance") atom.of.method("__call__")?.release();
  release(callee.type);
  const { code, type } = openCall(context, boxed(callee), node);
  return { code, type: classes.length > 0 ? joinAll(classes.map(({ instance }) => instance)) : type, isUntyped: true };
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
  const own = only(atoms, "instance")?.of;
  const base = own && !own.mayDefine(name) ? libraryBaseOf(own) : undefined;
  if (base?.member(name)) return methodCall(context, { code: required(owner), type: base.instance }, name, node);
  const known = ownMethod(context, atoms, required(owner), name, node) ?? specialMethod(context, owner, name, node);
  if (known) return known;
  const isOpen = has(owner.type, "any", "instance");
  const candidates = isOpen
    ? [...context.program.classes.values()].flatMap(({ methods }) => methods.get(name) ?? [])
    : [];
  const mayForward = isOpen && [...context.program.classes.values()].some(({ methods }) => methods.has("__getattr__"));
  const fromLibrary =
    candidates.length === 0 && (!mayForward || (node.keywords.length > 0 && !has(owner.type, "instance")))
      ? libraryMethod(context, owner, name, node)
      : undefined;
  if (fromLibrary) return fromLibrary;
  if (candidates.length === 0) return callValue(context, attribute(context, owner, name, node.func), node);
  for (const candidate of candidates) candidate.release();
  if (haveOneLayout(candidates, node) && node.keywords.length > 0)
    return { code: callOwn(context, candidates, `(${owner.code} as any).${memberName(name)}`, node), type: ANY };
  return { code: helper("calls.callMethod", owner.code, quote(name), ...dynamicArguments(context, node)), type: ANY };
}

export function callMethod(
  context: Context,
  owner: Value,
  name: string,
  args: readonly (Value | Expr)[],
  site: Expr,
): Value {
  const nodes = args.map((arg) => ("nodeType" in arg ? arg : ready(arg)));
  return methodCall(context, owner, name, made("Call", site, { func: site, args: nodes, keywords: [] }));
}

function superCall(context: Context, name: string, node: Call): Value {
  const method = context.frame.owner?.base?.method(name);
  const callee = name === "__init__" ? "super" : `super.${memberName(name)}`;
  if (method) return { code: callOwn(context, [method], callee, node), type: method.returned };
  const base = context.frame.owner && libraryBaseOf(context.frame.owner);
  const isException = base?.flags.has("exception");
  const inherited = isException ? undefined : base?.member(name);
  if (inherited) return callInherited(context, inherited, callee, node);
  if (name === "__str__" && isException) return { code: "this.message", type: STR };
  if (name === "__init_subclass__") return { code: "", type: NONE };
  const container = context.frame.owner?.container;
  if (container && name === "__init__")
    return { code: `super(${containerContent(context, container, node)})`, type: NONE };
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
  const link = context.link(func);
  const alias = (link?.kind === "global" ? link.variable : context.variable(func))?.alias;
  if (alias?.nodeType === "Call" && node.args[0]) return expression(context, node.args[0]);
  if (path === "builtins.object.__init__") return { code: "", type: NONE };
  const known = path ? (builtinCall(context, path, node) ?? callLibrary(context, path, node)) : undefined;
  if (known) return known;
  if (func.nodeType !== "Attribute" || staticLink(context, func))
    return callValue(context, expression(context, func), node);
  if (isSuper(func.value)) return superCall(context, func.attr, node);
  const [receiver, ...args] = node.args;
  const isUnbound = receiver && library.classAt(context.libraryPath(func.value) ?? "");
  const isInherited = isUnbound && context.variable(receiver)?.name === "this" && context.frame.owner?.libraryBase;
  if (isInherited) return superCall(context, func.attr, { ...node, args });
  if (isUnbound) return methodCall(context, expression(context, receiver), func.attr, { ...node, args });
  return methodCall(context, expression(context, func.value), func.attr, node);
}
