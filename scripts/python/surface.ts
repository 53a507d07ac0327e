// Reads the API that Python gets from the TypeScript source, so that no second list of members has to be kept.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

export type Type =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "union" | "tuple" | "list" | "set" | "dict" | "iterator"; readonly parts: readonly Type[] };

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  /** The default in TypeScript, if the parameter may be left out. */
  readonly fallback: string | undefined;
}

export interface Member {
  readonly kind: "get" | "set" | "call" | "new";
  readonly name: string;
  readonly doc: string;
  readonly parameters: readonly Parameter[];
  readonly result: Type;
}

export interface Class {
  readonly name: string;
  readonly doc: string;
  readonly members: readonly Member[];
  /** Not empty for an enumeration. */
  readonly constants: readonly string[];
  /** Whether the values are plain strings in TypeScript. */
  readonly isStringEnum: boolean;
}

export interface Surface {
  readonly classes: readonly Class[];
  readonly functions: readonly Member[];
}

const named = (name: string): Type => ({ kind: "name", name });
const NONE = named("undefined");
const GENERICS = { Map: "dict", ReadonlySet: "set", IterableIterator: "iterator" } as const;
/** Aliases that stay names, since Python treats them as one type. */
const OPAQUE = new Set(["ElementName", "AttributeName", "EnumItem", "CharacterData", "VersionSpecification"]);
const JAVASCRIPT_ONLY = new Set(["equals", "toJSON", "valueOf"]);

function docOf(node: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc)?.comment;
  return (ts.getTextOfJSDocComment(comment) ?? "").replace(/\s+/g, " ");
}

function has(node: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

/** Additions are marked in their doc comments, and Python has only what the reference has. */
function isShared(node: ts.NamedDeclaration): boolean {
  const isInternal = ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal");
  const hasPlainName = node.name === undefined || (ts.isIdentifier(node.name) && !JAVASCRIPT_ONLY.has(node.name.text));
  const isHidden = has(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
  return hasPlainName && !isInternal && !isHidden && !docOf(node).includes("An addition");
}

class Reader {
  readonly #declarations = new Map<string, ts.Statement>();
  readonly #files = new Set<string>();

  /** Notes what a file and its neighbours declare. Returns the names of the values that it exports from others. */
  scan(path: string): string[] {
    this.#files.add(path);
    const source = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
    return source.statements.flatMap((statement) => {
      const name = ts.getNameOfDeclaration(statement as ts.DeclarationStatement)?.getText();
      if (name !== undefined) this.#declarations.set(name, statement);
      if (!ts.isExportDeclaration(statement) && !ts.isImportDeclaration(statement)) return [];
      const from = (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text;
      if (!from?.startsWith("./")) return [];
      const neighbour = join(dirname(path), from.replace(/\.js$/, ".ts"));
      if (!this.#files.has(neighbour)) this.scan(neighbour);
      if (!ts.isExportDeclaration(statement) || statement.isTypeOnly) return [];
      const { elements } = statement.exportClause as ts.NamedExports;
      return elements.filter(({ isTypeOnly }) => !isTypeOnly).map((element) => element.name.text);
    });
  }

  declaration(name: string): ts.Statement | undefined {
    return this.#declarations.get(name);
  }

  type(node: ts.TypeNode | undefined): Type {
    if (node === undefined || ["void", "null"].includes(node.getText())) return NONE;
    const all = (nodes: readonly ts.TypeNode[]): Type[] => nodes.map((part) => this.type(part));
    if (ts.isTypeOperatorNode(node) || ts.isNamedTupleMember(node)) return this.type(node.type);
    if (ts.isArrayTypeNode(node)) return { kind: "list", parts: all([node.elementType]) };
    if (ts.isTupleTypeNode(node)) return { kind: "tuple", parts: all(node.elements) };
    if (ts.isLiteralTypeNode(node)) return named("string");
    if (ts.isUnionTypeNode(node))
      return { kind: "union", parts: all(node.types).flatMap((part) => (part.kind === "union" ? part.parts : part)) };
    if (!ts.isTypeReferenceNode(node)) return named(node.getText());
    const name = node.typeName.getText();
    if (name in GENERICS)
      return { kind: GENERICS[name as keyof typeof GENERICS], parts: all(node.typeArguments ?? []) };
    const alias = OPAQUE.has(name) ? undefined : this.#declarations.get(name);
    return alias && ts.isTypeAliasDeclaration(alias) ? this.type(alias.type) : named(name);
  }

  member(node: ts.NamedDeclaration, kind: Member["kind"]): Member {
    const { parameters = [], type } = node as Partial<ts.SignatureDeclaration>;
    // An options object holds additions only.
    const shared = parameters.filter((parameter) => parameter.name.getText() !== "options");
    return {
      kind,
      name: node.name?.getText() ?? "",
      doc: docOf(node),
      parameters: shared.map((parameter) => ({
        name: parameter.name.getText(),
        type: parameter.type ? this.type(parameter.type) : named("boolean"),
        fallback: parameter.questionToken ? "undefined" : parameter.initializer?.getText(),
      })),
      result: this.type(type),
    };
  }

  /** Its own members and those that it inherits. */
  members(node: ts.ClassDeclaration): Member[] {
    const base = this.#declarations.get(node.heritageClauses?.[0]?.types[0]?.expression.getText() ?? "");
    const own = node.members.filter(isShared).flatMap((member) => {
      if (has(member, ts.ModifierFlags.Static))
        return member.name?.getText() === "from" ? { ...this.member(member, "new"), name: "" } : [];
      if (ts.isConstructorDeclaration(member)) return this.member(member, "new");
      if (ts.isSetAccessor(member)) return this.member(member, "set");
      return this.member(member, ts.isMethodDeclaration(member) ? "call" : "get");
    });
    return base && ts.isClassDeclaration(base) ? [...this.members(base), ...own] : own;
  }
}

/** What the index file of a folder exports from that folder. */
export function readSurface(indexPath: string): Surface {
  const reader = new Reader();
  const classes: Class[] = [];
  const functions: Member[] = [];
  for (const name of reader.scan(indexPath)) {
    const node = reader.declaration(name);
    if (node === undefined) continue;
    const doc = docOf(node);
    if (ts.isFunctionDeclaration(node) && isShared(node)) functions.push(reader.member(node, "call"));
    if (ts.isEnumDeclaration(node) && isShared(node)) {
      const constants = node.members.map((member) => member.name.getText());
      classes.push({ name, doc, members: [], constants, isStringEnum: true });
    }
    if (ts.isClassDeclaration(node) && isShared(node)) {
      const constants = node.members
        .filter((member) => ts.isPropertyDeclaration(member) && has(member, ts.ModifierFlags.Static))
        .map((member) => member.name?.getText() ?? "");
      classes.push({ name, doc, members: reader.members(node), constants, isStringEnum: false });
    }
  }
  return { classes, functions };
}
