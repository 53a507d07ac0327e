import { ANY, BOOL, has, is, isLibrary, isSurely, itemOf, joinAll, NONE, present, STR } from "../analysis/types.js";
import { type Call, isStarred, keywordOf, made, withArgs } from "../syntax.js";
import { noteOptions } from "./argparse.js";
import { dict, list } from "./builtin-containers.js";
import { builtinCall, opened } from "./builtins.js";
import { call } from "./calls.js";
import { helper, quote, required, soleAtom, type Value } from "./code.js";
import { eager } from "./comprehensions.js";
import { type Context, ready, typed } from "./context.js";
import { dictionary, expression, iterable } from "./expressions.js";
import { callLibrary, libraryMethod } from "./library-calls.js";
import { braceFormat } from "./text.js";

/** Methods that every value has, or that need more than their stub. */
export function specialMethod(context: Context, owner: Value, name: string, node: Call): Value | undefined {
  const atom = soleAtom(owner.type);
  const special = /^__(str|repr|len|next|iter|hash)__$/.exec(name)?.[1];
  if (special) {
    const called = { ...node, args: [ready(owner)] };
    return builtinCall(context, `builtins.${special}`, called) ?? callLibrary(context, `builtins.${special}`, called);
  }
  if (name === "new_child" && atom?.kind === "dict") {
    const maps = node.args.map((arg) => expression(context, arg));
    const type = joinAll([owner.type, ...maps.map((each) => each.type)]);
    return typed(context, helper("calls.callMethod", owner.code, quote(name), ...maps.map(({ code }) => code)), type);
  }
  if (name === "isdisjoint" && atom?.kind === "list" && node.args[0])
    return {
      code: helper(
        "set.isdisjoint",
        helper("frozenset", owner.code),
        iterable(context, expression(context, node.args[0])),
      ),
      type: BOOL,
    };
  if (name === "close" && atom?.kind === "iter") return { code: `${required(owner)}.return?.()`, type: NONE };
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
    (name === "update" || name === "subtract") &&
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
