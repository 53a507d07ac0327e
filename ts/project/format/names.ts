// The forms of names and paths.
import { described, type Form, matching, ruled, scalar, text } from "./forms.js";

export const LONGEST_NAME = 128;

const NAME = `[A-Za-z][A-Za-z0-9_]{0,${LONGEST_NAME - 1}}`;
const NAME_RULE = `a letter and then letters, digits or _, ${LONGEST_NAME} at most`;

/** A name that AUTOSAR forbids is a fault. The model still needs one, and references must come to the same. */
function asShortName(written: string): string {
  return written
    .replace(/\W/g, "_")
    .replace(/^(?![A-Za-z])/, "X")
    .slice(0, LONGEST_NAME);
}

const strictName = matching(new RegExp(`^${NAME}$`), `a name (${NAME_RULE})`);

/** The name of an item, or a reference to one. */
export const name: Form<string> = {
  schema: strictName.schema,
  read: (parsed, label, reading) =>
    strictName.read(parsed, label, reading) ??
    (parsed.kind === "scalar" && parsed.value !== "" ? asShortName(parsed.value) : undefined),
};

export const nameOf = (what: string): Form<string> => described(`The name of ${what}.`, name);

/** Deeper packages than this serve nobody, and the engine limits the depth of a file. */
const MORE_NAMES = `(/${NAME}){0,63}`;

export const relativePackage = matching(
  new RegExp(`^${NAME}${MORE_NAMES}$`),
  "a package below the root package, such as Components/Body",
);

export const absolutePackage = matching(
  new RegExp(`^/${NAME}${MORE_NAMES}$`),
  "an absolute package path, such as /Vehicle/Components",
);

export interface Endpoint {
  readonly instance: string;
  readonly port: string;
}

const ENDPOINT = /^(\w+)\.(\w+)$/;

export const endpoint = scalar<Endpoint>({ type: "string", pattern: ENDPOINT.source }, "Instance.Port", (value) => {
  const [, instance, port] = ENDPOINT.exec(value) ?? [];
  return instance && port ? { instance: asShortName(instance), port: asShortName(port) } : undefined;
});

export const filePath = matching(/\S/, "the path of a file");

/** The keys that every named item may have. */
export const DESCRIBED = { description: described("Exported as the element's DESC.", text) };

/** The keys of items that stand directly in a package. */
export const PACKAGED = {
  ...DESCRIBED,
  package: described(
    "The package, below the root package. The layout must allow it.",
    ruled("CORE-005-EXPLICIT-PACKAGE-SYNTAX", relativePackage),
  ),
  packagePath: described("The package, as an absolute path.", absolutePackage),
};
