// Translates all modules, round after round until the types have settled, and gives each its imports.

import { camelCase, snakeCase } from "../../support/camel-case.js";
import { type Module, Program } from "../analysis/program.js";
import { isImport } from "../analysis/simplify.js";
import { untyped } from "../analysis/types.js";
import { contains, dottedName, type Node, visit } from "../syntax.js";
import { readDefinitions } from "./class-analysis.js";
import { docComment, helper, IMPORT_MARK, libraryClass, quote, templateText } from "./code.js";
import { Context } from "./context.js";
import { block, MARKER } from "./statements.js";

/** A place in the script that has no translation. */
export interface PortProblem {
  /** The Python file, relative to the script's folder. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

/** Far more than any script needs: types only grow, and their depth is bounded. */
const MOST_ROUNDS = 200;

/** The specifier by which one module imports another. */
function relativePath(from: string, to: string): string {
  const [folders, parts] = [from.split("/").slice(0, -1), to.replace(/\.py$/, ".js").split("/")];
  while (folders.length > 0 && folders[0] === parts[0]) {
    folders.shift();
    parts.shift();
  }
  return `${"../".repeat(folders.length) || "./"}${parts.join("/")}`;
}

/** Replaces the marks of imported names. Returns the import statements, and the code. */
function resolveImports(module: Module, code: string): [imports: string, code: string] {
  const entries = new Map<string, Map<string, { local: string; isValue: boolean }>>();
  const taken = new Set<string>();
  const resolved = code.replace(IMPORT_MARK, (_, entry: string, name: string, use: string) => {
    const names = entries.get(entry) ?? new Map();
    const isFree = !module.names.has(name) && !taken.has(name);
    const known = names.get(name) ?? {
      local: isFree
        ? name
        : module.names.unused(
            `${entry.startsWith(".") ? "imported" : "py"}${name.charAt(0).toUpperCase()}${name.slice(1)}`,
            taken,
          ),
      isValue: false,
    };
    known.isValue ||= use === "value";
    taken.add(known.local);
    entries.set(entry, names.set(name, known));
    return known.local;
  });
  // Siblings run in the order of the script's imports, even if nothing of theirs is used.
  const order = [
    ...[...entries.keys()].filter((entry) => !entry.startsWith(".")).sort(),
    ...[...module.siblings].map(({ file }) => `./${file}`),
    ...entries.keys(),
  ];
  const lines = [...new Set(order)].map((entry) => {
    const from = quote(entry.startsWith(".") ? relativePath(module.file, entry.slice(2)) : entry);
    const names = [...(entries.get(entry) ?? [])].sort(([a], [b]) => a.localeCompare(b, "en"));
    const list = names.map(
      ([name, { local, isValue }]) => `${isValue ? "" : "type "}${name}${local === name ? "" : ` as ${local}`}`,
    );
    return list.length > 0 ? `import { ${list} } from ${from};` : `import ${from};`;
  });
  return [lines.join("\n") || "export {};", resolved];
}

interface Draft {
  readonly module: Module;
  /** The comments and the docstring at the top of the file. */
  readonly head: string;
  readonly body: string;
  readonly problems: PortProblem[];
}

function draft(program: Program, module: Module): Draft {
  const context = new Context(program, module);
  const { body } = module.source;
  const [first] = body;
  const hasHeading = first && (module.doc !== undefined || isImport(first));
  const heading = context
    .takeComments((line) => hasHeading === true && line < first.lineno)
    .map(({ code }) => `${code}\n`);
  const code = block(context, module.doc === undefined ? body : body.slice(1));
  const setters = [...module.scopes.globals.values()].flatMap(({ name, setter, slot }) => {
    const value = module.names.unused("value");
    return setter
      ? `\nexport function ${setter}(${value}: ${context.spell(slot.type)}): void { ${name} = ${value}; }`
      : [];
  });
  const isDocUsed =
    module.doc !== undefined && contains(body, (node) => node.nodeType === "Name" && node.id === "__doc__");
  const doc = isDocUsed ? `const __doc__ = \`${templateText(module.doc, true)}\`;\n\n` : "";
  return {
    module,
    head: heading.join("") + (isDocUsed ? "" : docComment(module.doc)),
    body: [doc + code, ...context.takeComments(() => true).map((comment) => comment.code), ...setters].join("\n"),
    problems: context.problems.map((problem) => ({ file: module.file, ...problem })),
  };
}

/** The attributes whose Python names the program may list, and the runtime could not work out. */
function irregularNames(program: Program): string[] {
  const lists = (node: Node): boolean =>
    node.nodeType === "Call" && /^(vars|dir)$|SimpleNamespace$/.test(dottedName(node.func) ?? "");
  if (!program.reads("__dict__") && ![...program.modules.values()].some(({ source }) => contains(source.body, lists)))
    return [];
  const names = [...program.classes.values()].flatMap(({ fields, methods }) => [...fields.keys(), ...methods.keys()]);
  for (const { source } of program.modules.values())
    visit(
      source.body,
      (node) => node.nodeType === "Call" && lists(node) && names.push(...node.keywords.flatMap(({ arg }) => arg ?? [])),
    );
  return [...new Set(names)].filter((name) => snakeCase(camelCase(name)) !== name);
}

export function translate(filename: string, source: string, read: (path: string) => string | undefined) {
  Object.assign(untyped, { enumerations: new Set(), isChanged: false });
  const program = new Program(filename, source, read);
  const modules = [...program.modules.values()];
  readDefinitions(modules.map((module) => new Context(program, module)));
  let [drafts, state]: [Draft[], string] = [[], ""];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    drafts = modules.map((module) => draft(program, module));
    // By now the annotations have been read.
    if (round === 0) program.openSiblings();
    const next = program.fingerprint + drafts.map(({ body }) => body).join();
    if (next === state && !program.assumeUnseen()) break;
    state = next;
  }
  const problems = drafts.flatMap((each) => each.problems);
  // Any module may be the first to run.
  const places = problems.map(({ file, line, message }) => quote(`${file}:${line}: ${message}`));
  const guard =
    problems.length > 0
      ? `// Remove this call once each place marked ${MARKER} is dealt with.\n${helper("refuseToStart", `[${places}]`)};\n\n`
      : "";
  const enumerations = [...untyped.enumerations]
    .filter((each) => !program.spelledEnumerations.has(each))
    .map((each) => libraryClass(each));
  const bare = enumerations.length > 0 ? `${helper("api.printsBare", ...enumerations)};\n\n` : "";
  const spellings = irregularNames(program);
  const spelt = spellings.length > 0 ? `${helper("keepSpellings", ...spellings.map(quote))};\n\n` : "";
  const files = drafts.map(({ module, head, body }) => {
    const [imports, code] = resolveImports(module, guard + (module.isScript ? bare + spelt : "") + body);
    return { name: `${module.file.replace(/\.py$/, "")}.ts`, code: `${head}\n${imports}\n\n${code}\n` };
  });
  return { files, problems };
}
