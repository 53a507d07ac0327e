// CORE-002, and CORE-010 as far as data types go.
import type { ApplicationType, ComponentItem, CompuMethod, ImplementationType } from "../../components/types.js";
import { lookUp, shortName } from "../../components/wiring.js";
import { findCycles } from "./cycles.js";
import { type Review, repeats } from "./review.js";

function checkBaseTypes(review: Review): void {
  for (const type of review.components.baseTypes.values()) {
    const { name, size, encoding = "", nativeDeclaration } = type;
    const isVoid = encoding === "VOID" || (nativeDeclaration ?? name) === "void";
    if (size !== undefined && size < 1 && (review.fromProject || !isVoid))
      review.report("CORE-002-BASETYPE-BITLENGTH", type, `The base type ${name} has ${size} bits`);
    if (size === undefined && /^(2C|IEEE754)$/.test(encoding) && review.lacks(type, "BASE-TYPE-SIZE"))
      review.report("CORE-002-BASETYPE-INCOMPLETE-METADATA", type, `The base type ${name} is signed, but has no size`);
  }
}

function checkTypeReference(review: Review, part: ImplementationType, subject: string, codes: [string, string]): void {
  const { baseTypes, implementationTypes, applicationTypes } = review.components;
  const { implementationType, baseType } = part.props;
  const target = implementationType ?? baseType;
  if (target === undefined && !/^(VALUE|TYPE_REFERENCE)$/.test(part.category ?? "")) return;
  const expected = implementationType === undefined ? baseTypes : implementationTypes;
  if (expected.has(target ?? "")) return;
  if (lookUp(applicationTypes, target)) {
    const message = `${subject} has the application type ${shortName(target)}, but needs an implementation or base type`;
    review.report(`CORE-010-${codes[1]}`, part, message, { target });
  } else review.unknown(`CORE-010-${codes[0]}`, part, subject, ["type", target], [expected]);
}

function checkParts(review: Review, type: ImplementationType, name: string): void {
  const isArray = type.category === "ARRAY";
  if (type.elements.length === 0 && (isArray || type.category === "STRUCTURE")) {
    const [code, lack] = isArray ? ["ARRAY-MISSING-ELEMENT-TYPE", "element type"] : ["STRUCT-EMPTY", "fields"];
    review.report(`CORE-010-${code}`, type, `The type ${name} has no ${lack}`);
  }
  for (const part of type.elements) {
    const partName = `${name}.${part.name}`;
    if (isArray) {
      const subject = `The array ${name}`;
      checkTypeReference(review, part, subject, ["ARRAY-UNKNOWN-ELEMENT-TYPE", "ARRAY-APPLICATION-TYPE"]);
      if (part.arraySize !== undefined && part.arraySize < 1)
        review.report("CORE-010-ARRAY-LENGTH", part, `${subject} has the length ${part.arraySize}`);
      if (part.arraySize === undefined && !part.isVariableSize && review.lacks(part, "ARRAY-SIZE"))
        review.report("CORE-010-ARRAY-MISSING-LENGTH", part, `${subject} has no length`);
    } else
      checkTypeReference(review, part, `The field ${partName}`, ["STRUCT-UNKNOWN-TYPE", "STRUCT-APPLICATION-TYPE"]);
    checkParts(review, part, partName);
  }
}

function checkImplementationTypes(review: Review): void {
  const types = review.components.implementationTypes;
  for (const type of types.values()) {
    const isNamed = (type.props.baseType ?? type.props.implementationType) !== undefined;
    const code = isNamed ? "IMPLEMENTATION-UNKNOWN-BASETYPE" : "IMPLEMENTATION-MISSING-BASETYPE";
    checkTypeReference(review, type, `The type ${type.name}`, [code, code]);
    checkParts(review, type, type.name);
  }
  const contained = ({ props, elements }: ImplementationType): ImplementationType[] =>
    [lookUp(types, props.implementationType) ?? [], elements.flatMap(contained)].flat();
  for (const cycle of findCycles(types.values(), contained)) {
    const code = cycle.every(({ category }) => category === "ARRAY") ? "ARRAY-SELF-REFERENCE" : "STRUCT-CYCLE";
    const names = cycle.map(({ name }) => name).join(" > ");
    review.report(`CORE-010-${code}`, cycle[0], `The type ${cycle[0].name} contains itself: ${names}`);
  }
}

function checkUnit(review: Review, code: string, at: ComponentItem, subject: string, unit: string | undefined): void {
  const { units } = review.components;
  if (unit !== undefined && !units.has(unit)) review.unknown(code, at, subject, ["unit", unit], [units]);
}

function checkApplicationType(review: Review, type: ApplicationType): void {
  const { compuMethods } = review.components;
  const { unit, compuMethod } = type.props;
  const subject = `The type ${type.name}`;
  checkUnit(review, "CORE-010-APPLICATION-UNKNOWN-UNIT", type, subject, unit);
  const method = lookUp(compuMethods, compuMethod);
  if (compuMethod !== undefined && !method) {
    const code = "CORE-010-APPLICATION-UNKNOWN-COMPU-METHOD";
    review.unknown(code, type, subject, ["compu method", compuMethod], [compuMethods]);
  }
  // In AUTOSAR a type may take its method's unit, or have another that can be converted.
  if (!review.fromProject || method?.category !== "LINEAR" || unit === method.unit) return;
  const [code, has] = unit ? ["UNIT-MISMATCH", `the unit ${shortName(unit)}`] : ["COMPU-REQUIRES-UNIT", "no unit"];
  const message = `${subject} has ${has}, but its compu method ${method.name} gives ${shortName(method.unit)}`;
  review.report(`CORE-010-APPLICATION-${code}`, type, message);
}

function checkMappings(review: Review): void {
  const { mappingSets, applicationTypes, implementationTypes } = review.components;
  for (const set of mappingSets.values()) {
    for (const { from, to } of set.dataTypes) {
      if (lookUp(implementationTypes, to)) continue;
      const at = (review.fromProject && lookUp(applicationTypes, from)) || set;
      const [code, subject] = ["CORE-010-APPLICATION-UNKNOWN-IMPLEMENTATION", `The mapping of ${shortName(from)}`];
      review.unknown(code, at, subject, ["implementation type", to], [implementationTypes]);
    }
  }
}

function checkCompuMethod(review: Review, method: CompuMethod): void {
  const { category, scales } = method;
  const subject = `The compu method ${method.name}`;
  const report = (code: string, fault: string): void =>
    review.report(`CORE-010-COMPU-${code}`, method, `${subject} ${fault}`);
  checkUnit(review, "CORE-010-COMPU-UNKNOWN-UNIT", method, subject, method.unit);
  if (category === "LINEAR" && scales.some(({ numerator }) => numerator[1] === 0))
    report("FACTOR-ZERO", "has the factor 0");
  if (scales.some(({ lower, upper }) => lower && upper && lower.value > upper.value))
    report("RANGE", "has a lower limit above its upper limit");
  if (category !== "TEXTTABLE") return;
  if (scales.length === 0 && review.lacks(method, "COMPU-INTERNAL-TO-PHYS")) report("TEXTTABLE-EMPTY", "has no texts");
  const closed = scales.flatMap(({ lower, text }) => (text && lower && !lower.isOpen ? String(lower.value) : []));
  for (const [value] of repeats(closed, String))
    report("TEXTTABLE-DUPLICATE-VALUE", `has more than one text for the value ${value}`);
  if (review.fromProject && scales.some(({ text }) => text === undefined))
    report("TEXTTABLE-EMPTY-LABEL", "has an empty label");
}

export function checkDataTypes(review: Review): void {
  checkBaseTypes(review);
  checkImplementationTypes(review);
  checkMappings(review);
  for (const type of review.components.applicationTypes.values()) checkApplicationType(review, type);
  for (const method of review.components.compuMethods.values()) checkCompuMethod(review, method);
}
