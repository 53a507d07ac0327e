// CORE-011: data constraints against the base types that must hold their values.
import type { ApplicationType, BaseType, ComponentModel, ImplementationType } from "../../components/types.js";
import { lookUp } from "../../components/wiring.js";
import type { Limits } from "../../support/limits.js";
import { obtain } from "../../support/obtain.js";
import type { Review } from "./review.js";

/** The type at the end of a chain of type references. */
function resolved(components: ComponentModel, start: ImplementationType): ImplementationType {
  const chain = new Set([start]);
  let last = start;
  for (last of chain) chain.add(lookUp(components.implementationTypes, last.props.implementationType) ?? last);
  return last;
}

export function baseTypeOf(components: ComponentModel, type: ImplementationType): BaseType | undefined {
  return lookUp(components.baseTypes, resolved(components, type).props.baseType);
}

/** No limit that can be written needs more. */
const WIDEST = 1024;

function integerRange({ size = 0, encoding }: BaseType): [bigint, bigint] | undefined {
  if (!Number.isInteger(size) || size < 1 || size > WIDEST) return undefined;
  const count = 1n << BigInt(size);
  if (encoding === "2C") return [-count / 2n, count / 2n - 1n];
  return encoding === "NONE" ? [0n, count - 1n] : undefined;
}

const isReversed = (limits: Limits | undefined): boolean =>
  limits?.lower !== undefined && limits.upper !== undefined && limits.lower.value > limits.upper.value;

function checkFit(review: Review, type: ApplicationType | ImplementationType, carrier: ImplementationType): void {
  const { components, fromProject } = review;
  const constraint = lookUp(components.constraints, type.props.constraint);
  const method = lookUp(components.compuMethods, type.props.compuMethod);
  const isUnscaled = type.props.compuMethod === undefined || method?.category === "IDENTICAL";
  const limits = constraint?.internal ?? (fromProject || isUnscaled ? constraint?.physical : undefined);
  if (limits === undefined) return;
  const report = (code: string, fault: string): void =>
    review.report(`CORE-011-CONSTRAINT-${code}`, type, `The constraint of ${type.name} ${fault}`);
  if (fromProject && resolved(components, carrier).elements.length > 0)
    report("NON-SCALAR", `needs a scalar type, which ${carrier.name} is not`);
  const baseType = baseTypeOf(components, carrier);
  if (fromProject && baseType && baseType.encoding === undefined)
    report("MISSING-BASETYPE-METADATA", `cannot be checked without the size and signedness of ${baseType.name}`);
  const range = baseType && integerRange(baseType);
  if (!range) return;
  const [least, most] = range;
  const ends = [limits.lower ?? [], limits.upper ?? []].flat();
  if (fromProject && ends.some(({ value }) => !Number.isInteger(Number(value))))
    report("INTEGER-REQUIRED", `needs whole numbers, since its base type is ${baseType.name}`);
  for (const { value, isOpen } of ends) {
    const slack = isOpen ? 1n : 0n;
    // A limit written as a float is rounded, so the range is rounded alike.
    const bound = (exact: bigint): number | bigint => (typeof value === "bigint" ? exact : Number(exact));
    if (value < bound(least - slack) || value > bound(most + slack))
      report("OUT-OF-RANGE", `has the limit ${value}, but ${baseType.name} holds ${least} to ${most}`);
  }
}

export function checkConstraints(review: Review): void {
  const { constraints, mappingSets, applicationTypes, implementationTypes } = review.components;
  for (const constraint of constraints.values()) {
    if (!isReversed(constraint.internal) && !isReversed(constraint.physical)) continue;
    const message = `The constraint ${constraint.name} has a minimum above its maximum`;
    review.report("CORE-011-CONSTRAINT-MIN-GT-MAX", constraint, message);
  }
  for (const type of implementationTypes.values()) checkFit(review, type, type);
  const carriers = new Map<ApplicationType, Set<ImplementationType>>();
  for (const { from, to } of [...mappingSets.values()].flatMap(({ dataTypes }) => dataTypes)) {
    const [type, carrier] = [lookUp(applicationTypes, from), lookUp(implementationTypes, to)];
    if (type && carrier) obtain(carriers, type, () => new Set()).add(carrier);
  }
  for (const [type, all] of carriers) for (const carrier of all) checkFit(review, type, carrier);
}
