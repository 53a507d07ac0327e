// The constants and type names that a component sees: enumerations, limits, modes, errors and init values.
import type { ComponentItem, CompuScale, DataProps, DataPrototype, PortInterface } from "../../components/types.js";
import type { Limit } from "../../support/limits.js";
import type { Numeric } from "../../support/values.js";
import { builtIn, literal, type Scalar } from "../c/scalars.js";
import { defineOnce, identifier, isIdentifier, type Lines, section } from "../c/text.js";
import { typedefOnce } from "../c/types.js";
import { type DataType, rounded, toInternal } from "../data.js";
import { Gap } from "../log.js";
import type { Contract } from "./contract.js";
import { initialAt } from "./port-apis.js";
import type { Scope } from "./scope.js";
import { STUB_WORDS } from "./stub-state.js";

const UNSIGNED: Scalar = { kind: "scalar", name: "uint32", form: "unsigned", bits: 32 };

const NAMELESS = "it has a text that is no name in C, with no symbol or short label";

function interfacesOf(scope: Scope): PortInterface[] {
  const cost = "its interface's constants are left out";
  return [
    ...new Set(scope.component.ports.flatMap((port) => scope.log.attempt(cost, () => scope.interfaceOf(port)) ?? [])),
  ];
}

/** The name of an enumeration constant: its symbol, its text if that is a name, or its label. */
function literalName({ symbol, text, label }: CompuScale): string | undefined {
  return symbol ?? (text !== undefined && /^[A-Za-z_]\w*$/.test(text) ? text : label);
}

/** Gathers the content of `Rte_<Swc>_Type.h`. */
class TypeConstants {
  readonly aliases = new Map<string, Lines>();
  readonly enumerations: Lines[] = [];
  readonly limits: Lines[] = [];
  readonly modes: Lines[] = [];
  readonly #scope: Scope;
  readonly #values = new Map<string, string>();
  readonly #visited = new Set<string>();
  readonly #functionNames: ReadonlySet<string>;
  readonly #parameterNames: ReadonlySet<string>;

  constructor({ scope, entryPoints, apis }: Contract) {
    this.#scope = scope;
    this.#functionNames = new Set(entryPoints.map(({ symbol }) => symbol));
    const parameters = [...entryPoints, ...apis].flatMap((signature) => signature.parameters);
    this.#parameterNames = new Set([...STUB_WORDS, ...parameters.map(({ name }) => name)]);
  }

  #define(list: Lines[], owner: string, name: string, value: Numeric | undefined, scalar: Scalar): void {
    const { log, generation } = this.#scope;
    log.attempt(`${name} is left out`, () => {
      const text = value === undefined ? undefined : literal(value, scalar);
      if (text === undefined) throw new Gap(owner, `it has a value that ${scalar.name} cannot hold`);
      if (!isIdentifier(name) || generation.types.has(name) || this.#functionNames.has(name))
        throw new Gap(owner, "it has a name that is taken or not valid in C");
      const earlier = this.#values.get(name);
      if (earlier !== undefined && earlier !== String(value)) throw new Gap(owner, "it gives a name a second value");
      if (earlier !== undefined) return;
      this.#values.set(name, String(value));
      // A macro would replace the fields and parameters of that name too.
      const isMemberName = generation.types.fieldNames.has(name) || this.#parameterNames.has(name);
      list.push(isMemberName ? typedefOnce(name, `enum { ${name} = ${text} };`) : defineOnce(name, text));
    });
  }

  #addEnumeration(owner: string, path: string, scalar: Scalar, prefix: string): void {
    const { log, generation } = this.#scope;
    const method = log.follow(generation.model.compuMethods, owner, "compu method", path);
    const define = (name: string, value: Numeric): void =>
      this.#define(this.enumerations, path, prefix + name, value, scalar);
    for (const scale of method.scales) {
      const { lower, upper = lower, mask, label } = scale;
      // Outside a text table, a label alone only names the scale.
      const isText = (scale.symbol ?? scale.text) !== undefined || method.category?.endsWith("TEXTTABLE");
      if (isText && lower && lower.value === upper?.value && scale.numerator.length === 0) {
        const name = literalName(scale);
        if (name) define(name, lower.value);
        else if (scale.text) log.warn(new Gap(path, NAMELESS), `the value ${lower.value} has no constant`);
      }
      if (mask === undefined || label === undefined || method.category !== "BITFIELD_TEXTTABLE") continue;
      const [, ones = "", zeros = ""] = /^(.*1)(0*)$/.exec(mask.toString(2)) ?? [];
      define(`${label}_BflMask`, mask);
      define(`${label}_BflPn`, zeros.length);
      define(`${label}_BflLn`, ones.length);
    }
  }

  #addLimits(item: ComponentItem, path: string, type: DataType, scalar: Scalar, prefix: string): void {
    const { log, generation } = this.#scope;
    const { internal, physical } = log.follow(generation.model.constraints, item.path, "constraint", path);
    const convert = (limit: Limit | undefined): Limit | undefined => {
      const value = limit && toInternal(limit.value, generation.compuMethodOf(type, item.path));
      return limit && value !== undefined ? { ...limit, value: rounded(value, scalar) } : undefined;
    };
    const ends =
      internal?.lower || internal?.upper
        ? [internal.lower, internal.upper]
        : [physical?.lower, physical?.upper].map(convert);
    // A negative factor turns the interval around.
    if (ends[0] && ends[1] && ends[0].value > ends[1].value) ends.reverse();
    for (const [index, end] of ends.entries()) {
      if (end === undefined) continue;
      const isStepped = end.isOpen && scalar.form !== "float" && Number.isInteger(Number(end.value));
      const value = isStepped ? BigInt(end.value) + (index === 0 ? 1n : -1n) : end.value;
      this.#define(
        this.limits,
        path,
        identifier(prefix + item.name, index === 0 ? "LowerLimit" : "UpperLimit"),
        value,
        scalar,
      );
    }
  }

  #addMeaning(item: ComponentItem & { props: DataProps }, type: DataType, prefix: string): void {
    const { log, generation } = this.#scope;
    const [{ c }, { compuMethod, constraint }] = [type, item.props];
    if (c.kind !== "scalar") return;
    if (compuMethod)
      log.attempt("its enumeration constants are left out", () =>
        this.#addEnumeration(item.path, compuMethod, c, prefix),
      );
    const isType = item === type.application || generation.model.implementationTypes.has(item.path);
    if (constraint && isType)
      log.attempt("its limits are left out", () => this.#addLimits(item, constraint, type, c, prefix));
  }

  addType(type: DataType, prefix: string): void {
    const { generation } = this.#scope;
    const { c, application } = type;
    const key = `${prefix} ${application?.path} ${c.sources[0]?.path}`;
    if (this.#visited.has(key)) return;
    this.#visited.add(key);
    if (application) this.#addMeaning(application, type, prefix);
    for (const source of c.sources) {
      if (builtIn(source.name)) continue;
      this.#addMeaning(source, { c }, prefix);
      const name = identifier(source.name);
      if (source.symbol !== undefined && !generation.types.has(name))
        this.aliases.set(name, typedefOnce(name, `typedef ${generation.types.of(source).name} ${name};`));
    }
    for (const part of generation.partsOf(type)) this.addType(part, prefix);
  }

  addModes(owner: string, path: string | undefined, prefix: string): void {
    const { group, type, values, transition } = this.#scope.modesOf(owner, path);
    const name = identifier("Rte_ModeType", group.name);
    if (!this.#scope.generation.types.has(name))
      this.aliases.set(name, typedefOnce(name, `typedef ${type.name} ${name};`));
    for (const [mode, value] of values)
      this.#define(this.modes, group.path, identifier("RTE_MODE", prefix + group.name, mode), value, UNSIGNED);
    this.#define(this.modes, group.path, identifier("RTE_TRANSITION", prefix + group.name), transition, UNSIGNED);
  }
}

/** Everything with a type that a component uses, and the prefix for that type's constants. */
function usesOf(scope: Scope): (readonly [Pick<DataPrototype, "path" | "type">, prefix: string])[] {
  const { behavior } = scope;
  const ofPorts = interfacesOf(scope).flatMap(({ dataElements, operations }) => [
    ...dataElements,
    ...operations.flatMap((operation) => operation.arguments),
  ]);
  if (behavior === undefined) return ofPorts.map((use) => [use, ""]);
  const { path } = behavior;
  const own = [
    ...behavior.implicitVariables,
    ...behavior.explicitVariables,
    ...behavior.typedMemories,
    ...behavior.sharedParameters,
    ...behavior.perInstanceParameters,
    ...behavior.variationProxies.filter(({ type }) => type),
    ...behavior.portOptions.flatMap((options) =>
      options.arguments.map(({ type }) => ({ path: options.port ?? path, type })),
    ),
  ];
  const included = behavior.includedTypes.flatMap(({ members, prefix }) =>
    members.map((type) => [{ path, type }, prefix] as const),
  );
  const prefixed = new Set(included.map(([{ type }]) => type));
  return [
    ...[...ofPorts, ...own].flatMap((use) => (prefixed.has(use.type ?? "") ? [] : [[use, ""] as const])),
    ...included,
  ];
}

/** Declares the types that a component uses, before others can take their names. */
export function usedTypes(scope: Scope): (readonly [DataType, prefix: string])[] {
  return usesOf(scope).flatMap(([use, prefix]) => {
    const type = scope.log.attempt("its constants are left out", () => scope.typeOf(use));
    return type ? [[type, prefix] as const] : [];
  });
}

export function typeConstants(contract: Contract): Lines {
  const { scope } = contract;
  const constants = new TypeConstants(contract);
  for (const [type, prefix] of usedTypes(scope)) constants.addType(type, prefix);
  const included = scope.behavior?.includedModeGroups ?? [];
  const groups = [
    ...interfacesOf(scope).flatMap(({ modeGroups }) => modeGroups.map(({ path, type }) => [path, type, ""] as const)),
    // A mode that is requested through a data element shows only here.
    ...scope.mappingSets.flatMap(({ path, modeGroups }) => modeGroups.map(({ from }) => [path, from, ""] as const)),
    ...included.flatMap(({ members, prefix }) => members.map((type) => [scope.component.path, type, prefix] as const)),
  ];
  for (const [owner, path, prefix] of groups)
    scope.log.attempt("its modes are left out", () => constants.addModes(owner, path, prefix));
  return [
    section("Further names of types", [...constants.aliases.values()]),
    section("Enumerations", constants.enumerations),
    section("Limits, as internal values", constants.limits),
    section("Modes", constants.modes),
  ];
}

export function applicationErrors(scope: Scope): Lines {
  return interfacesOf(scope).map(({ name, errors }) =>
    errors.map((error) => {
      const [macro, code] = [identifier("RTE_E", name, error.name), literal(error.value ?? -1, UNSIGNED)];
      return code
        ? defineOnce(macro, code)
        : scope.log.warn(new Gap(error.path, "it has no valid error code"), `${macro} is left out`);
    }),
  );
}

export function initValues(scope: Scope): Lines {
  const { log, generation } = scope;
  return scope.component.ports.map((port) => {
    const portInterface = generation.model.interfaces.get(port.interface ?? "");
    return (portInterface?.kind === "parameter" ? [] : portInterface?.dataElements)?.map((element) => {
      if (!element.initValue && !port.comSpecs.some(({ member, initValue }) => member === element.path && initValue))
        return false;
      const macro = identifier("Rte_InitValue", port.name, element.name);
      const type = log.attempt(`${macro} is left out`, () => scope.typeOf(element));
      const value = type?.c.kind === "scalar" ? initialAt(scope, port, element, type) : undefined;
      return value && defineOnce(macro, value);
    });
  });
}
