// The part of the runtime that needs Node: files, the process and its streams.

/** Python's `argparse`. */
export * as argparse from "./argparse.js";
export { BinaryFile, BytesIO, open, StringIO, TextFile } from "./files.js";
/** Python's `glob`. */
export * as glob from "./glob.js";
/** Python's `hashlib`. */
export * as hashlib from "./hashlib.js";
/** Python's `logging`. */
export * as logging from "./logging/index.js";
/** Python's `os`. */
export * as os from "./os.js";
export { Path } from "./pathlib.js";
export { input, isMain, scriptFile } from "./program.js";
/** Python's `shutil`. */
export * as shutil from "./shutil.js";
/** Python's `sys`. */
export * as sys from "./sys.js";
export { Traceback } from "./traceback.js";
/** Python's `uuid`. */
export * as uuid from "./uuid.js";
