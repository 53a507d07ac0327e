// The script's own functions and classes.
import type { LibraryClass } from "../library/library.js";
import { contains, DEFINITIONS, type Expr, isNone, numberOf, type Of } from "../syntax.js";
import { memberName } from "./names.js";
import type { Module } from "./program.js";
import { ANY, has, itemOf, joinAll, release, Slot, type Type } from "./types.js";

export interface Parameter {
  readonly name: string;
  readonly passing: "positional" | "keyword" | "rest" | "keywords";
  readonly fallback?: Expr | undefined;
  readonly annotation?: Expr | undefined;
  readonly node?: Of<"Arg">;
}

/** For `*args` and `**kwargs`, the slot is that of each value. */
export interface OwnParameter extends Parameter {
  readonly slot: Slot;
  /** `undefined` would select TypeScript's default, so where `None` is passed, callers fill the default in. */
  isGivenNone?: boolean;
  /** Whether `isGivenNone` holds only since a value of unknown type is passed. */
  isGivenUnknown?: boolean;
  /** Of a dataclass: a parameter that comes after the others. */
  readonly isKeywordOnly?: boolean;
  /** Of a dataclass: `fallback` is a function that makes the default. */
  readonly isFactory?: boolean;
}

export function readParameters(args: Of<"Arguments">): Parameter[] {
  const positional = [...args.posonlyargs, ...args.args];
  const one = (node: Of<"Arg">, passing: Parameter["passing"], fallback?: Expr | null): Parameter => ({
    name: node.arg,
    passing,
    fallback: fallback ?? undefined,
    annotation: node.annotation,
    node,
  });
  return [
    ...positional.map((node, at) =>
      one(node, "positional", args.defaults[at - positional.length + args.defaults.length]),
    ),
    ...(args.vararg ? [one(args.vararg, "rest")] : []),
    ...args.kwonlyargs.map((node, at) => one(node, "keyword", args.kw_defaults[at])),
    ...(args.kwarg ? [one(args.kwarg, "keywords")] : []),
  ];
}

export type Role = "function" | "method" | "static" | "class" | "getter" | "setter";

export class FunctionInfo {
  readonly name: string;
  readonly module: Module;
  /** Without `self` or `cls`. */
  readonly parameters: readonly OwnParameter[];
  readonly role: Role;
  readonly result: Slot;
  /** What it yields, if it is a generator. */
  readonly yields: Slot | undefined;
  isReleased = false;
  isDecorated = false;
  isAbstract = false;
  /** Whether a call leaves it to the runtime to match arguments with parameters. */
  isMatchedLate = false;

  constructor(
    name: string,
    module: Module,
    parameters: readonly OwnParameter[],
    role: Role,
    node?: Of<"FunctionDef" | "Lambda">,
  ) {
    this.name = name;
    this.module = module;
    this.parameters = parameters;
    this.role = role;
    this.result = new Slot(role !== "function" || node?.nodeType === "Lambda");
    const isGenerator = node && contains(node.body, ({ nodeType }) => nodeType.startsWith("Yield"), DEFINITIONS);
    this.yields = isGenerator ? new Slot() : undefined;
  }

  get returned(): Type {
    return this.yields ? [{ kind: "iter", item: this.yields }] : this.result.type;
  }

  /** Whether a default has the same value wherever in the module it is written: a literal, or a named constant. */
  hasSteadyDefault({ fallback, isFactory }: OwnParameter): boolean {
    const { variables, globals } = this.module.scopes;
    const isSteady = (node: Expr): boolean => {
      if (node.nodeType === "Attribute") return /^[A-Z]/.test(node.attr) && isSteady(node.value);
      if (node.nodeType !== "Name") return node.nodeType === "Constant" || numberOf(node) !== undefined;
      const variable = variables.get(node);
      return (
        /^_*[A-Z]/.test(node.id) &&
        (variable ? variable === globals.get(node.id) && variable.writes === 1 : this.module.imports.has(node.id))
      );
    };
    return fallback !== undefined && !isFactory && isSteady(fallback);
  }

  /** Notes an argument, which may be a `None` that must not select the default. */
  receive(parameter: OwnParameter, type: Type): void {
    const { fallback, slot } = parameter;
    if (!fallback || isNone(fallback)) return;
    const canFill = this.hasSteadyDefault(parameter) && this.module.isScript && !this.isReleased;
    if (has(type, "none")) Object.assign(parameter, { isGivenNone: true, isGivenUnknown: false });
    else if (has(type, "any") && has(slot.type, "any", "none") && canFill && !parameter.isGivenNone)
      Object.assign(parameter, { isGivenNone: true, isGivenUnknown: true });
  }

  /** It may be called from code that the translator cannot follow. */
  release(): void {
    if (this.isReleased) return;
    this.isReleased = true;
    this.result.isExact = true;
    for (const { slot } of this.parameters) slot.add(ANY, false);
    // Such a call of a method could not fill a default in.
    if (this.role !== "function" && this.name !== "__init__")
      for (const parameter of this.parameters) if (parameter.isGivenUnknown) parameter.isGivenNone = false;
    release(this.result.type);
  }
}

export interface Field {
  readonly name: string;
  readonly slot: Slot;
  /** The statement of the class body that declares it. */
  node?: Of<"Assign" | "AnnAssign">;
  isStatic: boolean;
  isOnInstances: boolean;
  /** Whether an instance has it from the start. */
  isInitialized?: boolean;
  /** An `InitVar`, which goes to `__post_init__` and is not kept. */
  isPassedOn?: boolean;
}

export class ClassInfo {
  readonly name: string;
  readonly module: Module;
  base: ClassInfo | undefined;
  libraryBase: LibraryClass | undefined;
  /** The built-in exceptions that it derives from beside its base. */
  otherBases: LibraryClass[] = [];
  form: "plain" | "dataclass" | "tuple" | "enum" | "dict" = "plain";
  /** For an enumeration whose members are also ints or strings. */
  mixin: "IntEnum" | "StrEnum" | "MixedEnum" | undefined;
  /** Whether it is an enumeration whose members combine. */
  isFlag = false;
  isFrozen = false;
  isProtocol = false;
  /** Whether the fields that a dataclass declares from here on are keyword-only. */
  isKeywordOnly = false;
  /** Whether the `__init__` of a subclass leaves its own out. */
  isSkipped = false;
  /** What it assigns to `__slots__`. */
  slots: Expr | undefined;
  /** Why it cannot be translated. */
  refusal: string | undefined;
  readonly fields = new Map<string, Field>();
  readonly methods = new Map<string, FunctionInfo>();
  readonly setters = new Map<string, FunctionInfo>();
  readonly subclasses: ClassInfo[] = [];
  /** Of a dataclass or named tuple, inherited ones first. */
  recordFields: OwnParameter[] = [];
  /** The runtime's class for the built-in container that it extends. Nothing is known of such instances. */
  container: string | undefined;
  instance: Type = [{ kind: "instance", of: this }];
  /** The `value` of an enumeration's members. */
  readonly values = new Slot();

  constructor(name: string, module: Module) {
    this.name = name;
    this.module = module;
  }

  /** Itself, then its bases. */
  get lineage(): ClassInfo[] {
    return [this, ...(this.base?.lineage ?? [])];
  }

  get descendants(): ClassInfo[] {
    return this.subclasses.flatMap((each) => [each, ...each.descendants]);
  }

  get initializer(): FunctionInfo | undefined {
    return this.method("__init__");
  }

  get isComparedByValue(): boolean {
    return this.mixin !== undefined || this.form === "dataclass" || this.form === "tuple" || this.mayDefine("__eq__");
  }

  get item(): Type {
    if (this.isFlag) return this.instance;
    if (this.form === "tuple") return joinAll(this.recordFields.map(({ slot }) => slot.type));
    const iterator = this.method("__iter__")?.returned;
    return iterator?.every(({ kind }) => kind === "iter") ? itemOf(iterator) : ANY;
  }

  /** A record's fields are parameters of its constructor, a named tuple is an array, and an error has a text: some names are taken. */
  memberName(python: string): string {
    const name = memberName(python);
    if (python === "message" && this.lineage.at(-1)?.libraryBase?.flags.has("exception")) return "message_";
    const isTaken = this.module.names.isReserved(name) || (this.form === "tuple" && name in Array.prototype);
    return isTaken && this.lineage.some((each) => each.recordFields.some((field) => field.name === python))
      ? `${name}_`
      : name;
  }

  method(name: string): FunctionInfo | undefined {
    return this.methods.get(name) ?? this.base?.method(name);
  }

  field(name: string): Field | undefined {
    return this.fields.get(name) ?? this.base?.field(name);
  }

  /** Whether instances may have a value of their own, or a property of a base, under the name of a class attribute. */
  isShadowed(name: string): boolean {
    return this.lineage.some(
      ({ fields, methods }) => fields.get(name)?.isOnInstances || methods.get(name)?.role === "getter",
    );
  }

  /** Whether an instance, of this class or a subclass, may have the method. */
  mayDefine(name: string): boolean {
    return [this, ...this.descendants].some((each) => each.method(name));
  }
}
