// Comprehensions become chains of array methods, and generator expressions chains of the runtime's lazy functions.
import { has, itemOf, only, type Type } from "../analysis/types.js";
import { type Comprehension, contains, type Expr, elementsOf, type Node, type Of, refuse } from "../syntax.js";
import { boxed, helper, isArray, runtime, type Value } from "./code.js";
import { condition, inverted } from "./conditions.js";
import type { Context } from "./context.js";
import { mayChange } from "./effects.js";
import { dictionary, expression, iterable } from "./expressions.js";
import { isTakenApart, parameterPattern } from "./targets.js";

type Clause = Of<"Comprehension">;

interface Source {
  readonly code: string;
  readonly isArray: boolean;
  /** Whether taking an item may do something, so that items must be taken one by one. */
  readonly isStateful: boolean;
  /** The head of an arrow function that takes one item. */
  readonly head: string;
  readonly prelude: string;
}

function sourceOf(context: Context, { iter, target, is_async }: Clause, isEager: boolean): Source {
  if (is_async) refuse("async has no translation");
  const value = isEager ? eager(context, iter) : expression(context, iter);
  const items = itemOf(value.type);
  const code = iterable(context, value, isTakenApart(target, items));
  context.facts = context.factsInCallback;
  const { pattern, prelude } = parameterPattern(context, target, items);
  const isTyped = !value.isUntyped && !has(value.type, "none", "iterable", "instance");
  const isStateful =
    iter.nodeType !== "Attribute" &&
    has(value.type, "iter", "iterable", "instance", "object") &&
    !only(value.type, "object")?.of.flags.has("counts");
  return {
    code,
    isStateful,
    isArray: isArray(value.type) && (code === value.code || code.startsWith("[")),
    head: `(${pattern}${isTyped ? "" : `: ${context.spell(items)}`}) =>`,
    prelude,
  };
}

const arrow = ({ head, prelude }: Source, body: string): string =>
  prelude ? `${head} { ${prelude} return (${body}); }` : `${head} (${body})`;
const asArray = ({ code, isArray }: Source): string => (isArray ? code : `[...${code}]`);

function testOf(context: Context, { ifs }: Clause) {
  const [first] = ifs;
  if (first === undefined) return undefined;
  return condition(
    context,
    ifs.length === 1 ? first : ({ ...first, nodeType: "BoolOp", op: { nodeType: "And" }, values: ifs } as Expr),
  );
}

/** Whether the order in which tests and results are evaluated may show. */
function isOrdered(context: Context, node: Comprehension): boolean {
  const acts = (part: Expr | Expr[]): boolean =>
    contains(
      part,
      (each) =>
        each.nodeType === "NamedExpr" ||
        (each.nodeType === "Call" &&
          each.func.nodeType === "Name" &&
          (context.variable(each.func) !== undefined || each.func.id === "next")),
    );
  const tests = node.generators.flatMap(({ ifs }) => ifs);
  const results = node.nodeType === "DictComp" ? [node.key, node.value] : [node.elt];
  const readsOthers = contains(
    tests,
    (each) => context.variable(each) !== undefined && context.variable(each)?.site !== node,
  );
  return (
    contains(tests, ({ nodeType }) => nodeType === "NamedExpr") ||
    (acts(tests) && acts(results)) ||
    (readsOthers && mayChange(context, results)) ||
    mayChange(context, tests)
  );
}

function chain(
  context: Context,
  node: Comprehension,
  [clause, ...inner]: readonly Clause[],
  isEager: boolean,
  result: () => string,
): string {
  if (clause === undefined) return result();
  return context.given(context.facts, () => {
    const source = sourceOf(context, clause, isEager);
    const test = testOf(context, clause);
    const before = context.facts;
    context.facts = test?.yes ?? before;
    if (test && isOrdered(context, node)) {
      const body = chain(context, node, inner, isEager, result);
      const step = arrow(source, `${test.code} ? ${inner.length > 0 ? body : `[${body}]`} : []`);
      if (isEager && source.isStateful) return `Array.from(${source.code}, ${step}).flat()`;
      return isEager
        ? `${asArray(source)}.flatMap(${step})`
        : `${runtime("itertools")}.flatten(${helper("map", step, source.code)})`;
    }
    if (test) context.facts = context.factsInCallback;
    const body = chain(context, node, inner, isEager, result);
    const isIdentity = inner.length === 0 && source.head === `(${body}) =>`;
    if (isEager && !isIdentity && (source.isStateful || (!source.isArray && !test))) {
      const items = test ? helper("filter", arrow(source, test.code), source.code) : source.code;
      return `Array.from(${items}, ${arrow(source, body)})${inner.length > 0 ? ".flat()" : ""}`;
    }
    if (isEager) {
      const kept = test
        ? `${asArray(source)}.filter(${arrow(source, test.code)})`
        : isIdentity
          ? `[...${source.code}]`
          : asArray(source);
      return isIdentity ? kept : `${kept}.${inner.length > 0 ? "flatMap" : "map"}(${arrow(source, body)})`;
    }
    const kept = test ? helper("filter", arrow(source, test.code), source.code) : source.code;
    const mapped = isIdentity && test ? kept : helper("map", arrow(source, body), kept);
    return inner.length > 0 ? `${runtime("itertools")}.flatten(${mapped})` : mapped;
  });
}

export function comprehension(
  context: Context,
  node: Comprehension,
  isEager = node.nodeType !== "GeneratorExp",
): Value {
  const types: Type[] = [];
  const isOwn = (each: Node): boolean => each.nodeType === "Name" && context.variable(each)?.site === node;
  const part = (each: Expr): string => {
    const kept = [each, ...(elementsOf(each) ?? [])].some(
      (one) => one.nodeType === "Lambda" && contains(one.body, isOwn),
    );
    if (kept && node.nodeType !== "GeneratorExp")
      refuse("In Python all these lambdas see the last item. Pass the item as a default argument");
    const value = expression(context, each);
    types.push(value.type);
    return boxed(value);
  };
  const code = chain(context, node, node.generators, isEager, () =>
    node.nodeType === "DictComp" ? `[${part(node.key)}, ${part(node.value)}] as const` : part(node.elt),
  );
  const [first = [], second = []] = types;
  if (node.nodeType === "DictComp") {
    const atom = dictionary(context, node, first, second);
    const isDirect = node.generators.length === 1 && !isOrdered(context, node);
    return { code: context.construct(atom, isDirect ? code.replace(/ as const(?=\)\)$)/, "") : code), type: [atom] };
  }
  const item = context.slot(node, "", first);
  if (node.nodeType !== "SetComp") return { code, type: [{ kind: isEager ? "list" : "iter", item }] };
  return { code: context.construct({ kind: "set", item }, code), type: [{ kind: "set", item }] };
}

/** An argument of which the callee takes every item at once, so that a generator expression can be an array. */
export function eager(context: Context, node: Expr): Value {
  return node.nodeType === "GeneratorExp" ? comprehension(context, node, true) : expression(context, node);
}

/** `any` and `all` of a generator expression, if an array method does the same. */
export function quantified(context: Context, method: "some" | "every", node: Expr | undefined): string | undefined {
  const [clause, another] = node?.nodeType === "GeneratorExp" ? node.generators : [];
  if (node?.nodeType !== "GeneratorExp" || !clause || another) return undefined;
  // The script's own iterators may be endless, or used again.
  const isSafe =
    clause.iter.nodeType === "Attribute" || !has(expression(context, clause.iter).type, "iter", "iterable", "object");
  if (!isSafe) return undefined;
  return context.given(context.facts, () => {
    const source = sourceOf(context, clause, true);
    const test = testOf(context, clause);
    const { code } = context.given(test?.yes ?? context.facts, () => condition(context, node.elt));
    const body = !test ? code : method === "some" ? `${test.code} && ${code}` : `${inverted(test).code} || ${code}`;
    return `${asArray(source)}.${method}(${arrow(source, body)})`;
  });
}
