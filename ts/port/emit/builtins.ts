// The calls whose translation no stub can describe.

import {
  ANY,
  type AtomOf,
  BIG,
  BOOL,
  BOXED,
  bitsOf,
  COUNT,
  exact,
  find,
  has,
  int,
  is,
  isAssumed,
  isBig,
  isLibrary,
  isSurely,
  itemOf,
  join,
  joinAll,
  NONE,
  only,
  partOf,
  present,
  SIGNED,
  STR,
  signOf,
  type Type,
  tupleOf,
  UNSEEN,
} from "../analysis/types.js";
import { library } from "../library/library.js";
import { NODE_RUNTIME } from "../library/stubs.js";
import { type Expr, isNone, isSimple, keywordOf, made, numberOf, type Of, refuse, stringOf } from "../syntax.js";
import { noteOptions } from "./argparse.js";
import { property } from "./arguments.js";
import { attribute } from "./attributes.js";
import { call } from "./calls.js";
import { boxed, helper, imported, into, isArray, runtime, soleAtom, type Value } from "./code.js";
import { eager, quantified } from "./comprehensions.js";
import { asBoolean, condition } from "./conditions.js";
import { type Context, ready } from "./context.js";
import { dictionary, dictLiteral, expression, iterable, valuesOf } from "./expressions.js";
import { callback } from "./functions.js";
import { callLibrary, libraryMethod, withImpliedNone } from "./library-calls.js";
import { traceback } from "./logging.js";
import { TOTAL_BITS } from "./operators.js";
import { braceFormat, printable, reprOf, strOf } from "./text.js";

type Call = Of<"Call">;
type Translation = (context: Context, node: Call) => Value | undefined;

const isStarred = (node: Expr): node is Of<"Starred"> => node.nodeType === "Starred";
const withArgs = (node: Call, ...args: Expr[]): Call => ({ ...node, args });

/** A function of at most one plain argument. */
const unary =
  (
    translate: (context: Context, value: Value, node: Call) => Value | undefined,
    empty?: (context: Context, node: Call) => Value,
  ): Translation =>
  (context, node) => {
    const [first, second] = node.args;
    if (second || node.keywords.length > 0 || (first && isStarred(first))) return undefined;
    return first ? translate(context, eager(context, first), node) : empty?.(context, node);
  };

const list = (context: Context, node: Call, items: Type): Type => [
  { kind: "list", item: context.slot(node.func, "", items) },
];

function set(context: Context, node: Call, value?: Value): Value {
  const atom = { kind: "set", item: context.slot(node.func, "", value && itemOf(value.type)) } as const;
  return { code: context.construct(atom, value && iterable(context, value)), type: [atom] };
}

function print(context: Context, node: Call): Value {
  const values = node.args.map((arg) =>
    isStarred(arg) ? `...${iterable(context, eager(context, arg.value))}` : printable(expression(context, arg)),
  );
  const options = node.keywords
    .filter(({ arg }) => arg !== "flush")
    .map(({ arg, value }) => property(arg ?? refuse("print has a ** argument"), expression(context, value).code));
  return {
    code: options.length > 0 ? helper("printWith", `{ ${options} }`, ...values) : helper("print", ...values),
    type: NONE,
  };
}

function dict(context: Context, node: Call): Value {
  const [first] = node.args;
  const keys = node.keywords.map(({ arg }) => (arg ? made("Constant", node, { value: arg }) : null));
  const values = node.keywords.map(({ value }) => value);
  if (!first || keys.length > 0)
    return dictLiteral(
      context,
      made("Dict", node, { keys: first ? [null, ...keys] : keys, values: first ? [first, ...values] : values }),
      node.func,
    );
  const source = eager(context, first);
  const pairs = itemOf(source.type);
  const isMapping = has(source.type, "dict", "any");
  const atom = dictionary(
    context,
    node.func,
    isMapping ? pairs : partOf(pairs, 0),
    isMapping ? valuesOf(source.type) : partOf(pairs, 1),
  );
  const isPlain = is(source.type, "dict") || (only(pairs, "tuple")?.items.length === 2 && !has(source.type, "none"));
  return {
    code: context.construct(atom, isPlain ? (source.loose ?? source.code) : helper("dict.pairsOf", source.code)),
    type: [atom],
  };
}

function defaultdict(context: Context, node: Call): Value | undefined {
  const [factory, content] = node.args;
  if (!factory || isNone(factory) || node.keywords.length > 0) return undefined;
  const make = callback(context, factory, []);
  const source = content && expression(context, content);
  const atom: AtomOf<"dict"> = {
    ...dictionary(
      context,
      node.func,
      source ? itemOf(source.type) : UNSEEN,
      join(make.type, source ? valuesOf(source.type) : UNSEEN),
    ),
    flavor: "DefaultDict",
  };
  const factoryName = context.libraryPath(factory)?.match(/^builtins\.(\w+)$/)?.[1];
  const args = [
    factoryName && ["int", "list", "set", "dict", "str", "float"].includes(factoryName)
      ? `${runtime("types")}.${factoryName}`
      : make.code,
    source?.code ?? [],
  ].flat();
  return {
    code: `(new ${runtime("DefaultDict")}<${context.spell(atom.key.type)}, ${context.spell(atom.value.type)}>(${args}))`,
    type: [atom],
  };
}

function counter(context: Context, node: Call, source?: Value): Value {
  const atom: AtomOf<"dict"> = {
    ...dictionary(context, node.func, source ? itemOf(source.type) : UNSEEN, int(32)),
    flavor: "Counter",
  };
  if (source && has(source.type, "dict")) atom.value.add(valuesOf(source.type));
  return {
    code: `(new ${runtime("Counter")}<${context.spell(atom.key.type)}>(${source?.iterable ?? source?.code ?? ""}))`,
    type: [atom],
  };
}

function zip(context: Context, node: Call): Value {
  const values = node.args.map((arg) => expression(context, isStarred(arg) ? arg.value : arg));
  const isSpread = node.args.some(isStarred);
  const item: Type = isSpread
    ? [{ kind: "seq", item: context.slot(node.func, "item", ANY) }]
    : tupleOf(values.map(({ type }) => itemOf(type)));
  const codes = values.map(
    (value, at) => `${isStarred(node.args[at] as Expr) ? "..." : ""}${iterable(context, value)}`,
  );
  const strict = keywordOf(node, "strict");
  if (strict && strict.nodeType !== "Constant") refuse("zip needs a literal for strict");
  const name = strict?.nodeType === "Constant" && strict.value ? "zipStrict" : "zip";
  return {
    code: isSpread ? `(${helper(name, ...codes)} as IterableIterator<readonly any[]>)` : helper(name, ...codes),
    type: [{ kind: "iter", item: context.slot(node.func, "", item) }],
  };
}

const extreme =
  (name: "min" | "max"): Translation =>
  (context, node) => {
    if (node.args.length < 2 && !node.args.some(isStarred)) return undefined;
    if (node.keywords.length > 0 || node.args.some(isStarred))
      return callLibrary(context, `builtins.${name}`, withArgs(node, made("Tuple", node, { elts: node.args })));
    const values = node.args.map((arg) => expression(context, arg));
    const type = joinAll(values.map((value) => exact(value.type)));
    const isNative = values.every((value) => is(value.type, "int") && !isBig(value.type));
    return {
      code: isNative ? `Math.${name}(${values.map(({ code }) => code)})` : helper(name, `[${values.map(boxed)}]`),
      type,
    };
  };

/** The result of arithmetic on values of this type. */
function arithmetic(type: Type, least: Type, growth = 0): Type {
  if (!is(type, "int", "bool", "float", "none")) return type.length > 0 ? ANY : least;
  return joinAll([
    least,
    has(type, "int", "bool") ? int(Math.max(bitsOf(type) + growth, 24), signOf(type), isAssumed(type)) : UNSEEN,
    has(type, "float") ? BOXED : UNSEEN,
  ]);
}

const numeric =
  (name: string, result: (type: Type) => Type): Translation =>
  (context, node) => {
    const value = callLibrary(context, `builtins.${name}`, node) as Value;
    return { code: value.code, type: result(value.type), isUntyped: true };
  };

const quantifier =
  (method: "some" | "every"): Translation =>
  (context, node) => {
    const code = quantified(context, method, node.args[0]);
    return code === undefined ? undefined : { code, type: BOOL };
  };

/** A mode with `b` makes it a file of bytes. */
function opened(value: Value, mode: Expr | undefined): Value {
  if (mode && stringOf(mode) === undefined) return { ...value, code: `(${value.code} as any)`, type: ANY };
  return stringOf(mode)?.includes("b") ? { ...value, type: library.classes.get("BinaryFile")?.instance ?? ANY } : value;
}

const withMode = (node: Call): Call =>
  node.args.length === 1 && node.keywords.length > 0 && !keywordOf(node, "mode")
    ? withArgs(node, ...node.args, made("Constant", node, { value: "r" }))
    : node;

/** The member of a library's module that `getattr` or `hasattr` asks for, if there is one. */
function moduleMember(context: Context, { args: [owner, name] }: Call): Expr | undefined {
  const [path = "", attr] = [context.libraryPath(owner), stringOf(name)];
  const isKnown = owner && attr && library.isModule(path) && library.has(`${path}.${attr}`);
  return isKnown ? made("Attribute", owner, { value: owner, attr }) : undefined;
}

/** Such as `set.union(*sets)`. */
const ofSets =
  (name: string): Translation =>
  (context, node) => {
    const [first, second] = node.args;
    if (!first || !isStarred(first) || second) return undefined;
    const sets = eager(context, first.value);
    const type: Type = [{ kind: "set", item: context.slot(node.func, "", itemOf(itemOf(sets.type))) }];
    return { code: helper(name, `...([...${iterable(context, sets)}] as unknown as [${context.spell(type)}])`), type };
  };

function deque(context: Context, node: Call): Value {
  const [items = keywordOf(node, "iterable"), limit = keywordOf(node, "maxlen")] = node.args;
  const value = items && eager(context, items);
  const args = [value ? iterable(context, value) : limit ? "[]" : [], limit ? expression(context, limit).code : []];
  const type = list(context, node, value ? itemOf(value.type) : UNSEEN);
  return { code: `${runtime("deque")}<${context.spell(itemOf(type))}>(${args.flat()})`, type };
}

/** With keywords, which only the translator can match with the parameters. */
function partial(context: Context, node: Call): Value | undefined {
  const [func, ...first] = node.args;
  if (!func || node.keywords.length === 0 || !isSimple(func) || first.some(isStarred)) return undefined;
  return context.within({}, () => {
    const values = [...first, ...node.keywords.map(({ value }) => value)].map((each) => expression(context, each));
    const names = values.map(() => context.temporary("given"));
    const held = values.map(({ type }, at) => ready({ code: names[at] ?? "", type }));
    const rest = context.temporary("rest");
    const later = made("Starred", node, { value: ready({ code: rest, type: list(context, node, ANY) }) });
    const keywords = node.keywords.map((each, at) => ({ ...each, value: held[first.length + at] as Expr }));
    const result = call(context, made("Call", node, { func, args: [...held.slice(0, first.length), later], keywords }));
    return {
      code: `((${names}) => (...${rest}: any[]) => ${into(result, ANY)})(${values.map(({ code }) => code)})`,
      type: ANY,
    };
  });
}

function caughtText(context: Context, { args, keywords }: Call): string {
  if (args.length + keywords.length > 0 || !context.frame.caught)
    refuse("traceback has a translation only inside except, and without arguments");
  return `String${traceback(context)}`;
}

const BUILTINS: Readonly<Record<string, Translation>> = {
  "functools.partial": partial,
  "builtins.set.union": ofSets("set.union"),
  "builtins.set.intersection": ofSets("set.intersection"),
  "builtins.hasattr": (context, node) => moduleMember(context, node) && { code: "true", type: BOOL },
  "traceback.format_exc": (context, node) => ({ code: caughtText(context, node), type: STR }),
  "traceback.print_exc": (context, node) => ({
    code: `${imported(NODE_RUNTIME, "sys")}.stderr.write(${caughtText(context, node)})`,
    type: NONE,
  }),
  "builtins.print": print,
  "builtins.len": unary((_, { code, type }) => ({
    code:
      isArray(type) && !has(type, "tuple")
        ? `${code}.length`
        : is(type, "dict", "set")
          ? `${code}.size`
          : helper("len", code),
    type: COUNT,
  })),
  "builtins.str": (context, node) =>
    node.args.length > 1 && node.args[0]
      ? libraryMethod(context, expression(context, node.args[0]), "decode", withArgs(node, ...node.args.slice(1)))
      : unary(
          (_, value) => ({ code: isSurely(value.type, "int") ? `String(${value.code})` : strOf(value), type: STR }),
          () => ({ code: '""', type: STR }),
        )(context, node),
  "builtins.repr": unary((_, value) => ({ code: reprOf(value), type: STR })),
  "builtins.bool": (context, { args: [first] }) => ({
    code: first ? asBoolean(condition(context, first)) : "false",
    type: BOOL,
  }),
  "builtins.isinstance": (context, node) =>
    node.args.length === 2 ? { code: condition(context, node).code, type: BOOL } : undefined,
  "builtins.int": unary(
    (_, { code, type, loose }) => ({
      code: helper("int", (has(type, "str") && loose) || code),
      type:
        is(type, "int", "bool", "float") && !isBig(type)
          ? int(has(type, "float") ? 40 : bitsOf(type), has(type, "float") ? SIGNED : signOf(type))
          : BIG,
    }),
    () => ({ code: "0", type: int(1) }),
  ),
  "builtins.list": unary(
    (context, value, node) => ({
      code: node.args[0]?.nodeType === "GeneratorExp" ? value.code : `[...${iterable(context, value)}]`,
      type: list(context, node, itemOf(value.type)),
    }),
    (context, node) => ({ code: "[]", type: list(context, node, UNSEEN) }),
  ),
  "builtins.tuple": unary(
    (context, value, node) => ({
      code: helper("tuple", `...${iterable(context, value)}`),
      type: [{ kind: "seq", item: context.slot(node.func, "", itemOf(value.type)) }],
    }),
    () => ({ code: helper("tuple"), type: tupleOf([]) }),
  ),
  "builtins.set": unary((context, value, node) => set(context, node, value), set),
  "builtins.frozenset": unary(
    (context, value, node) => ({ ...set(context, node, value), code: helper("frozenset", iterable(context, value)) }),
    (context, node) => ({ ...set(context, node), code: helper("frozenset", "[]") }),
  ),
  "builtins.dict": dict,
  "builtins.object": () => ({ code: "({} as any)", type: ANY }),
  "builtins.zip": zip,
  "builtins.range": (context, node) => {
    const { code } = callLibrary(context, "builtins.range", node) as Value;
    const types = node.args.slice(0, 2).map((arg) => expression(context, isStarred(arg) ? arg.value : arg).type);
    // No loop gets far from where it starts.
    const [start = UNSEEN] = types.length > 1 ? types : [];
    const name =
      has(start, "any") || bitsOf(start) > 40
        ? "LongRange"
        : bitsOf(start) > 30 || (node.args.length > 2 && bitsOf(joinAll(types)) > 31)
          ? "WideRange"
          : "Range";
    return { code, type: library.classes.get(name)?.instance ?? ANY };
  },
  "builtins.map": (context, node) => {
    const [action, ...sources] = node.args;
    if (!action || sources.length < 2) return undefined;
    const zipped = zip(context, withArgs(node, ...sources));
    const { code, type } = callback(context, action, only(itemOf(zipped.type), "tuple")?.items ?? []);
    return {
      code: `${runtime("itertools")}.starmap(${code}, ${zipped.code})`,
      type: [{ kind: "iter", item: context.slot(node.func, "mapped", type) }],
    };
  },
  "itertools.combinations": (context, node) => {
    if (numberOf(node.args[1]) !== 2) return undefined;
    const { code, type } = callLibrary(context, "itertools.combinations", node) as Value;
    const item = itemOf(itemOf(type));
    return { code, type: [{ kind: "iter", item: context.slot(node.func, "pair", tupleOf([item, item])) }] };
  },
  "builtins.min": extreme("min"),
  "builtins.max": extreme("max"),
  "builtins.any": quantifier("some"),
  "builtins.all": quantifier("every"),
  "builtins.sum": numeric("sum", (type) => arithmetic(type, int(32), TOTAL_BITS)),
  "builtins.abs": numeric("abs", (type) => arithmetic(type, UNSEEN)),
  "builtins.round": numeric("round", (type) => arithmetic(type, UNSEEN)),
  "builtins.divmod": numeric("divmod", (type) => tupleOf([0, 1].map((at) => arithmetic(partOf(type, at), UNSEEN)))),
  "builtins.open": (context, node) =>
    opened(callLibrary(context, "builtins.open", withMode(node)) as Value, node.args[1] ?? keywordOf(node, "mode")),
  "builtins.getattr": (context, node) => {
    const member = moduleMember(context, node);
    if (member) return expression(context, member);
    const logging = { code: imported(NODE_RUNTIME, "logging"), type: ANY };
    const [owner, name, fallback] = node.args.map((arg) =>
      context.libraryPath(arg) === "logging" ? logging : expression(context, arg),
    );
    const [known, spelt] = [owner && soleAtom(owner.type), stringOf(node.args[1])];
    if (!owner || !name) return undefined;
    const isSure =
      known?.kind === "object" && known.of.home.isApi && spelt && known.of.member(spelt) && !has(owner.type, "none");
    if (isSure) return attribute(context, owner, spelt, node.func);
    if (known?.kind === "instance")
      for (const info of [...known.of.lineage, ...known.of.descendants])
        for (const method of info.methods.values()) method.release();
    return { code: helper("getattr", ...[owner, name, fallback ?? []].flat().map(boxed)), type: ANY };
  },
  "builtins.setattr": (context, { args: [owner] }) => {
    const known = owner && find(expression(context, owner).type, "instance");
    for (const { fields } of known?.of.lineage ?? []) for (const { slot } of fields.values()) slot.add(ANY);
    return undefined;
  },
  "builtins.dict.fromkeys": (context, node) =>
    callLibrary(context, "builtins.dict.fromkeys", withImpliedNone("fromkeys", node)),
  "os.getenv": (context, node) => callLibrary(context, "os.getenv", withImpliedNone("getenv", node)),
  "collections.defaultdict": defaultdict,
  "collections.OrderedDict": (context, node) => {
    const { code, type } = dict(context, node);
    return { code: code.replace(/^\(new [^<]+/, `(new ${runtime("OrderedDict")}`), type };
  },
  "collections.ChainMap": (context, node) => {
    const maps = node.args.map((arg) => expression(context, arg));
    const type = joinAll([[dictionary(context, node.func, UNSEEN, UNSEEN)], ...maps.map((map) => map.type)]);
    return {
      code: `(new ${runtime("ChainMap")}<${context.spell(itemOf(type))}, ${context.spell(valuesOf(type))}>(${maps.map(({ code }) => code)}))`,
      type,
    };
  },
  "collections.Counter": (context, node) =>
    node.keywords.length > 0
      ? counter(context, node, dict(context, node))
      : unary((_, value) => counter(context, node, value), counter)(context, node),
  "collections.deque": deque,
  "argparse.ArgumentParser": (context, node) => {
    const [script = ""] = context.program.modules.keys();
    const prog = made("Keyword", node, {
      arg: "prog",
      value: node.args[0] ?? made("Constant", node, { value: script }),
    });
    return callLibrary(
      context,
      "argparse.ArgumentParser",
      keywordOf(node, "prog") ? node : { ...node, args: node.args.slice(1), keywords: [prog, ...node.keywords] },
    );
  },
  "dataclasses.replace": (context, { args: [first], keywords }) => {
    const record = first && expression(context, first);
    const changes = keywords.map(({ arg, value }) => {
      const changed = expression(context, value);
      for (const info of context.program.classes.values()) info.fields.get(arg ?? "")?.slot.add(changed.type);
      const name = arg ?? refuse("replace has a ** argument");
      return property(find(record?.type ?? [], "instance")?.of.memberName(name) ?? name, boxed(changed));
    });
    return record && { code: `${runtime("dataclasses")}.replace(${record.code}, { ${changes} })`, type: record.type };
  },
  "typing.cast": (context, { args: [, value] }) => value && expression(context, value),
  "importlib.metadata.version": (_, { args: [name] }) =>
    /^autosar[-_]data$/.test(stringOf(name) ?? "")
      ? { code: imported("autosar-data-ts", "__version__"), type: STR }
      : undefined,
};

export function builtinCall(context: Context, path: string, node: Call): Value | undefined {
  return BUILTINS[path]?.(context, node);
}

/** Methods that every value has, or that need more than their stub. */
export function specialMethod(context: Context, owner: Value, name: string, node: Call): Value | undefined {
  const atom = soleAtom(owner.type);
  const special = /^__(str|repr|len|next|iter|hash)__$/.exec(name)?.[1];
  if (special) {
    const called = { ...node, args: [ready(owner)] };
    return builtinCall(context, `builtins.${special}`, called) ?? callLibrary(context, `builtins.${special}`, called);
  }
  if (name === "format" && has(owner.type, "str", "any")) return braceFormat(context, owner, node);
  if (name === "format_map" && node.args[0])
    return { code: helper("str.formatMap", owner.code, expression(context, node.args[0]).code), type: STR };
  if (name === "join" && is(owner.type, "str") && node.args.length === 1 && node.args[0] && !isStarred(node.args[0])) {
    const items = eager(context, node.args[0]);
    const isNative = is(items.type, "list", "seq") && isSurely(itemOf(items.type), "str");
    return {
      code: isNative ? `${items.code}.join(${owner.code})` : helper("str.join", owner.code, iterable(context, items)),
      type: STR,
    };
  }
  if (
    name === "update" &&
    node.keywords.length > 0 &&
    (node.args.length === 0 ? has(owner.type, "dict", "any") : atom?.kind === "dict" && atom.flavor !== "Counter")
  )
    return libraryMethod(context, owner, name, {
      ...node,
      args: [ready(dict(context, { ...node, func: node }))],
      keywords: [],
    });
  if (isLibrary(owner.type, "Template") && node.keywords.length > 0)
    return libraryMethod(context, owner, name, {
      ...node,
      args: [ready(dict(context, { ...node, func: node }))],
      keywords: [],
    });
  if (atom?.kind === "class" && atom.of.form === "tuple" && name === "_make" && node.args[0])
    return call(context, { ...node, func: ready(owner), args: [made("Starred", node, { value: node.args[0] })] });
  if (name === "open" && isLibrary(present(owner.type), "Path"))
    return opened(libraryMethod(context, owner, name, node) as Value, node.args[0] ?? keywordOf(node, "mode"));
  if (atom?.kind === "instance" && atom.of.form === "tuple" && name === "_asdict")
    return { code: helper("vars", owner.code), type: [dictionary(context, node.func, STR, ANY)] };
  if (atom?.kind === "instance" && atom.of.form === "tuple" && name === "_replace")
    return builtinCall(context, "dataclasses.replace", withArgs(node, ready(owner)));
  if (
    atom?.kind === "class" &&
    name === "__subclasses__" &&
    owner.code !== "this" &&
    atom.of.subclasses.every(({ module }) => module === context.module)
  ) {
    const { subclasses } = atom.of;
    const type = list(
      context,
      node,
      subclasses.map((of) => ({ kind: "class", of })),
    );
    return { code: `[${subclasses.map((each) => context.className(each))}]`, type };
  }
  noteOptions(context, name, node);
  return undefined;
}
