export { readComponents } from "../components/read.js";
export type * from "../components/types.js";
export type { Limit, Limits } from "../support/limits.js";
export type { ConversionMessage } from "../support/remark.js";
export type { Numeric } from "../support/values.js";
export { generateIoc, type IocOptions } from "./ioc/generate.js";
export type { GeneratedCode, GeneratedFile } from "./output.js";
export { generateRte, type RteOptions } from "./rte/generate.js";
export { generateSwc, type SwcOptions } from "./swc/generate.js";
