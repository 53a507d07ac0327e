// Describes the core and the abstraction to the translator, in the notation of ts/port/library/notation.ts.
import { join } from "node:path";
import { snakeCase } from "../../ts/support/camel-case.js";
import { type Declaration, FLOATS, type Member, type Parameter, type Shape, type Type } from "../abstraction/model.js";
import { readDeclarations } from "../abstraction/parse.js";
import { PARAMETER_NAMES } from "../python/irregular.js";
import { type Member as CoreMember, readSurface } from "../python/surface.js";
import { annotation } from "../python/types.js";
import { root, writeIfChanged } from "../support.js";

const IDENTICAL = ["AutosarModel", "ArxmlFile", "Element", "AutosarVersion"];
const SIZES: Readonly<Record<string, string>> = { u8: "int", u16: "int", u32: "u32", u64: "u64", i64: "u64" };

/** What ts/abstraction/model.ts has, which no declaration describes. */
const MODEL = `class AutosarAbstractionError(Exception)
class AutosarModelAbstraction
  __init__(model: AutosarModel)
  static create(filename: str, *, version: AutosarVersion | None = None) -> AutosarModelAbstraction
  static from_file(filename: str) -> AutosarModelAbstraction
  model: AutosarModel
  root_element: Element
  packages() -> Iterator[ArPackage]
  get_or_create_package(path: str) -> ArPackage
  create_file(filename: str, *, version: AutosarVersion | None = None) -> ArxmlFile
  load_file(filename: str, *, strict: bool = False) -> tuple[ArxmlFile, list[str]]
  files() -> list[ArxmlFile]
  write() -> None
  get_element_by_path(path: str) -> Element | None
  find_system() -> System | None`;

function coreMember(owner: string, { kind, name, parameters, result }: CoreMember): string {
  const spell = (type: CoreMember["result"]): string =>
    annotation(type).replace("str | int | float", "str | u64 | float");
  const list = parameters.map((parameter) => {
    const python = PARAMETER_NAMES[`${owner}.${name}.${parameter.name}`] ?? PARAMETER_NAMES[parameter.name];
    return `${python ?? snakeCase(parameter.name)}: ${spell(parameter.type)}${parameter.fallback ? " = ..." : ""}`;
  });
  if (kind === "get") return `${snakeCase(name)}: ${spell(result)}`;
  if (kind === "set") return `set ${snakeCase(name)}: ${spell(parameters[0]?.type ?? result)}`;
  if (kind === "new") return `__init__(${list.join(", ")})${owner === "AutosarVersion" ? " as from" : ""}`;
  return `${snakeCase(name)}(${list.join(", ")}) -> ${spell(result)}`;
}

function coreStubs(): string[] {
  const { classes, functions } = readSurface(join(root, "ts/core/index.ts"));
  return [
    "module autosar_data autosar-data-ts",
    "__version__: str",
    "class AutosarDataError(Exception)",
    ...functions.map((member) => coreMember("", member)),
    ...classes.flatMap(({ name, members, constants, isStringEnum }) => [
      `class ${name}${isStringEnum ? " enum" : IDENTICAL.includes(name) ? " identity" : ""}`,
      ...constants.map((constant) => `  static ${constant}: ${name} as ${constant}`),
      ...members.map((member) => `  ${coreMember(name, member)}`),
    ]),
  ];
}

function spelling(type: Type): string {
  if (type.kind === "name") return SIZES[type.name] ?? (FLOATS.includes(type.name) ? "float" : type.name);
  if (type.kind === "tuple") return `tuple[${type.parts.map(spelling).join(", ")}]`;
  const inner = spelling(type.of);
  return type.kind === "optional" ? `${inner} | None` : `${type.kind === "list" ? "list" : "Iterator"}[${inner}]`;
}

function signature(parameters: readonly Parameter[]): string {
  const firstKeyword = parameters.find(({ passing }) => passing === "keyword");
  const spell = (each: Parameter): string =>
    `${each === firstKeyword ? "*, " : ""}${each.name}: ${spelling(each.type)}${each.fallback ? " = ..." : ""}`;
  return `(${parameters.map(spell).join(", ")})`;
}

function member({ kind, name, parameters, result }: Member): string {
  const type = result ?? (kind === "set" ? parameters[0]?.type : undefined);
  const spelt = type ? spelling(type) : "None";
  return kind === "call"
    ? `  ${name}${signature(parameters)} -> ${spelt}`
    : `  ${kind === "set" ? "set " : ""}${name}: ${spelt}`;
}

function fields(shape: Shape, isFrozen: boolean, hasArguments = true): string[] {
  return [
    `  __init__${signature(hasArguments ? shape.fields : [])}`,
    ...shape.fields.flatMap(({ name, type }) =>
      (isFrozen ? [""] : ["", "set "]).map((set) => `  ${set}${name}: ${spelling(type)}`),
    ),
  ];
}

function stubsOf(declaration: Declaration): string[] {
  const { name } = declaration;
  switch (declaration.kind) {
    case "class":
      if (declaration.isInternal) return [];
      return [
        `class ${name}`,
        "  __init__(element: Element)",
        "  element: Element",
        ...declaration.members.map(member),
      ];
    case "enum":
      return [
        `class ${name} enum`,
        ...declaration.constants.map((each) => `  static ${each.name}: ${name} as ${each.name}`),
      ];
    case "record":
      return [
        `class ${name}`,
        ...fields(declaration, declaration.isFrozen, declaration.preset === undefined),
        ...declaration.members.map(member),
      ];
    case "variants":
      return [
        `class ${name}`,
        `union ${name} ${declaration.variants.map((variant) => `${name}_${variant.name}`).join(" ")}`,
        ...declaration.variants.flatMap((variant) => [
          `class ${name}_${variant.name}(${name}) variant`,
          ...fields(variant, declaration.isFrozen),
        ]),
      ];
    case "union":
      return [`union ${name} ${declaration.arms.map((arm) => arm.name).join(" ")}`];
  }
}

export function generatePortStubs(): void {
  const declarations = readDeclarations();
  const modules = [...new Set(declarations.map(({ module }) => module))].flatMap((module) => {
    const path = ["abstraction", module || []].flat();
    return [
      `module autosar_data.${path.join(".").replaceAll("-", "_")} autosar-data-ts/${path.join("/").replaceAll("_", "-")}`,
      ...(module ? [] : [MODEL]),
      ...declarations.filter((declaration) => declaration.module === module).flatMap(stubsOf),
    ];
  });
  const text = [...coreStubs(), ...modules].join("\n");
  writeIfChanged(
    join(root, "ts/port/library/api.generated.ts"),
    `// Generated by scripts/port/generate.ts.\nexport const API_STUBS: string = \`\n${text}\n\`;\n`,
  );
}
