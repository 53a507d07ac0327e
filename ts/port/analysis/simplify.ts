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

/** `Row = namedtuple("Row", "a b")` as the class that it makes. */
function asNamedTuple(node: Stmt): Stmt | undefined {
  if (node.nodeType !== "Assign" || node.value.nodeType !== "Call") return undefined;
  const { func, args, keywords } = node.value;
  const name = dottedName(node.targets[0]);
  if (!/^(collections\.)?namedtuple$/.test(dottedName(func) ?? "") || !name || name !== stringOf(args[0]))
    return undefined;
  const names = elementsOf(args[1])?.map(stringOf) ?? stringOf(args[1])?.match(/\w+/g);
  const defaults =
    keywords.length === 0
      ? []
      : keywords.length === 1 && keywords[0]?.arg === "defaults" && elementsOf(keywords[0].value);
  if (!names?.every((each) => each !== undefined) || !defaults) return undefined;
  const body = names.map((id, at) => {
    const value = defaults[at - names.length + defaults.length];
    return made("AnnAssign", node, {
      target: made("Name", node, { id }),
      annotation: made("Constant", node, { value: "" }),
      simple: 1,
      value,
    });
  });
  return {
    ...made("ClassDef", node, { name, bases: [func], keywords: [], body, decorator_list: [], type_params: [] }),
    end_lineno: node.end_lineno,
  };
}

const memberName = (node: Stmt): string | undefined =>
  node.nodeType === "FunctionDef"
    ? node.name
    : dottedName(
        node.nodeType === "Assign" ? node.targets[0] : node.nodeType === "AnnAssign" ? node.target : undefined,
      );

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

export function simplify(block: Stmt[], isScript: boolean): void {
  inlineMixins(block);
  const plainer = block.flatMap((node) => {
    for (const inner of node.nodeType === "FunctionDef" ? [node.body] : blocksOf(node)) simplify(inner, false);
    if (isScript && isMainGuard(node)) return node.body;
    const onlyImports = node.nodeType === "Try" && node.body.every(isImport);
    if (onlyImports) return [...node.body, ...node.orelse, ...node.finalbody];
    if (node.nodeType === "If" && dottedName(node.test)?.endsWith("TYPE_CHECKING") && node.body.every(isImport))
      return [...node.body, ...node.orelse];
    return asNamedTuple(node) ?? node;
  });
  block.splice(0, block.length, ...plainer);
}
