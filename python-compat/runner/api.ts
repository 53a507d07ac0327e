/** Options for `startPython`. */
export interface PythonOptions {
  /**
   * In a browser, the URL of the folder that serves the files of the npm package `pyodide`. By default, the folder
   * beside this package's, as in `node_modules`. Node ignores it.
   */
  readonly pyodideUrl?: string | URL | undefined;
  /** Gets what Python writes to `sys.stdout`, line ends included. By default that goes to the process or the console. */
  readonly stdout?: ((text: string) => void) | undefined;
  /** The same for `sys.stderr`. */
  readonly stderr?: ((text: string) => void) | undefined;
}

/** Options for `Python.run`. */
export interface RunOptions {
  /** The script's name, for tracebacks, `__file__` and `sys.argv[0]`. Modules beside it can be imported. */
  readonly filename?: string | undefined;
  /** The rest of `sys.argv`. */
  readonly args?: readonly string[] | undefined;
}

/**
 * A Python interpreter that can import `autosar_data`. Models, files, elements and functions pass by reference, and
 * text, numbers, bytes and collections as copies.
 */
export interface Python {
  /**
   * Runs code as `__main__`, whose variables stay for the next run. If it ends in an expression whose value TypeScript
   * can take, that is the result. Throws a `PythonError`.
   */
  run(code: string, options?: RunOptions): unknown;
  /** A variable of `__main__`, or undefined if there is none. */
  get(name: string): unknown;
  /** Sets a variable of `__main__`. A model is lent: Python never disposes it. */
  set(name: string, value: unknown): void;
  /** A file as Python sees it. In Node that is the real one; in a browser, Python has files of its own in memory. */
  readFile(path: string): Uint8Array;
  /** Stores a file where Python sees it, and makes its folder if that is missing. */
  writeFile(path: string, content: string | Uint8Array): void;
}

/** An exception that Python code did not catch. Its `message` is the exception's `str`. */
export class PythonError extends Error {
  override readonly name: string = "PythonError";
  /** The name of the exception's class, such as `"AutosarDataError"`. */
  readonly type: string;
  /** What `python` would print. */
  readonly traceback: string;
  /** For `sys.exit`, the status that it asks for. A status of 0 is no error. */
  readonly exitCode: number | undefined;

  /** Makes an error. */
  constructor(type: string, message: string, traceback: string, exitCode?: number) {
    super(message);
    this.type = type;
    this.traceback = traceback;
    this.exitCode = exitCode;
    // An error that nobody catches should show where it arose in the script.
    this.stack = `${this.stack}\n${traceback}`;
  }
}
