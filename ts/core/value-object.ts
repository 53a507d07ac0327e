/** @internal Compares lists by their items, and objects by their `equals`. */
export function areEqual(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => areEqual(item, b[at]));
  return a === b || (a as Partial<ValueObject> | undefined)?.equals?.(b) === true;
}

/** A plain record of facts. Unlike an element, it is made anew each time, so compare it with `equals`. */
export abstract class ValueObject {
  /** Whether `other` is of the same class and states the same facts. */
  equals(other: unknown): boolean {
    return (
      other instanceof ValueObject &&
      other.constructor === this.constructor &&
      areEqual(Object.values(this), Object.values(other))
    );
  }
}
