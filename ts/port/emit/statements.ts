// Statements and blocks, with the comments and blank lines around them.

import { isMainGuard } from "../analysis/simplify.js";
import { ANY, has, is, NONE } from "../analysis/types.js";
import { library } from "../library/library.js";
import { NODE_RUNTIME } from "../library/notation.js";
import {
  type Call,
  dottedName,
  type Expr,
  elementsOf,
  isSimple,
  leaves,
  made,
  type Of,
  refuse,
  type Stmt,
  stringOf,
  Untranslatable,
} from "../syntax.js";
import { annotatedType } from "./annotations.js";
import { classDefinition } from "./classes.js";
import { boxed, docComment, helper, imported, into, lineComment, quote, runtime } from "./code.js";
import { commonFacts, condition } from "./conditions.js";
import type { Context, Facts } from "./context.js";
import { forLoop, tryStatement, whileLoop, withStatement } from "./control.js";
import { mayChange } from "./effects.js";
import { expression } from "./expressions.js";
import { functionDefinition } from "./functions.js";
import { match } from "./patterns.js";
import { annotatedAssignment, assign, augmentedAssignment, deletion, held } from "./targets.js";

export const MARKER = "UNTRANSLATED";

export interface Branch {
  readonly body: readonly Stmt[];
  /** Without code, the branch takes all that is left. */
  enter(): { readonly code: string | undefined; readonly yes: Facts; readonly no: Facts; readonly first?: string };
}

export function branches(context: Context, all: readonly Branch[]): string {
  const outcomes: Facts[] = [];
  let isComplete = false;
  const codes = all.map(({ body, enter }) => {
    const { code, yes, no, first = "" } = enter();
    context.facts = yes;
    const inner = block(context, body);
    if (!leaves(body)) outcomes.push(context.facts);
    context.facts = no;
    isComplete = code === undefined;
    return `${code === undefined ? "" : `if (${code}) `}{\n${first}${inner}\n}`;
  });
  context.facts = commonFacts(isComplete ? outcomes : [...outcomes, context.facts]);
  return codes.join(" else ");
}

function branchesOf(context: Context, node: Of<"If">): Branch[] {
  const [next, another] = node.orelse;
  const enter = () =>
    isMainGuard(node) && !context.module.isScript
      ? {
          code: `${imported(NODE_RUNTIME, "isMain")}(${quote(context.module.file.replace(/\.py$/, ""))})`,
          yes: context.facts,
          no: context.facts,
        }
      : condition(context, node.test);
  const otherwise: Branch = {
    body: node.orelse,
    enter: () => ({ code: undefined, yes: context.facts, no: context.facts }),
  };
  const isChained = next?.nodeType === "If" && !another && !context.module.scopes.hoisted.has(next);
  return [{ body: node.body, enter }, ...(isChained ? branchesOf(context, next) : next ? [otherwise] : [])];
}

function assignment(context: Context, node: Of<"Assign" | "TypeAlias">): string {
  const targets = node.nodeType === "Assign" ? node.targets : [node.name];
  const [first] = targets as [Expr];
  const variable = context.variable(first);
  if (variable?.alias)
    return node.value.nodeType === "Call"
      ? ""
      : `${variable.isExported ? "export " : ""}type ${variable.name} = ${context.spell(annotatedType(context, node.value))};`;
  if (dottedName(first) === "__all__") return "";
  const [names, values] = [elementsOf(first), elementsOf(node.value)];
  const areFresh =
    names?.every((name) => context.variable(name)?.site === node) &&
    values?.every(({ nodeType }) => nodeType !== "Starred");
  // No assignment to an attribute can change a constant or a variable.
  const areApart =
    names?.every(({ nodeType }) => nodeType === "Attribute") &&
    values?.every(({ nodeType }) => nodeType === "Constant" || nodeType === "Name");
  if (targets.length === 1 && (areFresh || areApart) && names && names.length === values?.length)
    return names.map((name, at) => assign(context, name, expression(context, values[at] as Expr), node)).join("\n");
  const lines: string[] = [];
  // Python evaluates the value before the target.
  const isOrdered =
    first.nodeType === "Subscript" && mayChange(context, [first.value, first.slice]) && !isSimple(node.value);
  const value =
    isOrdered || (targets.length > 1 && node.value.nodeType !== "Constant")
      ? held(context, node.value, "value", lines)
      : node.value;
  return [...lines, ...targets.map((target) => assign(context, target, expression(context, value), node))].join("\n");
}

function raise(context: Context, { exc, cause }: Of<"Raise">): string {
  if (!exc) return `throw ${context.frame.caught ?? refuse("A bare raise outside except has no translation")};`;
  const isClass =
    exc.nodeType !== "Call" &&
    (library.classAt(context.libraryPath(exc) ?? "") || is(expression(context, exc).type, "class"));
  const { code } = expression(context, isClass ? made("Call", exc, { func: exc, args: [], keywords: [] }) : exc);
  return `throw ${cause && cause.nodeType !== "Constant" ? helper("causedBy", code, expression(context, cause).code) : code};`;
}

function callsOwn({ program }: Context, { func }: Call): boolean {
  const called = func.nodeType === "Attribute" ? func.attr : dottedName(func);
  return [...program.functions.values()].some(({ name }) => name === called);
}

function statement(context: Context, node: Stmt): string {
  switch (node.nodeType) {
    case "Expr": {
      if (node.value.nodeType === "Constant") return docComment(stringOf(node.value)).replace("/**", "/*").trimEnd();
      const value = expression(context, node.value);
      const code = (has(value.type, "tuple") && value.loose) || value.code;
      if (node.value.nodeType === "Call" && callsOwn(context, node.value)) context.forgetChanging();
      return code && `${code};`;
    }
    case "Assign":
    case "TypeAlias":
      return assignment(context, node);
    case "AnnAssign":
      return annotatedAssignment(context, node);
    case "AugAssign":
      return augmentedAssignment(context, node);
    case "Delete":
      return node.targets.map((target) => deletion(context, target)).join("\n");
    case "Return": {
      const { result, yields } = context.frame.function ?? refuse("return stands outside a function");
      const declines = context.libraryPath(node.value) === "builtins.NotImplemented";
      if (declines && !/^__(eq|ne)__$/.test(context.frame.function?.name ?? ""))
        return 'throw new TypeError("unsupported operand type(s)");';
      const value = node.value ? expression(context, node.value) : { code: "undefined", type: NONE };
      result.add(value.type);
      const isBare = value.code === "undefined" && (yields || is(result.type, "none"));
      return isBare ? "return;" : `return (${into(value, result.type)});`;
    }
    case "Raise":
      return raise(context, node);
    case "Assert": {
      const test = condition(context, node.test);
      const message = node.msg
        ? [`() => (${boxed(context.given(test.no, () => expression(context, node.msg as Expr)))})`]
        : [];
      context.facts = test.yes;
      return `${helper("assert", test.code, ...message.map((code) => (node.msg?.nodeType === "Constant" ? code.slice("() => ".length) : code)))};`;
    }
    case "If":
      return branches(context, branchesOf(context, node));
    case "For":
      return forLoop(context, node);
    case "While":
      return whileLoop(context, node);
    case "Break":
      return context.frame.breakLabel ? `break ${context.frame.breakLabel};` : "break;";
    case "Continue":
      return "continue;";
    case "Try":
      return tryStatement(context, node);
    case "With":
      return withStatement(context, node);
    case "Match":
      return match(context, node);
    case "FunctionDef":
      return functionDefinition(context, node);
    case "ClassDef":
      return classDefinition(context, node);
    case "Import":
    case "ImportFrom": {
      const failure = context.module.failedImports.get(node);
      return failure ? refuse(failure) : "";
    }
    case "Pass":
    case "Global":
    case "Nonlocal":
      return "";
    default:
      return refuse(node.nodeType === "TryStar" ? "except* has no translation" : "async has no translation");
  }
}

/** The Python of a statement that has no translation, as a comment. */
function untranslated(context: Context, node: Stmt, [first, last]: readonly [number, number], reason: string): string {
  context.problems.push({ line: node.lineno, message: reason });
  context.takeComments((line) => line <= last);
  const variables = context.module.scopes.assignedIn([node]);
  for (const { slot } of variables) slot.add(ANY);
  const python = context.module.source.lines
    .slice(first - 1, last)
    .map((line) => lineComment(` ${line.replace(new RegExp(`^\\s{0,${node.col_offset}}`), "")}`));
  const own = variables.filter(({ site }) => site === node && node.nodeType !== "For");
  const declared = [...new Set([...own, ...(context.module.scopes.hoisted.get(node) ?? [])])].map(
    ({ name, isExported }) => `${isExported ? "export " : ""}let ${name}: any;`,
  );
  return [lineComment(` ${MARKER}, line ${node.lineno}: ${reason}`), ...python, ...declared].join("\n");
}

/** Translates a statement or a member of a class, with the comments above it and beside it. */
export function commented(context: Context, node: Stmt, translate: () => string): string {
  const { lines } = context.module.source;
  const first = Math.min(
    node.lineno,
    ...("decorator_list" in node ? node.decorator_list.map(({ lineno }) => lineno) : []),
  );
  const last = node.end_lineno ?? first;
  const gap = (line: number): string =>
    lines[line - 2]?.trim() === "" || (context.module.isScript && lines[line - 2]?.startsWith("if __name__"))
      ? "\n"
      : "";
  const above = context.takeComments((line) => line < first).map(({ line, code }) => `${gap(line)}${code}\n`);
  const saved = { frame: context.frame, facts: context.facts, commentsTaken: context.commentsTaken };
  const known = context.problems.length;
  let code: string;
  try {
    code = translate();
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    Object.assign(context, saved).problems.length = known;
    code = untranslated(context, node, [first, last], error.message);
  }
  const inside = context.takeComments((line) => line < last).map((comment) => `${comment.code}\n`);
  const beside = context.takeComments((line) => line === last).map((comment) => ` ${comment.code}`);
  return `${above.join("")}${code || inside.length > 0 || beside.length > 0 ? gap(first) : ""}${inside.join("")}${code}${beside.join("")}`;
}

export function block(context: Context, nodes: readonly Stmt[]): string {
  const lines = context.within({}, () =>
    nodes.map((node) =>
      commented(context, node, () => {
        const code = statement(context, node);
        const hoisted = (context.module.scopes.hoisted.get(node) ?? []).map(
          ({ name, slot, isDefinite, isExported, mayBeUnbound }) => {
            const type = context.spell(slot.type);
            if (mayBeUnbound) return `${isExported ? "export " : ""}let ${name}: ${type} = ${runtime("UNBOUND")};\n`;
            return `${isExported ? "export " : ""}let ${name}${isDefinite || has(slot.type, "any", "none") ? "" : "!"}: ${type};\n`;
          },
        );
        return hoisted.join("") + code;
      }),
    ),
  );
  // Comments that follow at the block's own depth belong to it.
  const last = nodes.at(-1);
  const source = context.module.source.lines;
  const isTrailing = (line: number, column: number): boolean =>
    last !== undefined &&
    last.col_offset > 0 &&
    column >= last.col_offset &&
    source.slice(last.end_lineno, line).every((text) => /^\s*(#|$)/.test(text));
  return [...lines, ...context.takeComments(isTrailing).map(({ code }) => code)].filter(Boolean).join("\n");
}
