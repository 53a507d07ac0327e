// Truth tests and comparisons, and what each outcome shows of the types.
import {
  ANY,
  type Atom,
  BIG,
  BOOL,
  BOXED,
  BYTES,
  has,
  is,
  isAssumed,
  isBig,
  isComparedByIdentity,
  isLibrary,
  isSurely,
  itemOf,
  join,
  joinAll,
  NONE,
  only,
  present,
  STR,
  type Type,
  UNSEEN,
} from "../analysis/types.js";
import { library } from "../library/library.js";
import { dottedName, type Expr, isNone, isSimple, numberOf, type Of, stringOf } from "../syntax.js";
import { libraryType } from "./annotations.js";
import { boxed, helper, isArray, soleAtom, unite, type Value } from "./code.js";
import { type Context, type Facts, ready } from "./context.js";
import { expression, iterable } from "./expressions.js";

export interface Condition {
  /** Truthy in JavaScript exactly when Python's value is. */
  readonly code: string;
  readonly negated?: string | undefined;
  readonly isBoolean: boolean;
  readonly yes: Facts;
  readonly no: Facts;
}

/** What holds after either of several ways. */
export function commonFacts([first, ...others]: readonly Facts[]): Facts {
  return new Map(
    [...(first ?? [])].flatMap(([key, fact]) => {
      const all = [fact, ...others.map((each) => each.get(key))];
      if (!all.every((each) => each !== undefined)) return [];
      const type = joinAll(all.map((each) => each.type));
      // A bare float that one way has left would be taken for a boxed one.
      return present(type).length > 1 ? [] : [[key, { type, needsCast: all.some((each) => each.needsCast) }]];
    }),
  );
}

function knowing(context: Context, subject: Expr, type: Type, needsCast = false): Facts {
  const node = subject.nodeType === "NamedExpr" ? subject.target : subject;
  const key = dottedName(node);
  // A call may change an attribute or a shared variable, so those are never taken for `None`.
  const isVolatile = node.nodeType !== "Name" || context.variable(node)?.isShared !== false;
  if (!key || (isVolatile && present(type).length === 0)) return context.facts;
  return new Map(context.facts).set(key, {
    type,
    needsCast: needsCast || context.module.uncertainReads.has(node) || context.facts.get(key)?.needsCast === true,
  });
}

const hasNativeTruth = (type: Type): boolean =>
  type.length > 0 &&
  type.every((atom) => {
    if (atom.kind === "instance")
      return (
        atom.of.form !== "tuple" &&
        !atom.of.mixin &&
        !atom.of.isFlag &&
        !atom.of.mayDefine("__len__") &&
        !atom.of.mayDefine("__bool__")
      );
    if (atom.kind === "object") return !atom.of.flags.has("counts") && atom.of.name !== "timedelta";
    return ["none", "bool", "int", "str", "function", "class", "iter"].includes(atom.kind);
  });

function truthOf(value: Value): Pick<Condition, "code" | "negated" | "isBoolean"> & { isNative: boolean } {
  const { code, type } = value;
  if (hasNativeTruth(type)) return { code, isBoolean: is(type, "bool"), isNative: true };
  const size =
    isArray(present(type)) && !has(type, "tuple") ? "length" : is(present(type), "dict", "set") ? "size" : undefined;
  if (size === undefined) return { code: helper("bool", code), isBoolean: true, isNative: false };
  if (has(type, "none")) return { code: `${code}?.${size}`, isBoolean: false, isNative: true };
  return { code: `(${code}.${size} > 0)`, negated: `(${code}.${size} === 0)`, isBoolean: true, isNative: true };
}

function truthTest(context: Context, node: Expr, value: Value): Condition {
  const truth = truthOf(value);
  const yes = has(value.type, "none") ? knowing(context, node, present(value.type), !truth.isNative) : context.facts;
  return { ...truth, yes, no: context.facts };
}

const negate = ({ code, negated }: Condition): string => negated ?? `(!${code})`;
export const negation = (context: Context, node: Expr): string => negate(condition(context, node));
export const asBoolean = ({ code, isBoolean }: Condition): string => (isBoolean ? code : `Boolean(${code})`);

export function inverted(test: Condition): Condition {
  return {
    code: negate(test),
    negated: test.isBoolean ? test.code : undefined,
    isBoolean: true,
    yes: test.no,
    no: test.yes,
  };
}

export function condition(context: Context, node: Expr): Condition {
  if (node.nodeType === "UnaryOp" && node.op.nodeType === "Not") return inverted(condition(context, node.operand));
  if (node.nodeType === "Compare") return comparison(context, node);
  if (node.nodeType === "Call" && context.libraryPath(node.func) === "builtins.isinstance" && node.args.length === 2)
    return instanceTest(context, node.args[0] as Expr, node.args[1] as Expr);
  if (node.nodeType !== "BoolOp") return truthTest(context, node, expression(context, node));
  const [onward, early] = node.op.nodeType === "And" ? (["yes", "no"] as const) : (["no", "yes"] as const);
  let facts = context.facts;
  const tests = node.values.map((value) => {
    const test = context.given(facts, () => condition(context, value));
    facts = test[onward];
    return test;
  });
  const stopped = commonFacts(tests.map((test) => test[early]));
  return {
    code: `(${tests.map(({ code }) => code).join(onward === "yes" ? " && " : " || ")})`,
    isBoolean: tests.every(({ isBoolean }) => isBoolean),
    yes: onward === "yes" ? facts : stopped,
    no: onward === "yes" ? stopped : facts,
  };
}

const isTest = (node: Expr): boolean =>
  node.nodeType === "Compare" ||
  (node.nodeType === "Call" && dottedName(node.func) === "isinstance") ||
  (node.nodeType === "UnaryOp" && node.op.nodeType === "Not");

/** `and` and `or` give one of their operands. */
export function boolOperation(context: Context, node: Of<"BoolOp">): Value {
  const [first, ...rest] = node.values as [Expr, Expr, ...Expr[]];
  const isAnd = node.op.nodeType === "And";
  const known = isTest(first) ? condition(context, first) : undefined;
  const a = known ? { code: known.code, type: BOOL } : expression(context, first);
  const test = known ?? truthTest(context, first, a);
  const b = context.given(isAnd ? test.yes : test.no, () =>
    expression(context, rest.length > 1 ? { ...node, values: rest } : rest[0]),
  );
  const kept = isAnd ? a.type.filter(({ kind }) => !["object", "function"].includes(kind)) : present(a.type);
  const [type, [left, right]] = unite([{ code: a.code, type: kept }, b]);
  const isUntyped = a.isUntyped || b.isUntyped;
  if (hasNativeTruth(a.type) && first.nodeType !== "Constant")
    return { code: `(${left} ${isAnd ? "&&" : "||"} ${right})`, type, isUntyped };
  if (!isSimple(first) || has(a.type, "any"))
    return { code: helper(isAnd ? "and" : "or", left ?? "", `() => (${right})`), type, isUntyped };
  const sure = has(a.type, "none") && !truthOf(a).isNative ? `${left}!` : left;
  return {
    code: isAnd ? `(${test.code} ? ${right} : ${left})` : `(${test.code} ? ${sure} : ${right})`,
    type,
    isUntyped,
  };
}

/** Whether `===` gives Python's answer, and TypeScript allows it. */
function isStrictlyComparable(context: Context, a: Type, b: Type): boolean {
  const family = (atom: Atom): unknown =>
    "of" in atom ? (atom.kind === "instance" ? atom.of.lineage.at(-1) : atom.of) : atom.kind.replace("float", "int");
  const overlaps = present(a).some((atom) => present(b).some((other) => family(atom) === family(other)));
  // A bigint is never `===` a number.
  const mayMixSizes = (isBig(a) && has(b, "float")) || (isBig(b) && has(a, "float"));
  if (overlaps && !mayMixSizes && isComparedByIdentity([...a, ...b])) return true;
  const hasOddOnes = [...context.program.classes.values()].some((each) => each.mixin);
  const isTextAgainst = (text: Type, other: Type): boolean =>
    is(text, "str") && ((has(other, "any") && !hasOddOnes) || (has(other, "str") && !has(other, "instance")));
  return isTextAgainst(a, b) || isTextAgainst(b, a);
}

export function equality(context: Context, a: Value, b: Value): [equal: string, unequal: string] {
  const [left, right] = [a, b].map((value) => (has(value.type, "str") ? value.loose : undefined) ?? value.code);
  if (isStrictlyComparable(context, a.type, b.type)) return [`(${left} === ${right})`, `(${left} !== ${right})`];
  const hasEquals =
    only(a.type, "object")?.of.home.entry.includes("abstraction") && !only(a.type, "object")?.of.flags.has("enum");
  const code = hasEquals ? `${left}.equals(${right})` : helper("eq", left ?? "", right ?? "");
  return [code, `(!${code})`];
}

function membership(context: Context, item: Value, node: Expr): string {
  const literal = node.nodeType === "Set" ? ({ ...node, nodeType: "Tuple" } as Expr) : node;
  const owner = expression(context, literal);
  const items = itemOf(owner.type);
  const isCovered = item.type.every((atom) =>
    items.some((other) => other.kind === atom.kind && (!("of" in atom) || ("of" in other && other.of === atom.of))),
  );
  if (isSurely(owner.type, "str") && isSurely(item.type, "str")) return `${owner.code}.includes(${item.code})`;
  if (is(owner.type, "dict", "set") && (isCovered || has(items, "any")) && !has(item.type, "float"))
    return `${owner.code}.has(${item.code})`;
  if (
    isArray(owner.type) &&
    isCovered &&
    isComparedByIdentity([...items, ...item.type]) &&
    (literal.nodeType === "Tuple" || !has(owner.type, "tuple"))
  )
    return `${literal.nodeType === "Tuple" ? iterable(context, owner) : owner.code}.includes(${item.code})`;
  for (const atom of owner.type) if (atom.kind === "instance") atom.of.method("__contains__")?.release();
  return helper("contains", literal.nodeType === "Tuple" ? iterable(context, owner) : owner.code, item.code);
}

const ORDERINGS = { Lt: ["<", "lt"], LtE: ["<=", "le"], Gt: [">", "gt"], GtE: [">=", "ge"] } as const;

function compareTwo(
  context: Context,
  leftNode: Expr,
  operator: Of<"Compare">["ops"][number]["nodeType"],
  rightNode: Expr,
): Condition {
  const plain = (code: string, negated?: string): Condition => ({
    code,
    negated,
    isBoolean: true,
    yes: context.facts,
    no: context.facts,
  });
  const signed = (test: Condition): Condition =>
    ["NotEq", "IsNot", "NotIn"].includes(operator) ? inverted(test) : test;
  const isDictOfClass = rightNode.nodeType === "Attribute" && rightNode.attr === "__dict__";
  if (isDictOfClass && ["__repr__", "__str__"].includes(stringOf(leftNode) ?? ""))
    return signed(plain(helper("pytest.definesInspect", expression(context, rightNode.value).code)));
  // The import in a `try` has succeeded.
  if (isNone(rightNode) && library.isModule(context.libraryPath(leftNode) ?? "")) return signed(plain("false", "true"));
  const a = expression(context, leftNode);
  if (operator === "In" || operator === "NotIn") return signed(plain(membership(context, a, rightNode)));
  const b = expression(context, rightNode);
  for (const node of [leftNode, rightNode]) {
    const variable = context.variable(node);
    if (variable) variable.isCompared = true;
  }
  if (operator in ORDERINGS) {
    const [symbol, name] = ORDERINGS[operator as keyof typeof ORDERINGS];
    const both = [...a.type, ...b.type];
    const isNative =
      a.type.length > 0 &&
      b.type.length > 0 &&
      (isSurely(both, "int", "float") ||
        isSurely(both, "str") ||
        [a, b].every(({ type }) => isLibrary(type, "AutosarVersion")));
    return plain(isNative ? `(${a.code} ${symbol} ${b.code})` : helper(name, boxed(a), boxed(b)));
  }
  if (isNone(rightNode)) {
    const code = (has(a.type, "str") ? a.loose : undefined) ?? a.code;
    const test = plain(`(${code} === undefined)`, `(${code} !== undefined)`);
    return signed(
      has(a.type, "none")
        ? { ...test, yes: knowing(context, leftNode, NONE), no: knowing(context, leftNode, present(a.type)) }
        : test,
    );
  }
  if (operator === "Is" || operator === "IsNot") {
    const isAllowed =
      has([...a.type, ...b.type], "any") ||
      isStrictlyComparable(context, a.type, b.type) ||
      context.spell(a.type) === context.spell(b.type);
    return signed(
      isAllowed
        ? plain(`(${a.code} === ${b.code})`, `(${a.code} !== ${b.code})`)
        : plain(`Object.is(${a.code}, ${b.code})`),
    );
  }
  const mayDiffer = [...context.program.classes.values()].some(({ methods }) => methods.has("__ne__"));
  if (operator === "NotEq" && mayDiffer && has([...a.type, ...b.type], "instance", "any"))
    return plain(helper("operator.ne", a.code, b.code));
  return signed(plain(...equality(context, a, b)));
}

export function comparison(context: Context, node: Of<"Compare">): Condition {
  const [operator, ...laterOperators] = node.ops;
  const [middle, ...later] = node.comparators;
  if (!operator || !middle || later.length === 0)
    return compareTwo(context, node.left, operator?.nodeType ?? "Eq", middle ?? node.left);
  const chain = (left: Expr, shared: Expr): string =>
    `(${compareTwo(context, left, operator.nodeType, shared).code} && ${comparison(context, { ...node, left: shared, ops: laterOperators, comparators: later }).code})`;
  const outcome = { isBoolean: true, yes: context.facts, no: context.facts };
  const isLength = middle.nodeType === "Call" && dottedName(middle.func) === "len" && middle.args.every(isSimple);
  if (isSimple(middle) || isLength) return { ...outcome, code: chain(node.left, middle) };
  // Each operand is evaluated once, and in order.
  const held = (numberOf(node.left) === undefined ? [node.left, middle] : [middle]).map((each) => ({
    name: context.temporary("operand"),
    value: expression(context, each),
  }));
  const nodes = held.map(({ name, value }) => ready({ code: name, type: value.type }));
  const body = chain(nodes.at(-2) ?? node.left, nodes.at(-1) as Expr);
  return { ...outcome, code: `((${held.map(({ name }) => name)}) => ${body})(${held.map(({ value }) => value.code)})` };
}

const SCALARS: Readonly<Record<string, Type>> = {
  str: STR,
  bool: BOOL,
  bytes: BYTES,
  float: BOXED,
  int: join(BIG, BOOL),
};
const CONTAINERS: Readonly<Record<string, readonly string[]>> = {
  list: ["list"],
  dict: ["dict"],
  set: ["set"],
  tuple: ["tuple", "seq"],
};

/** The classes that the second argument of `isinstance`, or an `except`, names. */
export function classesIn(node: Expr): Expr[] {
  if (node.nodeType === "BinOp") return [...classesIn(node.left), ...classesIn(node.right)];
  return node.nodeType === "Tuple" ? node.elts.flatMap(classesIn) : [node];
}

/** The part of a type whose values are instances of a class, and whether `instanceof` finds them. */
export function instancesOf(context: Context, type: Type, node: Expr): [type: Type, isNative: boolean] {
  const path = context.libraryPath(node) ?? "";
  const name = path.replace(/^builtins\./, "");
  const isUnknown = has(type, "any", "iterable") || isAssumed(type);
  const scalar = Object.hasOwn(SCALARS, name) ? SCALARS[name] : undefined;
  if (scalar)
    return [
      isUnknown ? scalar : type.filter((atom) => has(scalar, atom.kind) || (atom.kind === "instance" && atom.of.mixin)),
      false,
    ];
  const kinds = Object.hasOwn(CONTAINERS, name) ? CONTAINERS[name] : undefined;
  if (kinds)
    return [
      isUnknown
        ? type
        : type.filter(
            (atom) => kinds.includes(atom.kind) || (name === "tuple" && isArray([atom]) && atom.kind !== "list"),
          ),
      false,
    ];
  const known = library.classAt(path);
  if (known?.flags.has("builtin") === false) {
    const isNative = !known.flags.has("enum") && known.name !== "TypeError";
    const isException = known.flags.has("exception");
    const arms = libraryType(known.name) ?? UNSEEN;
    const kept = type.filter((atom) => arms.includes(atom));
    return [isUnknown || isException || known.base?.name === "TextFile" ? arms : kept, isNative];
  }
  const own = path ? undefined : soleAtom(expression(context, node).type);
  if (own?.kind !== "class") return [type.length > 0 ? ANY : UNSEEN, false];
  const below = type.filter((atom) => atom.kind === "instance" && atom.of.lineage.includes(own.of));
  return [below.length > 0 ? below : own.of.instance, true];
}

export function instanceTest(context: Context, subject: Expr, classes: Expr): Condition {
  const value = expression(context, subject);
  const nodes = classesIn(classes);
  const parts = nodes.map((node) => (isNone(node) ? ([NONE, false] as const) : instancesOf(context, value.type, node)));
  const codes = nodes.map((node) => expression(context, node).code);
  // After a test that cannot fail, TypeScript would take the other branch for dead and refuse its code.
  const isCertain = !has(value.type, "any") && value.type.every((atom) => parts.some(([type]) => type.includes(atom)));
  const isNative =
    !isCertain &&
    parts.every(([, native]) => native) &&
    has(value.type, "object", "instance", "any") &&
    (nodes.length === 1 || isSimple(subject));
  const isText =
    nodes.length === 1 &&
    context.libraryPath(classes) === "builtins.str" &&
    isSurely(value.type, "str", "int", "float", "none", "bool");
  const code = isText
    ? `(typeof ${value.code} === "string")`
    : isNative
      ? `(${codes.map((each) => `${value.code} instanceof ${each}`).join(" || ")})`
      : helper("isinstance", boxed(value), ...codes);
  const matched = parts.flatMap(([type]) => type);
  const isSure = !has(matched, "any") && !has(value.type, "iterable") && !isAssumed(value.type);
  const rest = value.type.filter((atom) => !matched.includes(atom) || atom.kind === "any" || isAssumed([atom]));
  const needsCast = !isNative && !isText;
  return {
    code,
    isBoolean: true,
    yes: isSure ? knowing(context, subject, joinAll(parts.map(([type]) => type)), needsCast) : context.facts,
    no:
      isSure && rest.length < value.type.length && !has(matched, "instance")
        ? knowing(context, subject, rest, needsCast)
        : context.facts,
  };
}
