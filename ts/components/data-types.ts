import type { Limit, Limits } from "../support/limits.js";
import { sortedBy } from "../support/order.js";
import type { Node } from "./node.js";
import type {
  ApplicationType,
  BaseType,
  CompuMethod,
  CompuScale,
  DataConstraint,
  DataProps,
  DataPrototype,
  ImplementationType,
  MappingSet,
  ModeGroup,
  TypeMap,
} from "./types.js";
import { readValue } from "./values.js";

export function readProps(owner: Node): DataProps {
  const outer = owner.child("SW-DATA-DEF-PROPS");
  const props = outer?.child("SW-DATA-DEF-PROPS-VARIANTS", "SW-DATA-DEF-PROPS-CONDITIONAL") ?? outer;
  const pointer = props?.child("SW-POINTER-TARGET-PROPS");
  return {
    baseType: props?.reference("BASE-TYPE-REF"),
    implementationType: props?.reference("IMPLEMENTATION-DATA-TYPE-REF"),
    compuMethod: props?.reference("COMPU-METHOD-REF"),
    constraint: props?.reference("DATA-CONSTR-REF"),
    unit: props?.reference("UNIT-REF"),
    invalidValue: readValue(props?.child("INVALID-VALUE")),
    implPolicy: props?.word("SW-IMPL-POLICY") ?? owner.word("SW-IMPL-POLICY"),
    pointerTarget: pointer && { category: pointer.word("TARGET-CATEGORY"), props: readProps(pointer) },
  };
}

export function readPrototype(node: Node): DataPrototype {
  const initValue = readValue(node.child("INIT-VALUE"));
  return { ...node.item, type: node.reference("TYPE-TREF"), props: readProps(node), initValue };
}

export function readBaseType(node: Node): BaseType {
  // Some tools wrap these in a BASE-TYPE-DEFINITION, which the meta-model has and the schema does not.
  return {
    ...node.item,
    size: (node.find(/^BASE-TYPE-SIZE$/) ?? node.find(/^MAX-BASE-TYPE-SIZE$/))?.number(),
    encoding: node.find(/^BASE-TYPE-ENCODING$/)?.word(),
    nativeDeclaration: node.find(/^NATIVE-DECLARATION$/)?.word(),
  };
}

export function readImplementationType(node: Node): ImplementationType {
  return {
    ...node.item,
    category: node.word("CATEGORY"),
    props: readProps(node),
    elements: node.list("SUB-ELEMENTS").map(readImplementationType),
    arraySize: node.number("ARRAY-SIZE"),
    isVariableSize: node.word("ARRAY-SIZE-SEMANTICS") === "VARIABLE-SIZE",
    symbol: node.word("SYMBOL-PROPS", "SYMBOL"),
    typeEmitter: node.word("TYPE-EMITTER"),
  };
}

export const APPLICATION_TYPE_KINDS: Readonly<Record<string, ApplicationType["kind"]>> = {
  "APPLICATION-PRIMITIVE-DATA-TYPE": "primitive",
  "APPLICATION-ARRAY-DATA-TYPE": "array",
  "APPLICATION-RECORD-DATA-TYPE": "record",
};

export function readApplicationType(node: Node): ApplicationType {
  const element = node.child("ELEMENT");
  return {
    ...node.item,
    kind: APPLICATION_TYPE_KINDS[node.elementName] ?? "primitive",
    category: node.word("CATEGORY"),
    props: readProps(node),
    elements: (element ? [element] : node.list("ELEMENTS")).map(readPrototype),
    arraySize: element?.number("MAX-NUMBER-OF-ELEMENTS"),
  };
}

export function isInfinite(limit: Node | undefined): boolean {
  return limit?.attribute("INTERVAL-TYPE") === "INFINITE" || Math.abs(Number(limit?.numeric)) === Infinity;
}

function readLimit(node: Node | undefined): Limit | undefined {
  const [value, interval] = [node?.numeric, node?.attribute("INTERVAL-TYPE")];
  if (value === undefined || interval === "INFINITE" || !Number.isFinite(Number(value))) return undefined;
  return { value, isOpen: interval === "OPEN" };
}

export function readLimits(node: Node): Limits {
  return { lower: readLimit(node.child("LOWER-LIMIT")), upper: readLimit(node.child("UPPER-LIMIT")) };
}

export function readScale(node: Node): CompuScale {
  const coefficients = (name: string): number[] =>
    node.list("COMPU-RATIONAL-COEFFS", name).map((value) => value.number() ?? Number.NaN);
  return {
    ...readLimits(node),
    symbol: node.word("SYMBOL"),
    label: node.word("SHORT-LABEL"),
    text: node.word("COMPU-CONST", "VT"),
    mask: node.child("MASK")?.numeric,
    numerator: coefficients("COMPU-NUMERATOR"),
    denominator: coefficients("COMPU-DENOMINATOR"),
  };
}

export function readCompuMethod(node: Node): CompuMethod {
  return {
    ...node.item,
    category: node.word("CATEGORY"),
    unit: node.reference("UNIT-REF"),
    scales: node.list("COMPU-INTERNAL-TO-PHYS", "COMPU-SCALES").map(readScale),
    inverseScales: node.list("COMPU-PHYS-TO-INTERNAL", "COMPU-SCALES").map(readScale),
  };
}

/** The physical or the internal part of a constraint's strictest rules, which are those of the lowest level. */
export function strictest(constraint: Node, part: "PHYS-CONSTRS" | "INTERNAL-CONSTRS"): Node | undefined {
  const levelOf = (rule: Node): number => rule.number("CONSTR-LEVEL") ?? 0;
  const rules = constraint
    .list("DATA-CONSTR-RULES")
    .filter((rule) => rule.child("PHYS-CONSTRS") ?? rule.child("INTERNAL-CONSTRS"));
  const lowest = rules.reduce((least, rule) => Math.min(least, levelOf(rule)), Infinity);
  return rules.find((rule) => levelOf(rule) === lowest && rule.child(part))?.child(part);
}

export function readConstraint(node: Node): DataConstraint {
  const [internal, physical] = [strictest(node, "INTERNAL-CONSTRS"), strictest(node, "PHYS-CONSTRS")];
  return { ...node.item, internal: internal && readLimits(internal), physical: physical && readLimits(physical) };
}

export function readModeGroup(node: Node): ModeGroup {
  return {
    ...node.item,
    category: node.word("CATEGORY"),
    modes: node.named("MODE-DECLARATIONS", (mode) => ({ ...mode.item, value: mode.number("VALUE") })),
    initialMode: node.reference("INITIAL-MODE-REF"),
    onTransitionValue: node.number("ON-TRANSITION-VALUE"),
  };
}

export function readMappingSet(node: Node): MappingSet {
  const maps = (list: string, from: string): TypeMap[] =>
    sortedBy(
      node.list(list).map((map) => ({ from: map.reference(from), to: map.reference("IMPLEMENTATION-DATA-TYPE-REF") })),
      (map) => `${map.from} ${map.to}`,
    );
  return {
    ...node.item,
    dataTypes: maps("DATA-TYPE-MAPS", "APPLICATION-DATA-TYPE-REF"),
    modeGroups: maps("MODE-REQUEST-TYPE-MAPS", "MODE-GROUP-REF"),
  };
}
