// Lists all that programs may rely on: each export with its members, and each command with its flags.
// `npm run api` stores the list, and a test fails when the package no longer matches it.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { publicDeclarations } from "./entry-points.js";
import { root } from "./support.js";

export const REPORT = join(root, "test/package/public-api.txt");
const printer = ts.createPrinter({ removeComments: true });

function printed(node: ts.Node): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return text.replace(/^(export )?(declare )?/, "").replace(/\s+/g, " ");
}

function declarationLines(node: ts.Declaration): string[] {
  if (!ts.isClassDeclaration(node) && !ts.isInterfaceDeclaration(node) && !ts.isEnumDeclaration(node))
    return ts.isSourceFile(node) ? [] : [printed(node)];
  const members = [...node.members].map(printed).filter((member) => !/^(private|#)/.test(member));
  return [printed(node).replace(/ \{.*/, ""), ...members.map((member) => `  ${member}`)];
}

function libraryLines(): string[] {
  const entries = [...publicDeclarations()].map(([name, file]) => [name, join(root, file)] as const);
  const options = { module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram(
    entries.map((entry) => entry[1]),
    options,
  );
  const checker = program.getTypeChecker();
  const declarationsOf = (symbol: ts.Symbol | undefined): ts.Declaration[] =>
    (symbol && (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations) ?? [];
  // The schema's names only help editors, since any string is accepted.
  const isOurs = (node: ts.Node): boolean =>
    /\/dist\/(?!types\/generated\/names)[^.]*\.d\.ts$/.test(node.getSourceFile().fileName) &&
    !node.getSourceFile().fileName.includes("/node_modules/");

  const seen = new Set<ts.Declaration>();
  /** A declaration, and those of the types that it mentions. */
  const describe = (node: ts.Declaration): string[] => {
    if (seen.has(node) || !isOurs(node) || ts.isSourceFile(node) || ts.isTypeParameterDeclaration(node)) return [];
    seen.add(node);
    const mentioned: ts.Declaration[] = [];
    const visit = (child: ts.Node): void => {
      const name = ts.isTypeReferenceNode(child)
        ? child.typeName
        : ts.isExpressionWithTypeArguments(child) && child.expression;
      if (name) mentioned.push(...declarationsOf(checker.getSymbolAtLocation(name)));
      child.forEachChild(visit);
    };
    visit(node);
    return [declarationLines(node).join("\n"), ...mentioned.flatMap(describe)];
  };
  const isEntry = (file: ts.SourceFile): boolean => entries.some((entry) => resolve(file.fileName) === entry[1]);
  /** A file's exports by their names, with the members of the namespaces among them. */
  const exportsOf = (file: ts.SourceFile, prefix = ""): [string, ts.Symbol][] =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(file) as ts.Symbol).flatMap((symbol) => {
      const namespaces = declarationsOf(symbol)
        .filter(ts.isSourceFile)
        .filter((inner) => !isEntry(inner));
      const name = prefix + symbol.name;
      return [[name, symbol], ...namespaces.flatMap((inner) => exportsOf(inner, `${name}.`))];
    });
  return entries.flatMap(([name, file]) => {
    const exported = exportsOf(program.getSourceFile(file) as ts.SourceFile);
    const described = exported.flatMap(([, symbol]) => declarationsOf(symbol)).flatMap(describe);
    return [`# ${name}`, ...exported.map((entry) => `export ${entry[0]}`).sort(), ...described.sort(), ""];
  });
}

function commandLines(words: readonly string[]): string[] {
  const help = execFileSync(process.execPath, [join(root, "dist/cli/main.cjs"), ...words, "--help"], {
    encoding: "utf8",
  });
  const section = (title: string): string[] =>
    (new RegExp(`^${title}:\\n((?: .*\\n)*)`, "m").exec(help)?.[1] ?? "").split(/^ {2}(?=\S)/m).slice(1);
  const choices = (entry: string): string => /\(choices: [^)]*\)/.exec(entry.replace(/\s+/g, " "))?.[0] ?? "";
  const entries = [...section("Arguments"), ...section("Options")];
  const commands = section("Commands").map((entry) => entry.split(/\s/)[0] as string);
  return [
    /^Usage: (.*)/m.exec(help)?.[1] ?? words.join(" "),
    ...entries.map((entry) => `  ${entry.split(/ {2}|\n/)[0]} ${choices(entry)}`.trimEnd()),
    ...commands.filter((name) => name !== "help").flatMap((name) => commandLines([...words, name])),
  ];
}

/** What the package exports besides code. */
function fileLines(): string[] {
  const { exports }: { exports: object } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return Object.entries(exports).flatMap(([name, target]: [string, unknown]) => {
    if (typeof target !== "string") return [];
    if (!target.endsWith("*")) return [name];
    return readdirSync(join(root, target.slice(0, -1)))
      .sort()
      .map((file) => name.replace("*", file));
  });
}

export function publicApi(): string {
  return [...libraryLines(), "# files", ...fileLines(), "", "# arxml", ...commandLines([]), ""].join("\n");
}

if (resolve(process.argv[1] ?? "") === fileURLToPath(import.meta.url)) writeFileSync(REPORT, publicApi());
