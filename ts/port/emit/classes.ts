// Classes, dataclasses, named tuples and enumerations.

import type { ClassInfo, Field, FunctionInfo } from "../analysis/definitions.js";
import { ANY, COUNT, has, only, partOf, STR } from "../analysis/types.js";
import {
  contains,
  docstringOf,
  dottedName,
  type Expr,
  keywordOf,
  made,
  type Node,
  type Of,
  refuse,
  type Stmt,
} from "../syntax.js";
import { annotatedType, headOf } from "./annotations.js";
import { parameterNames } from "./arguments.js";
import { libraryBaseOf } from "./attributes.js";
import { call, isSuper } from "./calls.js";
import { decoratorPath, fieldCall, isBaseInitializer, isTrue } from "./class-analysis.js";
import { boxed, docComment, helper, into, libraryClass, quote, runtime, type Value } from "./code.js";
import type { Context } from "./context.js";
import { ready } from "./context.js";
import { expression } from "./expressions.js";
import { decorated, docOf, functionOf, functionText, needsSignature, signed } from "./functions.js";
import { commented } from "./statements.js";
import { variableOf } from "./targets.js";

const KNOWN_DECORATORS =
  /^(builtins\.(staticmethod|classmethod|property)|abc\.abstractmethod|typing\.\w+|functools\.cached_property)$/;

/** Whether the `__init__` of a base, or a method that it calls, names the attribute. */
function baseInitializerUses({ program }: Context, info: ClassInfo, attribute: string): boolean {
  const reached = new Set(info.lineage.slice(1).map(({ methods }) => methods.get("__init__")));
  const uses = (node: Node): boolean => {
    if (node.nodeType !== "Attribute") return false;
    if (node.attr !== "__init__") reached.add(info.method(node.attr));
    return node.attr === attribute;
  };
  for (const method of reached)
    for (const [node, each] of program.functions) if (each === method && contains(node, uses)) return true;
  return false;
}

/** JavaScript has no `this` before `super()`, so plain assignments to fields move behind it. */
function constructorBody(
  context: Context,
  node: Of<"FunctionDef">,
  info: ClassInfo,
  method: FunctionInfo,
): [body: Stmt[], first: string] {
  const hasBase = info.base || info.libraryBase || info.container;
  // JavaScript always runs the constructor of a base, so one that Python leaves out is told to do nothing.
  const onward = `super(...([...arguments].slice(${info.base?.initializer ? 0 : 1}) as []));`.replace(
    "as []",
    info.base?.initializer ? `as ConstructorParameters<typeof ${context.className(info.base)}>` : "$&",
  );
  const guard = info.isSkipped
    ? `if (arguments[0] === ${runtime("UNBOUND")}) { ${hasBase ? onward : ""} return; }\n`
    : "";
  if (!hasBase) return [node.body, guard];
  const at = node.body.findIndex(isBaseInitializer);
  const initializer = node.body[at];
  if (!initializer) {
    const args = libraryBaseOf(info)?.flags.has("exception")
      ? method.parameters.map(({ name }) => context.module.names.of(name))
      : [];
    if (!info.base?.initializer) return [node.body, `${guard}super(${args});`];
    if (info.lineage.some(({ form }) => form !== "plain"))
      refuse("An __init__ that leaves out that of a dataclass has no translation");
    return [
      node.body,
      `${guard}super(...([${[runtime("UNBOUND"), ...args]}] as unknown as ConstructorParameters<typeof ${context.className(info.base)}>));`,
    ];
  }
  const usesThis = (part: Stmt | Expr | Expr[]): boolean =>
    contains(part, (each) => context.variable(each)?.name === "this");
  const early: Stmt[] = node.body.slice(0, at).filter(usesThis);
  const { func, args } = (initializer as Of<"Expr">).value as Of<"Call">;
  const isMovable = early.every((each): boolean => each.nodeType === "Assign" || each.nodeType === "AnnAssign");
  if (!isMovable || usesThis(args.slice(isSuper((func as Of<"Attribute">).value) ? 0 : 1)))
    refuse("self is used before the base class is initialised");
  const assigned = early.flatMap((each) =>
    each.nodeType === "Assign" ? each.targets : [(each as Of<"AnnAssign">).target],
  );
  const shared = assigned.find(
    (target) => target.nodeType === "Attribute" && baseInitializerUses(context, info, target.attr),
  );
  if (shared)
    refuse(`The __init__ of the base class uses ${dottedName(shared)}, which TypeScript cannot assign before it`);
  return [
    [...node.body.slice(0, at + 1).filter((each) => !early.includes(each)), ...early, ...node.body.slice(at + 1)],
    guard,
  ];
}

/** The static block that replaces a method with what its decorators make of it. */
function wrapped(context: Context, decorators: readonly Expr[], own: FunctionInfo, info: ClassInfo): string {
  const isPlain = own.parameters.every(({ passing }) => passing === "positional");
  if (!isPlain || own.name === "__init__" || !["method", "static"].includes(own.role))
    refuse("This decorator has no translation on such a method");
  own.release();
  const name = context.module.names.unused("method");
  const value = decorated(context, decorators, { code: name, type: ANY }, own);
  if (
    has(value.type, "function") ||
    decorators.some((each) => context.libraryPath(each) === "contextlib.contextmanager")
  )
    own.result.add(ANY);
  if (own.yields && has(own.result.type, "any")) refuse("This decorator has no translation on a method that yields");
  const names = [...(own.role === "method" ? ['"self"'] : []), ...parameterNames(own.parameters)];
  const args = [
    own.role === "method" ? "this.prototype" : "this",
    quote(info.memberName(own.name)),
    `[${names}]`,
    `(${name}) => ${into(value, ANY)}`,
  ];
  return `\nstatic { ${helper("calls.decorate", ...args)}; }`;
}

function method(context: Context, node: Of<"FunctionDef">, info: ClassInfo, before: string[]): string {
  const own = functionOf(context, node);
  const decorators = node.decorator_list.filter((each) => !dottedName(each)?.endsWith(".setter"));
  const paths = decorators.map((each) => decoratorPath(context, each));
  const wrappers = decorators.filter((_, at) => !KNOWN_DECORATORS.test(paths[at] ?? ""));
  const wrapping = wrappers.length > 0 ? wrapped(context, wrappers, own, info) : "";
  const doc = docComment(docstringOf(node.body));
  if (node.name === "__init__" && info.form === "enum") {
    const args =
      own.parameters.length > 1 || only(info.values.type, "tuple")
        ? `...(value as unknown as [${own.parameters.map(() => "any")}])`
        : "value";
    for (const [at, { slot }] of own.parameters.entries())
      slot.add(args === "value" ? info.values.type : partOf(info.values.type, at));
    const made = `constructor(name: string, value: ${context.spell(info.values.type)}) { super(name, value); this.__init__(${args}); }`;
    return `${made}\n\n${doc}__init__${functionText(context, node, own, before)}`;
  }
  if (node.name === "__init__") {
    const [body, first] = constructorBody(context, node, info, own);
    return `${doc}constructor${functionText(context, { ...node, body }, own, before, "", first)}`;
  }
  if (own.role === "getter" && own.yields) refuse("A property that yields has no translation");
  const modifier = { function: "", method: "", static: "static ", class: "static ", getter: "get ", setter: "set " }[
    own.role
  ];
  const name = info.memberName(node.name);
  const text = `${doc}${modifier}${own.yields ? "*" : ""}${name}${functionText(context, node, own, before)}`;
  return paths.includes("functools.cached_property")
    ? `${text}\nstatic { ${helper("functools.cachedProperty", "this", quote(name))}; }`
    : text + wrapping;
}

function enumMember(context: Context, field: Field, node: Expr, info: ClassInfo, seen: Map<string, string>): string {
  const isAutomatic = node.nodeType === "Call" && context.libraryPath(node.func) === "enum.auto";
  const last = Number([...seen.keys()].at(-1)?.replace(/[()]/g, "") ?? 0);
  if (isAutomatic && info.mixin !== "StrEnum" && Number.isNaN(last))
    refuse("auto() after a computed value has no translation");
  const next = String(info.isFlag && last > 0 ? 2 ** last.toString(2).length : last + 1);
  const value: Value = !isAutomatic
    ? expression(context, node)
    : info.mixin === "StrEnum"
      ? { code: quote(field.name.toLowerCase()), type: STR }
      : { code: `(${next})`, type: COUNT };
  info.values.add(value.type);
  const [name, owner] = [info.memberName(field.name), context.className(info)];
  const isAlias = node.nodeType === "Name" && context.classMember(node);
  const same = isAlias ? info.memberName(node.id) : seen.get(value.code);
  if (!same) seen.set(value.code, name);
  return `static readonly ${name} = ${same ? `${owner}.${same}` : `new ${owner}(${quote(field.name)}, ${boxed(value)})`};`;
}

/** The value that a field starts with. */
function initialValue(context: Context, field: Field): string | undefined {
  const options = fieldCall(context, field.node?.value);
  const factory = options && keywordOf(options, "default_factory");
  const node = options ? keywordOf(options, "default") : field.node?.value;
  const product =
    factory?.nodeType === "Lambda"
      ? factory.body
      : factory && made("Call", factory, { func: factory, args: [], keywords: [] });
  const source = product ?? node;
  const value = source && expression(context, source);
  if (value) field.slot.add(value.type);
  return value && boxed(value);
}

function fieldDeclaration(context: Context, field: Field, info: ClassInfo, isAssignedFirst: boolean): string {
  const name = info.memberName(field.name);
  const initial = initialValue(context, field);
  const type = context.spell(field.slot.type);
  if (field.isStatic) {
    const own = `static ${name}: ${type}${initial ? ` = ${initial}` : ""};`;
    if (!info.isShadowed(field.name)) return own;
    const declaration = info.base?.isShadowed(field.name) ? "" : `\ndeclare ${name}: ${type};`;
    return `${own}${declaration}\nstatic { ${helper("classAttribute", "this", quote(name))}; }`;
  }
  return initial
    ? `${name}: ${type} = ${initial};`
    : `${isAssignedFirst && !info.isSkipped && info.form !== "enum" ? "" : "declare "}${name}: ${type};`;
}

function recordConstructor(
  context: Context,
  node: Of<"ClassDef">,
  info: ClassInfo,
  parameters: ReadonlyMap<string, string>,
): string {
  const inherited = info.base?.recordFields ?? [];
  const list = info.recordFields.map(({ name }) => parameters.get(name));
  const names = (fields: typeof inherited): string[] => fields.map(({ name }) => info.memberName(name));
  if (info.base?.form !== "dataclass" && info.base?.initializer)
    refuse("A dataclass whose base has an __init__ has no translation");
  // Only the last constructor to run has all the fields.
  const isBase = info.descendants.some(({ form }) => form === "dataclass");
  if (info.method("__post_init__") && isBase && info.descendants.some(({ form }) => form !== "dataclass"))
    refuse("A __post_init__ that both dataclasses and other classes inherit has no translation");
  const passedOn = info.recordFields.filter(({ name }) => info.field(name)?.isPassedOn);
  for (const [at, { slot }] of passedOn.entries()) info.method("__post_init__")?.parameters[at]?.slot.share(slot);
  const finish = `${isBase ? `if (new.target === ${context.className(info)}) ` : ""}this.__post_init__(${names(passedOn)});`;
  const body = [
    info.form === "tuple"
      ? `super(${names(info.recordFields)});`
      : info.base || info.libraryBase
        ? `super(${names(inherited)});`
        : "",
    info.method("__post_init__") ? finish : "",
  ];
  const decorator = node.decorator_list.find(
    (each) => each.nodeType === "Call" && decoratorPath(context, each) === "dataclasses.dataclass",
  ) as Of<"Call"> | undefined;
  const all = info.lineage
    .toReversed()
    .flatMap(({ fields }) =>
      [...fields.values()].filter(
        (field) => field.node?.nodeType === "AnnAssign" && !field.isStatic && !field.isPassedOn,
      ),
    );
  const without = (option: string): string[] => {
    const left = all.filter(({ node: declared }) => {
      const given = fieldCall(context, declared?.value);
      return given && keywordOf(given, option) && !isTrue(keywordOf(given, option));
    });
    return left.length > 0
      ? [`${option === "repr" ? "hidden" : "uncompared"}: [${left.map(({ name }) => quote(name))}]`]
      : [];
  };
  const comparesIdentity = decorator && keywordOf(decorator, "eq") && !isTrue(keywordOf(decorator, "eq"));
  const options = [
    ...(decorator && isTrue(keywordOf(decorator, "order")) ? ["order: true"] : []),
    ...(comparesIdentity ? ["eq: false"] : []),
    ...without("repr"),
    ...without("compare"),
  ];
  const fields = `[${[...new Set(all.map(({ name }) => quote(name)))]}]`;
  const parameterList = `[${info.recordFields.map(({ name }) => quote(name))}]`;
  if (parameterList !== fields) options.push(`parameters: ${parameterList}`);
  return `constructor(\n${list.join("\n")}\n) { ${body.join(" ")} }\n\nstatic { ${helper("dataclasses.dataclass", "this", fields, ...(options.length > 0 ? [`{ ${options} }`] : []))}; }`;
}

function heritage(context: Context, info: ClassInfo): string {
  if (info.container) return `extends ${runtime(info.container)}${info.container === "List" ? "" : "<any, any>"}`;
  if (info.isFlag) return `extends ${runtime(info.mixin ? "IntFlag" : "Flag")}`;
  if (info.form === "enum")
    return `extends ${runtime(info.mixin === undefined ? "Enum" : info.mixin === "MixedEnum" ? "MixedEnum" : "ValueEnum")}<${context.spell(info.values.type)}>`;
  if (info.form === "tuple") return `extends ${runtime("NamedTuple")}`;
  return info.base
    ? `extends ${context.className(info.base)}`
    : info.libraryBase
      ? `extends ${libraryClass(info.libraryBase)}`
      : "";
}

/** Python's `__name__` and `__doc__`. Each JavaScript class has a `name` of its own, which an attribute must replace. */
function description(context: Context, node: Of<"ClassDef">, info: ClassInfo): string[] {
  const named = info.lineage.find(({ fields }) => fields.get("name")?.isStatic);
  const inherits = named && !info.fields.get("name")?.isStatic;
  return [
    ...(info.otherBases.length > 0
      ? [`static otherBases: unknown[] = [${info.otherBases.map((each) => libraryClass(each))}];`]
      : []),
    ...(named ? [`static __name__ = ${quote(info.name)};`] : []),
    ...(inherits ? [`static name = ${context.className(named)}.name;`] : []),
    ...(context.program.reads("__doc__") ? [`static __doc__: string | undefined = ${docOf(node)};`] : []),
  ];
}

export function classDefinition(context: Context, node: Of<"ClassDef">): string {
  const info = context.program.classes.get(node) as ClassInfo;
  const variable = variableOf(context, node);
  if (info.refusal) refuse(info.refusal);
  if (variable.site !== node || variable.writes > 1)
    refuse("A class that is defined under a condition, or twice, has no translation");
  const head = `${docComment(docstringOf(node.body))}${variable.isExported ? "export " : ""}`;
  if (info.form === "dict") return `${head}type ${variable.name} = Map<string, any>;`;

  const before: string[] = [];
  const [parameters, seen] = [new Map<string, string>(), new Map<string, string>()];
  const initializer = node.body.find((each) => each.nodeType === "FunctionDef" && each.name === "__init__") as
    | Of<"FunctionDef">
    | undefined;
  const assignedFirst = initializer?.body
    .flatMap((each) => (each.nodeType === "Assign" ? each.targets : each.nodeType === "AnnAssign" ? [each.target] : []))
    .map((each) => dottedName(each)?.split(".")[1]);
  const member = (each: Stmt): string => {
    if (each.nodeType === "FunctionDef") return method(context, each, info, before);
    if (each.nodeType === "Pass" || (each.nodeType === "Expr" && each.value.nodeType === "Constant")) return "";
    const field = [...info.fields.values()].find((known) => known.node === each);
    if (!field)
      return (each.nodeType === "Assign" && dottedName(each.targets[0]) === "__slots__") ||
        (each.nodeType === "AnnAssign" && headOf(each.annotation)?.endsWith("KW_ONLY"))
        ? ""
        : refuse("This statement has no translation in a class");
    if (info.form === "enum" && field.node?.value) return enumMember(context, field, field.node.value, info, seen);
    if (each.nodeType === "AnnAssign") field.slot.declare(annotatedType(context, each.annotation));
    const parameter = info.recordFields.find(({ name }) => name === field.name);
    if (!parameter) return fieldDeclaration(context, field, info, assignedFirst?.includes(field.name) === true);

    const initial = initialValue(context, field);
    const modifier =
      info.base?.field(field.name) || field.isPassedOn
        ? ""
        : info.isFrozen || info.form === "tuple"
          ? "readonly "
          : "public ";
    return `${modifier}${info.memberName(field.name)}: ${context.spell(field.slot.type)}${initial && !parameter.isGivenNone ? ` = ${initial}` : ""},`;
  };
  const members = context.within({ owner: info, function: undefined }, () =>
    node.body.flatMap((each) => {
      const code = commented(context, each, () => member(each));
      const name = info.recordFields.find((parameter) => info.fields.get(parameter.name)?.node === each)?.name;
      if (name) parameters.set(name, code.trimStart());
      return name || !code ? [] : [code];
    }),
  );
  for (const { name, slot, fallback, isGivenNone } of info.recordFields)
    if (!parameters.has(name))
      parameters.set(
        name,
        `${info.memberName(name)}: ${context.spell(slot.type)}${fallback && !isGivenNone ? " = undefined as never" : ""},`,
      );
  const implied = [...info.fields.values()]
    .filter((field) => !field.node)
    .map((field) =>
      fieldDeclaration(context, field, info, assignedFirst?.includes(field.name) === true && !info.libraryBase),
    );
  const record =
    info.form === "dataclass" || info.form === "tuple" ? recordConstructor(context, node, info, parameters) : "";
  const { initializer: maker } = info;
  const hook = info.base?.lineage.find(({ methods }) => methods.has("__init_subclass__"));
  const notes = [
    ...(hook ? [`\n${context.className(hook)}.__init_subclass__.call(${variable.name});`] : []),
    ...(maker && needsSignature(context, maker) ? [`\n${signed(context, info.name, maker, variable.name)};`] : []),
    ...node.decorator_list
      .filter((each) => !decoratorPath(context, each))
      .toReversed()
      .map((func) => {
        const self = ready({ code: variable.name, type: [{ kind: "class", of: info }] });
        const { code } = call(context, made("Call", func, { func, args: [self], keywords: [] }));
        return `\nif (!Object.is(${code}, ${variable.name})) ${helper("unsupported", '"replace a class in a decorator"')};`;
      }),
  ];
  return `${before.join("")}${head}class ${variable.name} ${heritage(context, info)} {\n${[[...description(context, node, info), ...implied].join("\n"), record, members.join("\n")].filter(Boolean).join("\n\n")}\n}${notes.join("")}`;
}
