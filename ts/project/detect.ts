/** Enough for the comments that a file may start with. */
export const START_LENGTH = 65_536;

/** The start of a file that may be YAML. Without its zero bytes and byte-order mark, UTF-16 reads as ASCII. */
function startOf(filename: string, bytes: Uint8Array | undefined): string {
  if (bytes === undefined || /\.(arxml|xml|dbc)$/i.test(filename)) return "";
  const start = new TextDecoder().decode(bytes.subarray(0, START_LENGTH)).replace(/[\0\ufffd]/g, "");
  return /^\s*</.test(start) ? "" : start;
}

/**
 * Whether a file is a project file: it is called `*.project.yaml`, or is YAML with the top-level key `autosar` or
 * `inputs` that a project has. Without `bytes`, only the name is judged.
 */
export function isProjectFile(filename: string, bytes?: Uint8Array): boolean {
  if (/\.project\.ya?ml$/i.test(filename)) return true;
  const start = startOf(filename, bytes);
  return /^(\{\s*)?["']?autosar["']?\s*:/m.test(start) || (/^inputs\s*:/m.test(start) && /\bswcs\s*:/.test(start));
}

const PART =
  /^(swc|interface|subcomposition|system|packageLayout|baseTypes|\w+DataTypes|units|compuMethods|modeDeclarationGroups):/m;

/** Whether a file is of a kind that a project file names. */
export function isProjectPart(filename: string, bytes: Uint8Array): boolean {
  return PART.test(startOf(filename, bytes));
}
