import { lstatSync } from "node:fs";
import { fnmatch } from "../index.js";
import { listdir } from "./os.js";
import { exists, isdir, join } from "./os-path.js";

interface Rules {
  readonly isRecursive: boolean;
  /** Whether a wildcard finds names that start with a dot. */
  readonly findsHidden: boolean;
}

/** The paths below `base` that fit the parts of a pattern. */
export function expand(base: string, [part, ...rest]: readonly string[], rules: Rules): string[] {
  if (part === undefined) return exists(base) ? [base] : [];
  if (!/[*?[]/.test(part)) return expand(join(base, part), rest, rules);
  const names = isdir(base || ".")
    ? listdir(base || ".").filter((name) => rules.findsHidden || part.startsWith(".") || !name.startsWith("."))
    : [];
  if (part !== "**" || !rules.isRecursive)
    return fnmatch.filter(names, part).flatMap((name) => expand(join(base, name), rest, rules));
  const below = names
    .map((name) => join(base, name))
    .filter((path) => rest.length === 0 || lstatSync(path).isDirectory());
  return [
    ...expand(base && rest.length === 0 ? join(base, "") : base, rest, rules),
    ...below.flatMap((path) =>
      rest.length === 0 ? [path, ...expand(path, [part], rules).slice(1)] : expand(path, [part, ...rest], rules),
    ),
  ];
}
