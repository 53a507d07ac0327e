// Rewrites, in place, the statements that have a plainer equivalent.
import {
  blocksOf,
  contains,
  dottedName,
  type Expr,
  elementsOf,
  made,
  type Node,
  type Of,
  type Stmt,
  stringOf,
} from "../syntax.js";

export const isImport = (node: Node): node is Of<"Import" | "ImportFrom"> =>
  node.nodeType === "Import" || node.nodeType === "ImportFrom";

export function isMainGuard(node: Stmt): node is Of<"If"> {
  if (node.nodeType !== "If" || node.test.nodeType !== "Compare" || node.test.ops[0]?.nodeType !== "Eq") return false;
  return dottedName(node.test.left) === "__name__" && stringOf(node.test.comparators[0]) === "__main__";
}

const namesIn = (node: Expr | undefined) => elementsOf(node)?.map(stringOf) ?? stringOf(node)?.match(/\w+/g);

/** The fields that a call of `namedtuple` declares. */
function fieldsOf(node: Expr | undefined): Stmt[] | undefined {
  if (node?.nodeType !== "Call" || !/^(collections\.)?namedtuple$/.test(dottedName(node.func) ?? "")) return undefined;
  const { args, keywords } = node;
  const names = namesIn(args[1]);
  const defaults =
    keywords.length === 0
      ? []
      : keywords.length === 1 && keywords[0]?.arg === "defaults" && elementsOf(keywords[0].value);
  if (!names?.every((each) => each !== undefined) || !defaults) return undefined;
  return names.map((id, at) => {
    const value = defaults[at - names.length + defaults.length];
    return made("AnnAssign", node, {
      target: made("Name", node, { id }),
      annotation: made("Constant", node, { value: "" }),
      simple: 1,
      value,
    });
  });
}

/** The members that `Enum("Color", "RED GREEN")` declares. */
function membersOf(node: Of<"Call">): Stmt[] | undefined {
  const isEnum = /^(enum\.)?(Int)?Enum$/.test(dottedName(node.func) ?? "") && node.keywords.length === 0;
  const names = isEnum ? namesIn(node.args[1]) : undefined;
  if (!names?.every((each) => each !== undefined)) return undefined;
  return names.map((id, at) =>
    made("Assign", node, {
      targets: [made("Name", node, { id })],
      value: made("Constant", { lineno: 0 }, { value: at + 1 }),
    }),
  );
}

/** `Row = namedtuple("Row", "a b")` and its kin, as the plain class that they make. */
function asClass(node: Stmt): Stmt | undefined {
  if (node.nodeType === "ClassDef") {
    const [base] = node.bases;
    const fields = fieldsOf(base);
    return fields && { ...node, bases: [(base as Of<"Call">).func], body: [...node.body, ...fields] };
  }
  if (node.nodeType !== "Assign" || node.value.nodeType !== "Call") return undefined;
  const [name, body] = [dottedName(node.targets[0]), fieldsOf(node.value) ?? membersOf(node.value)];
  if (!body || !name || name !== stringOf(node.value.args[0])) return undefined;
  return {
    ...made("ClassDef", node, {
      name,
      bases: [node.value.func],
      keywords: [],
      body,
      decorator_list: [],
      type_params: [],
    }),
    end_lineno: node.end_lineno,
  };
}

const memberName = (node: Stmt): string | undefined =>
  node.nodeType === "FunctionDef"
    ? node.name
    : dottedName(
        node.nodeType === "Assign" ? node.targets[0] : node.nodeType === "AnnAssign" ? node.target : undefined,
      );

/** Puts the classes that a class defines ahead of it, and leaves attributes in their place. */
function withoutInnerClasses(outer: Of<"ClassDef">, block: readonly Stmt[]): Stmt[] {
  const inner: Stmt[] = [];
  outer.body = outer.body.map((node) => {
    const definition = asClass(node) ?? node;
    if (definition.nodeType !== "ClassDef") return node;
    const { name: id } = definition;
    if (contains(block, (each) => each !== node && each.nodeType === "ClassDef" && each.name === id)) return node;
    inner.push(...withoutInnerClasses(definition, block));
    return made("Assign", node, { targets: [made("Name", node, { id })], value: made("Name", node, { id }) });
  });
  return [...inner, outer];
}

/** A JavaScript class has one base, so the members of a mixin move into the classes that use it. */
function inlineMixins(block: Stmt[]): void {
  const classes = block.filter((node) => node.nodeType === "ClassDef");
  const named = (base: Expr) => classes.find(({ name }) => name === dottedName(base));
  const inherited = (base: Expr): Stmt[] => [
    ...(named(base)?.body ?? []),
    ...(named(base)?.bases.flatMap(inherited) ?? []),
  ];
  for (const mixin of classes) {
    const isMixin = (node: Node): boolean => node.nodeType === "Name" && node.id === mixin.name;
    const users = classes.filter(({ bases }) => bases.length > 1 && bases.some(isMixin) && bases.every(named));
    const isUsedElsewhere = contains(
      block,
      (node) => isMixin(node) && !users.some(({ bases }) => bases.includes(node as Expr)),
    );
    const names = mixin.body.flatMap((each) => memberName(each) ?? []);
    const isNamed = (node: Stmt): boolean => names.includes(memberName(node) ?? "");
    const isPlain = mixin.bases.length + mixin.decorator_list.length === 0 && !names.includes("__init__");
    const isOverridden = users.some(({ body, bases }) =>
      [...body, ...bases.slice(0, bases.findIndex(isMixin)).flatMap(inherited)].some(isNamed),
    );
    if (users.length === 0 || isUsedElsewhere || !isPlain || isOverridden) continue;
    for (const user of users) {
      user.bases = user.bases.filter((base) => !isMixin(base));
      user.body.push(...structuredClone(mixin.body.filter(isNamed)));
    }
    block.splice(block.indexOf(mixin), 1);
  }
}

/** Only a type checker reads these. */
const isOverload = (node: Stmt): boolean =>
  node.nodeType === "FunctionDef" &&
  node.decorator_list.some((each) => /^(typing\.)?overload$/.test(dottedName(each) ?? ""));

/** An empty class that only joins the help formatters of `argparse`, as a call of the runtime. */
function asFormatter(node: Stmt): Stmt | undefined {
  if (node.nodeType !== "ClassDef" || !node.body.every(({ nodeType }) => nodeType === "Pass" || nodeType === "Expr"))
    return undefined;
  const [first] = node.bases;
  if (
    first?.nodeType !== "Attribute" ||
    !node.bases.every((base) => /^argparse\.\w+Formatter$/.test(dottedName(base) ?? ""))
  )
    return undefined;
  const value = made("Call", node, { func: { ...first, attr: "joined_formatters" }, args: node.bases, keywords: [] });
  return {
    ...made("Assign", node, { targets: [made("Name", node, { id: node.name })], value }),
    end_lineno: node.end_lineno,
  };
}

export function simplify(block: Stmt[], isScript: boolean): void {
  inlineMixins(block);
  const plainer = block.flatMap((node) => {
    for (const inner of node.nodeType === "FunctionDef" ? [node.body] : blocksOf(node)) simplify(inner, false);
    if (isScript && isMainGuard(node)) return node.body;
    if (isOverload(node)) return [];
    if (node.nodeType === "ClassDef") node.body = node.body.filter((member) => !isOverload(member));
    const onlyImports = node.nodeType === "Try" && node.body.every(isImport);
    if (onlyImports) return [...node.body, ...node.orelse, ...node.finalbody];
    if (node.nodeType === "If" && dottedName(node.test)?.endsWith("TYPE_CHECKING") && node.body.every(isImport))
      return [...node.body, ...node.orelse];
    const plain = asClass(node) ?? asFormatter(node) ?? node;
    return plain.nodeType === "ClassDef" ? withoutInnerClasses(plain, block) : plain;
  });
  block.splice(0, block.length, ...plainer);
}
