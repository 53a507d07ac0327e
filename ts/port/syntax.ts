// Python's syntax tree, as the package py-ast gives it, with the source text and comments that the tree leaves out.
import { type ASTNodeUnion, type ExprNode, Lexer, parse, type StmtNode, TokenType } from "py-ast";

export type Node = ASTNodeUnion;
export type Expr = ExprNode;
export type Stmt = StmtNode;
export type Of<Kind extends Node["nodeType"]> = Extract<Node, { nodeType: Kind }>;
export type Call = Of<"Call">;
export type Comprehension = Of<"ListComp" | "SetComp" | "DictComp" | "GeneratorExp">;

/** The script, or a module that it imports, is not valid Python. */
export class PythonSyntaxError extends SyntaxError {
  override readonly name = "PythonSyntaxError";
  /** The file's name, relative to the script's folder. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;

  constructor(message: string, file: string, line: number) {
    super(message);
    this.file = file;
    this.line = line;
  }
}

/** Ends the translation of one statement. */
export class Untranslatable extends Error {}

export function refuse(reason: string): never {
  throw new Untranslatable(reason);
}

export interface Comment {
  readonly line: number;
  readonly column: number;
  readonly text: string;
}

/** The parser lacks tuples without parentheses after `match` and `case`, so the line of an error gets them. */
function parseWithRepairs(lines: string[]): Stmt[] {
  try {
    return parse(lines.join("\n")).body;
  } catch (error) {
    const at = ((error as { lineno?: number }).lineno ?? 0) - 1;
    const repaired = lines[at]?.replace(
      /^(\s*(?:match|case) )(?!\(\()(.*?,.*?)((?: if .*)?:\s*(?:#.*)?)$/,
      "$1(($2))$3",
    );
    if (repaired === undefined || repaired === lines[at]) throw error;
    lines[at] = repaired;
    return parseWithRepairs(lines);
  }
}

export class Source {
  readonly lines: readonly string[];
  readonly comments: readonly Comment[];
  readonly body: Stmt[];

  constructor(file: string, original: string) {
    const text = `${original.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n")}\n`;
    const lines = text.split("\n");
    this.lines = lines;
    try {
      this.body = parseWithRepairs(lines);
    } catch (error) {
      const { message } = error as Error;
      const line = Math.min(Number(/at line (\d+)/.exec(message)?.[1] ?? 1), text.trimEnd().split("\n").length);
      const cause =
        error instanceof RangeError ? "The code is nested too deeply" : message.replace(/ at line \d.*/s, "");
      throw new PythonSyntaxError(cause.charAt(0).toUpperCase() + cause.slice(1), file, line);
    }
    this.comments = new Lexer(text)
      .tokenize()
      .filter(({ type, value, lineno }) => type === TokenType.COMMENT && !(lineno <= 2 && /^#!|coding[:=]/.test(value)))
      .map(({ lineno, col_offset, value }) => ({ line: lineno, column: col_offset, text: value.replace(/^#/, "") }));
  }

  /** The text of a node that stands on one line. Columns count the bytes of UTF-8. */
  textOf({ lineno, col_offset, end_col_offset }: Expr): string {
    const bytes = new TextEncoder().encode(this.lines[lineno - 1]);
    return new TextDecoder().decode(bytes.subarray(col_offset, end_col_offset));
  }
}

const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null && "nodeType" in value;

export function childrenOf(node: Node): Node[] {
  return Object.values(node).flat().filter(isNode);
}

/** Whether the node, or one inside it, passes the test. Nodes of the kinds in `opaque` are not entered. */
export function contains(
  node: Node | readonly Node[],
  test: (node: Node) => boolean,
  opaque: readonly string[] = [],
): boolean {
  if (!("nodeType" in node)) return node.some((each) => contains(each, test, opaque));
  return test(node) || (!opaque.includes(node.nodeType) && contains(childrenOf(node), test, opaque));
}

export function visit(node: Node | readonly Node[], act: (node: Node) => void, opaque: readonly string[] = []): void {
  for (const each of "nodeType" in node ? [node] : node) {
    act(each);
    if (!opaque.includes(each.nodeType)) visit(childrenOf(each), act, opaque);
  }
}

/** How deep the deepest node is, and the line of the outermost statement around it. It needs no stack. */
export function deepestIn(body: readonly Stmt[]): { depth: number; line: number } {
  let deepest = { depth: 0, line: 1 };
  for (const statement of body) {
    let depth = 0;
    for (let level: Node[] = [statement]; level.length > 0; level = level.flatMap(childrenOf)) depth++;
    if (depth > deepest.depth) deepest = { depth, line: statement.lineno };
  }
  return deepest;
}

export const DEFINITIONS = ["FunctionDef", "Lambda", "ClassDef"];

/** A node that the script does not have, at the place of one that it has. */
export function made<Kind extends Node["nodeType"]>(
  nodeType: Kind,
  at: { lineno: number },
  fields: Omit<Of<Kind>, "nodeType" | "lineno" | "col_offset" | "ctx">,
): Of<Kind> {
  return { nodeType, lineno: at.lineno, col_offset: 0, ...fields } as unknown as Of<Kind>;
}

export const isBytes = (node: Of<"Constant">): boolean => /^r?b/i.test(node.quote_style ?? "");
export const isEllipsis = (node: Node): boolean =>
  node.nodeType === "Constant" &&
  node.value === "..." &&
  node.quote_style === undefined &&
  node.end_col_offset === node.col_offset + 3;
export const isNone = (node: Node | undefined): boolean => node?.nodeType === "Constant" && node.value === null;

export function stringOf(node: Node | null | undefined): string | undefined {
  const isText = node?.nodeType === "Constant" && typeof node.value === "string" && !isBytes(node) && !isEllipsis(node);
  return isText ? node.value : undefined;
}

export function numberOf(node: Node | undefined): number | undefined {
  if (node?.nodeType === "UnaryOp" && node.op.nodeType === "USub") {
    const operand = numberOf(node.operand);
    return operand === undefined ? undefined : -operand;
  }
  return node?.nodeType === "Constant" && typeof node.value === "number" ? node.value : undefined;
}

export function elementsOf(node: Node | undefined): Expr[] | undefined {
  return node?.nodeType === "Tuple" || node?.nodeType === "List" ? node.elts : undefined;
}

/** Such as `os.path.join`. */
export function dottedName(node: Node | undefined): string | undefined {
  if (node?.nodeType === "Name") return node.id;
  const owner = node?.nodeType === "Attribute" ? dottedName(node.value) : undefined;
  return owner && `${owner}.${(node as Of<"Attribute">).attr}`;
}

/** Whether evaluating it twice, early or not at all makes no difference. */
export const isSimple = (node: Expr): boolean =>
  node.nodeType === "Constant" || numberOf(node) !== undefined || dottedName(node) !== undefined;

export const keywordOf = (call: Of<"Call">, name: string): Expr | undefined =>
  call.keywords.find(({ arg }) => arg === name)?.value;

export function docstringOf([first]: readonly Stmt[]): string | undefined {
  return first?.nodeType === "Expr" ? stringOf(first.value) : undefined;
}

export function blocksOf(node: Stmt): Stmt[][] {
  switch (node.nodeType) {
    case "If":
    case "For":
    case "While":
      return [node.body, node.orelse];
    case "With":
      return [node.body];
    case "Try":
      return [node.body, ...node.handlers.map(({ body }) => body), node.orelse, node.finalbody];
    case "Match":
      return node.cases.map(({ body }) => body);
    default:
      return [];
  }
}

/** Whether a `break` in this body ends the loop that the body belongs to. */
export function breaks(body: readonly Stmt[]): boolean {
  return body.some((node) => {
    if (node.nodeType === "For" || node.nodeType === "While") return breaks(node.orelse);
    return node.nodeType === "Break" || blocksOf(node).some(breaks);
  });
}

export const isCatchAll = ({ pattern, guard }: Of<"MatchCase">): boolean =>
  pattern.nodeType === "MatchAs" && !pattern.pattern && !guard;

/** Whether every way through the block either leaves it or meets a statement that passes the test. */
export function always(block: readonly Stmt[], test: (node: Stmt) => boolean): boolean {
  const holds = (inner: readonly Stmt[]): boolean => always(inner, test);
  return block.some((node) => {
    if (test(node) || ["Return", "Raise", "Break", "Continue"].includes(node.nodeType)) return true;
    switch (node.nodeType) {
      case "Expr":
        return node.value.nodeType === "Call" && dottedName(node.value.func) === "sys.exit";
      case "If":
        return holds(node.body) && holds(node.orelse);
      case "With":
        return holds(node.body) && node.items.every(({ optional_vars }) => optional_vars);
      case "While":
        return node.test.nodeType === "Constant" && node.test.value === true && !breaks(node.body);
      case "Try":
        return holds([...node.body, ...node.orelse]) && node.handlers.every(({ body }) => holds(body));
      case "Match":
        return node.cases.some(isCatchAll) && node.cases.every(({ body }) => holds(body));
      default:
        return false;
    }
  });
}

export const leaves = (block: readonly Stmt[]): boolean => always(block, () => false);

export const isStarred = (node: Expr): node is Of<"Starred"> => node.nodeType === "Starred";

export const withArgs = (node: Call, ...args: Expr[]): Call => ({ ...node, args });
