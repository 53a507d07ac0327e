// Learns the types of a script's command-line options from its calls of argparse.
import { ANY, BOOL, COUNT, join, NONE, STR, type Type } from "../analysis/types.js";
import { type Expr, keywordOf, made, type Of, stringOf, withArgs } from "../syntax.js";
import type { Value } from "./code.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";
import { callback } from "./functions.js";
import { callLibrary } from "./library-calls.js";

function optionType(context: Context, node: Of<"Call">, isPositional: boolean): Type {
  const option = (name: string): Expr | undefined => keywordOf(node, name);
  const typeOf = (name: string): Type | undefined => {
    const given = option(name);
    return given && expression(context, given).type;
  };
  const [action, count, convert] = [stringOf(option("action")), option("nargs"), option("type")];
  if (action === "store_true" || action === "store_false") return join(BOOL, typeOf("default") ?? BOOL);
  if (action === "count") return join(COUNT, typeOf("default") ?? NONE);
  if (
    node.keywords.some(({ arg }) => !arg) ||
    option("const") ||
    (option("action") && action !== "store" && action !== "append")
  )
    return ANY;
  const listOf = (item: Type, part: string): Type => [{ kind: "list", item: context.slot(node, part, item) }];
  const one = convert ? callback(context, convert, [STR]).type : STR;
  const given = count && stringOf(count) !== "?" ? listOf(one, "nargs") : one;
  const stored = action === "append" ? listOf(given, "append") : given;
  const isRequired = isPositional
    ? stringOf(count) !== "?"
    : option("required")?.nodeType === "Constant" && (option("required") as Of<"Constant">).value;
  // A default that is text goes through `type`.
  const fallback = convert && stringOf(option("default")) !== undefined ? one : typeOf("default");
  return join(stored, fallback ?? (isRequired ? stored : NONE));
}

/** The port's own file has another name than the one that the help shows. */
export function withProgramName({ program }: Context, node: Of<"Call">): Of<"Call"> {
  if (node.args.length > 0 || node.keywords.some(({ arg }) => !arg || arg === "prog")) return node;
  const [script = ""] = program.modules.keys();
  return { ...node, args: [made("Constant", node, { value: script })] };
}

/** A call of a help formatter's class. */
export const formatter = (context: Context, node: Of<"Call">): Value | undefined =>
  callLibrary(context, "argparse.formatter", withArgs(node, node.func, ...node.args));

export function noteOptions(context: Context, method: string, node: Of<"Call">): void {
  const { program } = context;
  const dest = stringOf(keywordOf(node, "dest"));
  if (method === "add_subparsers" && dest) program.optionSlot(dest).add(join(STR, NONE));
  if (method === "set_defaults")
    for (const { arg, value } of node.keywords)
      if (arg) program.optionSlot(arg).add(expression(context, value).type);
      else for (const slot of program.options.values()) slot.add(ANY);
  const names = node.args.map(stringOf);
  const name =
    dest ?? (names.find((each) => each?.startsWith("--")) ?? names[0])?.replace(/^-+/, "").replaceAll("-", "_");
  if (method === "add_argument" && name)
    program.optionSlot(name).add(optionType(context, node, !names[0]?.startsWith("-")));
}
