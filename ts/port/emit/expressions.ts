// Translates an expression, and finds its type.

import type { Link } from "../analysis/program.js";
import {
  ANY,
  type AtomOf,
  BIG,
  BOOL,
  BYTES,
  find,
  float,
  has,
  int,
  is,
  isLibrary,
  isSurely,
  itemOf,
  joinAll,
  NONE,
  only,
  partOf,
  present,
  release,
  STR,
  type Type,
  tupleOf,
  UNSEEN,
} from "../analysis/types.js";
import { library } from "../library/library.js";
import { NODE_RUNTIME } from "../library/notation.js";
import { dottedName, type Expr, isBytes, isEllipsis, numberOf, type Of, refuse } from "../syntax.js";
import { attribute } from "./attributes.js";
import { call, callMethod, isSuper } from "./calls.js";
import {
  boxed,
  helper,
  imported,
  isArray,
  libraryClass,
  quote,
  required,
  runtime,
  soleAtom,
  templateText,
  unite,
  type Value,
} from "./code.js";
import { comprehension } from "./comprehensions.js";
import { boolOperation, comparison, condition } from "./conditions.js";
import { type Context, readyValue, typed } from "./context.js";
import { lambda } from "./functions.js";
import { libraryConstant } from "./library-calls.js";
import { binary, unary } from "./operators.js";
import { assignmentExpression } from "./targets.js";
import { template } from "./text.js";

/** Classes that Python builds in, as the runtime's `isinstance` and `typeOf` know them. */
export const BUILTIN_TYPES =
  /^(builtins\.(str|int|float|bool|list|dict|set|frozenset|tuple|bytes|bytearray|object)|collections\.(Counter|defaultdict|OrderedDict))$/;

function constant(context: Context, node: Of<"Constant">): Value {
  const value: unknown = node.value;
  if (value === null || isEllipsis(node)) return { code: "undefined", type: NONE };
  if (typeof value === "boolean") return { code: String(value), type: BOOL };
  const spelling = context.module.source.textOf(node);
  if (typeof value === "string") {
    if (isBytes(node)) return { code: helper("str.encode", quote(value), '"latin-1"'), type: BYTES };
    if (value.includes("\\N{") && /(?<!\\)\\N\{/.test(spelling) && !/^r/i.test(spelling))
      refuse("Characters given by name have no translation");
    const isBlock = /("""|''')$/.test(node.quote_style ?? "") && value.includes("\n");
    return { code: isBlock ? `\`${templateText(value, true)}\`` : quote(value), type: STR };
  }
  if (typeof value !== "number" && typeof value !== "bigint") return refuse("Complex numbers have no translation");
  const isSpelt =
    Number(spelling.replaceAll("_", "")) === Number(value) && /^[\d.]/.test(spelling) && !/^0[\d_]/.test(spelling);
  const digits = isSpelt ? spelling : String(value);
  if (typeof value === "number" && (!Number.isInteger(value) || (!/^0x/i.test(spelling) && /[.e]/i.test(spelling))))
    return { code: `(${digits})`, type: float(Number.isInteger(value), false) };
  if (Number.isSafeInteger(Number(value))) return { code: `(${digits})`, type: int(value.toString(2).length) };
  return { code: helper("int", `${digits}n`), type: BIG };
}

/** Applies what tests and assignments have shown. */
function narrowed(context: Context, node: Expr, value: Value): Value {
  const fact = context.facts.get(dottedName(node) ?? "");
  if (fact === undefined) return value;
  const [wide, narrow] = [context.spell(value.type), context.spell(fact.type)];
  const isUntyped = value.isUntyped || has(value.type, "any");
  if (value.isUntyped && wide !== narrow && node.nodeType === "Attribute" && !has(value.type, "any"))
    return typed(context, value.code, fact.type);
  if (wide === narrow || isUntyped || !(fact.needsCast || value.loose))
    return { code: value.code, type: fact.type, isUntyped };
  return {
    code: narrow === context.spell(present(value.type)) ? `${value.code}!` : `(${value.code} as ${narrow})`,
    type: fact.type,
  };
}

export function linked(context: Context, link: Link, node: Expr): Value {
  if (link.kind === "global" && link.variable.isShared && node.nodeType === "Name")
    refuse(`Python copies ${node.id} at the import, and its module changes it later. Read it through the module`);
  if (link.kind === "global")
    return { code: context.globalName(link.module, link.variable), type: link.variable.slot.type };
  if (link.kind === "module") return refuse(`The module ${link.path} is used as a value, or lacks this member`);
  const { path } = link;
  if (link.kind === "missing") return refuse(`${path} has no translation`);
  const { file, isScript } = context.module;
  if (path === "builtins.__name__")
    return {
      code: quote(isScript ? "__main__" : file.replace(/(\/__init__)?\.py$/, "").replaceAll("/", ".")),
      type: STR,
    };
  if (path === "builtins.__doc__")
    return context.module.doc === undefined ? { code: "undefined", type: NONE } : { code: "__doc__", type: STR };
  if (path === "builtins.__file__")
    return {
      code: `${imported(NODE_RUNTIME, "scriptFile")}(${isScript ? "" : quote(file.replace(/py$/, "ts"))})`,
      type: STR,
    };
  if (path === "builtins.NotImplemented")
    return { code: String(context.frame.function?.name === "__ne__"), type: BOOL };
  if (path === "pathlib.PurePath") return { code: imported(NODE_RUNTIME, "Path"), type: ANY };
  if (path === "collections.deque" || path === "os.PathLike")
    return { code: runtime(`types.${path.split(".")[1]}`), type: ANY };
  const abstract =
    /^(?:typing|collections\.abc)\.(?:Mutable(?=Mapping))?(Mapping|Sequence|Iterable|Iterator|Callable|Set|Sized)$/.exec(
      path,
    )?.[1];
  if (abstract) return { code: runtime(`types.${abstract}`), type: ANY };
  const container = /^collections\.(Counter|defaultdict|OrderedDict)$/.exec(path)?.[1];
  if (container) return { code: runtime(container.replace("defaultdict", "DefaultDict")), type: ANY };
  if (BUILTIN_TYPES.test(path)) return { code: `${runtime("types")}.${path.split(".")[1]}`, type: ANY };
  const known = library.classAt(path);
  if (known) return { code: libraryClass(known), type: ANY };
  return libraryConstant(context, path, node) ?? refuse(`${path.replace(/^builtins\./, "")} has no translation`);
}

function name(context: Context, node: Of<"Name">): Value {
  const variable = context.variable(node);
  if (variable && context.module.uncertainReads.has(node)) {
    const isGlobal = !context.frame.function || context.module.scopes.globals.get(node.id) === variable;
    const code = helper("bound", variable.name, quote(node.id), ...(isGlobal ? ["true"] : []));
    return { code, type: variable.slot.type };
  }
  if (variable) return { code: variable.name, type: variable.slot.type };
  const member = context.classMember(node);
  // In the body of an enumeration, a member's name stands for its value.
  if (member && context.frame.owner?.form === "enum")
    return {
      code: `${context.className(context.frame.owner)}.${context.frame.owner.memberName(node.id)}.value`,
      type: context.frame.owner.values.type,
    };
  if (member && context.frame.owner)
    return attribute(
      context,
      { code: context.className(context.frame.owner), type: [{ kind: "class", of: context.frame.owner }] },
      node.id,
      node,
    );
  return linked(context, context.link(node) as Link, node);
}

/** Code that a `for … of` can loop over, with Python's items. */
export function iterable(context: Context, value: Value, isTakenApart = false): string {
  const atom = soleAtom(value.type);
  const plainer = (isTakenApart ? value.loose : undefined) ?? value.iterable;
  if (plainer !== undefined) return plainer;
  if (atom === undefined || atom.kind === "any" || has(value.type, "none")) return helper("iterate", value.code);
  if (atom.kind === "dict") return `${value.code}.keys()`;
  if (atom.kind === "class" && atom.of.form === "enum") return `${context.className(atom.of)}.members()`;
  const isNative =
    isArray(value.type) ||
    is(value.type, "set", "iter", "str", "bytes") ||
    (atom.kind === "object" && ["counts", "lines", "records", "rows"].some((flag) => atom.of.flags.has(flag)));
  return isNative ? value.code : helper("iterate", value.code);
}

/** Translates the entries of a literal, with the comments that stand among them. */
function entries<Entry>(
  context: Context,
  node: Expr,
  items: readonly Entry[],
  place: (item: Entry) => Expr,
  write: (item: Entry) => string,
): string {
  const isSpread = node.end_lineno !== undefined && node.end_lineno > node.lineno;
  const comments = (test: (line: number) => boolean): string =>
    isSpread
      ? context
          .takeComments(test)
          .map(({ code }) => `${code}\n`)
          .join("")
      : "";
  const lines = items.map((item, at) => {
    const [here, next] = [place(item), items[at + 1]];
    const before = comments((line) => line < here.lineno);
    const code = write(item);
    const limit = next === undefined ? (node.end_lineno ?? 0) : place(next).lineno;
    return `${before && `\n${before}`}${code}, ${comments((line) => line <= (here.end_lineno ?? 0) && line < limit)}`;
  });
  return lines.join("");
}

function sequence(context: Context, node: Of<"List" | "Tuple" | "Set">): [code: string, types: Type[]] {
  const types: Type[] = [];
  const code = entries(
    context,
    node,
    node.elts,
    (item) => item,
    (item) => {
      const value = expression(context, item.nodeType === "Starred" ? item.value : item);
      types.push(item.nodeType === "Starred" ? itemOf(value.type) : value.type);
      return item.nodeType === "Starred" ? `...${iterable(context, value)}` : boxed(value);
    },
  );
  return [code, types];
}

export function dictionary(context: Context, site: object, key: Type, value: Type): AtomOf<"dict"> {
  return { kind: "dict", key: context.slot(site, "key", key), value: context.slot(site, "value", value) };
}

export function dictLiteral(context: Context, node: Of<"Dict">, site: object = node): Value {
  const atom = dictionary(context, site, UNSEEN, UNSEEN);
  const pairs = node.values.map((value, at) => [node.keys[at], value] as const);
  const code = entries(
    context,
    node,
    pairs,
    ([key, value]) => ({ ...value, lineno: (key ?? value).lineno }),
    ([keyNode, valueNode]) => {
      const [key, value] = [keyNode && expression(context, keyNode), expression(context, valueNode)];
      atom.key.add(key ? key.type : itemOf(value.type));
      atom.value.add(key ? value.type : valuesOf(value.type));
      return key ? `[${boxed(key)}, ${boxed(value)}]` : `...${required(value)}`;
    },
  );
  // A dict that serves as a record has a type for each key, which `Map` cannot say.
  if (
    present(atom.value.type).length > 1 &&
    is(atom.key.type, "str") &&
    !is(present(atom.value.type), "object", "instance", "function", "class")
  )
    atom.value.add(ANY);
  return { code: context.construct(atom, code && `[${code}]`), type: [atom] };
}

export const valuesOf = (type: Type): Type =>
  find(type, "dict")?.value.type ?? (present(type).length > 0 ? ANY : UNSEEN);

export function sliceBounds(context: Context, { lower, upper, step }: Of<"Slice">): Value[] {
  const bounds = step ? [lower, upper, step] : upper ? [lower, upper] : lower ? [lower] : [];
  return bounds.map((bound, at) =>
    bound
      ? expression(context, bound)
      : at === 0 && !step
        ? { code: "0", type: int(1) }
        : { code: "undefined", type: NONE },
  );
}

function subscript(context: Context, node: Of<"Subscript">): Value {
  const owner = expression(context, node.value);
  const atom = soleAtom(owner.type);
  // The type arguments of a generic class.
  if (atom?.kind === "class" && atom.of.form !== "enum") return owner;
  if (node.slice.nodeType === "Slice") {
    const bounds = sliceBounds(context, node.slice);
    if (atom?.kind === "instance" && atom.of.method("__getitem__")) {
      const limits = [node.slice.lower, node.slice.upper, node.slice.step].map((each) =>
        each ? expression(context, each).code : "undefined",
      );
      return callMethod(
        context,
        owner,
        "__getitem__",
        [{ code: `(new ${runtime("Slice")}(${limits}))`, type: ANY }],
        node,
      );
    }
    for (const { methods } of has(owner.type, "any", "instance") ? context.program.classes.values() : [])
      methods.get("__getitem__")?.release();
    const isNative = is(owner.type, "list") && bounds.length < 3 && bounds.every(({ type }) => isSurely(type, "int"));
    const args = bounds.map(boxed);
    const isTuple = atom !== undefined && atom.kind !== "list" && isArray([atom]);
    const type: Type = isTuple
      ? [{ kind: "seq", item: context.slot(node, "", itemOf(owner.type)) }]
      : has(owner.type, "object", "instance")
        ? ANY
        : present(owner.type);
    return { code: isNative ? `${owner.code}.slice(${args})` : helper("slice", owner.code, ...args), type };
  }
  const key = expression(context, node.slice);
  if (atom?.kind === "instance" && atom.of.method("__getitem__"))
    return callMethod(context, owner, "__getitem__", [key], node);
  if (atom?.kind === "class" && atom.of.form === "enum")
    return { code: `${owner.code}.named(${key.code})`, type: atom.of.instance };
  const [index, length] = [numberOf(node.slice), only(owner.type, "tuple")?.items.length ?? 0];
  if (index !== undefined && Number.isInteger(index) && index < length && index >= -length) {
    const at = (index + length) % length;
    return { code: `${owner.loose ?? owner.code}[${at}]`, type: partOf(owner.type, at), isUntyped: owner.isUntyped };
  }
  if (isLibrary(key.type, "slice") && is(owner.type, "str", "list", "bytes"))
    return typed(context, `(${helper("at", owner.code, key.code)} as any)`, owner.type);
  if (
    context.program.freeNames.has("slice") &&
    has(key.type, "any", "object") &&
    atom?.kind !== "dict" &&
    atom?.kind !== "str"
  ) {
    release(owner.type);
    return { code: `(${helper("at", owner.code, key.code)} as any)`, type: ANY };
  }
  if (atom?.kind === "dict" && atom.flavor === "DefaultDict") atom.key.add(key.type);
  const type = joinAll(
    present(owner.type).map((each) =>
      each.kind === "dict" ? each.value.type : each.kind === "object" ? ANY : itemOf([each]),
    ),
  );
  return { code: helper("at", owner.code, boxed(key)), type, isUntyped: owner.isUntyped || has(owner.type, "none") };
}

function yielding(context: Context, node: Of<"Yield" | "YieldFrom">): Value {
  const value = node.value ? expression(context, node.value) : { code: "undefined", type: NONE };
  const isEach = node.nodeType === "YieldFrom";
  context.frame.function?.yields?.add(isEach ? itemOf(value.type) : value.type);
  return {
    code: isEach ? `(yield* ${iterable(context, value)})` : `(yield ${boxed(value)})`,
    type: isEach ? ANY : NONE,
  };
}

export function expression(context: Context, node: Expr): Value {
  switch (node.nodeType) {
    case "Constant":
      return constant(context, node);
    case "Name":
      return readyValue(node) ?? narrowed(context, node, name(context, node));
    case "Attribute":
      return narrowed(context, node, attributeOf(context, node));
    case "Subscript":
      return subscript(context, node);
    case "Call":
      return call(context, node);
    case "JoinedStr":
      return template(context, node);
    case "BinOp":
      return binary(context, node.op.nodeType, node.left, node.right, node);
    case "UnaryOp":
      return unary(context, node);
    case "BoolOp":
      return boolOperation(context, node);
    case "Compare":
      return { code: comparison(context, node).code, type: BOOL };
    case "IfExp": {
      const test = condition(context, node.test);
      const branches = [
        context.given(test.yes, () => expression(context, node.body)),
        context.given(test.no, () => expression(context, node.orelse)),
      ];
      const [type, [yes, no]] = unite(branches);
      return { code: `(${test.code} ? ${yes} : ${no})`, type, isUntyped: branches.some((each) => each.isUntyped) };
    }
    case "List": {
      const [code, types] = sequence(context, node);
      return { code: `[${code}]`, type: [{ kind: "list", item: context.slot(node, "", joinAll(types)) }] };
    }
    case "Set": {
      const [code, types] = sequence(context, node);
      const atom = { kind: "set", item: context.slot(node, "", joinAll(types)) } as const;
      return { code: context.construct(atom, `[${code}]`), type: [atom] };
    }
    case "Tuple": {
      const [code, types] = sequence(context, node);
      const isOpen = types.length > 12 || node.elts.some(({ nodeType }) => nodeType === "Starred");
      const type: Type = isOpen ? [{ kind: "seq", item: context.slot(node, "", joinAll(types)) }] : tupleOf(types);
      return { code: helper("tuple", code), type, iterable: `[${code}]` };
    }
    case "Dict":
      return dictLiteral(context, node);
    case "ListComp":
    case "SetComp":
    case "DictComp":
    case "GeneratorExp":
      return comprehension(context, node);
    case "Lambda":
      return lambda(context, node);
    case "NamedExpr":
      return assignmentExpression(context, node);
    case "Yield":
    case "YieldFrom":
      return yielding(context, node);
    default:
      return refuse(
        node.nodeType === "Await" ? "await has no translation" : "This kind of expression has no translation",
      );
  }
}

/** Whether a dotted name ends in a module's member, rather than in an attribute of one. */
export function staticLink(context: Context, node: Expr): Link | undefined {
  const link = context.link(node);
  if (link?.kind !== "library" || node.nodeType !== "Attribute" || library.has(link.path)) return link;
  return library.isModule(context.libraryPath(node.value) ?? "") ? link : undefined;
}

function attributeOf(context: Context, node: Of<"Attribute">): Value {
  const link = staticLink(context, node);
  if (link) return linked(context, link, node);
  const owner = node.value;
  const { base } = context.frame.owner ?? {};
  if (isSuper(owner) && base?.method(node.attr)?.role === "getter")
    return attribute(context, { code: "super", type: base.instance }, node.attr, node);
  if (node.attr === "__name__") {
    const typed =
      owner.nodeType === "Call" && context.libraryPath(owner.func) === "builtins.type" ? owner.args[0] : undefined;
    const subject = typed ?? (owner.nodeType === "Attribute" && owner.attr === "__class__" ? owner.value : undefined);
    const value = subject && expression(context, subject);
    const known = value && only(value.type, "object")?.of;
    if (value)
      return { code: known?.flags.has("enum") ? quote(known.name) : helper("typeName", boxed(value)), type: STR };
  }
  const constant = libraryConstant(context, context.libraryPath(node) ?? "", node);
  return constant ?? attribute(context, expression(context, owner), node.attr, node);
}
