// Whether code may change something, so that the order in which it runs may show.
import { contains, DEFINITIONS, type Node } from "../syntax.js";
import type { Context } from "./context.js";

const CHANGING =
  /^(add|append\w*|clear|discard|extend\w*|insert|next|pop\w*|read\w*|remove\w*|setdefault|update|write\w*|(get_or_)?create_\w+|move_\w+|set_\w+|print)$/;

/** Follows the script's own functions and methods by their names. */
export function mayChange({ program }: Context, code: Node | readonly Node[]): boolean {
  const entered = new Set<Node>();
  const changes = (node: Node): boolean => {
    if (node.nodeType === "Global" || node.nodeType === "Nonlocal") return true;
    if (node.nodeType === "Attribute" || node.nodeType === "Subscript")
      return /Store|Del/.test(node.ctx?.nodeType ?? "");
    if (node.nodeType !== "Call") return false;
    const name =
      node.func.nodeType === "Attribute" ? node.func.attr : node.func.nodeType === "Name" ? node.func.id : "";
    const own = [...program.functions].filter(([, info]) => info.name === name).map(([each]) => each);
    if (own.length === 0) return CHANGING.test(name);
    return own.some((each) => !entered.has(each) && entered.add(each) && contains(each, changes));
  };
  return contains(code, changes, DEFINITIONS);
}
