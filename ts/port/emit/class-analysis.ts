// Reads the script's classes and type aliases before anything is translated, since annotations may name later ones.

import { ClassInfo, type Field, FunctionInfo, type OwnParameter, type Role } from "../analysis/definitions.js";
import { memberName } from "../analysis/names.js";
import { ANY, only, Slot } from "../analysis/types.js";
import { type LibraryClass, library } from "../library/library.js";
import { dottedName, type Expr, elementsOf, isEllipsis, keywordOf, type Of, type Stmt, visit } from "../syntax.js";
import { headOf } from "./annotations.js";
import { libraryBaseOf } from "./attributes.js";
import { isSuper } from "./calls.js";
import type { Context } from "./context.js";
import { functionOf } from "./functions.js";

const ROLES: Readonly<Record<string, Role>> = {
  "builtins.staticmethod": "static",
  "builtins.classmethod": "class",
  "builtins.property": "getter",
  "functools.cached_property": "getter",
};
/** The special methods that the runtime or the translator calls where Python does. */
const SPECIAL = new RegExp(
  `^__(${["init|post_init|init_subclass|str|repr|format|fspath|eq|ne|lt|le|gt|ge|hash|bool|int|float|abs|neg|pos|invert", "len|iter|next|getitem|setitem|delitem|contains|missing|getattr|call|enter|exit", "[ri]?(add|sub|mul|truediv|floordiv|mod|pow|lshift|rshift|and|or|xor)"].join("|")})__$`,
);
/** What Python's library would call in a subclass, and the runtime does not. */
const UNCALLED =
  /^(Formatter\.(formatException|formatMessage|formatStack|usesTime)|\w*Handler\.(handle|handleError|shouldRollover|doRollover|rotate)|JSONEncoder\.(__init__|encode|iterencode)|Action\.(__init__|format_usage)|ArgumentParser\.(convert_arg_line_to_args|parse_known_args|_[a-z]\w*))$/;

const CONTAINERS: Readonly<Record<string, string>> = {
  "builtins.dict": "Dict",
  "builtins.list": "List",
  "collections.OrderedDict": "OrderedDict",
};
const FORMS: Readonly<Record<string, ClassInfo["form"]>> = {
  "enum.Enum": "enum",
  "enum.IntEnum": "enum",
  "enum.StrEnum": "enum",
  "enum.Flag": "enum",
  "enum.IntFlag": "enum",
  "typing.NamedTuple": "tuple",
  "collections.namedtuple": "tuple",
  "typing.TypedDict": "dict",
};

const calleeOf = (node: Expr): Expr =>
  node.nodeType === "Call" ? node.func : node.nodeType === "Subscript" ? node.value : node;
export const decoratorPath = (context: Context, node: Expr): string => context.libraryPath(calleeOf(node)) ?? "";
export const isTrue = (node: Expr | undefined): boolean => node?.nodeType === "Constant" && node.value === true;

/** The call of `dataclasses.field` that a field is declared with. */
export function fieldCall(context: Context, value: Expr | undefined): Of<"Call"> | undefined {
  return value?.nodeType === "Call" && context.libraryPath(value.func) === "dataclasses.field" ? value : undefined;
}

/** Only the runtime's own exceptions can be told of a subclass that does not extend them. */
const isOtherBase = ({ flags, home, name }: LibraryClass): boolean =>
  flags.has("exception") && !home.isApi && name !== "TypeError";

const MOST_BASES = 500;

function readBases(context: Context, node: Of<"ClassDef">, info: ClassInfo, read: (base: ClassInfo) => void): void {
  const paths = node.bases.map((base) => decoratorPath(context, base));
  for (const [at, base] of node.bases.entries()) {
    const path = paths[at] ?? "";
    const link = context.link(calleeOf(base));
    const own = only(
      (link?.kind === "global" ? link.variable : context.variable(calleeOf(base)))?.slot.type ?? [],
      "class",
    )?.of;
    const known = library.classAt(path);
    const isFirst = own !== undefined && own !== info && !info.base;
    if (isFirst) read(own);
    if (isFirst && own.lineage.includes(info)) info.refusal = `The class inherits from itself, through ${own.name}`;
    else if (isFirst && own.lineage.length > MOST_BASES)
      info.refusal = `The class has a chain of more than ${MOST_BASES} bases, which is the limit`;
    else if (isFirst) {
      Object.assign(info, {
        base: own,
        form: own.form === "dict" ? "dict" : "plain",
        refusal: own.refusal && `Its base ${own.name} has no translation`,
      });
      if (own.form === "enum" || own.form === "tuple" || own.container)
        info.refusal = "A subclass of an enumeration, a named tuple or a container has no translation";
      own.subclasses.push(info);
    } else if ((known?.flags.has("exception") || known?.flags.has("extensible")) && !info.libraryBase)
      info.libraryBase = known;
    else if (known && isOtherBase(known) && info.libraryBase && isOtherBase(info.libraryBase))
      info.otherBases.push(known);
    else if (CONTAINERS[path] && paths.length === 1)
      Object.assign(info, { container: CONTAINERS[path], instance: ANY });
    else if (FORMS[path]) info.form = FORMS[path];
    else if (/^builtins\.(str|int)$/.test(path) && paths.includes("enum.Enum")) info.mixin = "MixedEnum";
    else if (path === "typing.Protocol") info.isProtocol = true;
    else if (!/^(abc\.ABC|typing\.Generic|builtins\.object)$/.test(path))
      info.refusal = `The base class ${dottedName(calleeOf(base))} has no translation${own ? " beside another" : ""}`;
    if (/^enum\.(Int|Str)/.test(path)) info.mixin = path === "enum.StrEnum" ? "StrEnum" : "IntEnum";
    info.isFlag ||= /^enum\.\w*Flag$/.test(path);
  }
  if (info.base && info.libraryBase) {
    if (!libraryBaseOf(info)?.flags.has("exception") || !isOtherBase(info.libraryBase))
      info.refusal = `The base class ${info.libraryBase.name} has no translation beside another`;
    info.otherBases.push(info.libraryBase);
    info.libraryBase = undefined;
  }
  info.otherBases.push(...(info.base?.otherBases ?? []));
  if (node.keywords.some(({ arg, value }) => arg !== "total" && context.libraryPath(value) !== "abc.ABCMeta"))
    info.refusal = "A metaclass has no translation";
  for (const decorator of node.decorator_list) {
    const path = decoratorPath(context, decorator);
    if (path === "dataclasses.dataclass")
      Object.assign(info, {
        form: "dataclass",
        isFrozen: decorator.nodeType === "Call" && isTrue(keywordOf(decorator, "frozen")),
        isKeywordOnly: decorator.nodeType === "Call" && isTrue(keywordOf(decorator, "kw_only")),
      });
    else if (path && !/^(enum\.unique|functools\.total_ordering|typing\.\w+)$/.test(path))
      info.refusal = "This class decorator has no translation";
  }
}

function addField(info: ClassInfo, name: string): Field {
  const field = info.fields.get(name) ?? {
    name,
    slot: info.base?.field(name)?.slot ?? new Slot(),
    isStatic: false,
    isOnInstances: false,
  };
  info.fields.set(name, field);
  return field;
}

/** The methods that run as an instance is made. */
function initializersOf({ body }: Of<"ClassDef">): Set<string> {
  const names = new Set(["__init__", "__post_init__", "__enter__"]);
  for (const member of body)
    if (member.nodeType === "FunctionDef" && names.has(member.name))
      visit(
        member,
        (each) => each.nodeType === "Call" && each.func.nodeType === "Attribute" && names.add(each.func.attr),
      );
  return names;
}

export function isBaseInitializer(node: Stmt): boolean {
  const callee = node.nodeType === "Expr" && node.value.nodeType === "Call" ? node.value.func : undefined;
  return (
    callee?.nodeType === "Attribute" &&
    callee.attr === "__init__" &&
    (isSuper(callee.value) || callee.value.nodeType === "Name")
  );
}

function readMethod(
  context: Context,
  node: Of<"FunctionDef">,
  info: ClassInfo,
  initializers: ReadonlySet<string>,
): void {
  const isSetter = node.decorator_list.some((each) => dottedName(each) === `${node.name}.setter`);
  const role = isSetter
    ? "setter"
    : (node.decorator_list.map((each) => ROLES[decoratorPath(context, each)]).find(Boolean) ??
      (node.name === "__init_subclass__" ? "class" : "method"));
  const method = functionOf(context, node, role);
  (isSetter ? info.setters : info.methods).set(node.name, method);
  method.isAbstract =
    node.decorator_list.some((each) => context.libraryPath(each) === "abc.abstractmethod") ||
    (info.isProtocol && node.body.some((each) => each.nodeType === "Expr" && isEllipsis(each.value)));
  // The runtime goes straight to the content of a container.
  const isBypassed =
    info.container &&
    !/^__(init|missing|str|repr)__$/.test(node.name) &&
    (node.name.startsWith("__") ||
      library.classes.get(info.container === "List" ? "list" : "dict")?.member(node.name) ||
      node.name in Array.prototype ||
      node.name in Map.prototype);
  if (info.container && node.name !== "__init__") method.release();
  if (node.decorator_list.some((each) => dottedName(each) === `${node.name}.deleter`))
    info.refusal = "The deleter of a property has no translation";
  const isUncalled = UNCALLED.test(`${libraryBaseOf(info)?.name}.${node.name}`);
  if ((/^__.*__$/.test(node.name) && !SPECIAL.test(node.name)) || isBypassed || isUncalled)
    info.refusal = `${node.name} has no translation`;
  if (node.name === "__init__" && !node.body.some(isBaseInitializer))
    for (const base of info.lineage.slice(1)) base.isSkipped = true;
  const overridden = node.name === "__init__" || isSetter ? undefined : info.base?.method(node.name);
  overridden?.result.share(method.result);
  if (overridden && method.yields) overridden.result.add(method.returned);
  if (method.yields) overridden?.yields?.share(method.yields);
  for (const [at, { slot }] of method.parameters.entries()) overridden?.parameters[at]?.slot.share(slot);
  // The runtime calls these.
  if (
    /^__(getattr|eq|ne|lt|le|gt|ge|exit|format|contains|delitem)__$/.test(node.name) ||
    libraryBaseOf(info)?.member(node.name.replace("__init__", ""))
  )
    method.release();
  const self = [...node.args.posonlyargs, ...node.args.args][0];
  const variable = role === "static" || !self ? undefined : context.variable(self);
  if (!variable) return;
  variable.name = "this";
  variable.slot.add(role === "class" ? [{ kind: "class", of: info }] : info.instance);
  if (info.container) return;
  const note = (target: Expr): void => {
    for (const part of elementsOf(target) ?? []) note(part);
    const isOwn = target.nodeType === "Attribute" && context.variable(target.value) === variable && role !== "class";
    if (isOwn && !info.base?.field(target.attr)?.isOnInstances && !libraryBaseOf(info)?.member(`set ${target.attr}`))
      (info.field(target.attr) ?? addField(info, target.attr)).isOnInstances = true;
    const field = isOwn && initializers.has(node.name) && info.field(target.attr);
    if (field) field.isInitialized = true;
  };
  visit(node.body, (each) => {
    if (each.nodeType === "Assign") each.targets.forEach(note);
    if (each.nodeType === "AnnAssign" || each.nodeType === "AugAssign") note(each.target);
  });
}

function readField(context: Context, node: Of<"Assign" | "AnnAssign">, info: ClassInfo): void {
  const name = dottedName(node.nodeType === "Assign" ? node.targets[0] : node.target) ?? "";
  if (name === "__slots__") info.slots = node.value;
  if (name === "__slots__" || name === "" || (node.nodeType === "Assign" && node.targets.length > 1)) return;
  const head = node.nodeType === "AnnAssign" ? headOf(node.annotation) : undefined;
  if (head?.endsWith("KW_ONLY")) {
    info.isKeywordOnly = true;
    return;
  }
  const field = Object.assign(addField(info, name), { node });
  info.base?.method(name)?.result.share(field.slot);
  const isRecord =
    (info.form === "dataclass" || info.form === "tuple") &&
    node.nodeType === "AnnAssign" &&
    !headOf(node.annotation)?.endsWith("ClassVar");
  field[isRecord || !node.value ? "isOnInstances" : "isStatic"] = true;
  if (info.form === "enum") field.slot.add(info.instance);
  field.isInitialized ||= isRecord || node.value !== undefined;
  if (!isRecord) return;
  field.isPassedOn = head?.endsWith("InitVar") === true;
  const options = fieldCall(context, node.value);
  const option = (key: string, usual: boolean): boolean =>
    options && keywordOf(options, key) ? isTrue(keywordOf(options, key)) : usual;
  if (!option("init", true)) return;
  const fallback = options ? (keywordOf(options, "default") ?? keywordOf(options, "default_factory")) : node.value;
  const isKeywordOnly = option("kw_only", info.isKeywordOnly);
  const parameter: OwnParameter = {
    name,
    passing: "positional",
    fallback,
    slot: field.slot,
    isKeywordOnly,
    isFactory: options !== undefined && !keywordOf(options, "default"),
  };
  const inherited = info.recordFields.findIndex((each) => each.name === name);
  info.recordFields.splice(inherited < 0 ? info.recordFields.length : inherited, 1, parameter);
}

function isAlias(context: Context, node: Expr): boolean {
  if (node.nodeType === "BinOp")
    return (
      node.op.nodeType === "BitOr" &&
      (isAlias(context, node.left) ||
        /^builtins\.(str|int|float|bool)$/.test(context.libraryPath(node.left) ?? "") ||
        library.classAt(context.libraryPath(node.left) ?? "") !== undefined)
    );
  const path = node.nodeType === "Subscript" || node.nodeType === "Call" ? decoratorPath(context, node) : "";
  return node.nodeType === "Call"
    ? /^typing\.(TypeVar|NewType|ParamSpec)$/.test(path)
    : /^(typing\.[A-Z]\w+|collections\.abc\.\w+|builtins\.(list|dict|set|tuple|frozenset))$/.test(path);
}

export function readDefinitions(contexts: readonly Context[]): void {
  const pending = new Map<ClassInfo, [Context, Of<"ClassDef">]>();
  for (const context of contexts) {
    visit(context.module.source.body, (node) => {
      const alias =
        node.nodeType === "TypeAlias"
          ? node.name
          : node.nodeType === "Assign" && isAlias(context, node.value)
            ? node.targets[0]
            : undefined;
      const aliased = alias && context.variable(alias);
      if (aliased) aliased.alias = (node as Of<"Assign">).value;
      if (node.nodeType !== "ClassDef") return;
      const info = new ClassInfo(node.name, context.module);
      context.program.classes.set(node, info);
      context.variable(node)?.slot.add([{ kind: "class", of: info }]);
      pending.set(info, [context, node]);
    });
  }
  const read = (info: ClassInfo): void => {
    const [context, node] = pending.get(info) ?? [];
    if (!pending.delete(info) || !context || !node) return;
    readBases(context, node, info, read);
    if (info.form === "dataclass") info.recordFields = [...(info.base?.recordFields ?? [])];
    for (const member of node.body) {
      if (member.nodeType === "FunctionDef") readMethod(context, member, info, initializersOf(node));
      if (member.nodeType === "Assign" || member.nodeType === "AnnAssign") readField(context, member, info);
    }
    for (const name of info.fields.keys())
      if (info.lineage.some(({ setters }) => setters.has(name))) info.fields.delete(name);
    const names = [...new Set(info.lineage.flatMap(({ fields, methods }) => [...fields.keys(), ...methods.keys()]))];
    const twin = names.find((name) => names.some((other) => other !== name && memberName(other) === memberName(name)));
    if (twin) info.refusal = `Two of its members would both be named ${memberName(twin)}`;
    if (info.form !== "dataclass" && info.form !== "tuple") return;
    if (info.methods.has("__init__")) info.refusal = "A dataclass with its own __init__ has no translation";
    info.recordFields.sort((a, b) => Number(a.isKeywordOnly) - Number(b.isKeywordOnly));
    info.methods.set("__init__", new FunctionInfo(info.name, context.module, info.recordFields, "method"));
  };
  for (const info of [...pending.keys()]) read(info);
}
