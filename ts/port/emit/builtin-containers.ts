// The calls that make lists, sets, dicts and their kin.

import {
  ANY,
  type AtomOf,
  has,
  int,
  is,
  itemOf,
  join,
  only,
  partOf,
  type Type,
  tupleOf,
  UNSEEN,
} from "../analysis/types.js";
import { type Call, type Expr, isNone, isStarred, keywordOf, made, refuse } from "../syntax.js";
import type { Translation } from "./builtins.js";
import { helper, runtime, type Value } from "./code.js";
import { eager } from "./comprehensions.js";
import type { Context } from "./context.js";
import { dictionary, dictLiteral, expression, iterable, valuesOf } from "./expressions.js";
import { callback } from "./functions.js";

export const list = (context: Context, node: Call, items: Type): Type => [
  { kind: "list", item: context.slot(node.func, "", items) },
];

export function set(context: Context, node: Call, value?: Value): Value {
  const atom = { kind: "set", item: context.slot(node.func, "", value && itemOf(value.type)) } as const;
  return { code: context.construct(atom, value && iterable(context, value)), type: [atom] };
}

export function dict(context: Context, node: Call): Value {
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

export function defaultdict(context: Context, node: Call): Value | undefined {
  const [factory, content] = node.args;
  if (!factory || isNone(factory)) return undefined;
  const make = callback(context, factory, []);
  const source =
    node.keywords.length > 0
      ? dict(context, { ...node, func: node, args: node.args.slice(1) })
      : content && expression(context, content);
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

export function counter(context: Context, node: Call, source?: Value): Value {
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

export function zip(context: Context, node: Call): Value {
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

/** Such as `set.union(*sets)`. */
export const ofSets =
  (name: string): Translation =>
  (context, node) => {
    const [first, second] = node.args;
    if (!first || !isStarred(first) || second) return undefined;
    const sets = eager(context, first.value);
    const type: Type = [{ kind: "set", item: context.slot(node.func, "", itemOf(itemOf(sets.type))) }];
    return { code: helper(name, `...([...${iterable(context, sets)}] as unknown as [${context.spell(type)}])`), type };
  };

export function deque(context: Context, node: Call): Value {
  const [items = keywordOf(node, "iterable"), limit = keywordOf(node, "maxlen")] = node.args;
  const value = items && eager(context, items);
  const args = [value ? iterable(context, value) : limit ? "[]" : [], limit ? expression(context, limit).code : []];
  const type = list(context, node, value ? itemOf(value.type) : UNSEEN);
  return { code: `${runtime("deque")}<${context.spell(itemOf(type))}>(${args.flat()})`, type };
}
