// Finds where Python may raise UnboundLocalError, and JavaScript would go on with `undefined`.

import {
  always,
  childrenOf,
  contains,
  dottedName,
  isCatchAll,
  leaves,
  type Node,
  type Of,
  type Stmt,
  visit,
} from "../syntax.js";
import type { Scopes, Variable } from "./scopes.js";

/** The variables that may be unassigned. Nothing, where the flow cannot get to. */
type Unbound = ReadonlySet<Variable> | undefined;

function either(...ways: Unbound[]): Unbound {
  const open = ways.filter((way) => way !== undefined);
  return open.length > 0 ? new Set(open.flatMap((way) => [...way])) : undefined;
}

class Flow {
  readonly reads = new Set<Node>();
  /** Reads in functions, which may run at any later time. */
  readonly #later: Node[] = [];
  /** What may still be unassigned when its scope ends. */
  readonly #leftOver = new Set<Variable>();
  readonly #exits = new Set(["exit", "quit"]);
  readonly #scopes: Scopes;
  #breaks: Unbound[] = [];

  constructor(scopes: Scopes, body: readonly Stmt[]) {
    this.#scopes = scopes;
    for (const node of body)
      if (
        node.nodeType === "FunctionDef" &&
        always(node.body, (each) => this.#stops(each)) &&
        !contains(node.body, ({ nodeType }) => /^(Return|Yield)/.test(nodeType))
      )
        this.#exits.add(node.name);
    this.#scope(body);
    for (const node of this.#later) {
      const variable = scopes.variables.get(node);
      if (variable?.mayBeUnbound || (variable && this.#leftOver.has(variable))) this.#mark(node);
    }
  }

  #stops(node: Stmt): boolean {
    const callee = node.nodeType === "Expr" && node.value.nodeType === "Call" && dottedName(node.value.func);
    return callee ? this.#exits.has(callee) || /^sys\.exit$|(parser|^ap|^p)\.(error|exit)$/.test(callee) : false;
  }

  #mark(node: Node): void {
    this.reads.add(node);
    (this.#scopes.variables.get(node) as Variable).mayBeUnbound = true;
  }

  #scope(body: readonly Stmt[]): void {
    for (const variable of this.#block(body, new Set()) ?? []) this.#leftOver.add(variable);
  }

  #without(state: Unbound, variables: readonly (Variable | undefined)[]): Unbound {
    return state && new Set([...state].filter((each) => !variables.includes(each)));
  }

  /** The state after an expression, a pattern or a simple statement. */
  #step(node: Node | undefined, state: Unbound): Unbound {
    if (!node || !state) return state;
    const variable = this.#scopes.variables.get(node);
    if (node.nodeType === "Name") {
      if (node.ctx?.nodeType === "Store") return this.#without(state, [variable]);
      if (variable && state.has(variable)) this.#mark(node);
      return state;
    }
    if (node.nodeType === "FunctionDef" || node.nodeType === "Lambda") {
      const own = this.#scopes.assignedIn([node.body].flat()).filter(({ isShared }) => !isShared);
      visit(node.body, (each) => {
        const isRead = each.nodeType === "Name" && each.ctx?.nodeType !== "Store";
        if (isRead && !own.includes(this.#scopes.variables.get(each) as Variable)) this.#later.push(each);
      });
      if (node.nodeType === "FunctionDef") this.#scope(node.body);
      return this.#without(state, [variable]);
    }
    if (node.nodeType === "AugAssign") {
      const target = this.#scopes.variables.get(node.target);
      if (target && state.has(target)) this.#mark(node.target);
    }
    const isAssignment = /Assign$|^NamedExpr$/.test(node.nodeType);
    const first: Node[] = isAssignment
      ? [(node as Of<"Assign">).value ?? []].flat()
      : node.nodeType === "IfExp"
        ? [node.test]
        : "generators" in node
          ? node.generators
          : [];
    const parts = [...first, ...childrenOf(node).filter((each) => !first.includes(each))];
    const after = parts.reduce<Unbound>((before, part) => this.#step(part, before), state);
    if (node.nodeType !== "Delete") return this.#without(after, [variable]);
    return either(after, new Set(this.#scopes.assignedIn([node])));
  }

  #block(body: readonly Stmt[], start: Unbound): Unbound {
    return body.reduce<Unbound>(
      (state, node) => state && this.#statement(node, either(state, new Set(this.#scopes.hoisted.get(node)))),
      start,
    );
  }

  #loop(node: Of<"For" | "While">, state: Unbound): Unbound {
    const [outer, head] = [this.#breaks, this.#step(node.nodeType === "For" ? node.iter : node.test, state)];
    this.#breaks = [];
    this.#block(node.body, node.nodeType === "For" ? this.#step(node.target, head) : head);
    const broken = this.#breaks;
    this.#breaks = outer;
    const isEndless = node.nodeType === "While" && node.test.nodeType === "Constant" && node.test.value;
    return either(...broken, isEndless ? undefined : this.#block(node.orelse, head));
  }

  #statement(node: Stmt, state: Unbound): Unbound {
    switch (node.nodeType) {
      case "If": {
        const tested = this.#step(node.test, state);
        return either(this.#block(node.body, tested), this.#block(node.orelse, tested));
      }
      case "For":
      case "While":
        return this.#loop(node, state);
      case "With":
        return this.#block(
          node.body,
          node.items.reduce<Unbound>((before, item) => this.#step(item, before), state),
        );
      case "Try": {
        const ends = [
          this.#block([...node.body, ...node.orelse], state),
          ...node.handlers.map(({ body }) => this.#block(body, state)),
        ];
        this.#block(node.finalbody, state);
        return this.#without(either(...ends), this.#scopes.assignedIn(node.finalbody));
      }
      case "Match": {
        const start = this.#step(node.subject, state);
        const ends = node.cases.map(({ pattern, guard, body }) =>
          this.#block(body, this.#step(guard, this.#step(pattern, start))),
        );
        return either(...ends, node.cases.some(isCatchAll) ? undefined : start);
      }
      default: {
        const after = this.#step(node, state);
        if (node.nodeType === "Break") this.#breaks.push(after);
        return leaves([node]) || this.#stops(node) ? undefined : after;
      }
    }
  }
}

/** The names that may be read before they are assigned. Their variables are marked `mayBeUnbound`. */
export const uncertainReads = (scopes: Scopes, body: readonly Stmt[]): ReadonlySet<Node> =>
  new Flow(scopes, body).reads;
