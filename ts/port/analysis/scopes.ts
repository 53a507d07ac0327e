// Finds the variable behind each name, and the innermost block in which TypeScript can declare it.
import { always, blocksOf, childrenOf, type Expr, type Node, type Of, type Stmt } from "../syntax.js";
import type { Names } from "./names.js";
import { Slot } from "./types.js";

export class Variable {
  readonly slot = new Slot(false);
  /** The node that declares it as it first assigns it. Without one, a `let` comes earlier. */
  site: Node | undefined;
  writes = 0;
  reads = 0;
  /** Whether it is sure to be assigned before it is read. */
  isDefinite = true;
  /** Whether some read has to check that it has been assigned. */
  mayBeUnbound = false;
  /** Whether another function assigns it. */
  isShared = false;
  isExported = false;
  /** The function through which other modules assign it. */
  setter: string | undefined;
  /** TypeScript refuses to compare a constant with another literal. */
  isCompared = false;
  /** The annotation that it stands for, if it is a type alias. */
  alias: Expr | undefined;
  name: string;

  constructor(name: string) {
    this.name = name;
  }
}

interface Mention {
  readonly name: string;
  readonly node: Node;
  readonly isWrite: boolean;
  /** In a function or class, which may run at any later time. */
  readonly isDeferred?: boolean;
  readonly isGlobal?: boolean;
  /** In a lambda that may outlive the round of a loop. */
  readonly isKept?: boolean;
}

interface Placement {
  readonly mentions: readonly Mention[];
  readonly site?: Node;
  readonly before?: Stmt;
  readonly isDefinite?: boolean;
}

export function parametersOf({ posonlyargs, args, vararg, kwonlyargs, kwarg }: Of<"Arguments">): Of<"Arg">[] {
  return [...posonlyargs, ...args, vararg ?? [], ...kwonlyargs, kwarg ?? []].flat();
}

export class Scopes {
  readonly variables = new Map<Node, Variable>();
  /** The variables to declare ahead of a statement. */
  readonly hoisted = new Map<Stmt, Variable[]>();
  readonly globals = new Map<string, Variable>();
  readonly #names: Names;
  readonly #mentions = new Map<Node, readonly Mention[]>();
  readonly #keys = new Set<Node>();

  /** Other modules may use any global of one that `isImported`. */
  constructor(body: Stmt[], names: Names, isImported: boolean) {
    this.#names = names;
    const mentions = this.#all(body);
    for (const name of new Set(mentions.filter(({ isWrite }) => isWrite).map((mention) => mention.name))) {
      const variable = this.#declare(name, body, mentions, isImported);
      if (variable) this.globals.set(name, variable);
    }
  }

  /** The variables that these nodes may assign. */
  assignedIn(nodes: readonly Node[]): Variable[] {
    return this.#all(nodes).flatMap(({ node, isWrite }) => (isWrite && this.variables.get(node)) || []);
  }

  #all(nodes: readonly (Node | null | undefined)[]): Mention[] {
    return nodes.flatMap((node) => (node ? this.#of(node) : []));
  }

  #of(node: Node): readonly Mention[] {
    const mentions = this.#mentions.get(node) ?? this.#collect(node);
    this.#mentions.set(node, mentions);
    return mentions;
  }

  #targets(node: Expr | undefined): Mention[] {
    if (node?.nodeType === "Name") return [{ name: node.id, node, isWrite: true }];
    if (node?.nodeType === "Starred") return this.#targets(node.value);
    if (node?.nodeType === "Tuple" || node?.nodeType === "List")
      return node.elts.flatMap((each) => this.#targets(each));
    return this.#all([node]);
  }

  /** The names that a node uses and does not itself provide. */
  #collect(node: Node): Mention[] {
    const named = (name: string | undefined): Mention[] =>
      name && name !== "_" ? [{ name, node, isWrite: true }] : [];
    switch (node.nodeType) {
      case "Name":
        return [{ name: node.id, node, isWrite: false }];
      case "Assign":
        return [...this.#of(node.value), ...node.targets.flatMap((target) => this.#targets(target))];
      case "AnnAssign":
        return [...this.#all([node.annotation, node.value]), ...this.#targets(node.target)];
      case "AugAssign":
        return [
          ...this.#all([node.target, node.value]),
          ...(node.target.nodeType === "Name" ? this.#targets(node.target) : []),
        ];
      case "NamedExpr":
      case "TypeAlias":
        return [...this.#of(node.value), ...this.#targets("target" in node ? node.target : node.name)];
      case "Delete":
        return node.targets.flatMap((target) => [...this.#of(target), ...this.#targets(target)]);
      case "For":
        return [...this.#of(node.iter), ...this.#targets(node.target), ...this.#all([...node.body, ...node.orelse])];
      case "WithItem":
        return [...this.#of(node.context_expr), ...this.#targets(node.optional_vars)];
      case "ExceptHandler":
        return [
          ...this.#all([node.type]),
          ...this.#bind([...named(node.name), ...this.#all(node.body)], named(node.name), node),
        ];
      case "MatchAs":
      case "MatchStar":
        return [...this.#all(childrenOf(node)), ...named(node.name)];
      case "MatchMapping":
        return [...this.#all(childrenOf(node)), ...named(node.rest)];
      case "Keyword":
        if (node.arg === "key") this.#keys.add(node.value);
        return this.#all([node.value]);
      case "FunctionDef":
        return [
          ...this.#all([...node.decorator_list, node.returns]),
          ...this.#function(node),
          { name: node.name, node, isWrite: true },
        ];
      case "Lambda":
        return this.#function(node);
      case "ClassDef":
        return [...this.#all([...node.decorator_list, ...node.bases]), ...this.#class(node), ...named(node.name)];
      case "ListComp":
      case "SetComp":
      case "DictComp":
      case "GeneratorExp": {
        const [first, ...others] = node.generators.map(({ iter }) => iter);
        const targets = node.generators.flatMap(({ target }) => this.#targets(target));
        const results = node.nodeType === "DictComp" ? [node.key, node.value] : [node.elt];
        const inner = this.#all([...others, ...node.generators.flatMap(({ ifs }) => ifs), ...results]);
        return [...this.#all([first]), ...this.#bind([...targets, ...inner], targets, node)];
      }
      default:
        return this.#all(childrenOf(node));
    }
  }

  #create(name: string, { mentions, site, before, isDefinite = true }: Placement): Variable {
    const variable = Object.assign(new Variable(this.#names.of(name)), { site, isDefinite });
    for (const { node, isWrite, isDeferred } of mentions) {
      this.variables.set(node, variable);
      variable[isWrite ? "writes" : "reads"]++;
      variable.isShared ||= isWrite && isDeferred === true;
    }
    if (before) this.hoisted.set(before, [...(this.hoisted.get(before) ?? []), variable]);
    return variable;
  }

  /** Gives `site` variables of its own for the names of `owned`. Returns the other mentions. */
  #bind(mentions: readonly Mention[], owned: readonly Mention[], site: Node): Mention[] {
    const names = new Set(owned.filter(({ isWrite }) => isWrite).map(({ name }) => name));
    for (const name of names)
      this.#create(name, { mentions: mentions.filter((each) => each.name === name && !each.isGlobal), site });
    return mentions.filter(({ name, isGlobal }) => isGlobal || !names.has(name));
  }

  #function(node: Of<"FunctionDef" | "Lambda">): Mention[] {
    const args = parametersOf(node.args);
    const outside = this.#all([
      ...node.args.defaults,
      ...node.args.kw_defaults,
      ...args.map(({ annotation }) => annotation),
    ]);
    const parameters = args.map((arg) => ({ name: arg.arg, node: arg, isWrite: true }));
    if (node.nodeType === "Lambda") {
      const free = this.#bind([...parameters, ...this.#of(node.body)], parameters, node);
      return [...outside, ...free.map((mention) => ({ ...mention, isKept: !this.#keys.has(node) }))];
    }
    const listed = (kind: "Global" | "Nonlocal", block: Stmt[]): string[] =>
      block.flatMap((each) =>
        each.nodeType === kind ? each.names : blocksOf(each).flatMap((inner) => listed(kind, inner)),
      );
    const [globals, nonlocals] = [listed("Global", node.body), listed("Nonlocal", node.body)];
    const inner = this.#all(node.body).map((mention) =>
      globals.includes(mention.name) ? { ...mention, isGlobal: true } : mention,
    );
    const rest = this.#bind([...parameters, ...inner], parameters, node);
    const own = rest.filter(({ name, isGlobal }) => !isGlobal && !nonlocals.includes(name));
    const locals = new Set(own.filter(({ isWrite, isDeferred }) => isWrite && !isDeferred).map(({ name }) => name));
    for (const name of locals) this.#declare(name, node.body, own, false);
    const free = rest.filter(({ name, isGlobal }) => isGlobal || !locals.has(name));
    return [...outside, ...free.map((mention) => ({ ...mention, isDeferred: true }))];
  }

  /** The names that a class body assigns are members, which its methods do not see. */
  #class(node: Of<"ClassDef">): Mention[] {
    const assigned = new Set<string>();
    return node.body.flatMap((statement) => {
      const mentions = this.#of(statement);
      const free = mentions.filter(({ name, isWrite, isDeferred }) => isDeferred || (!isWrite && !assigned.has(name)));
      const hasValue = statement.nodeType !== "AnnAssign" || statement.value;
      for (const { name, isWrite, isDeferred } of mentions) if (isWrite && !isDeferred && hasValue) assigned.add(name);
      return free;
    });
  }

  /** Returns the variable that is declared in `body` itself, if there is one. */
  #declare(name: string, body: Stmt[], all: readonly Mention[], isVisible: boolean): Variable | undefined {
    const mentions = all.filter((mention) => mention.name === name);
    const nodes = new Set(mentions.map(({ node }) => node));
    const within = (part: Node): Mention[] =>
      this.#of(part).filter((each) => each.name === name && nodes.has(each.node));
    const isCaptured = isVisible || mentions.some(({ isDeferred, isKept }) => isDeferred || isKept);
    const placer = new Placer(within, (target) => this.#targets(target).filter((each) => each.name === name));
    const placements = isCaptured ? undefined : placer.block(body);
    const first = body.find((statement) => within(statement).some(({ isDeferred }) => !isDeferred));
    const whole: Placement =
      first && placer.assigns(first)
        ? { mentions, site: first }
        : { mentions, before: body.find((statement) => within(statement).length > 0), isDefinite: false };
    return (placements ?? [whole]).map((placement) => this.#create(name, placement)).at(-1);
  }
}

/** Splits the uses of one name into variables that each live in one block. */
class Placer {
  readonly #within: (node: Node) => Mention[];
  readonly #targets: (target: Expr | undefined) => Mention[];

  constructor(within: (node: Node) => Mention[], targets: (target: Expr | undefined) => Mention[]) {
    this.#within = within;
    this.#targets = targets;
  }

  /** Whether the statement itself assigns the name, without reading it. */
  assigns(node: Stmt): boolean {
    const mentions = this.#within(node).filter(({ isDeferred }) => !isDeferred);
    if (node.nodeType === "FunctionDef" || node.nodeType === "ClassDef")
      return mentions.some((each) => each.node === node);
    if (node.nodeType === "With")
      return node.items.some(
        (item) => this.#within(item).length === 1 && this.#targets(item.optional_vars).some(({ isWrite }) => isWrite),
      );
    const targets =
      node.nodeType === "Assign"
        ? node.targets
        : node.nodeType === "AnnAssign"
          ? [node.target]
          : node.nodeType === "TypeAlias"
            ? [node.name]
            : [];
    const written = targets.flatMap(this.#targets).filter(({ isWrite }) => isWrite);
    return written.length > 0 && written.length === mentions.length;
  }

  /** Nothing, if the block may read a value from outside it or from an earlier round of a loop. */
  block(body: readonly Stmt[]): Placement[] | undefined {
    const [first, ...rest] = body.filter((statement) => this.#within(statement).length > 0);
    if (first === undefined) return [];
    const mentions = [first, ...rest].flatMap(this.#within);
    if (this.assigns(first)) return [{ mentions, site: first }];
    const inner = this.#compound(first);
    const later = inner && this.block(rest);
    if (inner && later) return [...inner, ...later];
    if (inner && always([first], (node) => this.assigns(node))) return [{ mentions, before: first }];
    const startsWithWalrus =
      first.nodeType !== "For" && blocksOf(first).length > 0 && "test" in first && this.#within(first.test)[0]?.isWrite;
    return startsWithWalrus ? [{ mentions, before: first }] : undefined;
  }

  #compound(node: Stmt): Placement[] | undefined {
    const all = this.#within(node);
    if (node.nodeType === "For" && this.#targets(node.target).some(({ isWrite }) => isWrite)) {
      const isOwn = [node.iter, ...node.orelse].every((part) => this.#within(part).length === 0);
      return isOwn ? [{ mentions: all, site: node }] : undefined;
    }
    if (node.nodeType === "Match" && node.cases.some(({ pattern }) => this.#within(pattern).length > 0)) {
      const isOwn = node.cases.every(
        (each) => this.#within(each.pattern).length > 0 || this.#within(each).length === 0,
      );
      return isOwn && this.#within(node.subject).length === 0
        ? [{ mentions: all, before: node, isDefinite: false }]
        : undefined;
    }
    const blocks = blocksOf(node);
    if (blocks.flat().flatMap(this.#within).length !== all.length) return undefined;
    const placements = blocks.map((block) => this.block(block));
    if (placements.every((each) => each !== undefined)) return placements.flat();
    const isSetByTry = node.nodeType === "Try" && placements[0] && always(node.body, (each) => this.assigns(each));
    const onlyElseReads = placements.filter((each) => !each).length === 1 && !placements.at(-2);
    return isSetByTry && onlyElseReads ? [{ mentions: all, before: node, isDefinite: false }] : undefined;
  }
}
