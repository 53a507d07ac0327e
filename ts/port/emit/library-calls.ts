// Calls of the API and of Python's library, as the stubs describe them.

import { camelCase } from "../../support/camel-case.js";
import {
  ANY,
  type Atom,
  atomsWithin,
  BOXED,
  find,
  has,
  is,
  isAssumed,
  isSurely,
  itemOf,
  join,
  joinAll,
  partOf,
  present,
  release,
  type Slot,
  slotsOf,
  type Type,
  UNSEEN,
  untyped,
} from "../analysis/types.js";
import { type LibraryClass, type LibraryMember, library } from "../library/library.js";
import { type Call, contains, type Expr, elementsOf, isNone, isSimple, refuse } from "../syntax.js";
import { argumentsOf, headOf, stubType } from "./annotations.js";
import { withProgramName } from "./argparse.js";
import { type Argument, bindArguments, layOut, parameterNames, withOptionsByKeyword } from "./arguments.js";
import { expanded, isSpreading, spreadArguments } from "./calls.js";
import { boxed, exportOf, helper, libraryClass, quote, required, runtime, type Value } from "./code.js";
import { eager } from "./comprehensions.js";
import type { Context } from "./context.js";
import { expression, iterable, valuesOf } from "./expressions.js";
import { callback } from "./functions.js";
import { loggingCall } from "./logging.js";
import { printable } from "./text.js";

type Variables = Map<string, Type>;

const BUILTIN_CLASSES: Readonly<Record<string, string>> = { seq: "tuple", bool: "int" };
const mentions = (node: Expr | undefined, pattern: RegExp): boolean =>
  node !== undefined && contains(node, (each) => each.nodeType === "Name" && pattern.test(each.id));

function classOf(atom: Atom): LibraryClass | undefined {
  if (atom.kind === "object") return atom.of;
  return library.classes.get(
    atom.kind === "dict" && atom.flavor === "Counter" ? "Counter" : (BUILTIN_CLASSES[atom.kind] ?? atom.kind),
  );
}

/** The runtime keeps the methods of a built-in class under its name. */
const staticMember = (owner: LibraryClass, name: string): string =>
  owner.flags.has("builtin")
    ? runtime(`${owner.name.replace("tuple", "list").replace("Counter", "dict")}.${name}`)
    : `${libraryClass(owner)}.${name}`;

function fill(template: string, args: readonly string[]): string {
  return `(${template.replace(/\$(\d)|@([\w.]+)/g, (_, at?: string, name = "") => (at ? (args[Number(at)] ?? "") : runtime(name)))})`;
}

export function libraryResult(
  context: Context,
  member: LibraryMember,
  plain: string,
  site: object,
  variables: Variables,
  args: readonly string[] = [],
): Value {
  const type = stubType(context, member.result, site, variables);
  const code = member.template && !member.parameters ? fill(member.template, args) : plain;
  if (!member.home.isApi) return { code, type };
  // The API's own types also name bigint, and what a record's field was given.
  const isWider = mentions(
    member.result,
    member.parameters ? /^(u64|frozenset)$/ : /^(u64|frozenset|ValueSpecification)$/,
  );
  const typed = isWider ? `(${code} as ${context.spell(type)})` : code;
  return mentions(member.result, /^tuple$/)
    ? { code: helper(has(type, "tuple") ? "api.asTuple" : "api.asTuples", typed), type, loose: typed }
    : { code: typed, type };
}

/** A constant of a module or class, or a function that is not called. */
export function libraryConstant(context: Context, path: string, site: Expr): Value | undefined {
  const [owner, name = ""] = path.split(/\.(?=[^.]*$)/);
  const known = library.classAt(owner ?? "");
  const [member] = library.memberAt(path) ?? known?.member(name)?.filter(({ isStatic }) => isStatic) ?? [];
  if (member === undefined)
    return known?.flags.has("builtin") && known.member(name)
      ? { code: callback(context, site, [ANY]).code, type: ANY }
      : undefined;
  const spelt = member.rename ?? camelCase(name);
  const code = known ? staticMember(known, spelt) : exportOf(member.home, spelt);
  return member.parameters ? { code, type: ANY } : libraryResult(context, member, code, site, new Map());
}

function fits(given: Type, wanted: Type): boolean {
  const covers = (atom: Atom, other: Atom): boolean => {
    if (atom.kind === "object") return other.kind === "object" && (other.of === atom.of || other.of === atom.of.base);
    if (other.kind === "list" && "item" in atom) return fits(atom.item.type, other.item.type);
    return (
      other.kind === atom.kind ||
      (atom.kind === "int" && other.kind === "float") ||
      (atom.kind === "tuple" && other.kind === "list")
    );
  };
  return has([...given, ...wanted], "any") || given.every((atom) => wanted.some((other) => covers(atom, other)));
}

/** Python checks arguments as the script runs, and so do the API and the runtime. */
function asserted(context: Context, value: Value, annotation: Expr | undefined): string {
  if (annotation === undefined || mentions(annotation, /^([TUKV]|ValueSpecification)$/)) return value.code;
  const wanted = stubType(context, annotation, annotation, new Map());
  if (fits(value.type, wanted)) return value.code;
  return present(value.type).length > 0 && fits(present(value.type), wanted)
    ? `${value.code}!`
    : `(${value.code} as any)`;
}

export function apiArgument(context: Context, value: Value, annotation: Expr | undefined): string {
  const takesOnlyNumbers = mentions(annotation, /^(int|u32|u64|float)$/) && !mentions(annotation, /^(bool|str)$/);
  if (takesOnlyNumbers && is(value.type, "bool")) return `Number(${value.code})`;
  const mayBeBoxed = atomsWithin(value.type).some((atom) =>
    atom.kind === "float"
      ? atom.mayBeBoxed
      : atom.kind === "any" && mentions(annotation, /^(float|ValueSpecification)$/),
  );
  return asserted(context, mayBeBoxed ? { ...value, code: helper("api.plain", value.code) } : value, annotation);
}

/** Learns type variables from an argument, and lets the receiver's slots take what it keeps. */
function learn(annotation: Expr | undefined, type: Type, variables: Variables, slots: ReadonlyMap<string, Slot>): void {
  const [name = "", [first, second] = []] = [headOf(annotation), annotation && argumentsOf(annotation)];
  if (name === "Into") slots.get(headOf(first) ?? "")?.add(type);
  else if (/^[TU]$/.test(name) && !slots.has(name))
    variables.set(
      name,
      join(
        variables.get(name) ?? UNSEEN,
        type.flatMap((atom) => (atom.kind === "float" && atom.mayBeBare ? BOXED : atom)),
      ),
    );
  else if (name === "Iterable" || name === "Iterator") learn(first, itemOf(type), variables, slots);
  else if (name === "Counted") {
    learn(first, itemOf(type), variables, slots);
    if (has(type, "dict")) slots.get("V")?.add(valuesOf(type));
  } else if (name === "Pairs") {
    learn(first, has(type, "dict") ? itemOf(type) : partOf(itemOf(type), 0), variables, slots);
    learn(second, has(type, "dict") ? valuesOf(type) : partOf(itemOf(type), 1), variables, slots);
  } else if (annotation === undefined || name === "Any") release(type);
}

interface Invocation {
  readonly member: LibraryMember;
  readonly args: string[];
  readonly variables: Variables;
  /** Whether each argument is of just the type that the stub names. */
  readonly isSettled: boolean;
}

function invocation(
  context: Context,
  overloads: readonly LibraryMember[],
  original: Call,
  receiver?: Atom,
): Invocation {
  const [first] = overloads;
  const named = withOptionsByKeyword(
    first,
    first?.owner === "ArgumentParser" && first.name === "__init__" ? withProgramName(context, original) : original,
  );
  const node = first?.home.namespace === "logging" ? loggingCall(context, first.name, named) : named;
  const attempts = overloads.map(
    (member) =>
      [member, bindArguments(member.parameters ?? [], expanded(context, member.parameters ?? [], node))] as const,
  );
  const [member, bound] =
    attempts.find(([, each]) => typeof each !== "string") ?? (attempts[0] as (typeof attempts)[0]);
  const parameters = member.parameters ?? [];
  // Scripts do call the API wrongly inside `try`, and must then fail as they did.
  if (
    typeof bound === "string" &&
    (isSpreading(node) || member.home.isApi) &&
    parameters.every(({ passing }) => passing !== "keywords")
  ) {
    const name = [member.owner ?? [], member.name.replace("__init__", "__new__")].flat().join(".");
    const args = [spreadArguments(context, name, parameterNames(parameters, false), node, member.home.isApi)];
    for (const slot of receiver ? slotsOf(receiver) : []) slot.add(ANY);
    return { member, args, isSettled: false, variables: new Map([..."TUKV"].map((name) => [name, ANY])) };
  }
  if (typeof bound === "string")
    return refuse(`The call of ${member.name.replace("__init__", "this class")} has no translation: ${bound}`);
  const slots = new Map<string, Slot>(
    receiver?.kind === "dict"
      ? [
          ["K", receiver.key],
          ["V", receiver.value],
        ]
      : receiver && "item" in receiver
        ? [["T", receiver.item]]
        : [],
  );
  const variables: Variables = new Map(receiver ? [["Self", [receiver]]] : []);
  if (receiver?.kind === "any" || receiver?.kind === "tuple") for (const name of "TKV") variables.set(name, ANY);
  const refresh = (): void => {
    for (const [name, slot] of slots) variables.set(name, slot.type);
  };
  refresh();
  let isSettled = true;
  const translate = ({ parameter: { annotation, passing }, node: given, keyword }: Argument): string => {
    const head = headOf(annotation);
    if (passing === "keywords" && !keyword) {
      const mapping = expression(context, given);
      release(mapping.type);
      return `...${helper("calls.asOptions", mapping.code)}`;
    }
    if (head === "Callable" && annotation && !isNone(given)) {
      const [taken, result] = argumentsOf(annotation);
      const value = callback(
        context,
        given,
        (elementsOf(taken) ?? []).map((each) => stubType(context, each, node.func, variables)),
      );
      learn(result, value.type, variables, slots);
      return value.code;
    }
    const isSpread = given.nodeType === "Starred";
    // `extend` and `update` keep each item before they take the next.
    const isLazy = headOf(member.result) === "Iterator" || /^(next|any|all|extend|update)$/.test(member.name);
    const value = isSpread
      ? expression(context, given.value)
      : isLazy || member.home.isApi
        ? expression(context, given)
        : eager(context, given);
    learn(annotation, isSpread ? itemOf(value.type) : value.type, variables, slots);
    if (isSpread) return `...${iterable(context, value)}`;
    if (member.home.isApi) return apiArgument(context, value, annotation);
    if (head === "Counted" && has(value.type, "dict", "any")) return required(value);
    if (head === "Iterable" || head === "Counted") return iterable(context, value);
    if (head === "str") isSettled &&= isSurely(value.type, "str");
    if (head === "str" && member.name.endsWith("swith") && is(value.type, "tuple", "seq")) return value.code;
    if (head === "K" || head === "T") isSettled &&= fits(value.type, variables.get(head) ?? ANY);
    const isLogged = member.home.namespace === "logging";
    return asserted(
      context,
      head === "float" ? value : { ...value, code: isLogged ? printable(value) : boxed(value) },
      head === "Pairs" ? undefined : annotation,
    );
  };
  // A callback's parameters take their types from the other arguments.
  const isCallback = ({ parameter }: Argument): boolean => headOf(parameter.annotation) === "Callable";
  const codes = new Map(
    [...bound.filter((each) => !isCallback(each)), ...bound.filter(isCallback)].map((each) => [each, translate(each)]),
  );
  refresh();
  return {
    member,
    variables,
    isSettled,
    args: layOut(
      member.parameters ?? [],
      bound.map((each) => ({ ...each, code: codes.get(each) ?? "" })),
    ),
  };
}

const takesTemplate = ({ member, args, isSettled }: Invocation): boolean =>
  isSettled && member.template !== undefined && args.length === (member.template.match(/\$[1-9]/g)?.length ?? 0);

export function callLibrary(context: Context, path: string, node: Call): Value | undefined {
  const [ownerPath = "", name = ""] = path.split(/\.(?=[^.]*$)/);
  const made = library.classAt(path);
  if (made && !made.flags.has("builtin")) {
    const overloads =
      made.member("__init__") ??
      (made.base?.flags.has("variant") ? undefined : refuse(`${made.name} cannot be made by a script`));
    const { member, args } = invocation(context, overloads ?? [], node);
    return {
      code: member.rename ? `${libraryClass(made)}.${member.rename}(${args})` : `(new ${libraryClass(made)}(${args}))`,
      type: made.instance,
    };
  }
  const owner = library.classAt(ownerPath);
  const overloads = (library.memberAt(path) ?? owner?.member(name)?.filter(({ isStatic }) => isStatic))?.filter(
    ({ parameters }) => parameters,
  );
  if (!overloads?.length) return undefined;
  const called = invocation(context, overloads, node);
  const { member, args, variables } = called;
  const spelt = member.rename ?? camelCase(name);
  const callee = owner ? staticMember(owner, spelt) : exportOf(member.home, spelt);
  return libraryResult(
    context,
    member,
    takesTemplate(called) ? fill(member.template ?? "", ["", ...args]) : `${callee}(${args})`,
    node.func,
    variables,
  );
}

/** A call through `super()` of a class of the library. */
export function callInherited(
  context: Context,
  overloads: readonly LibraryMember[],
  callee: string,
  node: Call,
): Value {
  const { member, args, variables } = invocation(context, overloads, node);
  return libraryResult(context, member, `${callee}(${args})`, node.func, variables);
}

function builtinMethod(
  context: Context,
  owner: Value,
  atom: Atom,
  [type, ...others]: readonly [LibraryClass, ...LibraryClass[]],
  name: string,
  node: Call,
): Value {
  const called = invocation(context, type.member(name) ?? [], node, atom);
  const { member, args, variables } = called;
  const isSettled = owner.type.length === 1 && atom.kind !== "any" && !isAssumed(owner.type);
  const spelt = member.rename ?? camelCase(member.name);
  untyped.isChanged ||= atom.kind === "any" && member.text.includes("Into[");
  const isOfCounter = type.name === "Counter" && type.members.has(name);
  const code = isOfCounter
    ? `${required(owner)}.${spelt}(${args})`
    : others.length > 0 && name !== "sort" && !args.some((each) => each.startsWith("{"))
      ? helper("calls.callMethod", boxed(owner), quote(name), ...args)
      : `${staticMember(type, spelt)}(${member.isStatic ? args : [boxed(owner), ...args]})`;
  const value = libraryResult(context, member, code, node.func, variables);
  // JavaScript's `add` and `push` give a value, which would show in `x in seen or seen.add(x)`.
  const isUsed =
    node.func.nodeType === "Attribute" && node.func.attr === name && !context.program.discarded.has(node.func);
  if (isUsed && isNone(member.result)) return { ...value, code: `(${code} as any)`, isUntyped: true };
  if (!isSettled) return { ...value, isUntyped: true };
  if (takesTemplate(called)) return { ...value, code: fill(member.template ?? "", [owner.code, ...args]) };
  const isListed = name === "extend" && node.args[0]?.nodeType === "List";
  if (isListed && atom.kind === "list") return { ...value, code: `${owner.code}.push(${args[0]?.slice(1, -1)})` };
  if (atom.kind !== "dict") return value;
  if (member.name === "items") return { ...value, loose: owner.code };
  if (member.name === "keys" || member.name === "values")
    return { ...value, iterable: `${owner.code}.${member.name}()` };
  const [key, fallback] = args;
  const isPlainDefault =
    fallback === undefined ||
    (!has(atom.value.type, "none", "any") &&
      !contains(node.args.slice(1), ({ nodeType }) => nodeType === "Call" || nodeType === "Subscript"));
  if (member.name === "get" && called.isSettled && isPlainDefault)
    return {
      ...value,
      code:
        fallback && fallback !== "undefined"
          ? `(${owner.code}.get(${key}) ?? ${fallback})`
          : `${owner.code}.get(${key})`,
    };
  return value;
}

/** Parameters that Python fills with `None`, and which the result's type then includes. */
const DEFAULTS_TO_NONE = /^(get|getenv|fromkeys)$/;

export function withImpliedNone(name: string, node: Call): Call {
  const isShort = DEFAULTS_TO_NONE.test(name) && node.args.length === 1 && node.keywords.length === 0;
  return isShort
    ? { ...node, args: [...node.args, { nodeType: "Constant", value: null, lineno: node.lineno, col_offset: 0 }] }
    : node;
}

export function libraryMethod(context: Context, owner: Value, name: string, original: Call): Value | undefined {
  const node = withImpliedNone(name, original);
  const atoms = present(owner.type);
  const isOpen = has(owner.type, "any", "iterable");
  const classes = isOpen ? [...library.classes.values()] : atoms.flatMap((atom) => classOf(atom) ?? []);
  const able = classes.filter((each) => each.member(name)?.[0]?.parameters);
  // What nothing marks as bytes or a Counter is taken for text, a list or a dict, if those have the method.
  const all = able.filter(({ flags }) => flags.has("builtin"));
  const usual = all.filter((each) => !isOpen || (each.name !== "bytes" && each.name !== "Counter"));
  const builtins = usual.length > 0 ? usual : all;
  const fitting = builtins.find((each) =>
    each.member(name)?.some(({ parameters }) => typeof bindArguments(parameters ?? [], node) !== "string"),
  );
  const builtin = fitting ?? (able.length === all.length ? builtins[0] : undefined);
  if (builtin && (isOpen || builtins.length === able.length)) {
    const atom = isOpen ? ANY[0] : atoms.find((each) => classOf(each) === builtin);
    for (const arg of isOpen ? node.args : []) if (isSimple(arg)) release(expression(context, arg).type);
    const others = builtins.filter((each) => each !== builtin);
    const value = builtinMethod(context, owner, atom as Atom, [builtin, ...others], name, node);
    const isSure =
      !isOpen ||
      (builtins.length === 1 && able.length === all.length) ||
      name === "split" ||
      name === "count" ||
      name === "index";
    return isSure && (isOpen || others.length === 0)
      ? value
      : { code: value.code, type: isOpen ? ANY : join(value.type, ANY) };
  }
  const objects = able.filter(({ flags }) => !flags.has("builtin"));
  const chosen =
    objects.find((each) =>
      each.member(name)?.some(({ parameters }) => typeof bindArguments(parameters ?? [], node) !== "string"),
    ) ?? objects[0];
  if (chosen === undefined) {
    if (is(atoms, "iter")) refuse(`The method ${name} of an iterator has no translation`);
    const [first] = classes;
    const isPartial =
      !isOpen && first && !first.home.isApi && first.name !== "Namespace" && !first.member(name) && atoms.length === 1;
    return isPartial ? refuse(`${first.name}.${name} has no translation`) : undefined;
  }
  const { member, args, variables } = invocation(context, chosen.member(name) ?? [], node);
  const isEverywhere = !isOpen && objects.length === atoms.length;
  const code =
    isEverywhere || has(owner.type, "any")
      ? `${required(owner)}.${member.rename ?? camelCase(name)}(${args})`
      : `${helper("getattr", owner.code, quote(name))}(${args})`;
  const results = objects.map((each) =>
    libraryResult(context, each === chosen ? member : (each.member(name)?.[0] ?? member), code, node.func, variables),
  );
  const type = joinAll(results.map((each) => each.type));
  const value = results[objects.indexOf(chosen)] as Value;
  return { ...value, code: find(type, "float")?.mayBeBare ? value.code : boxed(value), type, isUntyped: !isEverywhere };
}
