// The types that annotations stand for, in the script and in the library's stubs.

import { parse } from "py-ast";
import {
  ANY,
  BARE,
  BIG,
  BOOL,
  BOXED,
  BYTES,
  COUNT,
  type CollectionKind,
  float,
  int,
  join,
  joinAll,
  NONE,
  only,
  SIGNED,
  STR,
  type Type,
  tupleOf,
  UNSEEN,
} from "../analysis/types.js";
import { library } from "../library/library.js";
import { dottedName, type Expr, isEllipsis, isNone, stringOf } from "../syntax.js";
import { Context } from "./context.js";

const COLLECTIONS: Readonly<Record<string, CollectionKind>> = {
  list: "list",
  deque: "list",
  view: "list",
  set: "set",
  frozenset: "set",
  iterator: "iter",
};
const IN_SCRIPT: Readonly<Record<string, Type>> = {
  str: STR,
  bool: BOOL,
  bytes: BYTES,
  int: int(1),
  float: float(false, false),
};
const IN_STUBS: Readonly<Record<string, Type>> = {
  ...IN_SCRIPT,
  Any: ANY,
  int: COUNT,
  u32: int(32),
  i40: int(40, SIGNED),
  u64: BIG,
  big: BIG,
  float: BARE,
  Float: BOXED,
};

export const argumentsOf = (node: Expr): Expr[] =>
  node.nodeType !== "Subscript" ? [] : node.slice.nodeType === "Tuple" ? node.slice.elts : [node.slice];
export const headOf = (node: Expr | undefined): string | undefined =>
  dottedName(node?.nodeType === "Subscript" ? node.value : node);

export function libraryType(name: string): Type | undefined {
  return library.unions.get(name)?.flatMap((arm) => libraryType(arm) ?? []) ?? library.classes.get(name)?.instance;
}

type Reader = (node: Expr | undefined, part: string) => Type;

function container(
  context: Context,
  name: string,
  args: Expr[],
  site: object,
  path: string,
  read: Reader,
  isDeclared: boolean,
): Type | undefined {
  const slot = (at: number) => {
    const made = context.slot(site, `${path}${at}`);
    const type = read(args[at], `${path}${at}`);
    if (isDeclared) made.declare(type);
    else made.add(type);
    return made;
  };
  const kind = Object.hasOwn(COLLECTIONS, name) ? COLLECTIONS[name] : undefined;
  if (kind) return [{ kind, item: slot(0) }];
  if (["dict", "defaultdict", "ordereddict"].includes(name))
    return [{ kind: "dict", key: slot(0), value: slot(1), ...(name === "defaultdict" && { flavor: "DefaultDict" }) }];
  if (name === "counter")
    return [{ kind: "dict", key: slot(0), value: context.slot(site, `${path}1`, COUNT), flavor: "Counter" }];
  if (name !== "tuple" || args.length === 0) return undefined;
  if (args[1] && isEllipsis(args[1])) return [{ kind: "seq", item: slot(0) }];
  return tupleOf(args.map((arg, at) => read(arg, `${path}${at}`)));
}

/** A type of the stubs. Its containers belong to `site`. */
export function stubType(
  context: Context,
  node: Expr | undefined,
  site: object,
  variables: ReadonlyMap<string, Type>,
  path = "r",
): Type {
  if (node === undefined) return ANY;
  const read: Reader = (inner, part) => stubType(context, inner, site, variables, part);
  if (isNone(node)) return NONE;
  if (node.nodeType === "BinOp") return join(read(node.left, `${path}l`), read(node.right, `${path}r`));
  const name = headOf(node) ?? "";
  if (/^([TUKV]|Self)$/.test(name)) return variables.get(name) ?? UNSEEN;
  const made =
    node.nodeType === "Subscript"
      ? container(context, name.toLowerCase(), argumentsOf(node), site, path, read, false)
      : undefined;
  return made ?? IN_STUBS[name] ?? libraryType(name) ?? ANY;
}

const QUOTED = new WeakMap<Expr, Expr | undefined>();

function unquoted(node: Expr, text: string): Expr | undefined {
  if (!QUOTED.has(node)) {
    try {
      const [statement] = parse(text.trim()).body;
      QUOTED.set(node, statement?.nodeType === "Expr" ? statement.value : undefined);
    } catch {
      QUOTED.set(node, undefined);
    }
  }
  return QUOTED.get(node);
}

/** An annotation of the script. One that names no single kind of value, such as `Iterable`, is left to inference. */
export function annotatedType(
  context: Context,
  node: Expr | undefined,
  site: object = node ?? context,
  path = "a",
): Type {
  if (node === undefined || path.length > 12) return UNSEEN;
  const read: Reader = (inner, part) => annotatedType(context, inner, site, part);
  const union = (parts: readonly Expr[]): Type => {
    const types = parts.map((part, at) => read(part, `${path}${at}`));
    return types.some((type) => type.length === 0) ? UNSEEN : joinAll(types);
  };
  const text = stringOf(node);
  if (text !== undefined) return read(unquoted(node, text), path);
  if (isNone(node)) return NONE;
  if (node.nodeType === "BinOp") return union([node.left, node.right]);
  const head = node.nodeType === "Subscript" ? node.value : node;
  const own =
    context.variable(head) ?? (head.nodeType === "Name" ? context.module.scopes.globals.get(head.id) : undefined);
  const link = own ? ({ kind: "global", variable: own, module: context.module } as const) : context.link(head);
  if (link?.kind === "global") {
    if (link.variable.alias)
      return annotatedType(new Context(context.program, link.module), link.variable.alias, site, `${path}=`);
    const info = only(link.variable.slot.type, "class")?.of;
    if (info?.form === "dict")
      return [{ kind: "dict", key: context.slot(site, `${path}k`, STR), value: context.slot(site, `${path}v`, ANY) }];
    return info && !info.refusal && !info.isProtocol ? info.instance : UNSEEN;
  }
  if (link?.kind !== "library") return UNSEEN;
  const [name = "", args] = [link.path.split(".").at(-1), argumentsOf(node)];
  if (name === "Any" || name === "object") return path === "a" ? UNSEEN : ANY;
  if (name === "Union") return union(args);
  if (name === "Optional") return union(args).length > 0 ? join(union(args), NONE) : UNSEEN;
  if (["Final", "ClassVar", "Annotated", "InitVar"].includes(name)) return read(args[0], path);
  if (name === "Iterator") return UNSEEN;
  const known = library.classAt(link.path);
  if (known && !known.flags.has("builtin")) return libraryType(known.name) ?? UNSEEN;
  return (
    container(context, name.toLowerCase(), args, site, path, read, true) ??
    (Object.hasOwn(IN_SCRIPT, name) ? IN_SCRIPT[name] : undefined) ??
    UNSEEN
  );
}

/** A type in TypeScript, under the name of the script's alias if the annotation has one for just that type. */
export function aliased(context: Context, annotation: Expr | undefined, type: Type): string {
  const [variable, spelt] = [annotation && context.variable(annotation), context.spell(type)];
  const isSame =
    variable?.alias &&
    variable.alias.nodeType !== "Call" &&
    context.spell(annotatedType(context, variable.alias)) === spelt;
  return isSame ? variable.name : spelt;
}
