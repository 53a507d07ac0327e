// Translates a Python script into TypeScript. docs/porting.md is the guide.
import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";
import { type PortProblem, translate } from "./emit/modules.js";
import { deepestIn, PythonSyntaxError, Source } from "./syntax.js";

export { PythonSyntaxError } from "./syntax.js";
export type { PortProblem };

/** How to find what belongs to a script. */
export interface PortOptions {
  /** The script's name, without a folder. By default `"script.py"`. */
  readonly filename?: string;
  /** Gives the text of a file such as `"helpers.py"` or `"lib/names.py"` beside the script, if there is one. */
  readonly readModule?: (path: string) => string | undefined;
}

/** One translated module. */
export interface PortedFile {
  /** The Python file's path with `.ts`, relative to the script's folder. */
  readonly name: string;
  /** Formatted TypeScript. */
  readonly code: string;
}

/** A script in TypeScript. */
export interface PortResult {
  /** The script, then the sibling modules that it imports. */
  readonly files: readonly [PortedFile, ...PortedFile[]];
  /** What has no translation. Unless this is empty, the ported program refuses to start. */
  readonly problems: readonly PortProblem[];
}

/** The translator and the formatter recurse, so the stack is their limit. This names the statement that is to blame. */
function tooDeep(texts: ReadonlyMap<string, string>): PythonSyntaxError {
  const places = [...texts].map(([file, text]) => ({ file, ...deepestIn(new Source(file, text).body) }));
  const { file, line, depth } = places.reduce((a, b) => (b.depth > a.depth ? b : a));
  const advice = "Each elif, operator or call in a chain is a level. Split the statement";
  return new PythonSyntaxError(`The code is nested too deeply to translate: ${depth} levels. ${advice}`, file, line);
}

/**
 * Translates a script and the sibling modules that it imports. Rejects with a `PythonSyntaxError` for invalid Python,
 * and for code that is too large or too deep.
 */
export async function port(source: string, options: PortOptions = {}): Promise<PortResult> {
  const { filename = "script.py", readModule } = options;
  const texts = new Map([[filename, source]]);
  const read = (path: string): string | undefined => {
    const text = readModule?.(path);
    if (text !== undefined) texts.set(path, text);
    return text;
  };
  try {
    return await formatted(translate(filename, source, read));
  } catch (error) {
    // Firefox has an error class and words of its own.
    throw error instanceof Error && /call stack|too much recursion/.test(error.message) ? tooDeep(texts) : error;
  }
}

async function formatted({ files, problems }: ReturnType<typeof translate>): Promise<PortResult> {
  const style = {
    parser: "babel-ts",
    plugins: [babel, estree],
    printWidth: 120,
    embeddedLanguageFormatting: "off" as const,
  };
  const all = await Promise.all(files.map(async ({ name, code }) => ({ name, code: await format(code, style) })));
  return { files: all as [PortedFile, ...PortedFile[]], problems };
}
