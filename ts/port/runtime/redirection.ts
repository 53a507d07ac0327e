// Both entry points of the runtime have a copy of this module, so what they share is kept under a global symbol.
const KEY = Symbol.for("autosar-data-ts/port/redirection");
const shared = globalThis as { [KEY]?: { stdout?: { write(text: string): unknown } } };
shared[KEY] ??= {};

/** Where `print` writes, once the script has replaced `sys.stdout`. */
export const redirection = shared[KEY];
