// What ported tests need.

import { AssertionError } from "../errors.js";
import { repr, str } from "../printing.js";
import { isinstance } from "../types.js";
import type { Dynamic } from "../values.js";
import { search } from "./re.js";

/** What `raises` has caught. */
export interface ExceptionInfo {
  readonly value: Dynamic;
}

/** `pytest.raises`: fails unless the action throws such an error, with a message in which the pattern is found. */
export function raises(expected: unknown, action: () => void, pattern?: string): ExceptionInfo {
  try {
    action();
  } catch (error) {
    if (!isinstance(error, expected)) throw error;
    if (pattern !== undefined && !search(pattern, str(error)))
      throw new AssertionError(`${repr(pattern)} is not in ${repr(str(error))}`);
    return { value: error };
  }
  throw new AssertionError(`DID NOT RAISE ${repr(expected)}`);
}

/** `"__repr__" in SomeClass.__dict__`: whether the class itself says how it is shown. */
export function definesInspect(owner: Dynamic): boolean {
  // A member of an enumeration is a string, which is shown as it is.
  if (typeof owner !== "function") return Object.entries(owner).every(([name, shown]) => String(shown).endsWith(name));
  const { prototype } = owner;
  // A family of variants has no instances of its own.
  const variants = Object.values(owner).filter((each: Dynamic) => each?.prototype instanceof owner);
  if (variants.length > 0) return variants.every(definesInspect);
  return [Symbol.for("nodejs.util.inspect.custom"), "__repr__"].some((key) => Object.hasOwn(prototype, key));
}
