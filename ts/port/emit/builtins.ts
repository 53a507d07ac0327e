// The calls whose translation no stub can describe.

import {
  ANY,
  BIG,
  BOOL,
  bitsOf,
  COUNT,
  find,
  has,
  int,
  is,
  isBig,
  isSurely,
  itemOf,
  joinAll,
  NONE,
  only,
  partOf,
  STR,
  signOf,
  tupleOf,
  UNSEEN,
} from "../analysis/types.js";
import { library } from "../library/library.js";
import { NODE_RUNTIME } from "../library/notation.js";
import { FORMATTERS } from "../library/system-stubs.js";
import {
  type Call,
  type Expr,
  isSimple,
  isStarred,
  keywordOf,
  made,
  numberOf,
  refuse,
  stringOf,
  withArgs,
} from "../syntax.js";
import { formatter } from "./argparse.js";
import { property } from "./arguments.js";
import { attribute } from "./attributes.js";
import { counter, defaultdict, deque, dict, list, ofSets, set, zip } from "./builtin-containers.js";
import { arithmetic, extreme, numeric, rounding, wholeOf } from "./builtin-numbers.js";
import { call } from "./calls.js";
import { boxed, helper, imported, into, isArray, runtime, soleAtom, type Value } from "./code.js";
import { eager, quantified } from "./comprehensions.js";
import { asBoolean, condition } from "./conditions.js";
import { type Context, ready } from "./context.js";
import { dictionary, expression, iterable, valuesOf } from "./expressions.js";
import { callback } from "./functions.js";
import { callLibrary, libraryMethod, withImpliedNone } from "./library-calls.js";
import { traceback } from "./logging.js";
import { TOTAL_BITS } from "./operators.js";
import { printable, reprOf, strOf } from "./text.js";

export type Translation = (context: Context, node: Call) => Value | undefined;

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

function text(context: Context, value: Value, node: Call): Value {
  const { unkept, spelledEnumerations } = context.program;
  const [given] = node.args;
  const possible =
    has(value.type, "any") && given?.nodeType === "Attribute"
      ? library.enumerationsOf(given.attr)
      : value.type.flatMap((atom) => (atom.kind === "object" ? atom.of : []));
  if (!unkept.has(node)) for (const each of possible) spelledEnumerations.add(each);
  return { code: isSurely(value.type, "int") ? `String(${value.code})` : strOf(value), type: STR };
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

const quantifier =
  (method: "some" | "every"): Translation =>
  (context, node) => {
    const code = quantified(context, method, node.args[0]);
    return code === undefined ? undefined : { code, type: BOOL };
  };

/** A mode with `b` makes it a file of bytes. */
export function opened(value: Value, mode: Expr | undefined): Value {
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
  if (args.length > 0 || keywords.some(({ arg }) => arg !== "file"))
    refuse("traceback has a translation only without arguments");
  return `String${traceback(context)}`;
}

const BUILTINS: Readonly<Record<string, Translation>> = {
  "functools.partial": partial,
  "builtins.set.union": ofSets("set.union"),
  "builtins.set.intersection": ofSets("set.intersection"),
  "builtins.hasattr": (context, node) => moduleMember(context, node) && { code: "true", type: BOOL },
  "traceback.format_exc": (context, node) => ({ code: caughtText(context, node), type: STR }),
  "traceback.print_exc": (context, node) => {
    const file = keywordOf(node, "file");
    const target = file ? expression(context, file).code : imported(NODE_RUNTIME, "sys.stderr");
    return { code: `${target}.write(${caughtText(context, node)})`, type: NONE };
  },
  "sys.exc_info": (context) => {
    const error = context.frame.caught ?? refuse("exc_info has a translation only inside except");
    return {
      code: helper("tuple", helper("typeOf", error), `${error} as any`, "undefined"),
      type: tupleOf([ANY, ANY, NONE]),
    };
  },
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
          (_, value) => text(context, value, node),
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
    (context, { code, type, loose }, node) => ({
      code: helper("int", (has(type, "str") && loose) || code),
      type:
        is(type, "int", "bool", "float") && !isBig(type)
          ? has(type, "float")
            ? wholeOf(context, node.args[0])
            : int(bitsOf(type), signOf(type))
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
    (context, value, node) => {
      const { type } = set(context, node, value);
      return { code: `${runtime("frozenset")}<${context.spell(itemOf(type))}>(${iterable(context, value)})`, type };
    },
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
  "builtins.round": (context, node) =>
    (node.args.length + node.keywords.length === 1
      ? rounding("builtins.round")
      : numeric("round", (type) => arithmetic(type, UNSEEN)))(context, node),
  "math.ceil": rounding("math.ceil"),
  "math.floor": rounding("math.floor"),
  "math.trunc": rounding("math.trunc"),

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
  "builtins.object.__setattr__": (context, node) => {
    const [owner, name, value] = node.args.map((arg) => expression(context, arg));
    const info = owner && only(owner.type, "instance")?.of;
    const field = info?.field(stringOf(node.args[1]) ?? "");
    if (!field || !value || !name)
      return builtinCall(context, "builtins.setattr", node) ?? callLibrary(context, "builtins.setattr", node);
    field.slot.add(value.type);
    return { code: helper("setattr", owner?.code ?? "", name.code, boxed(value)), type: NONE };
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
  "collections.OrderedDict.fromkeys": (context, node) =>
    builtinCall(context, "collections.OrderedDict", {
      ...withArgs(node, ready(builtinCall(context, "builtins.dict.fromkeys", node) as Value)),
      func: node,
      keywords: [],
    }),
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
  ...Object.fromEntries(FORMATTERS.map((name) => [`argparse.${name}`, formatter])),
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
