// The state of one round of translation through one module.

import type { ClassInfo, FunctionInfo } from "../analysis/definitions.js";
import type { Link, Module, Program } from "../analysis/program.js";
import type { Variable } from "../analysis/scopes.js";
import { type Atom, has, is, isComparedByIdentity, present, type Slot, type Type } from "../analysis/types.js";
import { RUNTIME } from "../library/notation.js";
import { type Expr, made, type Node, type Of } from "../syntax.js";
import { imported, libraryClass, lineComment, type Value } from "./code.js";

/** What a test or an assignment has shown of a name, or of a chain of attributes. */
export interface Fact {
  readonly type: Type;
  /** Whether TypeScript has to be told. */
  readonly needsCast: boolean;
}
export type Facts = ReadonlyMap<string, Fact>;

export interface Frame {
  readonly function?: FunctionInfo | undefined;
  readonly owner?: ClassInfo;
  /** The variable of the innermost `catch`. */
  readonly caught?: string;
  /** Where `break` leads in a loop that has an `else`. */
  readonly breakLabel?: string | undefined;
  /** The names that the translator has added in the blocks around. */
  readonly temporaries: ReadonlySet<string>;
}

const READY = new WeakMap<Node, Value>();

/** Lets a value that is already translated stand in a syntax tree. */
export function ready(value: Value): Expr {
  const node = made("Name", { lineno: 0 }, { id: "" });
  READY.set(node, value);
  return node;
}

export const readyValue = (node: Node): Value | undefined => READY.get(node);

export class Context {
  readonly program: Program;
  readonly module: Module;
  readonly problems: { line: number; message: string }[] = [];
  frame: Frame = { temporaries: new Set() };
  facts: Facts = new Map();
  /** How many of the source's comments have been written. */
  commentsTaken = 0;

  constructor(program: Program, module: Module) {
    this.program = program;
    this.module = module;
  }

  within<Result>(change: Partial<Frame>, work: () => Result): Result {
    const outer = this.frame;
    this.frame = { ...outer, ...change };
    try {
      return work();
    } finally {
      this.frame = outer;
    }
  }

  given<Result>(facts: Facts, work: () => Result): Result {
    const outer = this.facts;
    this.facts = facts;
    try {
      return work();
    } finally {
      this.facts = outer;
    }
  }

  forget(name: string): void {
    this.facts = new Map([...this.facts].filter(([key]) => key !== name && !key.startsWith(`${name}.`)));
  }

  /** After a call of the script's own code. */
  forgetChanging(): void {
    const isKept = (key: string): boolean =>
      !key
        .split(".")
        .slice(1)
        .some((name) => this.program.changingAttributes.has(name));
    this.facts = new Map([...this.facts].filter(([key]) => isKept(key)));
  }

  /** The facts as they hold inside a callback, where TypeScript forgets most. */
  get factsInCallback(): Facts {
    return new Map([...this.facts].map(([key, { type }]) => [key, { type, needsCast: true }]));
  }

  /** A name that is free until the end of the current block. */
  temporary(wanted: string): string {
    const name = this.module.names.unused(wanted, this.frame.temporaries);
    this.frame = { ...this.frame, temporaries: new Set([...this.frame.temporaries, name]) };
    return name;
  }

  variable(node: Node): Variable | undefined {
    return this.module.scopes.variables.get(node);
  }

  /** The slot of a place in the script, after it has taken in `type`. */
  slot(site: object, part: string, type: Type = []): Slot {
    const slot = this.program.slotAt(site, part);
    slot.add(type);
    return slot;
  }

  link(node: Expr): Link | undefined {
    if (node.nodeType === "Attribute") {
      const owner = this.link(node.value);
      return owner && this.program.member(owner, node.attr);
    }
    if (node.nodeType !== "Name" || readyValue(node) || this.variable(node) || this.classMember(node)) return undefined;
    return this.program.imported(this.module, node.id) ?? { kind: "library", path: `builtins.${node.id}` };
  }

  /** Such as `os.path.join` or `builtins.len`. */
  libraryPath(node: Expr | undefined): string | undefined {
    const link = node && this.link(node);
    return link?.kind === "library" ? link.path : undefined;
  }

  /** The attribute that a bare name in a class body stands for. */
  classMember({ id }: Of<"Name">) {
    const owner = this.frame.function ? undefined : this.frame.owner;
    const field = owner?.fields.get(id);
    return field?.isStatic ? field : owner?.methods.get(id);
  }

  /** The comments that are still to be written, as far as they pass the test. */
  takeComments(test: (line: number, column: number) => boolean): { line: number; code: string }[] {
    const pending = this.module.source.comments.slice(this.commentsTaken);
    const end = pending.findIndex(({ line, column }) => !test(line, column));
    const taken = end < 0 ? pending : pending.slice(0, end);
    this.commentsTaken += taken.length;
    return taken.map(({ line, text }) => ({ line, code: lineComment(text) }));
  }

  /** A global of this module or of a sibling. */
  globalName(module: Module, variable: Variable, use: "value" | "type" = "value"): string {
    if (module === this.module) return variable.name;

    variable.isExported = true;
    return imported(`./${module.file}`, variable.name, use);
  }

  className({ module, name }: ClassInfo, use: "value" | "type" = "value"): string {
    const variable = module.scopes.globals.get(name);
    return variable ? this.globalName(module, variable, use) : module.names.of(name);
  }

  /** A type in TypeScript. */
  spell(type: Type, depth = 0): string {
    if (type.length === 0 || depth > 4) return "any";
    const spellings = [...present(type), ...type.filter(({ kind }) => kind === "none")].map((atom) =>
      this.#spellAtom(atom, depth + 1),
    );
    return [...new Set(spellings)].join(" | ");
  }

  #spellAtom(atom: Atom, depth: number): string {
    const inner = (slot: Slot): string => this.spell(slot.type, depth);
    switch (atom.kind) {
      case "list":
        return `(${inner(atom.item)})[]`;
      case "seq":
        return `readonly (${inner(atom.item)})[]`;
      case "set":
      case "iter":
      case "iterable":
        return `${{ set: "Set", iter: "IterableIterator", iterable: "Iterable" }[atom.kind]}<${inner(atom.item)}>`;
      case "dict":
        if (atom.flavor === "Counter") return `${imported(RUNTIME, "Counter", "type")}<${inner(atom.key)}>`;
        return `Map<${inner(atom.key)}, ${inner(atom.value)}>`;
      case "tuple":
        return `readonly [${atom.items.map((item) => this.spell(item, depth)).join(", ")}]`;
      case "object":
        return libraryClass(atom.of, "type");
      case "instance":
        return this.className(atom.of, "type");
      case "class":
        return `typeof ${this.className(atom.of, "type")}`;
      case "function":
        return `((...args: any[]) => ${is(atom.of.returned, "none") ? "void" : this.spell(atom.of.returned, depth + 1)})`;
      default:
        return PRIMITIVES[atom.kind];
    }
  }

  /** `new Map<…>` or `new Set<…>`, or the runtime's kind where keys are compared by value. */
  construct(atom: Atom & { kind: "dict" | "set" }, content = ""): string {
    const slots = atom.kind === "dict" ? [atom.key, atom.value] : [atom.item];
    const [native, byValue] = atom.kind === "dict" ? ["Map", "Dict"] : ["Set", "ValueSet"];
    const keys = slots[0]?.type ?? [];
    const isNative = isComparedByIdentity(keys) && !(atom.kind === "set" && has(keys, "int"));
    return `(new ${isNative ? native : imported(RUNTIME, byValue)}<${slots.map(({ type }) => this.spell(type, 1))}>(${content}))`;
  }
}

const PRIMITIVES = {
  any: "any",
  none: "undefined",
  bool: "boolean",
  str: "string",
  bytes: "Uint8Array",
  int: "number",
  float: "number",
};

/** Code that TypeScript takes for `any`. Generic functions would make `unknown` of what it holds, so that gets a cast. */
export function typed(context: Context, code: string, type: Type): Value {
  return has(type, "list", "set", "seq", "dict", "object")
    ? { code: `(${code} as ${context.spell(type)})`, type }
    : { code, type, isUntyped: true };
}
