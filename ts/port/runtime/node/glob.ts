// Python's `glob`.
import { join } from "./os-path.js";
import { expand } from "./wildcards.js";

/** What `glob` takes by keyword. */
export interface GlobOptions {
  readonly recursive?: boolean;
  readonly rootDir?: unknown;
  readonly includeHidden?: boolean;
}

/** The paths that fit a pattern. */
export function glob(
  pattern: string,
  { recursive = false, rootDir = "", includeHidden = false }: GlobOptions = {},
): string[] {
  const base = pattern.startsWith("/") ? "/" : join(rootDir, "");
  const found = expand(base, pattern.replace(/^\/+/, "").split("/"), {
    isRecursive: recursive,
    findsHidden: includeHidden,
  });
  return pattern.startsWith("/") ? found : found.map((path) => path.slice(base.length)).filter(Boolean);
}

/** Whether a pattern has a wildcard. */
export const hasMagic = (pattern: string): boolean => /[*?[]/.test(pattern);

/** `glob.escape` */
const escapeText = (path: string): string => path.replace(/[*?[]/g, "[$&]");

export { escapeText as escape };

/** `glob`, as an iterator. */
export const iglob = (pattern: string, options?: GlobOptions): IterableIterator<string> =>
  glob(pattern, options).values();
