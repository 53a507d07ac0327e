// Python's `logging`, with the members of `logging.config` and `logging.handlers`.
export { dictConfig } from "./configuration.js";
export * from "./loggers.js";
export { RotatingFileHandler } from "./rotation.js";
