// Python renames `__name` inside a class to `_Class__name`, so that a subclass has its own.
import { contains, dottedName, type Node, type Of, type Stmt, visit } from "../syntax.js";

const isPrivate = (name: string): boolean => name.startsWith("__") && !name.endsWith("__");

function rename(owner: Of<"ClassDef">, prefix: string): void {
  const members = new Set<string>();
  for (const member of owner.body) {
    if (member.nodeType === "FunctionDef" && isPrivate(member.name)) {
      members.add(member.name);
      member.name = prefix + member.name;
    }
    const target = member.nodeType === "Assign" ? member.targets[0] : "target" in member ? member.target : undefined;
    members.add(dottedName(target) ?? "");
  }
  visit(
    owner.body,
    (node) => {
      if (node.nodeType === "Attribute" && isPrivate(node.attr)) node.attr = prefix + node.attr;
      if (node.nodeType === "Name" && isPrivate(node.id) && members.has(node.id)) node.id = prefix + node.id;
    },
    ["ClassDef"],
  );
}

/** Renames them in place. A class without a base keeps its shorter names, unless the module could tell. */
export function renamePrivateNames(body: readonly Stmt[]): void {
  visit(body, (node) => {
    if (node.nodeType !== "ClassDef") return;
    const prefix = `_${node.name.replace(/^_+/, "")}`;
    const tells = (each: Node): boolean =>
      each.nodeType === "Attribute"
        ? each.attr === "__dict__" || each.attr.startsWith(`${prefix}__`)
        : each.nodeType === "Name" && (each.id === "vars" || each.id === "dir");
    const hasPrivate = contains(node, (each) => each.nodeType === "Attribute" && isPrivate(each.attr));
    if (
      hasPrivate &&
      (node.bases.some((base) => !/^(object|(abc\.)?ABC)$/.test(dottedName(base) ?? "")) || contains(body, tells))
    )
      rename(node, prefix);
  });
}
