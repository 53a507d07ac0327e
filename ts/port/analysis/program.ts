// The script and the sibling modules that it imports.

import { limitInWords, mostBytes } from "../../support/size-limits.js";
import { type LibraryClass, library } from "../library/library.js";
import { docstringOf, type Node, type Of, PythonSyntaxError, Source, visit } from "../syntax.js";
import { uncertainReads } from "./binding.js";
import type { ClassInfo, FunctionInfo } from "./definitions.js";
import { Names } from "./names.js";
import { renamePrivateNames } from "./private-names.js";
import { Scopes, type Variable } from "./scopes.js";
import { isImport, simplify } from "./simplify.js";
import { ANY, fingerprint, release, Slot } from "./types.js";

/** What a name or a dotted name stands for, where that is known before the script runs. */
export type Link =
  | { readonly kind: "library" | "missing"; readonly path: string }
  /** A folder without `__init__.py` has no module. */
  | { readonly kind: "module"; readonly path: string; readonly module: Module | undefined }
  | { readonly kind: "global"; readonly variable: Variable; readonly module: Module };

export class Module {
  readonly file: string;
  readonly source: Source;
  readonly names = new Names();
  readonly scopes: Scopes;
  readonly isScript: boolean; /** The names that may be read before they are assigned. */
  readonly uncertainReads: ReadonlySet<Node>;
  readonly doc: string | undefined;
  /** Late, since modules may import each other. */
  readonly imports = new Map<string, () => Link>();
  readonly starImports: Link[] = [];
  readonly siblings = new Set<Module>();
  /** Why an import statement cannot be translated. */
  readonly failedImports = new Map<Node, string>();

  constructor(file: string, text: string, isScript: boolean) {
    this.file = file;
    this.isScript = isScript;
    this.source = new Source(file, text);
    this.doc = docstringOf(this.source.body);
    renamePrivateNames(this.source.body);
    simplify(this.source.body, isScript);
    this.scopes = new Scopes(this.source.body, this.names, !isScript);
    this.uncertainReads = uncertainReads(this.scopes, this.source.body);
  }
}

/** Python itself gives up at about this depth. */
const DEEPEST_IMPORT = 150;

export class Program {
  /** The script comes first. */
  readonly modules = new Map<string, Module>();
  readonly functions = new Map<Node, FunctionInfo>();
  readonly classes = new Map<Node, ClassInfo>();
  /** The types of the options that `argparse` is told of, by their `dest`. */
  readonly options = new Map<string, Slot>();
  /** Whether keyword arguments go to a function that only the running program knows. */
  hasOpenKeywords = false;
  readonly #slots = new Map<object, Map<string, Slot>>();
  /** The API's enumerations whose members the script turns into text that it may keep. */
  readonly spelledEnumerations = new Set<LibraryClass>();
  /** The attributes that a function other than `__init__` assigns. */
  readonly changingAttributes = new Set<string>();
  /** The expressions that are only compared, or of which only an attribute or a method is used. */
  readonly unkept = new Set<Node>();
  /** The callees of the calls whose results are dropped. */
  readonly discarded = new Set<Node>();
  /** The names that are no variables, such as those of built-in functions. */
  readonly freeNames = new Set<string>();
  /** Whether anything asks for the error that is being handled, away from its `except`. */
  readsHandledError = false;
  readonly #attributes = new Set<string>();
  readonly #read: (path: string) => string | undefined;
  /** The characters of all modules so far. */
  #size = 0;
  #importDepth = 0;
  /** The answers within one search for a name, during which modules may lead back to each other. */
  #searched: Map<string, Link | undefined> | undefined;

  constructor(file: string, text: string, read: (path: string) => string | undefined) {
    this.#read = read;
    this.#add(file, text, true);
  }

  /** The slot that belongs to one place in the script, in every round of translation. */
  slotAt(site: object, part = ""): Slot {
    const slots = this.#slots.get(site) ?? new Map<string, Slot>();
    const slot = slots.get(part) ?? new Slot();
    this.#slots.set(site, slots.set(part, slot));
    return slot;
  }

  /** Other scripts may import a sibling too, so its translation must not rely on how this one uses it. */
  openSiblings(): void {
    for (const { scopes } of [...this.modules.values()].filter(({ isScript }) => !isScript)) {
      for (const variable of scopes.globals.values()) {
        variable.isExported = true;
        variable.slot.isExact = true;
        release(variable.slot.type);
      }
    }
    for (const { module, methods } of this.classes.values())
      if (!module.isScript) for (const method of methods.values()) method.release();
  }

  /** Whether any module uses an attribute of this name. */
  reads(attribute: string): boolean {
    return this.#attributes.has(attribute);
  }

  optionSlot(dest: string): Slot {
    this.options.set(dest, this.slotAt(this.options, dest));
    return this.slotAt(this.options, dest);
  }

  /** Differs after a round in which anything was learnt. */
  get fingerprint(): string {
    const slots = [
      ...[...this.#slots.values()].flatMap((each) => [...each.values()]),
      ...[...this.modules.values()].flatMap(({ scopes }) =>
        [...new Set(scopes.variables.values())].map(({ slot }) => slot),
      ),
      ...[...this.functions.values()].flatMap(({ result, yields, parameters }) => [
        yields ?? result,
        ...parameters.map(({ slot }) => slot),
      ]),
      ...[...this.classes.values()].flatMap(({ fields }) => [...fields.values()].map(({ slot }) => slot)),
    ];
    return slots.map(({ type }) => fingerprint(type)).join(";");
  }

  /** Places that no value has reached may hold anything. Returns whether there were any. */
  assumeUnseen(): boolean {
    const parameters = [...this.functions.values()].flatMap((each) => each.parameters.map(({ slot }) => slot));
    const fields = [...this.classes.values()].flatMap((each) => [...each.fields.values()].map(({ slot }) => slot));
    const items = [...this.#slots.values()].flatMap((each) => [...each.values()]);
    // One kind at a time, since each may explain the next.
    const isUnseen = ({ type }: Slot): boolean => type.length === 0;
    const unseen = [parameters.filter(isUnseen), fields.filter(isUnseen), items.filter(isUnseen)].find(
      (slots) => slots.length > 0,
    );
    for (const slot of unseen ?? []) slot.add(ANY, false);
    return unseen !== undefined;
  }

  /** What a global name of a module stands for, if that is not a variable of its own. */
  imported(module: Module, name: string): Link | undefined {
    const outer = this.#searched;
    const searched = outer ?? new Map<string, Link | undefined>();
    const key = `${module.file} ${name}`;
    if (searched.has(key)) return searched.get(key);
    this.#searched = searched.set(key, undefined);
    try {
      return searched.set(key, this.#search(module, name)).get(key);
    } finally {
      this.#searched = outer;
    }
  }

  #search(module: Module, name: string): Link | undefined {
    const direct = module.imports.get(name)?.();
    if (direct || name.startsWith("_")) return direct;
    const found = module.starImports.map((star) => this.member(star, name));
    return found.findLast(
      (link) => link && link.kind !== "missing" && (link.kind !== "library" || library.has(link.path)),
    );
  }

  member(owner: Link, name: string): Link | undefined {
    if (owner.kind === "global") return undefined;
    const path = `${owner.path}.${name}`;
    if (owner.kind !== "module") return { kind: owner.kind, path };
    const variable = owner.module?.scopes.globals.get(name);
    if (variable && owner.module) return { kind: "global", variable, module: owner.module };
    const inner =
      this.modules.get(`${path.replaceAll(".", "/")}.py`) ??
      this.modules.get(`${path.replaceAll(".", "/")}/__init__.py`);
    if (inner) return { kind: "module", path, module: inner };
    return (
      (owner.module && this.imported(owner.module, name)) ??
      (owner.module ? undefined : { kind: "module", path, module: undefined })
    );
  }

  #add(file: string, text: string, isScript: boolean): Module {
    this.#size += text.length;
    if (this.#size > mostBytes("python"))
      throw new PythonSyntaxError(`The code is too large: it has more than ${limitInWords("python")}`, file, 1);
    if (++this.#importDepth > DEEPEST_IMPORT)
      throw new PythonSyntaxError(
        `Imports lead here through more than ${DEEPEST_IMPORT} modules, which is the limit`,
        file,
        1,
      );
    const module = new Module(file, text, isScript);
    this.modules.set(file, module);
    visit(module.source.body, (node) => {
      if (isImport(node)) this.#import(module, node);
      if (node.nodeType === "FunctionDef" && node.name !== "__init__")
        visit(
          node.body,
          (each) =>
            each.nodeType === "Attribute" && each.ctx?.nodeType === "Store" && this.changingAttributes.add(each.attr),
        );
      if (node.nodeType === "Compare") for (const operand of [node.left, ...node.comparators]) this.unkept.add(operand);
      if (node.nodeType === "Expr" && node.value.nodeType === "Call") this.discarded.add(node.value.func);
      if (node.nodeType === "Name" && !module.scopes.variables.has(node)) this.freeNames.add(node.id);
      if (node.nodeType !== "Attribute") return;
      this.#attributes.add(node.attr);
      this.unkept.add(node.value);
    });
    this.#importDepth--;
    return module;
  }

  #sibling(path: string, importer: Module): Module | undefined {
    const stem = path.replaceAll(".", "/");
    for (const file of [`${stem}.py`, `${stem}/__init__.py`]) {
      const known = this.modules.get(file);
      const text = known ? undefined : this.#read(file);
      const module = known ?? (text === undefined ? undefined : this.#add(file, text, false));
      if (module === undefined || module.isScript) continue;
      if (module !== importer) importer.siblings.add(module);
      return module;
    }
    return undefined;
  }

  #find(path: string, importer: Module): Link {
    if (library.isModule(path)) return { kind: "library", path };
    const parts = path.split(".");
    const module = parts.map((_, at) => this.#sibling(parts.slice(0, at + 1).join("."), importer)).at(-1);
    return module ? { kind: "module", path, module } : { kind: "missing", path };
  }

  #import(module: Module, node: Of<"Import" | "ImportFrom">): void {
    const bind = (name: string, path: string, found: Link, link: () => Link): void => {
      if (found.kind === "missing") module.failedImports.set(node, `The module ${path} has no translation`);
      else if (module.scopes.globals.has(name)) module.failedImports.set(node, `${name} is both imported and assigned`);
      module.imports.set(name, link);
    };
    for (const { name, asname } of node.names) {
      if (node.nodeType === "Import") {
        const found = this.#find(name, module);
        const [top = name] = name.split(".");
        const outer = (): Link =>
          found.kind === "module"
            ? { kind: "module", path: top, module: this.#sibling(top, module) }
            : { ...(found as Link & { kind: "library" }), path: top };
        bind(asname ?? top, name, found, asname ? () => found : outer);
        continue;
      }
      const folders = node.level ? module.file.split("/").slice(0, -node.level) : [];
      const path = [...folders, node.module || []].flat().join(".");
      const owner = this.#find(path, module);
      const inner =
        owner.kind === "library" || name === "*" ? undefined : this.#find(path ? `${path}.${name}` : name, module);
      const found = inner?.kind === "module" ? inner : owner;
      if (name === "*") module.starImports.push(owner);
      bind(asname ?? name, path || name, found, () =>
        found === inner ? inner : (this.member(owner, name) ?? { kind: "missing", path: `${path}.${name}` }),
      );
    }
  }
}
