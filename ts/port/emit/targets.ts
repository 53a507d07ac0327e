// Assignment: to names, attributes and items, and by unpacking.

import type { Variable } from "../analysis/scopes.js";
import { ANY, find, has, is, itemOf, only, partOf, present, type Type, untyped } from "../analysis/types.js";
import { NODE_RUNTIME } from "../library/notation.js";
import { dottedName, type Expr, elementsOf, isSimple, type Node, type Of, refuse } from "../syntax.js";
import { annotatedType } from "./annotations.js";
import { setAttribute } from "./attributes.js";
import { callMethod } from "./calls.js";
import { boxed, helper, imported, into, quote, runtime, soleAtom, type Value } from "./code.js";
import { type Context, ready } from "./context.js";
import { expression, iterable, sliceBounds, staticLink } from "./expressions.js";
import { binary, inPlaceMethod } from "./operators.js";

export function variableOf(context: Context, node: Node): Variable {
  return context.variable(node) ?? refuse("This name cannot be assigned here");
}

/** Notes that a variable gets a value, and returns the code for the value. */
export function store(context: Context, node: Node, name: string, value: Value): string {
  const variable = variableOf(context, node);
  variable.slot.add(value.type);
  const { type } = variable.slot;
  const code = into(value, type);
  context.forget(name);
  const held = type.filter((atom) =>
    atom.kind === "object"
      ? value.type.some((each) => each.kind === "object" && each.of === atom.of)
      : has(value.type, atom.kind),
  );
  const isNarrower = held.length > 0 && held.length < type.length;
  if (isNarrower && !variable.isShared)
    context.facts = new Map(context.facts).set(name, { type: held, needsCast: value.isUntyped === true });
  return code;
}

export const keywordFor = (variables: readonly Variable[]): string =>
  `${variables.some(({ isExported }) => isExported) ? "export " : ""}${variables.every(({ writes }) => writes <= 1) ? "const" : "let"}`;

function assignName(context: Context, target: Of<"Name">, value: Value, site: Node): string {
  const variable = variableOf(context, target);
  const code = store(context, target, target.id, value);
  if (variable.site !== site) return `${variable.name} = ${code};`;
  const { type } = variable.slot;
  const spelt = context.spell(type);
  const isLiteral = /^(["`]|\(?-?\(?\d|true$|false$)/.test(code);
  const isLoose =
    (is(type, "list") && /^\[\]|any|\|/.test(code + spelt)) || (is(type, "list") && code.endsWith('"deque"'));
  const isWider =
    spelt !== context.spell(value.type) || (variable.writes > 1 && has(type, "none", "object", "dict", "set", "iter"));
  const needsType =
    site.nodeType === "AnnAssign" ||
    isWider ||
    isLoose ||
    (value.isUntyped && spelt !== "any") ||
    (isLiteral && variable.isCompared && variable.writes <= 1);
  const isUnset = code === "undefined" && variable.writes > 1;
  // TypeScript would hold on to the first value, although a function changes it.
  if (variable.isShared && is(type, "bool") && isLiteral)
    return `${keywordFor([variable])} ${variable.name} = ${code} as boolean;`;
  return `${keywordFor([variable])} ${variable.name}${needsType && (!code.startsWith("(new ") || isWider) ? `: ${spelt}` : ""}${isUnset ? "" : ` = ${code}`};`;
}

function assignItem(context: Context, target: Of<"Subscript">, value: Value): string {
  const owner = expression(context, target.value);
  const atom = soleAtom(owner.type);
  if (target.slice.nodeType === "Slice") {
    find(owner.type, "list")?.item.add(itemOf(value.type));
    return `${helper("setSlice", owner.code, iterable(context, value), ...sliceBounds(context, target.slice).map(boxed))};`;
  }
  const key = expression(context, target.slice);
  if (atom?.kind === "instance") return `${callMethod(context, owner, "__setitem__", [key, value], target).code};`;
  untyped.isChanged ||= atom?.kind === "any";
  if (atom?.kind === "dict") atom.key.add(key.type);
  const slot = atom?.kind === "dict" ? atom.value : atom && "item" in atom ? atom.item : undefined;
  slot?.add(value.type);
  const code = into(value, slot?.type ?? (atom ? ANY : []));
  return is(owner.type, "dict")
    ? `${owner.code}.set(${boxed(key)}, ${code});`
    : `${helper("setItem", owner.code, boxed(key), code)};`;
}

/** Whether JavaScript can destructure values of this type as they are. */
export function isTakenApart(target: Expr, type: Type): boolean {
  const parts = elementsOf(target);
  const record = only(type, "instance")?.of;
  const length = record?.form === "tuple" ? record.recordFields.length : only(type, "tuple")?.items.length;
  return parts !== undefined && parts.length === length && parts.every(({ nodeType }) => nodeType !== "Starred");
}

/** A destructuring pattern for the target, if it has only names and needs no check. */
function plainPattern(context: Context, target: Expr, type: Type): string | undefined {
  if (target.nodeType === "Name") {
    store(context, target, target.id, { code: "", type });
    return variableOf(context, target).name;
  }
  if (!isTakenApart(target, type)) return undefined;
  const parts = (elementsOf(target) ?? []).map((part, at) =>
    isIgnored(context, part) ? "" : plainPattern(context, part, partOf(type, at)),
  );
  return parts.includes(undefined) ? undefined : `[${parts.join(", ")}]`;
}

const isIgnored = (context: Context, node: Expr): boolean =>
  dottedName(node) === "_" && context.variable(node)?.reads === 0;

export function namesIn(context: Context, target: Expr): Variable[] {
  if (target.nodeType === "Name") return isIgnored(context, target) ? [] : [variableOf(context, target)];
  return (target.nodeType === "Starred" ? [target.value] : (elementsOf(target) ?? [])).flatMap((part) =>
    namesIn(context, part),
  );
}

/** The pattern of a loop's or a callback's variable, and the statements that finish the assignment. */
export function parameterPattern(
  context: Context,
  target: Expr,
  type: Type,
  site?: Node,
): { pattern: string; prelude: string } {
  const variables = namesIn(context, target);
  const owner = site ?? variables[0]?.site ?? target;
  const isOwn = variables.every(
    (variable) =>
      variable.site === owner &&
      context.spell(variable.slot.type) ===
        context.spell(variable.slot.type.filter((atom) => variable.writes === 1 || has(type, atom.kind))),
  );
  const pattern = isOwn ? plainPattern(context, target, type) : undefined;
  if (pattern !== undefined) return { pattern, prelude: "" };
  const name = context.temporary("item");
  return { pattern: name, prelude: assign(context, target, { code: name, type }, owner) };
}

function unpack(context: Context, target: Expr, parts: readonly Expr[], value: Value, site: Node): string {
  const variables = namesIn(context, target);
  const fresh = variables.filter((variable) => variable.site === site);
  const lead = fresh.length > 0 ? `${keywordFor(fresh)} ` : "";
  const star = parts.findIndex(({ nodeType }) => nodeType === "Starred");
  const isDirect = isTakenApart(target, value.type);
  const types = parts.map(
    (part, at): Type =>
      at === star
        ? [{ kind: "list", item: context.slot(part, "", itemOf(value.type)) }]
        : isDirect
          ? partOf(value.type, at)
          : itemOf(value.type),
  );
  const source = isDirect
    ? (value.loose ?? value.iterable ?? value.code)
    : helper("unpack", value.code, String(parts.length), ...(star < 0 ? [] : [String(star)]));
  const leaves = parts.map((part) => (part.nodeType === "Starred" ? part.value : part));
  if (fresh.length === 0 || fresh.length === variables.length) {
    const names = leaves.map((part, at) =>
      isIgnored(context, part) ? "" : plainPattern(context, part, types[at] ?? []),
    );
    const isTyped = isDirect && !value.isUntyped && fresh.every(({ writes }) => writes <= 1);
    const spelt = leaves.map((part, at) => context.spell(context.variable(part)?.slot.type ?? types[at] ?? []));
    const annotation =
      fresh.length > 0 && !isTyped && spelt.some((each) => each !== "any") ? `: readonly [${spelt}]` : "";
    if (!names.includes(undefined))
      return variables.length === 0 ? `${source};` : `${lead}[${names}]${annotation} = ${source};`;
  }
  const held = leaves.map(() => context.temporary("part"));
  return [
    `const [${held}] = ${source};`,
    ...leaves.map((part, at) =>
      isIgnored(context, part)
        ? ""
        : assign(context, part, { code: held[at] ?? "", type: types[at] ?? [], isUntyped: !isDirect }, site),
    ),
  ].join("\n");
}

/** Statements that assign a value. They declare the variables whose site is `site`. */
export function assign(context: Context, target: Expr, value: Value, site: Node): string {
  if (target.nodeType === "Name") return assignName(context, target, value, site);
  if (target.nodeType === "Subscript") return assignItem(context, target, value);
  if (target.nodeType !== "Attribute")
    return unpack(context, target, elementsOf(target) ?? refuse("This cannot be assigned"), value, site);
  const link = staticLink(context, target);
  if (link?.kind === "global") {
    const { variable, module } = link;
    // An import cannot be assigned, so the module gets a function for that.
    variable.setter ??= module.names.of(`set_${target.attr}`);
    Object.assign(variable, { isShared: true, writes: Math.max(variable.writes, 2) }).slot.add(value.type);
    return `${imported(`./${module.file}`, variable.setter)}(${boxed(value)});`;
  }
  const replaced = /^sys\.(argv|stdin|stdout|stderr)$/.exec(context.libraryPath(target) ?? "")?.[1];
  if (replaced) {
    for (const atom of value.type) if (atom.kind === "instance") atom.of.method("write")?.release();
    return `${imported(NODE_RUNTIME, "sys")}.replace(${quote(replaced)}, ${value.code});`;
  }
  if (link) refuse("Assigning to a member of a library's module has no translation");
  const code = setAttribute(context, expression(context, target.value), target.attr, value);
  context.forget(dottedName(target) ?? "");
  return code;
}

export function assignmentExpression(context: Context, { target, value }: Of<"NamedExpr">): Value {
  const variable = variableOf(context, target);
  const code = store(context, target, dottedName(target) ?? "", expression(context, value));
  return { code: `(${variable.name} = ${code})`, type: variable.slot.type };
}

/** Keeps a value in a constant, unless it can be written twice. */
export function held(context: Context, node: Expr, wanted: string, lines: string[]): Expr {
  if (isSimple(node)) return node;
  const value = expression(context, node);
  const name = context.temporary(wanted);
  lines.push(`const ${name}${value.code === "[]" ? `: ${context.spell(value.type)}` : ""} = ${value.code};`);
  return ready({ code: name, type: value.type, isUntyped: value.isUntyped });
}

export function annotatedAssignment(context: Context, node: Of<"AnnAssign">): string {
  const { target, value } = node;
  const type = annotatedType(context, node.annotation);
  if (target.nodeType === "Name") variableOf(context, target).slot.declare(type);
  if (target.nodeType === "Attribute")
    only(expression(context, target.value).type, "instance")?.of.field(target.attr)?.slot.declare(type);
  if (value) return assign(context, target, expression(context, value), node);
  const variable = context.variable(target);
  return variable?.site === node ? `let ${variable.name}!: ${context.spell(variable.slot.type)};` : "";
}

const IN_PLACE: Readonly<Record<string, string>> = {
  "list Add": "extend",
  "set BitOr": "update",
  "dict BitOr": "update",
  "set BitAnd": "intersection_update",
  "set Sub": "difference_update",
  "set BitXor": "symmetric_difference_update",
};

export function augmentedAssignment(context: Context, node: Of<"AugAssign">): string {
  const lines: string[] = [];
  let target = node.target;
  if (target.nodeType === "Attribute") target = { ...target, value: held(context, target.value, "owner", lines) };
  if (target.nodeType === "Subscript" && target.slice.nodeType !== "Slice")
    target = {
      ...target,
      value: held(context, target.value, "owner", lines),
      slice: held(context, target.slice, "key", lines),
    };
  const current = expression(context, target);
  const operator = node.op.nodeType;
  const method = IN_PLACE[`${soleAtom(current.type)?.kind} ${operator}`];
  const mayBeFrozen = has(current.type, "set") && context.program.freeNames.has("frozenset");
  if (method && !mayBeFrozen && find(current.type, "dict")?.flavor !== "Counter")
    return [...lines, `${callMethod(context, current, method, [node.value], node.target).code};`].join("\n");
  const special = inPlaceMethod(operator);
  const own = () => callMethod(context, current, special, [expression(context, node.value)], node.value);
  if (only(present(current.type), "instance")?.of.method(special))
    return [...lines, assign(context, target, own(), node)].join("\n");
  const mayBeOwn =
    has(current.type, "any", "instance") &&
    [...context.program.classes.values()].some(({ methods }) => methods.has(special));
  const isOpenSum =
    operator === "Add" && has(current.type, "any") && !["Constant", "JoinedStr"].includes(node.value.nodeType);
  if (isOpenSum && !mayBeOwn) {
    const added = expression(context, node.value);
    binary(context, operator, ready(current), ready(added), node.target, true);
    const sum = { code: helper("operator.iadd", current.code, into(added, ANY)), type: ANY };
    return [...lines, assign(context, target, sum, node)].join("\n");
  }
  const result = binary(context, operator, ready(current), node.value, node.target, true);
  // A list or set that is not known to be one must change in place all the same.
  const mayBeMutable =
    (has(current.type, "any", "iterable") &&
      ["Add", "BitOr", "BitAnd", "Sub"].includes(operator) &&
      node.value.nodeType !== "Constant" &&
      node.value.nodeType !== "JoinedStr") ||
    is(current.type, "bytes", "list", "dict", "set");
  if (mayBeFrozen) find(current.type, "set")?.item.add(itemOf(result.type));
  const value = mayBeMutable
    ? {
        code: helper("inPlace", current.code, result.code),
        type: has(current.type, "any", "iterable") ? ANY : current.type,
      }
    : result;
  const chosen = mayBeOwn
    ? { code: `(${helper("hasattr", current.code, quote(special))} ? ${own().code} : ${boxed(value)})`, type: ANY }
    : value;
  const code = assign(context, target, chosen, node);
  const shortened = /^(.+) = \(\1 (\*\*|<<|>>|[-+*/&|^]) (.*)\);$/s.exec(code);
  return [...lines, shortened ? `${shortened[1]} ${shortened[2]}= ${shortened[3]};` : code].join("\n");
}

export function deletion(context: Context, target: Expr): string {
  if (target.nodeType === "Name") return `${variableOf(context, target).name} = ${runtime("UNBOUND")};`;
  if (target.nodeType === "Attribute")
    return `${helper("delattr", expression(context, target.value).code, quote(target.attr))};`;
  if (elementsOf(target)) return (elementsOf(target) ?? []).map((each) => deletion(context, each)).join("\n");
  if (target.nodeType !== "Subscript") return refuse("This kind of del has no translation");
  const owner = expression(context, target.value);
  if (target.slice.nodeType !== "Slice")
    return `${helper("deleteItem", owner.code, boxed(expression(context, target.slice)))};`;

  return `${helper("setSlice", owner.code, target.slice.step ? "undefined" : "[]", ...sliceBounds(context, target.slice).map(boxed))};`;
}
