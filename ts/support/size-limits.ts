// How large an input may be. docs/limits.md lists these for users.

const SEVERAL_FILES = "Use ARXML, or several files";

const LIMITS = {
  /** The engine has the same limit, in `crate/src/limits.rs`. */
  arxml: { megabytes: 500, subject: "an ARXML file" },
  json: { megabytes: 500, subject: "a JSON file", advice: SEVERAL_FILES },
  yaml: { megabytes: 250, subject: "a YAML file", advice: SEVERAL_FILES },
  dbc: { megabytes: 50, subject: "a DBC file" },
  project: { megabytes: 20, subject: "a YAML project" },
  profile: { megabytes: 1, subject: "a profile" },
  python: { megabytes: 2, subject: "a Python script with its modules" },
  skeleton: { megabytes: 20, subject: "a C file that is renewed" },
  zip: { megabytes: 1000, subject: "a zip" },
} as const;

export type InputKind = keyof typeof LIMITS;

export function mostBytes(kind: InputKind): number {
  return LIMITS[kind].megabytes * 1e6;
}

/** Such as "50 MB, the limit for a DBC file". */
export function limitInWords(kind: InputKind): string {
  return `${LIMITS[kind].megabytes} MB, the limit for ${LIMITS[kind].subject}`;
}

/** Why a file that has at least this many bytes is refused, if it is. */
export function sizeFault(kind: InputKind, size: number): string | undefined {
  if (size <= mostBytes(kind)) return undefined;
  const limit = LIMITS[kind];
  return `The file is too large: it has more than ${limitInWords(kind)}${"advice" in limit ? `. ${limit.advice}` : ""}`;
}
