/** The key of the method that gives an object's short form in Node's `console.log`. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");
