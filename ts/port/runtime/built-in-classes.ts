// The built-in classes that are both called and have methods, as in `str(1)` and `str.strip(text)`.
import { bytes as toBytes } from "./bytes.js";
import * as bytesMethods from "./methods/bytes.js";
import * as intMethods from "./methods/int.js";
import * as strMethods from "./methods/str.js";
import { isInteger, float as toFloat, int as toInt } from "./numbers.js";
import { str as toStr } from "./printing.js";

/** Python's `str`, with its methods. */
export const str: typeof toStr & typeof strMethods = Object.assign(toStr, strMethods);
/** Python's `int`, with its methods. */
export const int: typeof toInt & typeof intMethods = Object.assign(toInt, intMethods);
/** Python's `float`, with its method. */
export const float: typeof toFloat & { readonly isInteger: typeof isInteger } = Object.assign(toFloat, { isInteger });
/** Python's `bytes`, with its methods and those of `bytearray`. */
export const bytes: typeof toBytes & typeof bytesMethods = Object.assign(toBytes, bytesMethods);
