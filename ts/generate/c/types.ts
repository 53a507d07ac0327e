// Implementation data types as C types.

import type { ComponentModel, DataProps, ImplementationType } from "../../components/types.js";
import { sortedBy } from "../../support/order.js";
import { UniqueNames } from "../../support/unique-names.js";
import { Gap, type Log } from "../log.js";
import { builtIn, type Scalar, scalarOf } from "./scalars.js";
import { comment, declare, flatten, identifier, indent, type Lines, shortName } from "./text.js";

export interface Field {
  readonly name: string;
  readonly type: CType;
}

type Shape =
  | Scalar
  | { readonly kind: "pointer" }
  | { readonly kind: "array"; readonly element: CType; readonly length: number; readonly isVariableSize: boolean }
  | { readonly kind: "struct" | "union"; readonly fields: readonly Field[] };

/** A type, the way to write it, and the model's types that lead to it from the outermost on. */
export type CType = Shape & { readonly name: string; readonly sources: readonly ImplementationType[] };

export function builtInType(name: string): CType | undefined {
  const scalar = builtIn(name);
  return scalar && { ...scalar, sources: [] };
}

interface Typedef {
  readonly source: ImplementationType;
  readonly text: (name: string) => Lines;
  readonly uses: readonly CType[];
}

/** No real type is nested as deeply, and types are followed by recursion. */
const MAX_DEPTH = 300;

const tooDeep = ({ path }: ImplementationType): Gap =>
  new Gap(path, `it is nested more than ${MAX_DEPTH} types deep, which is the limit`);

/** Names that the generated headers use themselves. */
const OWN_NAMES = ["Rte_Instance", "Rte_TransformerError", "Rte_TransformerErrorCode", "Rte_TransformerClass"];

function categoryOf({ category, props, elements }: ImplementationType): string {
  if (elements.length > 0 && category !== "UNION" && category !== "STRUCTURE")
    return category === "ARRAY" || elements[0]?.arraySize !== undefined ? "ARRAY" : "STRUCTURE";
  if (props.pointerTarget) return category === "FUNCTION_REFERENCE" ? category : "DATA_REFERENCE";
  return category ?? "VALUE";
}

/** A typedef that may be met twice, which C99 does not allow. */
export function typedefOnce(name: string, typedef: Lines, condition = ""): Lines {
  return [`#if !defined(Rte_TypeDef_${name})${condition}`, `#define Rte_TypeDef_${name}`, typedef, "#endif"];
}

/** The C types of one model. Each is declared when it is first asked for. */
export class TypeTable {
  /** The names of all fields, which no macro may take. */
  readonly fieldNames = new Set<string>();
  readonly #model: ComponentModel;
  readonly #log: Log;
  readonly #types = new Map<ImplementationType, CType>();
  readonly #typedefs = new Map<string, Typedef>();
  readonly #names = new UniqueNames();
  readonly #openRecords = new Set<ImplementationType>();
  /** The types that are being defined, outermost first, each with the count of open records at its start. */
  readonly #open: { readonly source: ImplementationType; readonly records: number }[] = [];
  /** For each typedef, the length of the longest chain of typedefs that starts with it. */
  readonly #depths = new Map<string, number>();

  constructor(model: ComponentModel, log: Log) {
    this.#model = model;
    this.#log = log;
    for (const name of OWN_NAMES) this.#names.take(name);
  }

  has(name: string): boolean {
    return this.#names.has(name) || builtIn(name) !== undefined;
  }

  /** The implementation type that `owner` refers to. */
  at(owner: string, path: string | undefined): CType {
    const source = this.#model.implementationTypes.get(path ?? "");
    const type = source ? this.of(source) : this.#assumed(owner, "type", path);
    if (type.kind === "scalar" && type.form === "void") throw new Gap(owner, `its type ${path} is void`);
    return type;
  }

  /** The file with the platform types is often left out, and their names say it all. */
  #assumed(owner: string, role: string, path: string | undefined): CType {
    const [gap, type] = [this.#log.broken(owner, role, path), builtInType(shortName(path))];
    if (type === undefined) throw gap;
    this.#log.warn(gap, `it is taken to be ${type.name}`);
    return type;
  }

  of(source: ImplementationType): CType {
    const known = this.#types.get(source);
    if (known) return known;
    if (this.#openRecords.has(source)) throw new Gap(source.path, "it contains itself");
    const name = source.symbol ?? source.name;
    const platformType = builtInType(name);
    const type = platformType ? { ...platformType, sources: [source] } : this.#define(source, identifier(name));
    this.#types.set(source, type);
    return type;
  }

  #plain({ baseType, implementationType }: DataProps, owner: string, category: string | undefined): CType {
    if (implementationType !== undefined && (category !== "VALUE" || baseType === undefined)) {
      const source = this.#model.implementationTypes.get(implementationType);
      return source ? this.of(source) : this.#assumed(owner, "type", implementationType);
    }
    const base = this.#model.baseTypes.get(baseType ?? "");
    if (base === undefined) return this.#assumed(owner, "base type", baseType);
    const scalar = scalarOf(base);
    if (scalar === undefined) throw new Gap(base.path, "neither its size nor its native declaration gives a C type");
    return { ...scalar, sources: [] };
  }

  /** How to write what a pointer points to, and the type that has to be declared before. */
  #pointee({ props, path }: ImplementationType): [string, CType[]] {
    const target = props.pointerTarget;
    const qualifier = target?.props.implPolicy === "CONST" ? "const " : "";
    if ((target?.props.baseType ?? target?.props.implementationType) === undefined) return [`${qualifier}void`, []];
    const record = this.#model.implementationTypes.get(target?.props.implementationType ?? "");
    if (record && this.#openRecords.has(record))
      return [
        `${qualifier}${record.category === "UNION" ? "union" : "struct"} ${identifier(record.symbol ?? record.name)}`,
        [],
      ];
    const type = this.#plain(target?.props ?? props, path, target?.category);
    return [qualifier + type.name, [type]];
  }

  /** A field or array element. What C cannot write in one word gets a typedef. */
  #member(element: ImplementationType, outerName: string): CType {
    const category = categoryOf(element);
    if (/^(ARRAY|STRUCTURE|UNION|(DATA|FUNCTION)_REFERENCE)$/.test(category))
      return this.#define(element, identifier("Rte_DT", outerName.replace(/^Rte_DT_/, ""), element.name));
    const type = this.#plain(element.props, element.path, category);
    if (type.kind === "scalar" && type.form === "void") throw new Gap(element.path, "it is void");
    return { ...type, sources: [element, ...type.sources] };
  }

  #array(source: ImplementationType, wanted: string): CType {
    const first = source.elements[0];
    const length = first?.arraySize ?? 0;
    if (first === undefined || !Number.isInteger(length) || length < 1 || length >= 2 ** 31)
      throw new Gap(source.path, "its array size is missing or no positive number");
    const element = this.#member(first, wanted);
    const text = (name: string): string => `typedef ${element.name} ${name}[${length}];`;
    const name = this.#declare(wanted, { source, text, uses: [element] });
    return { kind: "array", name, element, length, isVariableSize: first.isVariableSize, sources: [source] };
  }

  #record(source: ImplementationType, wanted: string, kind: "struct" | "union"): CType {
    if (source.elements.length === 0) throw new Gap(source.path, "it has no fields");
    const names = new UniqueNames();
    this.#openRecords.add(source);
    try {
      const fields = source.elements.map((element) => ({
        name: names.take(identifier(element.name)),
        type: this.#member(element, wanted),
      }));
      // In C++ a field hides a type of its name from the whole record, unless that is qualified.
      const members = fields.map(
        ({ name, type }) => `${names.has(type.name) ? `RTE_GLOBAL(${type.name})` : type.name} ${name};`,
      );
      for (const { name } of fields) this.fieldNames.add(name);
      const text = (name: string): Lines => [`typedef ${kind} ${name} {`, indent(members), `} ${name};`];
      const name = this.#declare(wanted, { source, text, uses: fields.map(({ type }) => type) });
      return { kind, name, fields, sources: [source] };
    } finally {
      this.#openRecords.delete(source);
    }
  }

  #define(source: ImplementationType, wanted: string): CType {
    // A type may be met again inside a record that it points to, since the second way ends at that record.
    const records = this.#openRecords.size;
    if (this.#open.some((open) => open.source === source && open.records === records))
      throw new Gap(source.path, "it contains itself");
    if (this.#open.length >= MAX_DEPTH) throw tooDeep(this.#open[0]?.source ?? source);
    this.#open.push({ source, records });
    try {
      return this.#defineByCategory(source, wanted);
    } finally {
      this.#open.pop();
    }
  }

  #defineByCategory(source: ImplementationType, wanted: string): CType {
    const category = categoryOf(source);
    if (category === "ARRAY") return this.#array(source, wanted);
    if (category === "STRUCTURE") return this.#record(source, wanted, "struct");
    if (category === "UNION") return this.#record(source, wanted, "union");
    if (category === "FUNCTION_REFERENCE") throw new Gap(source.path, "function pointers are not supported");
    if (category === "DATA_REFERENCE") {
      const [pointee, uses] = this.#pointee(source);
      const text = (name: string): string => `typedef ${declare(`${pointee} *`, name)};`;
      // The way to the pointee may have come back here.
      return (
        this.#types.get(source) ?? {
          kind: "pointer",
          name: this.#declare(wanted, { source, text, uses }),
          sources: [source],
        }
      );
    }
    const type = this.#plain(source.props, source.path, category);
    const text = (name: string): string => `typedef ${type.name} ${name};`;
    const name = type.name === wanted ? wanted : this.#declare(wanted, { source, text, uses: [type] });
    return { ...type, name, sources: [source, ...type.sources] };
  }

  /** Packages may repeat a type. C has one name for both only if they are the same. */
  #declare(wanted: string, typedef: Typedef): string {
    const earlier = this.#typedefs.get(wanted);
    if (earlier && String(flatten(earlier.text(wanted))) === String(flatten(typedef.text(wanted)))) return wanted;
    const depth = 1 + typedef.uses.reduce((most, { name }) => Math.max(most, this.#depths.get(name) ?? 0), 0);
    if (depth > MAX_DEPTH) throw tooDeep(typedef.source);
    const name = this.#names.take(wanted);
    this.#depths.set(name, depth);
    const gap = new Gap(typedef.source.path, `${earlier?.source.path ?? "the RTE"} has the same name in C`);
    if (name !== wanted) this.#log.warn(gap, `it is called ${name}`);
    this.#typedefs.set(name, typedef);
    return name;
  }

  /** All typedefs so far, each after those that it uses. */
  get declarations(): Lines {
    const lines: Lines[] = [];
    const done = new Set<string>();
    const add = (name: string): void => {
      const typedef = this.#typedefs.get(name);
      if (typedef === undefined || done.has(name)) return;
      done.add(name);
      for (const used of typedef.uses) add(used.name);
      const { path, description, typeEmitter = "RTE" } = typedef.source;
      const condition = typeEmitter.toUpperCase() === "RTE" ? "" : " && !defined(RTE_FOREIGN_TYPES_HEADER)";
      lines.push(comment(path, description), typedefOnce(name, typedef.text(name), condition), "");
    };
    for (const name of sortedBy(this.#typedefs.keys(), String)) add(name);
    const hasHiddenTypes = flatten(lines).some((line) => line.startsWith("    RTE_GLOBAL("));
    return [
      hasHiddenTypes && [
        "#ifdef __cplusplus",
        "#define RTE_GLOBAL(type) ::type",
        "#else",
        "#define RTE_GLOBAL(type) type",
        "#endif",
        "",
      ],
      lines,
    ];
  }
}

/** The header of the target that declares the types which the model leaves to another emitter. */
export const FOREIGN_TYPES: Lines = ["#ifdef RTE_FOREIGN_TYPES_HEADER", "#include RTE_FOREIGN_TYPES_HEADER", "#endif"];
