import { createRequire } from "node:module";
import * as imported from "autosar-data-ts";

const required = createRequire(import.meta.url)("autosar-data-ts");
const names = [...new Set([...Object.keys(imported), ...Object.keys(required)])];
const different = names.filter((name) => Reflect.get(imported, name) !== required[name]);
console.log(JSON.stringify({ names, different }));
